// One line of a script, split into its words.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/node.hpp"

namespace lineconst::opendss {

/// "name=value", or a value alone.
struct Parameter {
  std::string name{};  ///< In lower case.
  std::string value{};
  bool quoted = false;
  Position position{};
};

/// By name in lower case, with the @.
using Variables = std::map<std::string, Parameter, std::less<>>;

/// The parameters of a line, up to its comment, with variables replaced by their values.
[[nodiscard]] std::vector<Parameter> parameters_of(std::string_view line, const Position& start,
                                                   const Variables& variables);

/// The entries of an array.
[[nodiscard]] std::vector<std::string> items_of(std::string_view array);

/// A plain number, or the result of quoted arithmetic in reverse Polish.
[[nodiscard]] std::optional<double> number_of(const Parameter& parameter);

/// The place of `word` among the names, or else of the first name that starts with it.
[[nodiscard]] std::optional<std::size_t> find_abbreviated(std::string_view word,
                                                          std::span<const std::string> names);

}  // namespace lineconst::opendss
