#include <algorithm>

#include "base/text.hpp"
#include "document/plot.hpp"
#include "studies/twoport/document.hpp"
#include "studies/twoport/parts.hpp"

namespace lineconst::twoport {
namespace {

Axis axis_of(Phrase name, std::string_view unit, const Voice& say, bool log = false) {
  return {say("{0} ({1})", name, unit), log};
}

Picture side_by_side(const Plot& left, const Plot& right) {
  Picture picture = draw_plot(left, picture_width / 2);
  picture.place(draw_plot(right, picture_width / 2), picture_width / 2);
  return picture;
}

/// With `levels`, in per unit and at the first line's level, so that one scale suits all.
Picture profile_plot(const std::vector<ChainPoint>& profile, int first_line, bool levels,
                     const Voice& say) {
  const auto base_kv = [](const ChainPoint& at) { return at.voltage_kv / at.voltage_pu; };
  const ChainPoint& on_line =
      *std::find_if(profile.begin(), profile.end(),
                    [&](const ChainPoint& at) { return at.element == first_line; });
  Series volts{say(label::voltage)};
  Series amperes{say(label::current)};
  for (const ChainPoint& at : profile) {
    volts.add(at.distance_km, levels ? at.voltage_pu : at.voltage_kv);
    amperes.add(at.distance_km,
                levels ? at.current_a * base_kv(at) / base_kv(on_line) : at.current_a);
  }
  const Axis distance =
      axis_of({"Distance from the sending end", "송전단으로부터의 거리"}, "km", say);
  return side_by_side({distance, axis_of(label::voltage, levels ? "pu" : "kV", say), {volts}},
                      {distance, axis_of(label::current, "A", say), {amperes}});
}

Picture nose_plot(const TwoPortStudy& study, const Voice& say) {
  Plot plot{axis_of({"Received power", "수전 전력"}, "MW", say),
            axis_of({"Receiving voltage", "수전단 전압"}, "kV", say)};
  std::vector<std::pair<double, double>> noses;
  for (const PvCurve& curve : study.pv_curves) {
    const Phrase sense = curve.leading ? Phrase(" leading", " 진상") : Phrase(" lagging", " 지상");
    const std::string factor = significant_text(curve.power_factor, 3);
    plot.series.push_back(
        {say({"pf {0}{1}", "역률 {0}{1}"}, factor, factor == "1" ? Phrase() : sense),
         curve.power_mw, curve.voltage_kv});
    noses.emplace_back(curve.nose_power_mw, curve.nose_voltage_kv);
  }
  std::sort(noses.begin(), noses.end());
  Series& locus = plot.series.emplace_back(Series{say({"Noses", "임계점"})});
  for (const auto& [mw, kv] : noses) locus.add(mw, kv);
  if (study.load) {
    const EndState& end = study.load->receiving;
    plot.series.push_back({say({"Operating point", "운전점"}),
                           {0.0, end.power_mw, end.power_mw},
                           {end.voltage_kv, end.voltage_kv, 0.0}});
  }
  return draw_plot(plot);
}

Picture error_plot(const ChainLine& line, double tolerance_pct, const Voice& say) {
  constexpr int steps = 60;
  constexpr double least_pct = 1e-4;
  constexpr double most_pct = 100.0;
  Plot plot{axis_of(label::length, "km", say, true), axis_of(label::error, "%", say, true)};
  // From a third of a degree to 72 degrees: at a quarter wave, A passes through zero.
  const double shortest = line.wavelength_km / 1000.0;
  const double longest = line.wavelength_km / 5.0;
  // A nominal T errs as a nominal pi does, and a reversed gamma as a gamma.
  for (const LineModel model : {LineModel::short_line, LineModel::gamma, LineModel::nominal_pi,
                                LineModel::series_2, LineModel::series_3}) {
    Series& series =
        plot.series.emplace_back(Series{say(model_names.at(static_cast<std::size_t>(model)))});
    for (int k = 0; k <= steps; ++k) {
      const double km = shortest * std::pow(longest / shortest, static_cast<double>(k) / steps);
      const double error =
          100.0 * model_error(model, line.z_ohm_per_km * km, line.y_us_per_km * (1e-6 * km));
      if (error >= least_pct && error <= most_pct) series.add(km, error);
    }
  }
  plot.series.push_back(
      {say(label::tolerance), {shortest, longest}, {tolerance_pct, tolerance_pct}});
  if (line.length_km >= shortest && line.length_km <= longest) plot.cursor = line.length_km;
  return draw_plot(plot);
}

Picture mode_plot(const ChainLine& line, const Voice& say) {
  const Axis frequency = axis_of(label::frequency, "Hz", say, true);
  Plot velocity{frequency, axis_of(label::velocity, "km/s", say)};
  Plot attenuation{frequency, axis_of(label::attenuation, "dB/km", say, true)};
  for (std::size_t k = 0; k < line.modal.front().modes.size(); ++k) {
    Series& speed = velocity.series.emplace_back(Series{say({"Mode {0}", "모드 {0}"}, k + 1)});
    Series& loss = attenuation.series.emplace_back(speed);
    for (const ModalValues& point : line.modal) {
      speed.add(point.frequency_hz, point.modes[k].velocity_km_per_s);
      loss.add(point.frequency_hz, point.modes[k].attenuation_db_per_km);
    }
  }
  return side_by_side(velocity, attenuation);
}

}  // namespace

void add_profile_plot(Record& document, const TwoPortStudy& study) {
  if (!study.load || study.lines.empty()) return;
  const bool levels =
      std::any_of(study.elements.begin(), study.elements.end(),
                  [](const ChainElement& each) { return each.kind == "transformer"; });
  const int first = study.lines.front().element;
  Text caption = Phrase("Voltage and current along the line", "선로를 따른 전압과 전류");
  if (levels)
    caption += worded(
        {". Currents are referred to element {0}.", ". 전류는 요소 {0}의 전압으로 환산하였다."},
        first);
  document.add("", caption, Illustration([=, &profile = study.load->profile](const Voice& say) {
                 return profile_plot(profile, first, levels, say);
               }));
}

void add_nose_plot(Record& document, const TwoPortStudy& study) {
  document.add(
      "",
      worded({"P-V curves for a sending voltage of {0} kV", "송전단 전압 {0} kV에서의 P-V 곡선"},
             study.pv_curves.front().sending_voltage_kv),
      Illustration([&study](const Voice& say) { return nose_plot(study, say); }));
}

void add_error_plots(Record& document, const TwoPortStudy& study) {
  for (const ChainLine& line : study.lines) {
    document.add(
        "",
        worded({"Element {0}: error of one cell against its length. An upright line marks its own.",
                "요소 {0}: 긍장에 따른 1구간 모델의 오차. 세로선은 이 요소의 긍장이다."},
               line.element),
        Illustration([&](const Voice& say) { return error_plot(line, study.tolerance_pct, say); }));
  }
}

void add_mode_plots(Record& document, const TwoPortStudy& study) {
  for (const ChainLine& line : study.lines) {
    if (line.modal.size() < 2) continue;
    document.add("",
                 worded({"Element {0}: velocity and attenuation of each mode",
                         "요소 {0}: 모드별 전파속도와 감쇠"},
                        line.element),
                 Illustration([&line](const Voice& say) { return mode_plot(line, say); }));
  }
}

}  // namespace lineconst::twoport
