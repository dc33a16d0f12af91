// The commands: the registry's studies, and the few that only a command line has.
#pragma once

#include "lineconst/internal/registry.hpp"

namespace lineconst::cli {

inline constexpr Phrase program_summary{"Impedance and admittance of overhead lines and cables",
                                        "가공선로와 케이블의 임피던스와 어드미턴스"};

struct Command {
  StudyKind study{};
  Options output_options{};
  /// In place of the study's run.
  void (*write)(std::ostream& out, const Request& request) = nullptr;

  [[nodiscard]] Options options() const { return study.options + output_options; }
};

/// In the order of their names.
[[nodiscard]] std::vector<Command> all_commands();

}  // namespace lineconst::cli
