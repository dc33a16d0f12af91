// The functions of a JMarti punch or a fitULM file, beside those of the exact line.
#include <algorithm>
#include <cmath>

#include "exchange/waves.hpp"
#include "line/constants/line_constants.hpp"
#include "line/constants/validity.hpp"
#include "math/linear.hpp"
#include "studies/compare/printout.hpp"

namespace lineconst {
namespace {

/// One a decade. Below them, a fit's own added conductance decides its functions.
std::vector<double> compared_frequencies(const ExactLine& line) {
  return ratio_steps(1.0, line.top_hz(), 1);
}

class FitComparer {
 public:
  FitComparer(const std::vector<Line>& lines, const std::shared_ptr<const Source>& source,
              const CompareOptions& options)
      : source_(source),
        band_{.top_hz = options.top_hz},
        comparison_{.tolerance = options.tolerance} {
    for (const Line& line : distinct_lines(lines)) lines_.push_back(resolve_for_waves(line.spec()));
  }

  void add(const WaveModel& model) {
    const ExactLine& exact = partner(model.rows, 1, false);
    const WaveFunctions still = model.at(0.0);
    const ComplexMatrix conductance = product(still.yc, product(exact.dc_resistance(), still.yc));
    for (const double hz : compared_frequencies(exact)) {
      LinePoint point = exact.at_hz(hz);
      if (!has_leakage(exact)) point.y = point.y + conductance;
      const WaveFunctions ours = wave_functions(point);
      const WaveFunctions theirs = model.at(point.s);
      add_worst(worded({"Yc at {0}", "{0}의 Yc"}, hertz(hz)), "S", theirs.yc, ours.yc, {});
      add_worst(worded({"H at {0}", "{0}의 H"}, hertz(hz)), "", theirs.h, ours.h, 1.0);
    }
    finish_case(exact, [&](Complex s) { return model.at(s); }, 1);
  }

  void add(const PunchedMarti& punched) {
    MartiModel model = punched.model;
    const std::size_t n = model.modes.size();
    const ExactLine& exact = partner(n, punched.line, n > 1 && model.ti.rows() == 0);
    if (model.ti.rows() == 0) model.ti = balanced_ti(n);
    const Modes still = dc_modes_under(model.ti, exact);
    for (const double hz : compared_frequencies(exact)) {
      const LinePoint point = exact.at_hz(hz);
      const Modes modes = modes_under(model.ti, point);
      for (std::size_t k = 0; k < n; ++k) {
        const MartiMode& theirs = model.modes[k];
        Mode mode = modes.modes[k];
        if (!has_leakage(exact)) mode.y += still.modes[k].z / std::norm(theirs.zc.at(0.0));
        const Complex exponent = travel_exponent(mode);
        const Text entry = worded({"mode {0}", "모드 {0}"}, k + 1);
        const Complex zc = mode.z / exponent;
        add_value(worded({"Zc at {0}", "{0}의 Zc"}, hertz(hz)), entry, "ohm",
                  {theirs.zc.at(point.s), zc}, std::abs(zc));
        add_value(worded({"A at {0}", "{0}의 A"}, hertz(hz)), entry, "",
                  {theirs.wave_at(point.s), std::exp(-exponent)}, 1.0);
      }
    }
    pairing_.notes.push_back(
        worded({"Our modes are those of the cards' Ti. Z is that of the line itself.",
                "계산값의 모드는 카드의 Ti에 의한 것이고, Z는 선로 자체의 값이다."}));
    finish_case(exact, [&](Complex s) { return model.at(s); }, punched.line);
  }

  Comparison finish() {
    comparison_.warnings = log_.warnings();
    return std::move(comparison_);
  }

 private:
  static bool has_leakage(const ExactLine& exact) {
    const std::vector<Body>& bodies = exact.plan().section.bodies;
    return std::any_of(bodies.begin(), bodies.end(),
                       [](const Body& body) { return body.conductance_s_per_m > 0.0; });
  }

  /// ATP's own for a transposed line: the zero mode, and any orthonormal others.
  static ComplexMatrix balanced_ti(std::size_t n) {
    ComplexMatrix ti(n, n);
    for (std::size_t k = 0; k < n; ++k) {
      const auto count = static_cast<double>(k == 0 ? n : k * (k + 1));
      for (std::size_t i = 0; i < (k == 0 ? n : k); ++i) ti(i, k) = 1.0 / std::sqrt(count);
      if (k > 0) ti(k, k) = -static_cast<double>(k) / std::sqrt(count);
    }
    return ti;
  }

  /// Fits and lines pair off in their order; one line serves every fit.
  const ExactLine& partner(std::size_t rows, int place, bool is_transposed) {
    line_ = &lines_[std::min(comparison_.cases.size(), lines_.size() - 1)];
    log_.add(line_->warnings);
    ResolvedLine own = *line_;
    if (is_transposed && own.section.transposition.kind == TranspositionKind::none) {
      own.section.transposition.kind = TranspositionKind::full;
      pairing_.notes.push_back(
          worded({"The cards are of a transposed line, so ours is transposed too.",
                  "카드가 연가한 선로의 것이므로 계산값도 연가하였다."}));
    }
    const ExactLine& exact = exact_.emplace(wave_line(own, band_, log_));
    if (exact.plan().wiring.kept_rows != rows) {
      refuse(
          Position{.source = source_, .line = place},
          {"nothing-compared", "this fit has {0} rows, and the line has {1}",
           "Check that the two files are of the same line; bonding = \"none\" keeps screens as "
           "rows.",
           "근사 모델의 행은 {0}개인데 선로의 행은 {1}개이다",
           "두 파일이 같은 선로의 것인지 확인한다. bonding = \"none\"이면 시스가 행으로 남는다."},
          rows, exact.plan().wiring.kept_rows);
    }
    return exact;
  }

  /// `values` are theirs and ours.
  void add_value(const Text& table, const Text& entry, const char* unit,
                 std::pair<Complex, Complex> values, double scale) {
    const double difference = std::abs(values.first - values.second) / scale;
    if (!std::isfinite(difference)) {
      add_sentence(
          comparison_.not_compared, comparison_.korean_not_compared,
          worded({"{0}, which the fit leaves undefined", "근사 모델에서 정의되지 않는 {0}"},
                 table));
      return;
    }
    pairing_.values.push_back({.table = table.english,
                               .entry = entry.english,
                               .unit = unit,
                               .theirs = values.first,
                               .ours = values.second,
                               .is_complex = true,
                               .difference = difference,
                               .korean_table = table.korean,
                               .korean_entry = entry.korean});
  }

  /// The entry that differs most; without a scale, over the largest of ours.
  void add_worst(const Text& table, const char* unit, const ComplexMatrix& theirs,
                 const ComplexMatrix& ours, std::optional<double> scale) {
    const std::size_t n = ours.rows();
    std::size_t worst = 0;
    const auto off = [&](std::size_t e) {
      return std::abs(theirs.entries()[e] - ours.entries()[e]);
    };
    for (std::size_t e = 1; e < n * n; ++e) worst = off(e) > off(worst) ? e : worst;
    const std::vector<std::string> labels = labels_of(terminals_of(line_->section.bodies).rows);
    add_value(table, worded("{0}, {1}", labels[worst / n], labels[worst % n]), unit,
              {theirs.entries()[worst], ours.entries()[worst]},
              scale.value_or(largest_distance(ours, ComplexMatrix(n, n))));
  }

  void finish_case(const ExactLine& exact, const WaveSource& model, int place) {
    const double hz = line_->section.frequency_hz;
    const LinePoint power = exact.at_hz(hz);
    add_worst(worded({"Series R at DC", "직류 직렬 R"}), "ohm", model(0.0).series_impedance(),
              exact.dc_resistance(), {});
    add_worst(worded({"Series Z at {0} Hz", "{0} Hz의 직렬 Z"}, hz), "ohm",
              model(power.s).series_impedance(), wave_functions(power).series_impedance(), {});
    pairing_.notes.push_back(worded(
        {"Values are for the whole length. Of a matrix, the entry that differs most is shown. "
         "A and H differ by a share of 1.",
         "값은 전체 긍장에 대한 것이고, 행렬은 차이가 가장 큰 원소를 싣는다. A와 H의 차이는 1에 "
         "대한 비율이다."}));
    if (!has_leakage(exact)) {
      pairing_.notes.push_back(
          worded({"Ours have the shunt conductance that the fit implies at DC.",
                  "계산값에는 근사 모델이 직류에서 갖는 병렬 컨덕턴스를 더하였다."}));
    }
    add_compared_case(comparison_, std::exchange(pairing_, {}),
                      constants_at(*line_, prepare(line_->section), hz), place);
  }

  std::shared_ptr<const Source> source_;
  WaveOptions band_;
  std::vector<ResolvedLine> lines_;
  const ResolvedLine* line_ = nullptr;
  std::optional<ExactLine> exact_;
  Pairing pairing_;
  Comparison comparison_;
  Log log_;
};

}  // namespace

Comparison compare_fits(const std::vector<Line>& lines, const std::shared_ptr<const Source>& source,
                        const CompareOptions& options) {
  FitComparer comparer(lines, source, options);
  if (holds_universal_model(*source)) comparer.add(read_universal_model(source));
  for (const PunchedMarti& each : read_marti_cards(source)) comparer.add(each);
  return comparer.finish();
}

}  // namespace lineconst
