#include "studies/sensitivity/deviations.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lineconst/internal/progress.hpp"
#include "math/sampling.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_samples = 1'000'000;

double amount_of(const Node& tolerance, const NumericInput& input) {
  if (!input.value) {
    refuse(tolerance,
           {"no-value", "the line has no value for {0}", "Give it one, in the file or with --set.",
            "{0}: 선로에 값이 없다", "파일에 적거나 --set으로 지정한다."},
           input.path);
  }
  const std::optional<double> share = percent_share(tolerance.text);
  const Key& key = *input.key;
  const bool from_an_origin = key.name == "x" || key.dimension == Dimension::temperature ||
                              key.dimension == Dimension::angle;
  if (share && (from_an_origin || *input.value == 0.0)) {
    refuse(tolerance,
           {"percent-of-nothing", "a percentage of {0} means nothing",
            R"(Give the tolerance as an amount, such as "0.1 {1}".)",
            "{0}에는 백분율이 의미가 없다", R"(공차를 "0.1 {1}"처럼 크기로 적는다.)"},
           input.path, key.unit);
  }
  Log log;
  const double amount =
      share ? *share * *input.value : read_difference(tolerance, key, log).value_or(0.0);
  log.throw_errors();
  if (amount <= 0.0) {
    refuse(tolerance,
           {"bad-tolerance", R"(the tolerance "{0}" of {1} is not above zero)",
            "It holds either way, so write it without a sign.", "{1}의 공차 “{0}”: 0보다 크지 않다",
            "양쪽으로 적용되므로 부호 없이 적는다."},
           tolerance.text, tolerance.key);
  }
  return amount;
}

/// A wire that is raised keeps its sag, whether the line gives that or its height at midspan.
void add_midspans(Deviation& deviation, const LineSpec& line) {
  const std::size_t named = deviation.inputs.size();
  for (const NumericInput& other : numeric_inputs(line)) {
    if (other.key->name != "midspan_height") continue;
    const std::string tower = replaced(other.path, "midspan_height", "height");
    for (std::size_t k = 0; k < named; ++k) {
      if (deviation.inputs[k].path != tower) continue;
      const double amount = deviation.amounts[k];
      deviation.inputs.push_back(other);
      deviation.amounts.push_back(amount);
    }
  }
}

/// All the deviations of a line, over one list of inputs.
class Scatter {
 public:
  explicit Scatter(const std::vector<Deviation>& deviations) {
    for (const Deviation& deviation : deviations) {
      Shifts& shifts = shifts_.emplace_back();
      for (std::size_t k = 0; k < deviation.inputs.size(); ++k) {
        shifts.emplace_back(place_of(deviation.inputs[k]), deviation.amounts[k]);
      }
    }
  }

  [[nodiscard]] const std::vector<NumericInput>& inputs() const { return inputs_; }

  [[nodiscard]] std::vector<double> draw(Sampler& sampler) const {
    std::vector<double> values;
    values.reserve(inputs_.size());
    for (const NumericInput& input : inputs_) values.push_back(input.value.value_or(0.0));
    for (const Shifts& shifts : shifts_) {
      const double share = (2.0 * sampler.uniform()) - 1.0;
      for (const auto& [place, amount] : shifts) values[place] += share * amount;
    }
    return values;
  }

 private:
  using Shifts = std::vector<std::pair<std::size_t, double>>;

  std::size_t place_of(const NumericInput& input) {
    std::size_t place = 0;
    while (place < inputs_.size() && inputs_[place].path != input.path) ++place;
    if (place == inputs_.size()) inputs_.push_back(input);
    return place;
  }

  std::vector<NumericInput> inputs_;
  std::vector<Shifts> shifts_;
};

/// Why these values give no valid line.
Text fault_at(const Trials& trials, const std::vector<double>& values) {
  try {
    static_cast<void>(trials.checked(values));
  } catch (const InputError& error) {
    const Diagnostic& fault = error.diagnostics().front();
    return fault.path.empty() ? message_of(fault)
                              : worded("{0}: {1}", fault.path, message_of(fault));
  }
  return {};
}

ResultInterval interval_of(const std::vector<TrialResult>& results, const TrialResult& nominal,
                           std::size_t figure, bool percent) {
  std::vector<double> values;
  values.reserve(results.size());
  for (const TrialResult& result : results) values.push_back(result.figure(figure, percent));
  std::sort(values.begin(), values.end());
  const auto count = static_cast<double>(values.size());
  double sum = 0.0;
  for (const double value : values) sum += value;
  const double mean = sum / count;
  double squares = 0.0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  const std::size_t tail = values.size() / 40;
  return {.quantity = std::string(figure_names.at(figure)),
          .unit = percent ? "%/km" : "ohm/km",
          .nominal = nominal.figure(figure, percent),
          .mean = mean,
          .standard_deviation = values[0] == values.back() ? 0.0 : std::sqrt(squares / (count - 1)),
          .low = values[tail],
          .high = values[values.size() - 1 - tail],
          .least = values.front(),
          .most = values.back()};
}

}  // namespace

std::vector<double> Deviation::values_at(double share) const {
  std::vector<double> values(inputs.size());
  for (std::size_t k = 0; k < inputs.size(); ++k) {
    values[k] = inputs[k].value.value_or(0.0) + (share * amounts[k]);
  }
  return values;
}

std::vector<Deviation> read_tolerances(const LineSpec& line,
                                       const std::vector<InputTolerance>& tolerances) {
  std::vector<Deviation> deviations;
  for (const InputTolerance& tolerance : tolerances) {
    const std::string amount = replaced(replaced(tolerance.amount, "±", ""), "+-", "");
    Node request = Node::of_text(std::string(trimmed(amount)), position_named("tolerance"));
    request.key = trimmed(tolerance.path);
    if (tolerance.together)
      deviations.push_back({.name = worded({"{0} (together)", "{0} (함께 변동)"}, request.key)});
    for (const NumericInput& input : inputs_at(line, request)) {
      if (!tolerance.together) {
        // The later of two holds, so that one wire can be an exception to "wire.*".
        std::erase_if(deviations,
                      [&](const Deviation& other) { return other.name.english == input.path; });
        deviations.push_back({.name = Phrase::of(input.path)});
      }
      deviations.back().inputs.push_back(input);
      deviations.back().amounts.push_back(amount_of(request, input));
    }
    if (tolerance.together) add_midspans(deviations.back(), line);
  }
  return deviations;
}

void add_intervals(Sensitivity& study, const LineSpec& line, const TrialResult& nominal,
                   const std::vector<Deviation>& deviations, const SensitivityOptions& options) {
  if (options.samples < 40 || options.samples > most_samples) {
    refuse(position_named("samples"),
           {"bad-samples", "{0} samples are asked for", "Take from 40 to {1}.",
            "표본 수로 {0}개를 지정하였다", "40개 이상 {1}개 이하로 지정한다."},
           options.samples, most_samples);
  }
  const Scatter scatter(deviations);
  const Trials trials(line, scatter.inputs(), options.circuit);
  Sampler sampler(options.seed);
  std::vector<TrialResult> results;
  Text first_fault;
  Stage stage({"samples", "표본 계산"}, options.samples);
  while (study.samples < options.samples) {
    std::vector<std::vector<double>> batch(
        std::min<std::size_t>(4096, options.samples - study.samples));
    for (std::vector<double>& values : batch) values = scatter.draw(sampler);
    std::size_t i = 0;
    for (const std::optional<TrialResult>& result : trials.run(batch, options.threads)) {
      if (result) results.push_back(*result);
      if (!result && first_fault.empty()) first_fault = fault_at(trials, batch[i]);
      ++i;
    }
    study.samples += batch.size();
    stage.advance(static_cast<double>(batch.size()));
    if (options.progress) {
      options.progress(static_cast<double>(study.samples) / static_cast<double>(options.samples));
    }
  }
  study.invalid_samples = study.samples - results.size();
  if (study.invalid_samples > 0) {
    study.warnings.push_back(
        warning_at(position_named("tolerance"),
                   {"invalid-samples",
                    "{0} of {1} samples are no valid line, and are left out of the intervals",
                    "Narrow the tolerances. The first fault: {2}.",
                    "표본 {1}개 가운데 {0}개는 유효한 선로가 아니어서 구간 계산에서 제외하였다",
                    "공차를 줄인다. 첫 오류: {2}."},
                   study.invalid_samples, study.samples, first_fault));
  }
  if (results.size() < 2) {
    study.warnings.back().severity = Severity::error;
    throw InputError({study.warnings.back()});
  }
  for (const bool percent : {true, false}) {
    if (percent && !nominal.base_ohm) continue;
    for (std::size_t figure = 0; figure < figure_names.size(); ++figure) {
      study.intervals.push_back(interval_of(results, nominal, figure, percent));
    }
  }
}

}  // namespace lineconst
