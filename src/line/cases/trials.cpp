#include "line/cases/trials.hpp"

#include <utility>

#include "line/constants/line_constants.hpp"

namespace lineconst {
namespace {

TrialResult lateral_result(const LineConstants& constants, int circuit) {
  for (const LateralValues& own : constants.laterals) {
    if (circuit != 0 && own.circuit != circuit) continue;
    const Complex zs = own.zs_ohm_per_km;
    const Complex zm = own.zm_ohm_per_km.value_or(0.0);
    TrialResult result{.ohm_per_km = {zs.real(), zs.imag(), zm.real(), zm.imag()},
                       .count = own.zm_ohm_per_km ? 4U : 2U};
    if (own.zs_pct_per_km) result.base_ohm = 100.0 * std::abs(zs) / std::abs(*own.zs_pct_per_km);
    return result;
  }
  return {.count = 0};
}

TrialResult trial_result(const LineConstants& constants, const Position& origin, int circuit,
                         bool of_lateral) {
  if (of_lateral) return lateral_result(constants, circuit);
  for (const SequenceValues& own : constants.sequence) {
    if (circuit != 0 && own.circuit != circuit) continue;
    return {.ohm_per_km = {own.z1_ohm_per_km.real(), own.z1_ohm_per_km.imag(),
                           own.z0_ohm_per_km.real(), own.z0_ohm_per_km.imag()},
            .base_ohm = own.base_ohm};
  }
  refuse(origin,
         {"no-sequence", "the line has no three-phase circuit{0}",
          "Z1 and Z0 belong to a circuit with phases A, B and C.", "선로에 {0}3상 회선이 없다",
          "Z1과 Z0은 A, B, C상이 모두 있는 회선의 값이다."},
         circuit == 0 ? Text() : worded({" numbered {0}", "번호가 {0}인 "}, circuit));
}

}  // namespace

Trials::Trials(LineSpec line, std::vector<NumericInput> inputs, int circuit, bool of_lateral)
    : variations_(std::make_shared<const Variations>(StudySpec{.line = std::move(line)})),
      inputs_(std::move(inputs)),
      circuit_(circuit),
      of_lateral_(of_lateral) {}

Changes Trials::changes_at(const std::vector<double>& values) const {
  Changes changes;
  for (std::size_t k = 0; k < inputs_.size(); ++k) {
    const Key& key = *inputs_[k].key;
    std::string text = exact_text(values[k] / unit_of(key, key.unit).factor);
    if (!key.unit.empty()) text.append(" ").append(key.unit);
    changes.push_back(
        Node::of_text(std::move(text), {.source = variations_->study().line.root.position.source}));
    changes.back().key = inputs_[k].path;
  }
  return changes;
}

LineSpec Trials::line_at(const std::vector<double>& values) const {
  return variations_->study().line_with(changes_at(values));
}

TrialResult Trials::checked(const std::vector<double>& values) const {
  const ResolvedLine line = resolve(line_at(values));
  return trial_result(constants_at(line, prepare(line.section), line.section.frequency_hz),
                      line.origin, circuit_, of_lateral_);
}

std::vector<std::optional<TrialResult>> Trials::run(const std::vector<std::vector<double>>& batch,
                                                    unsigned threads) const {
  std::vector<std::optional<TrialResult>> results(batch.size());
  const auto changes = [&](std::size_t i) { return changes_at(batch[i]); };
  variations_->run(
      {.count = batch.size(),
       .digest =
           [&](std::size_t first, std::size_t end, CaseDigest& digest) {
             for (std::size_t i = first; i < end; ++i) digest.add(variations_->study(), changes(i));
           },
       .changes = changes,
       .take =
           [&](std::size_t i, const CaseResult& result) {
             LineConstants constants;
             result.set_values(constants);
             results[i] = trial_result(constants, result.origin(), circuit_, of_lateral_);
           },
       .fail = [&](std::size_t i, const std::vector<Diagnostic>&) { results[i].reset(); }},
      threads);
  return results;
}

}  // namespace lineconst
