#include "studies/twoport/twoport_plots.hpp"

#include <algorithm>
#include <cmath>

#include "document/plot.hpp"
#include "studies/twoport/model_errors.hpp"
#include "studies/twoport/twoport_words.hpp"

namespace lineconst::twoport {
namespace {

Axis axis_of(std::string_view name, std::string_view unit, const Voice& say, bool log = false) {
  return {filled("{0} ({1})", translated(name, say), unit), log};
}

Picture side_by_side(const Plot& left, const Plot& right) {
  Picture picture = draw_plot(left, picture_width / 2);
  picture.place(draw_plot(right, picture_width / 2), picture_width / 2);
  return picture;
}

/// With transformers, in per unit and at the first line's level, so that one scale suits all.
Illustration profile_plot(const LoadState& load, const TwoPortStudy& study, const ChainSpec& chain,
                          const Voice& say) {
  const bool levels =
      std::any_of(chain.elements.begin(), chain.elements.end(),
                  [](const Element& each) { return each.kind == ElementKind::transformer; });
  const auto base_kv = [](const ChainPoint& at) { return at.voltage_kv / at.voltage_pu; };
  const int first_line = study.lines.front().element;
  const ChainPoint& on_line =
      *std::find_if(load.profile.begin(), load.profile.end(),
                    [&](const ChainPoint& at) { return at.element == first_line; });
  Series volts{translated("Voltage", say)};
  Series amperes{translated("Current", say)};
  for (const ChainPoint& at : load.profile) {
    volts.x.push_back(at.distance_km);
    volts.y.push_back(levels ? at.voltage_pu : at.voltage_kv);
    amperes.y.push_back(levels ? at.current_a * base_kv(at) / base_kv(on_line) : at.current_a);
  }
  amperes.x = volts.x;
  const Axis distance = axis_of("Distance from the sending end", "km", say);
  const char* caption =
      levels ? "Voltage and current along the line. Currents are referred to element {0}."
             : "Voltage and current along the line";
  return {"load", filled(translated(caption, say), first_line),
          side_by_side({distance, axis_of("Voltage", levels ? "pu" : "kV", say), {volts}},
                       {distance, axis_of("Current", "A", say), {amperes}})};
}

Illustration nose_plot(const TwoPortStudy& study, const Voice& say) {
  Plot plot{axis_of("Received power", "MW", say), axis_of("Receiving voltage", "kV", say)};
  std::vector<std::pair<double, double>> noses;
  for (const PvCurve& curve : study.pv_curves) {
    const char* sense = curve.leading ? "pf {0} leading" : "pf {0} lagging";
    const std::string factor = significant_text(curve.power_factor, 3);
    plot.series.push_back({filled(translated(factor == "1" ? "pf {0}" : sense, say), factor),
                           curve.power_mw, curve.voltage_kv});
    noses.emplace_back(curve.nose_power_mw, curve.nose_voltage_kv);
  }
  std::sort(noses.begin(), noses.end());
  Series& locus = plot.series.emplace_back(Series{translated("Noses", say)});
  for (const auto& [mw, kv] : noses) {
    locus.x.push_back(mw);
    locus.y.push_back(kv);
  }
  if (study.load) {
    const EndState& end = study.load->receiving;
    plot.series.push_back({translated("Operating point", say),
                           {0.0, end.power_mw, end.power_mw},
                           {end.voltage_kv, end.voltage_kv, 0.0}});
  }
  return {"noses",
          filled(translated("P-V curves for a sending voltage of {0} kV", say),
                 study.pv_curves.front().sending_voltage_kv),
          draw_plot(plot)};
}

Illustration error_plot(const ChainLine& line, double tolerance_pct, const Voice& say) {
  constexpr int steps = 60;
  constexpr double least_pct = 1e-4;
  constexpr double most_pct = 100.0;
  Plot plot{axis_of("Length", "km", say, true), axis_of("Error", "%", say, true)};
  // From a third of a degree to 72 degrees: at a quarter wave, A passes through zero.
  const double shortest = line.wavelength_km / 1000.0;
  const double longest = line.wavelength_km / 5.0;
  // A nominal T errs as a nominal pi does, and a reversed gamma as a gamma.
  for (const LineModel model : {LineModel::short_line, LineModel::gamma, LineModel::nominal_pi,
                                LineModel::series_2, LineModel::series_3}) {
    Series series{say(model_names.at(static_cast<std::size_t>(model)))};
    for (int k = 0; k <= steps; ++k) {
      const double km = shortest * std::pow(longest / shortest, static_cast<double>(k) / steps);
      const double error =
          100.0 * model_error(model, line.z_ohm_per_km * km, line.y_us_per_km * (1e-6 * km));
      if (error < least_pct || error > most_pct) continue;
      series.x.push_back(km);
      series.y.push_back(error);
    }
    plot.series.push_back(std::move(series));
  }
  plot.series.push_back(
      {translated("Tolerance", say), {shortest, longest}, {tolerance_pct, tolerance_pct}});
  const bool shown = line.length_km >= shortest && line.length_km <= longest;
  if (shown) plot.cursor = line.length_km;
  return {
      "models",
      filled(
          translated(
              "Element {0}: error of one cell against its length. An upright line marks its own.",
              say),
          line.element),
      draw_plot(plot)};
}

Illustration mode_plot(const ChainLine& line, const Voice& say) {
  const Axis frequency = axis_of("Frequency", "Hz", say, true);
  Plot velocity{frequency, axis_of("Velocity", "km/s", say)};
  Plot attenuation{frequency, axis_of("Attenuation", "dB/km", say, true)};
  for (std::size_t k = 0; k < line.modal.front().modes.size(); ++k) {
    Series speed{filled(translated("Mode {0}", say), k + 1)};
    Series loss = speed;
    for (const ModalValues& point : line.modal) {
      speed.x.push_back(point.frequency_hz);
      speed.y.push_back(point.modes[k].velocity_km_per_s);
      loss.y.push_back(point.modes[k].attenuation_db_per_km);
    }
    loss.x = speed.x;
    velocity.series.push_back(std::move(speed));
    attenuation.series.push_back(std::move(loss));
  }
  return {
      "modes",
      filled(translated("Element {0}: velocity and attenuation of each mode", say), line.element),
      side_by_side(velocity, attenuation)};
}

}  // namespace

std::vector<Illustration> illustrations_of(const TwoPortStudy& study, const ChainSpec& chain,
                                           const Voice& say) {
  std::vector<Illustration> all;
  if (study.load) all.push_back(profile_plot(*study.load, study, chain, say));
  if (!study.pv_curves.empty()) all.push_back(nose_plot(study, say));
  for (const ChainLine& line : study.lines) {
    all.push_back(error_plot(line, study.tolerance_pct, say));
    if (line.modal.size() > 1) all.push_back(mode_plot(line, say));
  }
  return all;
}

}  // namespace lineconst::twoport
