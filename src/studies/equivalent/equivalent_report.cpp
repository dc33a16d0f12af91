#include <algorithm>
#include <array>
#include <cmath>
#include <ostream>

#include "base/quantity.hpp"
#include "document/page.hpp"
#include "document/plot.hpp"
#include "engine/model/constants.hpp"
#include "studies/equivalent/departure.hpp"
#include "studies/equivalent/equivalent_records.hpp"

namespace lineconst::ports {
namespace {

constexpr std::size_t most_branch_rows = 400;
constexpr std::size_t most_entries_drawn = 4;

namespace words {
constexpr Phrase title{"Network equivalent", "계통 등가회로 검토서"};
constexpr Phrase result{"Result", "결과"};
constexpr Phrase method{"Method", "방법"};
constexpr Phrase branches{"{0} series branches in parallel, all elements positive",
                          "직렬 가지 {0}개의 병렬 연결, 모든 소자 양수"};
constexpr Phrase poles{"Vector fitting with {0} poles", "벡터 피팅, 극점 {0}개"};
constexpr Phrase ports{"Ports", "단자"};
constexpr Phrase data{"Fitted to", "근사 대상"};
constexpr Phrase step_data{"A step response: {0} samples up to {1} ms",
                           "계단 응답: {1} ms까지 표본 {0}개"};
constexpr Phrase scan_data{"Admittance at {0} frequencies from {1} Hz to {2} Hz",
                           "어드미턴스: {1} Hz ~ {2} Hz의 주파수 {0}개"};
constexpr Phrase error{"Relative RMS error", "상대 RMS 오차"};
constexpr Phrase met{"{0}, within the tolerance of {1}", "{0}, 허용오차 {1} 이내"};
constexpr Phrase missed{"{0}, which MISSES the tolerance of {1}", "{0}, 허용오차 {1} 초과"};
constexpr Phrase check{"Error in Y at other frequencies", "근사에 쓰지 않은 주파수의 Y 오차"};
constexpr Phrase passive{"Passive", "수동성"};
constexpr Phrase yes{"Yes, at all frequencies", "모든 주파수에서 만족"};
constexpr Phrase corrected{"Yes, after a correction; the conductance had reached {0} S at {1} Hz",
                           "보정 후 만족 (보정 전 {1} Hz에서 컨덕턴스 {0} S)"};
constexpr Phrase no{"NO: a simulation with it may be unstable", "불만족: 모의가 발산할 수 있음"};
constexpr Phrase step_error{
    "The error is the RMS difference over the RMS of the response less its R₀L₀ term.",
    "오차는 차이의 RMS를, R₀L₀ 항을 뺀 응답의 RMS로 나눈 값이다."};
constexpr Phrase scan_error{
    "The error is the RMS over the frequencies of |fitted − given| / |given|.",
    "오차는 |등가 − 원래| / |원래|를 모든 주파수에 대해 RMS로 구한 값이다."};
constexpr Phrase curves{"The two responses", "응답 비교"};
constexpr Phrase given{"Given", "원래 계통"};
constexpr Phrase fitted{"Equivalent", "등가회로"};
constexpr Phrase difference{"Equivalent − given", "등가회로 − 원래 계통"};
constexpr Phrase time{"Time (ms)", "시간 (ms)"};
constexpr Phrase current{"Current (mA)", "전류 (mA)"};
constexpr Phrase frequency{"Frequency (Hz)", "주파수 (Hz)"};
constexpr Phrase angle{"Angle (°)", "위상각 (°)"};
constexpr Phrase percent{"Error (%)", "오차 (%)"};
constexpr Phrase whole_step{"The current after a step of 1 V", "1 V 계단 전압에 대한 전류"};
constexpr Phrase early_step{"Its beginning", "응답의 초기 구간"};
constexpr Phrase step_difference{"The difference", "두 응답의 차이"};
constexpr Phrase magnitude_of{"Admittance: {0}", "어드미턴스: {0}"};
constexpr Phrase angle_of{"Angle of the admittance: {0}", "어드미턴스의 위상각: {0}"};
constexpr Phrase scan_difference{"The error at each frequency", "주파수별 오차"};
constexpr Phrase source{"Thevenin source", "테브난 전원"};
constexpr Phrase voltage{"RMS to earth (V)", "대지전압 실효값 (V)"};
constexpr Phrase circuit{"Circuit", "회로 소자"};
constexpr Phrase from{"From", "시점"};
constexpr Phrase to{"To", "종점"};
constexpr Phrase earth{"earth", "대지"};
constexpr Phrase resonance{"Resonance (Hz)", "공진주파수 (Hz)"};
constexpr Phrase series{"Each row is R, L and C in series. A node in brackets is internal.",
                        "각 행은 R, L, C의 직렬 가지이다. 괄호 안의 번호는 내부 노드이다."};
constexpr Phrase cut{
    "Only the first {0} of {1} are shown. JSON, CSV and the exports hold them all.",
    "{1}개 중 처음 {0}개만 표시하였다. 전체는 JSON, CSV와 내보낸 파일에 있다."};
constexpr Phrase basis{"Basis", "계산 조건"};
constexpr Phrase warnings{"Warnings", "주의 사항"};

/// The pieces of a study's assumptions; its names and numbers stay as they are.
constexpr auto pieces = std::to_array<Phrase>({
    {"The positive-sequence network, per phase, with its lines transposed",
     "정상분 회로(1상 기준), 선로는 완전 연가"},
    {"The zero-sequence network, per phase, with its lines transposed",
     "영상분 회로(1상 기준), 선로는 완전 연가"},
    {"The network in phase terms", "상 좌표 회로"},
    {"; all its circuits in parallel", "; 모든 회선 병렬"},
    {"; its other circuits without current or charge", "; 다른 회선의 전류와 전하는 0"},
    {"; geometry ", "; 배치 "},
    {"The header gives time no unit, so it is in s", "시간 머리글에 단위가 없어 s로 보았다"},
    {"; its other rows earthed at each end", "; 나머지 도체는 양단 접지"},
    {"; its other rows earthed all along", "; 나머지 도체는 전 구간 접지"},
    {"; bonding ", "; 시스 접지 "},
    {"; transposition ", "; 연가 "},
    {"; earth ", "; 대지 "},
    {"Line: ", "선로: "},
    {"Open ends: ", "개방단: "},
    {"A step of 1 V, by Laplace inversion, at: ", "1 V 계단 응답(수치 역라플라스 변환)의 단자: "},
    {"No header names time, so the units are s and A", "시간 머리글이 없어 단위를 s와 A로 보았다"},
    {"The current's column: ", "전류 열: "},
    {"; the step: ", "; 계단 전압: "},
    {"The time of the step: ", "계단 인가 시각: "},
    {", half of EMTP's first time step", ", EMTP 첫 시간 간격의 절반"},
    {"Samples left out before the step and in its rise: ",
     "계단 이전과 상승 중이어서 제외한 표본: "},
    {"Its sign is reversed, to count current into the port",
     "단자로 들어가는 전류가 양이 되도록 부호를 바꾸었다"},
    {"The admittance's columns: ", "어드미턴스 열: "},
    {"The impedance's columns: ", "임피던스 열: "},
    {"; real and imaginary parts", "; 실수부와 허수부"},
    {"; magnitude and angle", "; 크기와 위상각"},
});
}  // namespace words

std::string in_language(std::string assumption, const Voice& say) {
  for (const Phrase& piece : words::pieces)
    assumption = replaced(std::move(assumption), piece.english, say(piece));
  return with_symbols(std::move(assumption));
}

struct Captioned {
  Plot plot{};
  std::string caption{};
};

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
    for (const std::size_t k : {std::min(low, high), std::max(low, high)}) {
      kept.x.push_back(series.x[k]);
      kept.y.push_back(series.y[k]);
    }
  }
  return kept;
}

std::vector<Captioned> step_plots(const StepResponse& given, const StepResponse& fitted,
                                  const Voice& say) {
  const auto curve = [&](const Phrase& name, std::size_t count, double of_given, double of_fitted) {
    Series series{.name = say(name)};
    for (std::size_t k = 0; k < count; ++k) {
      series.x.push_back(1e3 * given.time_s[k]);
      series.y.push_back(
          1e3 * ((of_given * given.current_a.at(k)) + (of_fitted * fitted.current_a.at(k))));
    }
    return thinned(series);
  };
  const auto plot = [&](std::vector<Series> series) {
    return Plot{.x = {say(words::time)}, .y = {say(words::current)}, .series = std::move(series)};
  };
  const auto both = [&](std::size_t count) {
    return plot({curve(words::given, count, 1.0, 0.0), curve(words::fitted, count, 0.0, 1.0)});
  };
  const std::size_t all = given.time_s.size();
  std::vector<Captioned> plots{{both(all), say(words::whole_step)}};
  if (all > 500)
    plots.push_back({both(std::max<std::size_t>(250, all / 20)), say(words::early_step)});
  plots.push_back({plot({curve(words::difference, all, -1.0, 1.0)}), say(words::step_difference)});
  return plots;
}

/// The first row of the matrix, and the error of the whole.
std::vector<Captioned> scan_plots(const FrequencyScan& given, const FrequencyScan& fitted,
                                  const Voice& say) {
  const auto curve = [&](const Phrase& name, const auto& value_at) {
    Series series{.name = say(name)};
    for (std::size_t k = 0; k < given.frequency_hz.size(); ++k) {
      if (given.frequency_hz[k] <= 0.0) continue;
      series.x.push_back(given.frequency_hz[k]);
      series.y.push_back(value_at(k));
    }
    return thinned(series);
  };
  const Axis x{say(words::frequency), true};
  const auto both = [&](Axis y, std::size_t j, double (*part)(Complex)) {
    return Plot{
        x,
        std::move(y),
        {curve(words::given, [&](std::size_t k) { return part(given.admittance_s.at(k)(0, j)); }),
         curve(words::fitted,
               [&](std::size_t k) { return part(fitted.admittance_s.at(k)(0, j)); })}};
  };
  std::vector<Captioned> plots;
  for (std::size_t j = 0; j < std::min(given.ports.size(), most_entries_drawn); ++j) {
    const std::string entry = j == 0 ? given.ports[0] : given.ports[0] + " – " + given.ports[j];
    plots.push_back({both({"|Y| (mS)", true}, j, [](Complex y) { return 1e3 * std::abs(y); }),
                     say(words::magnitude_of, entry)});
    if (j > 0) continue;
    plots.push_back(
        {both({say(words::angle)}, j, [](Complex y) { return std::arg(y) * 180.0 / pi; }),
         say(words::angle_of, entry)});
  }
  const Series error = curve(words::difference, [&](std::size_t k) {
    return std::max(100.0 * relative_departure(fitted.admittance_s.at(k), given.admittance_s.at(k)),
                    1e-4);
  });
  plots.push_back({{x, {say(words::percent), true}, {error}}, say(words::scan_difference)});
  return plots;
}

std::vector<Captioned> plots_of(const Equivalent& fit, const Voice& say) {
  if (fit.given_step && fit.fitted_step) return step_plots(*fit.given_step, *fit.fitted_step, say);
  if (fit.given_scan && fit.fitted_scan) return scan_plots(*fit.given_scan, *fit.fitted_scan, say);
  return {};
}

std::string method_text(const Equivalent& fit, const Voice& say) {
  return fit.rational ? say(words::poles, fit.rational->poles_per_s.size())
                      : say(words::branches, fit.branches.size());
}

std::string verdict(const Equivalent& fit, const Voice& say) {
  return say(fit.meets_tolerance ? words::met : words::missed,
             significant_text(fit.relative_rms_error, 3), fit.tolerance);
}

void add_result(Page& page, const EquivalentStudy& study, const Voice& say) {
  const Equivalent& fit = study.equivalent;
  Grid grid{.rows = {{say(words::method), method_text(fit, say)},
                     {say(words::ports), joined(fit.ports, ", ")}}};
  if (fit.given_step && !fit.given_step->time_s.empty()) {
    const std::vector<double>& times = fit.given_step->time_s;
    grid.rows.push_back(
        {say(words::data), say(words::step_data, times.size(), 1e3 * times.back())});
  } else if (fit.given_scan && !fit.given_scan->frequency_hz.empty()) {
    const std::vector<double>& hertz = fit.given_scan->frequency_hz;
    grid.rows.push_back(
        {say(words::data), say(words::scan_data, hertz.size(), hertz.front(), hertz.back())});
  }
  grid.rows.push_back({say(words::error), verdict(fit, say)});
  if (study.check_relative_rms_error) {
    grid.rows.push_back({say(words::check), significant_text(*study.check_relative_rms_error, 3)});
  }
  std::string passive = say(fit.passive ? words::yes : words::no);
  if (fit.passive && fit.correction) {
    passive = say(words::corrected, significant_text(fit.correction->lowest_conductance_s, 3),
                  significant_text(fit.correction->at_hz, 4));
  }
  grid.rows.push_back({say(words::passive), passive});
  page.section(say(words::result));
  page.table(grid);
  page.note(say(fit.given_step ? words::step_error : words::scan_error));
}

void add_source(Page& page, const TheveninSource& source, const Equivalent& fit, const Voice& say) {
  Grid grid{.headings = {say(words::ports), say(words::voltage), say(words::angle),
                         say(words::frequency)},
            .first_number = 1};
  for (std::size_t k = 0; k < fit.ports.size(); ++k) {
    const Complex voltage = source.voltage_v[k];
    grid.rows.push_back({fit.ports[k], significant_text(std::abs(voltage)),
                         signed_text(std::arg(voltage) * 180.0 / pi, 3),
                         significant_text(source.frequency_hz)});
  }
  page.section(say(words::source));
  page.table(grid);
}

void add_circuit(Page& page, const Equivalent& fit, const Voice& say) {
  Grid grid{.headings = {say(words::from), say(words::to), "R (Ω)", "L (mH)", "C (µF)",
                         say(words::resonance)},
            .first_number = 2};
  const auto node = [&](std::size_t k) {
    return k == 0 ? say(words::earth) : circuit_node_name(fit, k);
  };
  const auto number = [](const std::optional<double>& value, double factor) {
    return value ? replaced(significant_text(*value * factor), "-", "−") : "";
  };
  for (std::size_t k = 0; k < std::min(fit.circuit.size(), most_branch_rows); ++k) {
    const CircuitBranch& branch = fit.circuit[k];
    grid.rows.push_back({node(branch.from), node(branch.to), number(branch.elements.r_ohm, 1.0),
                         number(branch.elements.l_h, 1e3), number(branch.elements.c_f, 1e6),
                         number(resonance_hz(branch.elements), 1.0)});
  }
  page.section(say(words::circuit));
  page.note(say(words::series));
  page.table(grid);
  if (fit.circuit.size() > most_branch_rows)
    page.note(say(words::cut, most_branch_rows, fit.circuit.size()));
}

void write_equivalent_page(std::ostream& out, const EquivalentStudy& study, const Voice& say) {
  const Equivalent& fit = study.equivalent;
  Page page(say.language, say(words::title), study_name(study));
  add_result(page, study, say);
  const std::vector<Diagnostic> warnings = all_warnings(study);
  if (!warnings.empty()) page.section(say(words::warnings));
  for (const Diagnostic& warning : warnings) page.note(say(whole_text(warning)));
  if (!study.assumptions.empty()) page.section(say(words::basis));
  for (const std::string& text : study.assumptions) page.note(in_language(text, say));
  page.section(say(words::curves));
  for (const Captioned& each : plots_of(fit, say)) page.figure(draw_plot(each.plot), each.caption);
  if (study.source) add_source(page, *study.source, fit, say);
  add_circuit(page, fit, say);
  out << page.html();
}

void write_equivalent_svg(std::ostream& out, const EquivalentStudy& study, const Voice& say) {
  const Equivalent& fit = study.equivalent;
  Picture picture;
  picture.paragraph(study_name(study), {.size = 14.0, .bold = true});
  picture.paragraph(
      filled("{0}. {1}: {2}.", method_text(fit, say), say(words::error), verdict(fit, say)),
      {.size = 10.0, .colour = ink::grey});
  for (const Captioned& each : plots_of(fit, say)) {
    picture.paragraph(each.caption, {.bold = true});
    picture.append(draw_plot(each.plot));
  }
  for (const Diagnostic& warning : all_warnings(study))
    picture.paragraph(say(whole_text(warning)), {.size = 9.5});
  out << picture.svg(study_name(study)).source() << '\n';
}

}  // namespace
}  // namespace lineconst::ports

namespace lineconst {

std::vector<Diagnostic> write_report(std::ostream& out, const EquivalentStudy& study,
                                     const ReportOptions& options) {
  require_consistent(study);
  ports::write_equivalent_page(out, study, {options.language});
  return all_warnings(study);
}

std::vector<Diagnostic> write_equivalent_plot(std::ostream& out, const EquivalentStudy& study,
                                              const ReportOptions& options) {
  require_consistent(study);
  ports::write_equivalent_svg(out, study, {options.language});
  return all_warnings(study);
}

}  // namespace lineconst
