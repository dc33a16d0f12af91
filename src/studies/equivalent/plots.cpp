#include <algorithm>

#include "document/plot.hpp"
#include "engine/model/constants.hpp"
#include "studies/equivalent/document.hpp"

namespace lineconst::ports {
namespace {

constexpr Phrase given_name{"Given", "원래 계통"};
constexpr Phrase fitted_name{"Equivalent", "등가회로"};
constexpr Phrase difference_name{"Equivalent − given", "등가회로 − 원래 계통"};

/// Keeps the highest and the lowest of each run of points, so that a long record shows its peaks.
Series thinned(const Series& series) {
  const std::size_t run = series.x.size() / 1000;
  if (run < 3) return series;
  Series kept{.name = series.name};
  for (std::size_t first = 0; first < series.x.size(); first += run) {
    std::size_t low = first;
    std::size_t high = first;
    for (std::size_t k = first; k < std::min(first + run, series.x.size()); ++k) {
      if (series.y[k] < series.y[low]) low = k;
      if (series.y[k] > series.y[high]) high = k;
    }
    for (const std::size_t k : {std::min(low, high), std::max(low, high)})
      kept.add(series.x[k], series.y[k]);
  }
  return kept;
}

/// The first `count` samples of both, or of their difference.
Picture step_plot(const StepResponse& given, const StepResponse& fitted, std::size_t count,
                  bool apart, const Voice& say) {
  Plot plot{.x = {say({"Time (ms)", "시간 (ms)"})}, .y = {say({"Current (mA)", "전류 (mA)"})}};
  const auto add = [&](Phrase name, double of_given, double of_fitted) {
    Series series{.name = say(name)};
    for (std::size_t k = 0; k < count; ++k)
      series.add(1e3 * given.time_s[k],
                 1e3 * ((of_given * given.current_a.at(k)) + (of_fitted * fitted.current_a.at(k))));
    plot.series.push_back(thinned(series));
  };
  if (apart) {
    add(difference_name, -1.0, 1.0);
  } else {
    add(given_name, 1.0, 0.0);
    add(fitted_name, 0.0, 1.0);
  }
  return draw_plot(plot);
}

void add_step_plots(Record& document, const StepResponse& given, const StepResponse& fitted) {
  const auto add = [&](Phrase caption, std::size_t count, bool apart) {
    document.add("", caption, Illustration([&given, &fitted, count, apart](const Voice& say) {
                   return step_plot(given, fitted, count, apart, say);
                 }));
  };
  const std::size_t all = given.time_s.size();
  add({"The current after a step of 1 V", "1 V 계단 전압에 대한 전류"}, all, false);
  if (all > 500)
    add({"Its beginning", "응답의 초기 구간"}, std::max<std::size_t>(250, all / 20), false);
  add({"The difference", "두 응답의 차이"}, all, true);
}

using Curve = std::pair<Phrase, std::function<double(std::size_t)>>;

Illustration scan_plot(const FrequencyScan& given, Phrase y, bool logarithmic,
                       const std::vector<Curve>& curves) {
  return [=, &given](const Voice& say) {
    Plot plot{{say({"Frequency (Hz)", "주파수 (Hz)"}), true}, {say(y), logarithmic}};
    for (const auto& [name, value_at] : curves) {
      Series series{.name = say(name)};
      for (std::size_t k = 0; k < given.frequency_hz.size(); ++k) {
        if (given.frequency_hz[k] > 0.0) series.add(given.frequency_hz[k], value_at(k));
      }
      plot.series.push_back(thinned(series));
    }
    return draw_plot(plot);
  };
}

/// The first row of the matrix, and the error of the whole.
void add_scan_plots(Record& document, const FrequencyScan& given, const FrequencyScan& fitted) {
  constexpr std::size_t most_entries = 4;
  const auto both = [&](std::size_t j, double (*part)(Complex)) {
    return std::vector<Curve>{
        {given_name, [=, &given](std::size_t k) { return part(given.admittance_s.at(k)(0, j)); }},
        {fitted_name,
         [=, &fitted](std::size_t k) { return part(fitted.admittance_s.at(k)(0, j)); }}};
  };
  for (std::size_t j = 0; j < std::min(given.ports.size(), most_entries); ++j) {
    const std::string entry = j == 0 ? given.ports[0] : given.ports[0] + " – " + given.ports[j];
    document.add(
        "", worded({"Admittance: {0}", "어드미턴스: {0}"}, entry),
        scan_plot(given, "|Y| (mS)", true, both(j, [](Complex y) { return 1e3 * std::abs(y); })));
    if (j > 0) continue;
    document.add("", worded({"Angle of the admittance: {0}", "어드미턴스의 위상각: {0}"}, entry),
                 scan_plot(given, {"Angle (°)", "위상각 (°)"}, false,
                           both(j, [](Complex y) { return std::arg(y) * 180.0 / pi; })));
  }
  const auto error = [&](std::size_t k) {
    return std::max(100.0 * relative_departure(fitted.admittance_s.at(k), given.admittance_s.at(k)),
                    1e-4);
  };
  document.add("", {"The error at each frequency", "주파수별 오차"},
               scan_plot(given, {"Error (%)", "오차 (%)"}, true, {{difference_name, error}}));
}

}  // namespace

void add_fit_plots(Record& document, const Equivalent& fit) {
  if (fit.given_step && fit.fitted_step)
    add_step_plots(document, *fit.given_step, *fit.fitted_step);
  if (fit.given_scan && fit.fitted_scan)
    add_scan_plots(document, *fit.given_scan, *fit.fitted_scan);
}

}  // namespace lineconst::ports
