// Plots against frequency and earth resistivity.
#include <algorithm>
#include <cmath>

#include "document/plot.hpp"
#include "line/basis/sections.hpp"

namespace lineconst {
namespace {

constexpr Lettering small_print{.size = 9.5};

/// The different warnings, in the order of their first excursion.
std::vector<Diagnostic> notes_of(const Trend& trend) {
  Log log;
  for (const Trend::Excursion& run : trend.excursions) log.add(run.warning);
  return log.warnings();
}

/// A band reaches half way to the points on either side; its note gives the exact limit.
std::vector<Band> bands_of(const Trend& trend, bool logarithmic) {
  const std::vector<double>& x = trend.inputs;
  const auto between = [&](std::size_t i, std::size_t j) {
    return logarithmic ? std::sqrt(x[i] * x[j]) : (x[i] + x[j]) / 2;
  };
  const std::vector<Diagnostic> notes = notes_of(trend);
  std::vector<Band> bands;
  for (const Trend::Excursion& run : trend.excursions) {
    const auto note = std::find(notes.begin(), notes.end(), run.warning) - notes.begin();
    bands.push_back({.note = static_cast<int>(note) + 1,
                     .from = between(run.first, run.first == 0 ? 0 : run.first - 1),
                     .to = between(run.last, std::min(run.last + 1, x.size() - 1))});
  }
  return bands;
}

/// `plot` with a series for each headline.
template <typename Value>
Plot with_series(Plot plot, const Trend& trend, Axis y, const Voice& say, Value value_of) {
  plot.y = std::move(y);
  plot.bands = bands_of(trend, plot.x.logarithmic);
  const std::vector<Headline>& first = trend.values.at(0);
  for (std::size_t k = 0; k < first.size(); ++k) {
    Series series{.name = headline_name(first[k], first, say), .x = trend.inputs};
    for (const std::vector<Headline>& point : trend.values) series.y.push_back(value_of(point[k]));
    plot.series.push_back(std::move(series));
  }
  return plot;
}

void add_notes(Picture& picture, const Trend& trend, bool has_cursor, const Voice& say) {
  if (has_cursor)
    picture.paragraph(say({"The dotted upright line is this calculation's own value.",
                           "세로 점선은 이 계산에 적용한 값이다."}),
                      small_print);
  if (!trend.excursions.empty())
    picture.paragraph(say({"Shaded: a model is outside its range.",
                           "음영 구간은 계산 모델의 적용 범위를 벗어난다."}),
                      small_print);
  int number = 0;
  for (const Diagnostic& warning : notes_of(trend)) {
    picture.paragraph(filled("({0}) {1}", ++number, say(whole_text(warning))), small_print);
  }
}

std::string axis_name(const Phrase& name, const char* unit, const Style& style) {
  return filled("{0} ({1}{2})", style.say(name), unit, style.span.unit_suffix);
}

Picture resistivity_plots(const CalculationBasis& basis, const Style& style) {
  const Trend& trend = basis.by_resistivity;
  const Plot frame{.x = {style.say(key_label("earth.resistivity")) + " (Ω·m)", true},
                   .cursor = basis.constants.assumptions.earth_resistivity_ohm_m};
  bool percent = true;
  for (const Headline& value : trend.values.at(0)) percent = percent && value.z_pct_per_km;
  const auto z = [&](const Headline& value) {
    return style.span.km * (percent ? value.z_pct_per_km.value_or(0.0) : value.z_ohm_per_km);
  };
  const char* unit = percent ? "%" : "Ω";
  const Plot r = with_series(frame, trend, {axis_name(phrase::resistance, unit, style)}, style.say,
                             [&](const Headline& value) { return z(value).real(); });
  const Plot x = with_series(frame, trend, {axis_name({"Reactance", "리액턴스"}, unit, style)},
                             style.say, [&](const Headline& value) { return z(value).imag(); });
  Picture picture = draw_plot(r, picture_width / 2);
  picture.place(draw_plot(x, picture_width / 2), picture_width / 2);
  add_notes(picture, trend, true, style.say);
  return picture;
}

}  // namespace

Picture frequency_plots(const Trend& trend, const Style& style, bool logarithmic,
                        std::optional<double> cursor_hz) {
  const Plot frame{.x = {style.say(key_label("frequency")) + " (Hz)", logarithmic},
                   .cursor = cursor_hz};
  const double km = style.span.km;
  Picture picture = draw_plot(
      with_series(frame, trend, {axis_name(phrase::resistance, "Ω", style), logarithmic}, style.say,
                  [&](const Headline& value) { return km * value.z_ohm_per_km.real(); }));
  picture.append(draw_plot(
      with_series(frame, trend, {axis_name({"Inductance", "인덕턴스"}, "mH", style)}, style.say,
                  [&](const Headline& value) { return km * value.l_mh_per_km; })));
  add_notes(picture, trend, cursor_hz.has_value(), style.say);
  return picture;
}

void add_trends(Page& page, const CalculationBasis& basis, const Style& style) {
  if (!basis.has_plots()) return;
  page.section(
      style.say({"Effect of frequency and earth resistivity", "주파수 및 대지고유저항의 영향"}));
  page.figure(
      frequency_plots(basis.by_frequency, style, true, basis.constants.frequency_hz),
      style.say({"Resistance and inductance against frequency", "주파수에 따른 저항과 인덕턴스"}));
  page.figure(resistivity_plots(basis, style),
              style.say({"Resistance and reactance against earth resistivity",
                         "대지고유저항에 따른 저항과 리액턴스"}));
}

}  // namespace lineconst
