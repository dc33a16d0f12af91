// What a run is doing, and how far it has got. Long loops say so; a front end may look.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

#include "lineconst/internal/message.hpp"

namespace lineconst {

struct StageState {
  Text name{};         ///< Without one, it is part of the stage before it.
  double total = 0.0;  ///< The work, in any unit; 0 if that is unknown.
  double done = 0.0;
  double age_s = 0.0;
  double done_at_s = 0.0;  ///< The age at which `done` last grew.
  double least_s = 0.0;    ///< For one indivisible step: about the least that it takes.
};

/// A part of the run that lasts as long as this object. Any thread may make or advance one. Until
/// `watch_stages` is called, it costs next to nothing.
class Stage {
 public:
  explicit Stage(Phrase name, double total = 0.0);
  Stage(Phrase name, std::size_t steps) : Stage(name, static_cast<double>(steps)) {}
  Stage(const Stage&) = delete;
  Stage(Stage&&) = delete;
  Stage& operator=(const Stage&) = delete;
  Stage& operator=(Stage&&) = delete;
  ~Stage();

  void advance(double work = 1.0);
  void reach(double done);
  void rename(Phrase name);
  void expect(double least_s);

 private:
  friend std::vector<StageState> running_stages();

  [[nodiscard]] double age_s() const;

  bool is_watched_;
  std::chrono::steady_clock::time_point start_{};
  StageState state_{};
};

/// From now on, for the whole process.
void watch_stages();

/// The oldest first.
[[nodiscard]] std::vector<StageState> running_stages();

/// "1:05 sweep: 23 %, about 4 min left, frequencies > field solution", filled or cut to `columns`.
/// The share and the time left are those of the outermost stage that has advanced.
[[nodiscard]] std::string progress_line(std::string_view command, double elapsed_s,
                                        const std::vector<StageState>& stages, const Voice& say,
                                        std::size_t columns);

}  // namespace lineconst
