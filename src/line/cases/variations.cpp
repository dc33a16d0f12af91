#include "line/cases/variations.hpp"

#include <algorithm>
#include <list>
#include <unordered_map>

#include "base/parallel.hpp"
#include "engine/physics/series_impedance.hpp"
#include "line/constants/circuit_values.hpp"
#include "line/constants/line_constants.hpp"

namespace lineconst {
namespace variation {

constexpr std::size_t most_kept_bodies = 4000;  // About 10 MB of lines for each thread.
constexpr std::size_t most_kept_structures = 32;

constexpr std::size_t most_kept_faults = 2000;

/// Diagnostics that point to a case's changes: the place of each among them, and of its change.
using Citations = std::vector<std::pair<std::size_t, std::size_t>>;

Location location_at(const Position& position) { return error_at(position, Message()).location; }

Citations citations_of(const std::vector<Diagnostic>& diagnostics, const Changes& changes) {
  Citations citations;
  for (std::size_t k = 0; k < changes.size() && !diagnostics.empty(); ++k) {
    if (!changes[k].position.source) continue;
    const Location location = location_at(changes[k].position);
    for (std::size_t i = 0; i < diagnostics.size(); ++i) {
      if (diagnostics[i].location == location) citations.emplace_back(i, k);
    }
  }
  return citations;
}

/// Makes them point to the same changes in another case of the key.
void recite(std::vector<Diagnostic>& diagnostics, const Citations& citations, const Changes& from,
            const Changes& to) {
  for (const auto& [i, k] : citations) {
    for (const Node& change : to) {
      if (change.key == from[k].key) diagnostics[i].location = location_at(change.position);
    }
  }
}

/// One that no quick value can cause or mend.
bool is_fault_of_key(const Diagnostic& error) {
  return is_one_of(error.code, {"unknown-name", "ambiguous-name", "wrong-group", "no-such-wire",
                                "unknown-path", "bad-path", "odd-value"});
}

/// Why a case failed.
struct Fault {
  std::vector<Diagnostic> errors;
  Changes changes;
  Citations citations;
  bool is_of_key;  ///< Else it holds only for cases that are written alike.
};

struct Block;

/// A resolved line, ready to serve every case of its key.
struct Prepared {
  ResolvedLine line;
  Plan plan;
  Changes changes;
  Block* block = nullptr;
  std::optional<QuickInputs> quick{};       ///< Bound when a second case asks.
  std::vector<LoopTerm> inner_impedance{};  ///< At the line's own frequency, found likewise.
  double inner_error = 0.0;
  Citations citations{};  ///< Of its warnings.
};

/// Cases of one structure that wait for their lanes to fill.
struct Block {
  Structure structure;
  Pipeline pipeline{};
  std::size_t size = 0;
  std::array<std::size_t, block_lanes> cases{};
  std::array<Prepared*, block_lanes> lines{};
  std::array<CaseNumbers, block_lanes> numbers{};
};

}  // namespace variation

using namespace variation;

void CaseDigest::set_from(const StudySpec& study, const Changes& changes) {
  key.clear();
  quick_values.clear();
  for (const Node& change : changes) {
    if (study.is_label(change.key)) continue;
    key.append(change.key) += '\n';
    if (const std::optional<double> value = reader.value_of(change)) {
      quick_values.push_back(*value);
    } else if (change.is_scalar()) {
      (key += '=') += change.text;
    } else {
      for (const Node& part : flattened(change)) key.append(part.key).append("=").append(part.text);
    }
    key += '\0';
  }
}

BatchValues CaseResult::sequence(int circuit) const {
  const std::optional<BatchValues> values = sequence_of(*pipeline_, lane_, circuit);
  if (!values) {
    refuse(line_->origin,
           {"no-such-sequence", "the line has no three-phase circuit {0}",
            "Z1 and Z0 belong to a circuit with phases A, B and C.",
            "이 선로에는 3상인 제{0}회선이 없다", "Z1과 Z0은 A, B, C상을 모두 갖춘 회선의 값이다."},
           circuit);
  }
  require_finite(values->z0_ohm_per_km + values->y0_us_per_km, *line_, numbers_->frequency_hz);
  return *values;
}

void CaseResult::set_values(LineConstants& constants) const {
  constants.frequency_hz = numbers_->frequency_hz;
  set_circuit_values(constants, *pipeline_, lane_);
  Complex sum;
  for (const SequenceValues& own : constants.sequence) sum += own.z0_ohm_per_km + own.y0_us_per_km;
  for (const LateralValues& own : constants.laterals) sum += own.zs_ohm_per_km;
  require_finite(sum, *line_, constants.frequency_hz);
}

void CaseResult::describe(LineConstants& constants) const {
  numbers_->copy_to(line_->section);
  describe_result(constants, *line_, numbers_->frequency_hz, pipeline_->field_error(lane_),
                  is_passive(*pipeline_, lane_));
}

class Variations::Worker {
 public:
  explicit Worker(const StudySpec& study) : study_(&study) {}

  void run(const Cases& cases, std::size_t first, std::size_t end) {
    for (std::size_t number = first; number < end; ++number) {
      if (bodies_ > most_kept_bodies || blocks_.size() > most_kept_structures) forget(cases);
      cases.digest(number, digest_);
      if (!faults_.empty() && fails_again(cases, number)) continue;
      try {
        Block& block = enter(cases, number);
        if (block.size == Pipeline::block_size(block.structure)) flush(cases, block);
      } catch (const InputError& error) {
        cases.fail(number, InputError(remembered(cases, number, error)));
      }
    }
    for (Block& block : blocks_) flush(cases, block);
  }

  [[nodiscard]] const RangeWatch& ranges() const { return ranges_; }

 private:
  std::vector<Diagnostic> remembered(const Cases& cases, std::size_t number,
                                     const InputError& error) {
    std::vector<Diagnostic> errors = error.diagnostics();
    const bool of_key = std::any_of(errors.begin(), errors.end(), is_fault_of_key);
    if (of_key)
      std::erase_if(errors, [](const Diagnostic& each) { return !is_fault_of_key(each); });
    if (faults_.size() == most_kept_faults) faults_.clear();
    Changes changes = cases.changes(number);
    Citations citations = citations_of(errors, changes);
    faults_.insert_or_assign(digest_.key,
                             Fault{errors, std::move(changes), std::move(citations), of_key});
    return errors;
  }

  bool fails_again(const Cases& cases, std::size_t number) {
    const auto known = faults_.find(digest_.key);
    if (known == faults_.end()) return false;
    Fault& fault = known->second;
    const Changes changes = cases.changes(number);
    const auto alike = [&](const Node& a, const Node& b) {
      return a.key == b.key && (a.text == b.text || study_->is_label(a.key));
    };
    if (!fault.is_of_key && !std::equal(changes.begin(), changes.end(), fault.changes.begin(),
                                        fault.changes.end(), alike))
      return false;
    recite(fault.errors, fault.citations, fault.changes, changes);
    cases.fail(number, InputError(fault.errors));
    return true;
  }

  /// Puts the case in the block of its structure.
  Block& enter(const Cases& cases, std::size_t number) {
    const auto known = by_key_.find(digest_.key);
    Prepared* line = known != by_key_.end() ? known->second : nullptr;
    if (line != nullptr && !line->quick) line->quick.emplace(*study_, line->changes, line->line);
    if (line == nullptr || !line->quick ||
        !line->quick->place(digest_.quick_values, line->block->numbers.at(line->block->size))) {
      line = &prepared(cases, cases.changes(number));
      line->block->numbers.at(line->block->size).copy_from(line->plan.section);
      by_key_.insert_or_assign(digest_.key, line);
    }
    Block& block = *line->block;
    block.cases.at(block.size) = number;
    block.lines.at(block.size++) = line;
    return block;
  }

  Prepared& prepared(const Cases& cases, Changes changes) {
    const LineSpec spec = study_->line_with(changes);
    if (cases.account != nullptr) cases.account->see(changes, spec);
    ResolvedLine line = resolve(spec);
    Plan plan = prepare(line.section);
    auto block = std::find_if(blocks_.begin(), blocks_.end(), [&](const Block& other) {
      return other.structure == plan.structure;
    });
    if (block == blocks_.end()) block = blocks_.insert(block, {.structure = plan.structure});
    bodies_ += line.section.bodies.size();
    lines_.push_back({.line = std::move(line),
                      .plan = std::move(plan),
                      .changes = std::move(changes),
                      .block = &*block});
    Prepared& kept = lines_.back();
    if (cases.written) kept.citations = citations_of(kept.line.warnings, kept.changes);
    return kept;
  }

  static Case case_in(const Block& block, std::size_t lane) {
    Prepared& line = *block.lines.at(lane);
    const CaseNumbers& numbers = block.numbers.at(lane);
    Case given{.plan = &line.plan,
               .s = laplace_variable(numbers.frequency_hz),
               .earth_resistivity_ohm_m = numbers.earth_resistivity_ohm_m,
               .axes = numbers.axes};
    if (numbers.frequency_hz == line.plan.section.frequency_hz) {
      if (line.inner_impedance.empty()) {
        line.inner_error = find_inner_impedance(line.plan.section, line.plan.contents, given.s,
                                                line.inner_impedance);
      }
      given.inner_impedance = &line.inner_impedance;
      given.inner_error = line.inner_error;
    }
    return given;
  }

  void flush(const Cases& cases, Block& block) {
    const std::size_t size = std::exchange(block.size, 0);
    if (size == 0 || !cases.take) return;
    std::array<Case, block_lanes> given{};
    for (std::size_t lane = 0; lane < size; ++lane) given.at(lane) = case_in(block, lane);
    block.pipeline.evaluate(std::span(given).first(size));
    for (std::size_t lane = 0; lane < size; ++lane) {
      Prepared& own = *block.lines[lane];
      ResolvedLine& line = own.line;
      if (!own.citations.empty() && cases.written)
        recite(line.warnings, own.citations, own.changes, cases.written(block.cases[lane]));
      const CaseNumbers& numbers = block.numbers[lane];
      if (cases.ranges != nullptr) {
        numbers.copy_to(line.section);
        ranges_.look(line, block.structure.earth,
                     {block.cases[lane], numbers.frequency_hz, block.pipeline.field_error(lane),
                      numbers.crowded, is_passive(block.pipeline, lane)});
      }
      try {
        cases.take(block.cases[lane], {line, numbers, block.pipeline, lane});
      } catch (const InputError& error) {
        cases.fail(block.cases.at(lane), error);
      }
    }
  }

  void forget(const Cases& cases) {
    for (Block& block : blocks_) flush(cases, block);
    by_key_.clear();
    lines_.clear();
    blocks_.clear();
    bodies_ = 0;
  }

  const StudySpec* study_;
  std::list<Prepared> lines_;
  std::list<Block> blocks_;
  std::unordered_map<std::string, Prepared*> by_key_;
  std::unordered_map<std::string, Fault> faults_;
  std::size_t bodies_ = 0;
  CaseDigest digest_;
  RangeWatch ranges_;
};

Variations::Variations(StudySpec study) : study_(std::move(study)) {}

Variations::~Variations() = default;

void Variations::run(const Cases& cases, unsigned threads) const {
  // Long enough to fill the lanes, and short enough for the threads to finish together.
  const std::size_t share = block_lanes * std::clamp<std::size_t>(cases.count / 512, 1, 128);
  parallel_for((cases.count + share - 1) / share, threads, [&](std::size_t task) {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) idle_.push_back(std::make_unique<Worker>(study_));
    std::unique_ptr<Worker> worker = std::move(idle_.back());
    idle_.pop_back();
    lock.unlock();
    worker->run(cases, task * share, std::min(cases.count, (task + 1) * share));
    lock.lock();
    if (cases.ranges != nullptr) cases.ranges->merge(worker->ranges());
    idle_.push_back(std::move(worker));
  });
}

}  // namespace lineconst
