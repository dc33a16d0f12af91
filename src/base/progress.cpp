#include "lineconst/internal/progress.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>

#include "base/text.hpp"

namespace lineconst {
namespace {

/// A younger stage would only flicker, and its pace says little.
constexpr double settled_age_s = 0.25;

struct StageList {
  std::atomic<bool> is_watched = false;
  std::mutex mutex{};  ///< Also of each stage's state.
  std::vector<const Stage*> running{};
};

StageList& stage_list() {
  static StageList list;
  return list;
}

Text duration_words(double seconds) {
  if (seconds < 90.0) return worded({"{0} s", "{0}초"}, std::ceil(seconds));
  if (seconds < 5400.0) return worded({"{0} min", "{0}분"}, std::round(seconds / 60.0));
  return worded({"{0} h", "{0}시간"}, std::round(seconds / 3600.0));
}

/// A pipe has no known length, so what is read of it is a share of next to nothing.
bool has_advanced(const StageState& stage) {
  return stage.total > 0.0 && stage.done > 1e-9 * stage.total;
}

/// At the pace of the steps so far. Negative once that has proved too quick.
double seconds_left(const StageState& stage) {
  if (!has_advanced(stage)) return stage.least_s - stage.age_s;
  return (stage.done_at_s * stage.total / stage.done) - stage.age_s;
}

std::string in_columns(std::string_view text, std::size_t columns) {
  std::string line;
  for (const std::string_view character : characters_of(text)) {
    if (display_width(character) > columns) break;
    columns -= display_width(character);
    line += character;
  }
  return line.append(columns, ' ');
}

}  // namespace

Stage::Stage(Phrase name, double total) : is_watched_(stage_list().is_watched) {
  if (!is_watched_) return;
  start_ = std::chrono::steady_clock::now();
  state_ = {.name = name, .total = total};
  const std::scoped_lock lock(stage_list().mutex);
  stage_list().running.push_back(this);
}

Stage::~Stage() {
  if (!is_watched_) return;
  const std::scoped_lock lock(stage_list().mutex);
  std::erase(stage_list().running, this);
}

double Stage::age_s() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Stage::advance(double work) {
  if (!is_watched_) return;
  const std::scoped_lock lock(stage_list().mutex);
  state_.done += work;
  state_.done_at_s = age_s();
}

void Stage::reach(double done) {
  if (!is_watched_) return;
  const std::scoped_lock lock(stage_list().mutex);
  if (done <= state_.done) return;
  state_.done = done;
  state_.done_at_s = age_s();
}

void Stage::rename(Phrase name) {
  if (!is_watched_) return;
  const std::scoped_lock lock(stage_list().mutex);
  state_.name = name;
}

void Stage::expect(double least_s) {
  if (!is_watched_) return;
  const std::scoped_lock lock(stage_list().mutex);
  state_.least_s = least_s;
}

void watch_stages() { stage_list().is_watched = true; }

std::vector<StageState> running_stages() {
  const std::scoped_lock lock(stage_list().mutex);
  std::vector<StageState> states;
  states.reserve(stage_list().running.size());
  for (const Stage* stage : stage_list().running) {
    states.push_back(stage->state_);
    states.back().age_s = stage->age_s();
  }
  return states;
}

std::string progress_line(std::string_view command, double elapsed_s,
                          const std::vector<StageState>& stages, const Voice& say,
                          std::size_t columns) {
  std::vector<std::string> parts;
  std::string outer;  // The name of the stage that gives the figures.
  std::string inner;
  bool is_measured = false;
  bool is_one_step = false;  // Of a stage that has more to come.
  for (const StageState& stage : stages) {
    if (stage.age_s < settled_age_s) continue;
    if (!stage.name.empty()) inner = say(stage.name);
    if (is_measured) continue;
    if (!is_one_step) outer = inner;
    const double left_s = seconds_left(stage);
    is_measured = has_advanced(stage) || left_s > 0.0;
    const bool is_whole = has_advanced(stage) && !is_one_step;
    if (is_whole)
      parts.push_back(
          filled("{0} %", std::min(std::floor(100.0 * stage.done / stage.total), 99.0)));
    if (left_s > 0.0) {
      parts.push_back(say(is_whole ? Phrase("about {0} left", "약 {0} 남음")
                                   : Phrase("at least {0} left", "최소 {0} 남음"),
                          duration_words(left_s)));
    }
    is_one_step = is_one_step || stage.total > 1.0;
  }
  if (!inner.empty())
    parts.push_back(outer.empty() || outer == inner ? inner : outer + " > " + inner);
  const auto seconds = static_cast<long long>(elapsed_s);
  return in_columns(filled("{0}:{1:0>2} {2}{3}{4}", seconds / 60, seconds % 60, command,
                           parts.empty() ? "" : ": ", joined(parts, ", ")),
                    columns);
}

}  // namespace lineconst
