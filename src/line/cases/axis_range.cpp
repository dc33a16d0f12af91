#include "line/cases/axis_range.hpp"

#include <cmath>

#include "read/schema.hpp"

namespace lineconst {
namespace {

const Schema& range_schema() {
  static const Schema schema{
      .title = "a range",
      .keys = {required(plain_key("from", Type::text, "The first value.")),
               required(plain_key("to", Type::text, "The last value.")),
               plain_key("step", Type::text, "Between neighbours."),
               number_key("points", Type::integer, 2, most_study_rows, "In place of step."),
               choice_key("scale", {"linear", "log"}, "Equal steps, or equal ratios.")}};
  return schema;
}

/// A value as a number of `unit`, which is empty for plain numbers. A step has no offset.
std::optional<double> number_in(const Node& node, std::string_view unit, bool is_step, Log& log) {
  const std::optional<Dimension> dimension = dimension_of(unit);
  if (!dimension) {
    const std::optional<double> number = parse_number(node.text);
    if (number) return number;
    log.error(node,
              {"bad-range-end", R"("{0}" cannot stand in this range)",
               "Write from, to and step all as numbers, or all as quantities of one kind."},
              node.text);
    return {};
  }
  const std::optional<double> value = read_quantity(node, *dimension, log, unit);
  if (!value) return {};
  std::string_view own = trimmed(node.text);
  (void)take_number(own);
  const Unit scale = find_unit(unit, *dimension).value_or(Unit{});
  const Unit origin = is_step ? find_unit(own, *dimension).value_or(Unit{}) : scale;
  return (*value - origin.offset) / scale.factor;
}

}  // namespace

bool is_range(const Node& node) {
  return node.kind == Node::Kind::table && (node.has("from") || node.has("to"));
}

Changes range_values(const Node& range, Log& log) {
  Node checked = range;
  check_table(checked, range_schema(), log);
  if (!checked.valid) return {};
  const auto fail = [&](std::string_view reason) {
    log.error(range,
              {"bad-range", "the range of {0} {1}",
               R"(Write {{ from = "10 m", to = "14 m", points = 5 }}, or step = "1 m".)"},
              range.key, reason);
    return Changes{};
  };
  const bool stepped = range.has("step");
  const bool ratios = checked.word("scale") == "log";
  if (stepped == range.has("points")) return fail("needs either points or a step");
  if (stepped && ratios) return fail("is logarithmic, so it needs points");
  std::string_view unit = trimmed(range.at("from").text);
  (void)take_number(unit);
  unit = trimmed(unit);
  const auto from = number_in(range.at("from"), unit, false, log);
  const auto to = number_in(range.at("to"), unit, false, log);
  const auto step = stepped ? number_in(range.at("step"), unit, true, log) : 0.0;
  if (!from || !to || !step) return {};
  if (ratios && (*from <= 0.0 || *to <= 0.0))
    return fail("is logarithmic, so its ends must be positive");
  const double steps =
      stepped ? std::floor(((*to - *from) / *step) + 1e-9) : checked.at("points").number - 1.0;
  if (std::isnan(steps) || steps < 0.0 || steps >= most_study_rows) {
    return fail("does not reach its end in a million steps");
  }
  const double stride = stepped ? *step : (*to - *from) / steps;
  Changes values(static_cast<std::size_t>(steps) + 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto place = static_cast<double>(i);
    double value = ratios ? *from * std::pow(*to / *from, place / steps) : *from + (place * stride);
    // Rounding would leave 1e-17 for zero, and 0.30000000000000004 for 0.3.
    if (!ratios && std::abs(value) < 1e-12 * std::abs(stride)) value = 0.0;
    values[i] =
        Node::of_text(significant_text(value, 12) + (unit.empty() ? "" : " ") + std::string(unit),
                      range.position);
    values[i].key = range.key;
  }
  return values;
}

}  // namespace lineconst
