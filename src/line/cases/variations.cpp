#include "line/cases/variations.hpp"

#include <algorithm>
#include <list>
#include <stdexcept>

#include "base/parallel.hpp"
#include "line/constants/circuit_values.hpp"
#include "line/constants/line_constants.hpp"

namespace lineconst {
namespace variation {

/// What each thread keeps. The room is that of 800 poles, or about 40 MB.
constexpr std::size_t most_kept_room = 100'000;
constexpr std::size_t most_kept_keys = 5000;
constexpr std::size_t most_lines_of_a_key = 32;

std::size_t room_of(const CrossSection& section) {
  return section.bodies.size() * (section.bodies.size() + 20);
}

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

/// One that no input can cause or mend.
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

/// What is known of the cases of one key.
struct KeyedCases {
  std::list<BoundLine> lines{};
  std::optional<Fault> fault{};
  bool is_met = false;
};

}  // namespace variation

using namespace variation;

void CaseResult::set_values(LineConstants& constants) const {
  constants.frequency_hz = bound_->pipeline().section(lane_).frequency_hz;
  set_circuit_values(constants, bound_->pipeline(), lane_);
  Complex sum;
  for (const SequenceValues& own : constants.sequence) sum += own.z0_ohm_per_km + own.y0_us_per_km;
  for (const LateralValues& own : constants.laterals) sum += own.zs_ohm_per_km;
  require_finite(sum, bound_->blueprint().line, constants.frequency_hz);
}

void CaseResult::describe(LineConstants& constants, const Changes& changes) const {
  const Pipeline& pipeline = bound_->pipeline();
  const auto state = [&](const ResolvedLine& line) {
    describe_result(constants, line, line.section.frequency_hz, pipeline.field_error(),
                    is_passive(pipeline, lane_));
  };
  if (bound_->blueprint().warnings_vary) {
    state(resolve(study_->line_with(changes)));
    return;
  }
  const ResolvedLine& line = bound_->line_at(first_ + lane_);
  bound_->blueprint().restate();
  state(line);
  recite(constants.warnings, bound_->citations, bound_->changes(), changes);
}

class Variations::Worker {
 public:
  explicit Worker(const StudySpec& study) : study_(&study) {}

  void run(const Cases& cases, std::size_t first, std::size_t end) {
    if (digest_.key_count() > most_kept_keys) {
      digest_ = {};
      keys_.clear();
      room_ = 0;
    }
    cases_ = &cases;
    first_ = first;
    digest_.start(end - first);
    cases.digest(first, end, digest_);
    keys_.resize(digest_.key_count());
    waiting_.resize(digest_.key_count());
    codes_.clear();
    std::uint32_t place = 0;
    for (const std::uint32_t code : digest_.codes()) {
      if (waiting_[code].empty()) codes_.push_back(code);
      waiting_[code].push_back(place++);
    }
    for (const std::uint32_t code : codes_)
      serve(keys_[code], waiting_[code], digest_.key_of(code));
  }

  [[nodiscard]] const RangeWatch& ranges() const { return ranges_; }
  [[nodiscard]] std::size_t bindings() const { return bindings_; }

 private:
  void serve(KeyedCases& keyed, std::vector<std::uint32_t>& waiting, const std::string& key) {
    // A key that has come only once may never come again, and its line would crowd the cache.
    const bool is_lone = !std::exchange(keyed.is_met, true) && waiting.size() == 1;
    for (BoundLine& line : keyed.lines) serve_with(line, waiting, key);
    std::size_t failed = 0;
    while (failed < waiting.size()) {
      const std::uint32_t place = waiting[failed];
      if (!bind_or_fail(keyed, first_ + place)) {
        ++failed;
        continue;
      }
      waiting.erase(waiting.begin(),
                    waiting.begin() + static_cast<std::ptrdiff_t>(std::exchange(failed, 0)));
      serve_with(keyed.lines.back(), waiting, key);
      if (!waiting.empty() && waiting.front() == place)
        throw std::logic_error("a case fails the checks of its own line");
    }
    waiting.clear();
    if (is_lone && !keyed.lines.empty()) drop_last_line(keyed);
  }

  void drop_last_line(KeyedCases& keyed) {
    room_ -= room_of(keyed.lines.back().blueprint().line.section);
    keyed.lines.pop_back();
  }

  bool bind_or_fail(KeyedCases& keyed, std::size_t number) {
    Changes changes = cases_->changes(number);
    if (keyed.fault && holds_for(*keyed.fault, changes)) {
      recite(keyed.fault->errors, keyed.fault->citations, keyed.fault->changes, changes);
      cases_->fail(number, keyed.fault->errors);
      return false;
    }
    make_room(keyed);
    ++bindings_;
    try {
      BoundLine& line = keyed.lines.emplace_back(
          *study_, changes, digest_.reader, cases_->ranges != nullptr, [&](const LineSpec& spec) {
            if (cases_->account != nullptr) cases_->account->see(changes, spec);
          });
      line.citations = citations_of(line.blueprint().line.warnings, changes);
      room_ += room_of(line.blueprint().line.section);
      return true;
    } catch (const InputError& error) {
      std::vector<Diagnostic> errors = error.diagnostics();
      const bool of_key = std::any_of(errors.begin(), errors.end(), is_fault_of_key);
      if (of_key)
        std::erase_if(errors, [](const Diagnostic& each) { return !is_fault_of_key(each); });
      Citations citations = citations_of(errors, changes);
      cases_->fail(number, errors);
      keyed.fault = {std::move(errors), std::move(changes), std::move(citations), of_key};
      return false;
    }
  }

  [[nodiscard]] bool holds_for(const Fault& fault, const Changes& changes) const {
    const auto alike = [&](const Node& a, const Node& b) {
      return a.key == b.key && (a.text == b.text || study_->is_label(a.key));
    };
    return fault.is_of_key || std::equal(changes.begin(), changes.end(), fault.changes.begin(),
                                         fault.changes.end(), alike);
  }

  void make_room(KeyedCases& keyed) {
    if (keyed.lines.size() == most_lines_of_a_key) drop_last_line(keyed);
    if (room_ <= most_kept_room) return;
    for (KeyedCases& each : keys_) each.lines.clear();
    room_ = 0;
  }

  /// Leaves `waiting` with the cases that the line does not serve.
  void serve_with(BoundLine& line, std::vector<std::uint32_t>& waiting, const std::string& key) {
    std::array<std::uint32_t, Replay::most_cases> places{};
    std::size_t count = 0;
    std::size_t left = 0;
    bool is_first = true;
    for (std::size_t next = 0; next < waiting.size() || count > 0;) {
      while (count < places.size() && next < waiting.size()) places[count++] = waiting[next++];
      const std::uint64_t failed = line.realise(digest_.columns, std::span(places).first(count));
      if (failed != 0) {
        for (std::size_t lane = 0, end = std::exchange(count, 0); lane < end; ++lane)
          (((failed >> lane) & 1U) != 0 ? waiting[left++] : places[count++]) = places[lane];
        continue;
      }
      if (std::exchange(is_first, false) && cases_->warned)
        cases_->warned(first_ + places[0], line.blueprint(), key);
      evaluate(line, std::span(places).first(std::exchange(count, 0)));
    }
    waiting.resize(left);
  }

  void evaluate(BoundLine& line, std::span<const std::uint32_t> places) {
    if (!cases_->take && cases_->values.empty()) return;
    Pipeline& pipeline = line.pipeline();
    const std::size_t size = Pipeline::block_size(pipeline.plan());
    for (std::size_t first = 0; first < places.size(); first += size) {
      const auto block = places.subspan(first, std::min(size, places.size() - first));
      if (!cases_->values.empty()) {
        for (const std::uint32_t place : block)
          __builtin_prefetch(&cases_->values[first_ + place].y0_us_per_km, 1);
      }
      pipeline.evaluate(first, block.size());
      if (cases_->ranges != nullptr) watch_ranges(line, first, block);
      if (!cases_->values.empty()) store_values(line, first, block);
      for (std::size_t lane = 0; cases_->take && lane < block.size(); ++lane) {
        try {
          cases_->take(first_ + block[lane], {*study_, line, first, lane});
        } catch (const InputError& error) {
          cases_->fail(first_ + block[lane], error.diagnostics());
        }
      }
    }
  }

  void watch_ranges(BoundLine& line, std::size_t first, std::span<const std::uint32_t> block) {
    const Pipeline& pipeline = line.pipeline();
    const auto flagged = line.signs().in_block(pipeline, first, ranges_, first_ + block.front());
    for (std::size_t lane = 0; flagged.any != 0 && lane < block.size(); ++lane) {
      if (((flagged.any >> lane) & 1U) == 0) continue;
      const ResolvedLine& own = line.line_at(first + lane);
      ranges_.look(own, pipeline.plan().earth,
                   {first_ + block[lane], own.section.frequency_hz, pipeline.field_error(),
                    ((flagged.crowded >> lane) & 1U) != 0, is_passive(pipeline, lane)});
    }
  }

  void store_values(BoundLine& line, std::size_t first, std::span<const std::uint32_t> block) {
    const Pipeline& pipeline = line.pipeline();
    const std::optional<std::size_t> row = first_row_of(pipeline.plan().terminals, cases_->circuit);
    if (!row) {
      const Diagnostic error = error_at(
          line.blueprint().line.origin,
          {"no-such-sequence", "the line has no three-phase circuit {0}",
           "Z1 and Z0 belong to a circuit with phases A, B and C.",
           "이 선로에는 3상인 제{0}회선이 없다", "Z1과 Z0은 A, B, C상을 모두 갖춘 회선의 값이다."},
          cases_->circuit);
      for (const std::uint32_t place : block) cases_->fail(first_ + place, {error});
      return;
    }
    const SequenceLanes& sequence = pipeline.sequence(*row);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      const BatchValues values = per_km_values(sequence.at(lane));
      cases_->values[first_ + block[lane]] = values;
      const Complex sum = values.z0_ohm_per_km + values.y0_us_per_km;
      if (std::isfinite(sum.real() + sum.imag())) continue;
      const ResolvedLine& own = line.line_at(first + lane);
      cases_->fail(first_ + block[lane], {singular_at(own, own.section.frequency_hz)});
    }
  }

  const StudySpec* study_;
  const Cases* cases_ = nullptr;
  std::size_t first_ = 0;  ///< The number of the digest's first case.
  CaseDigest digest_;
  std::deque<KeyedCases> keys_;                      ///< By their codes.
  std::vector<std::vector<std::uint32_t>> waiting_;  ///< Their places in the digest, likewise.
  std::vector<std::uint32_t> codes_;                 ///< Of this run.
  std::size_t room_ = 0;
  std::size_t bindings_ = 0;
  RangeWatch ranges_;
};

Variations::Variations(StudySpec study) : study_(std::move(study)) {
  study_.line = sharing_fields(std::move(study_.line));
}

Variations::~Variations() = default;

void Variations::run(const Cases& cases, unsigned threads) const {
  // Long enough to fill the lanes of several keys, and short enough for the threads to finish
  // together.
  const std::size_t share = block_lanes * std::clamp<std::size_t>(cases.count / 64, 1, 256);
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

std::size_t Variations::bindings() const {
  std::size_t count = 0;
  for (const std::unique_ptr<Worker>& worker : idle_) count += worker->bindings();
  return count;
}

}  // namespace lineconst
