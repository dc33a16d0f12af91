// One line of a script, split into its words.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/given.hpp"
#include "base/node.hpp"

namespace lineconst::opendss {

/// "name=value", or a value alone.
struct Parameter {
  std::string name{};  ///< In lower case.
  std::string value{};
  bool quoted = false;
  Position position{};
  /// The digits after the comma of "x=2,5", which OpenDSS takes as the next value.
  std::string decimals{};
};

struct Variable {
  Parameter text{};
  Given given{};
};

/// By name in lower case, with the @.
using Variables = std::map<std::string, Variable, std::less<>>;

/// The parameters of a line, up to its comment.
[[nodiscard]] std::vector<Parameter> parameters_of(std::string_view line, const Position& start);

/// Replaces a value that is a variable. One within arithmetic or an array is looked up only when
/// that is evaluated, as in OpenDSS.
void substitute(Parameter& word, const Variables& variables);

/// The entries of an array, up to an empty one. Each may be quoted.
[[nodiscard]] std::vector<Parameter> items_of(std::string_view array, const Variables& variables);

/// A plain number, or the result of quoted arithmetic in reverse Polish that leaves one number.
[[nodiscard]] std::optional<double> number_of(const Parameter& parameter,
                                              const Variables& variables);

/// Whether a regular expression is found in the name, in any letter case. It knows . ^ $ | ( ) [ ]
/// * + ? {m,n} \d and \w, but repeats no group; there is no answer for anything else.
[[nodiscard]] std::optional<bool> is_found_in(std::string_view pattern, std::string_view name);

/// The place of `word` among the names, or else of the first name that starts with it.
[[nodiscard]] std::optional<std::size_t> find_abbreviated(std::string_view word,
                                                          std::span<const std::string> names);

}  // namespace lineconst::opendss
