// The numbers of a line that a study can vary.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "line/input/line_spec.hpp"
#include "read/schema.hpp"

namespace lineconst {

/// One continuous value in one table of a line.
struct NumericInput {
  std::string path{};  ///< Its one spelling: by phase where that is unique, else by position.
  const Key* key = nullptr;
  std::optional<double> value{};  ///< In SI; absent if the line leaves it out.
};

/// The same line, holding just the conductors and cables that it uses, so that a path reaches those
/// from a library too. Throws InputError for an unknown name.
[[nodiscard]] LineSpec with_own_definitions(LineSpec line);

/// Those that the line states, in its order. Counts are left out, and so are the items of lists.
[[nodiscard]] std::vector<NumericInput> numeric_inputs(const LineSpec& line);

/// Those that the path in `request.key` names. Throws InputError if there are none.
[[nodiscard]] std::vector<NumericInput> inputs_at(const LineSpec& line, const Node& request);

/// A unit of the key's dimension; a plain number has the unit "".
[[nodiscard]] Unit unit_of(const Key& key, std::string_view name);

/// A difference between two values of a key, in SI: "10 K" is 10, not -263.15.
[[nodiscard]] std::optional<double> read_difference(const Node& node, const Key& key, Log& log);

/// 0.02 for "2 %"; nothing for any other kind of text.
[[nodiscard]] std::optional<double> percent_share(std::string_view text);

}  // namespace lineconst
