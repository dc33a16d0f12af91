#include "studies/feeder/input/line_table.hpp"

#include <algorithm>
#include <cmath>

#include "base/files.hpp"

namespace lineconst::feeder {
namespace {

constexpr std::array<std::string_view, 3> conductor_keys{"phase_conductor", "neutral_conductor",
                                                         "ground_conductor"};

/// The name that the row gives for one of `conductor_keys`. A table counts like wires: "2 x NAME".
Node conductor_in(const MeasuredCase& row, std::string_view key) {
  const auto found = std::find_if(row.changes.begin(), row.changes.end(),
                                  [&](const Node& change) { return full_path(change.key) == key; });
  if (found != row.changes.end()) return *found;
  const Node* stated = condition_at(row, key);
  if (stated == nullptr) return Node::of_text("none", row.position);
  std::string_view name = stated->text;
  const bool is_counted = take_number(name) && name.starts_with(" x ");
  return is_counted ? Node::of_text(std::string(name.substr(3)), stated->position) : *stated;
}

Text conductors_of(const Node& section) {
  std::vector<Text> names;
  for (const std::string_view key : conductor_keys) {
    if (section.has(key)) names.push_back(worded(R"({0} "{1}")", key, section.word(key)));
  }
  return joined(names, {" with ", " 및 "});
}

bool have_same_values(const MeasuredCase& a, const MeasuredCase& b) {
  return std::equal(
      a.values.begin(), a.values.end(), b.values.begin(), b.values.end(),
      [](const auto& x, const auto& y) { return x.key == y.key && x.value == y.value; });
}

std::size_t phases_in_row(const MeasuredCase& row) {
  const auto has = [&](std::string_view start) {
    return std::any_of(row.values.begin(), row.values.end(),
                       [&](const MeasuredValue& value) { return value.key.starts_with(start); });
  };
  if (row.phase_count > 0) return row.phase_count;
  if (has("r1_") || !has("rs_")) return 3;
  return has("rm_") ? 2 : 1;
}

/// Whether they are one line at two temperatures.
bool differ_only_in_temperature(const MeasuredCase& a, const MeasuredCase& b) {
  const auto alike = [](const Changes& these, const Changes& those) {
    return std::equal(these.begin(), these.end(), those.begin(), those.end(),
                      [](const Node& x, const Node& y) {
                        return x.key == y.key && (x.key == "temperature" || x.text == y.text);
                      });
  };
  return condition_value(a, "temperature") != condition_value(b, "temperature") &&
         alike(a.changes, b.changes) && alike(a.conditions, b.conditions);
}

/// A row that gives a value twice must give the same, within its rounding. If it does not state its
/// base, its percentages may only be on another one.
void check_percent(const MeasuredCase& row, const std::string& name, double base_ohm, Log& log) {
  const auto given = [&](const char* unit) {
    return std::find_if(row.values.begin(), row.values.end(),
                        [&](const MeasuredValue& value) { return value.key == name + unit; });
  };
  const auto ohms = given("_ohm_per_km");
  const auto percent = given("_pct_per_km");
  if (ohms == row.values.end() || percent == row.values.end()) return;
  const double scale = base_ohm / 100.0;
  const double slack = ohms->resolution + (percent->resolution * scale) + (0.005 * ohms->value);
  if (std::abs((percent->value * scale) - ohms->value) <= slack) return;
  if (condition_at(row, "base.power") == nullptr || condition_at(row, "base.voltage") == nullptr) {
    log.warn(Position{.source = row.position.source},
             {"percent-and-ohms", "its ohms are used, and its percentages do not match them",
              "Check their base.", "Ω 값을 썼는데, % 값과 맞지 않는다", "기준용량을 확인한다."});
    return;
  }
  refuse(percent->position,
         {"percent-and-ohms", "{0} is {1} ohm/km by this cell, and {2} ohm/km by another",
          "Mend one of them, or remove its column.",
          "{0}: 이 셀로는 {1} Ω/km인데 다른 셀에는 {2} Ω/km로 적혀 있다",
          "한쪽을 고치거나 그 열을 지운다."},
         name, percent->value * scale, ohms->value);
}

/// Ohms go before percent.
std::optional<Complex> impedance_of(const MeasuredCase& row, char suffix, double base_ohm,
                                    Log& log) {
  const auto part = [&](char letter) {
    const std::string name{letter, suffix};
    check_percent(row, name, base_ohm, log);
    if (const auto ohms = value_of(row, name + "_ohm_per_km")) return ohms;
    const std::optional<double> percent = value_of(row, name + "_pct_per_km");
    return percent ? std::optional(*percent * base_ohm / 100.0) : std::nullopt;
  };
  const std::optional<double> r = part('r');
  const std::optional<double> x = part('x');
  if (!r || !x) return {};
  if (*r < 0.0 || *x < 0.0 || *r + *x < 1e-9 || *r + *x > 1e9) {
    refuse(row.position,
           {"out-of-range", "this row's Z{0} is zero, negative or too large", "Mend it.",
            "이 행의 Z{0} 값이 0이거나 음수이거나 너무 크다", "값을 고친다."},
           suffix);
  }
  return Complex(*r, *x) / 1e3;
}

}  // namespace

LineTable::LineTable(const Node& feeder, const LoadOptions& options,
                     std::shared_ptr<const Catalog> catalog, Log& log)
    : feeder_(&feeder), name_(path_in(feeder.at("line_types"))), catalog_(std::move(catalog)) {
  MeasuredTable table = read_measured(name_, options);
  log.add(table.warnings);
  rows_ = std::move(table.cases);
}

std::string LineTable::standard_name(const Node& name) const {
  for (const Catalog::Entry* entry : catalog_->search(name.text)) {
    const Node& known = entry->definition;
    const std::vector<Node>& aliases = known.entries("aliases");
    const auto same = [&](const Node& alias) {
      return name_key(alias.text) == name_key(name.text);
    };
    if (std::any_of(aliases.begin(), aliases.end(), same)) return name_key(known.key);
  }
  return name_key(name.text);
}

bool LineTable::fits(const MeasuredCase& row, const Node& section) const {
  if (row.circuit != static_cast<int>(section.value("circuit").value_or(1.0))) return false;
  return std::all_of(conductor_keys.begin(), conductor_keys.end(), [&](std::string_view key) {
    return !section.has(key) ||
           standard_name(conductor_in(row, key)) == standard_name(section.at(key));
  });
}

/// Neither X0 nor R0 can be converted to another frequency or soil without the geometry.
void LineTable::keep_rows_for(std::vector<const MeasuredCase*>& rows, std::string_view path,
                              const Node& asked, const Node& section) const {
  if (!asked.is_scalar()) return;
  std::vector<std::string> others;
  std::erase_if(rows, [&](const MeasuredCase* row) {
    const std::optional<double> own = condition_value(*row, path);
    if (!own) return false;
    asked.given.use();
    if (same_condition(*own, asked.number)) return false;
    const std::string& text = condition_at(*row, path)->text;
    if (std::find(others.begin(), others.end(), text) == others.end()) others.push_back(text);
    return true;
  });
  if (!rows.empty()) return;
  refuse(asked,
         {"no-line-type", "no row of {0} is for {1}: it has {2} only for {3}",
          "Compute the table again for {1}, or give the section a line, or leave {4} out.",
          "{0}에는 {1}에 대한 행이 없다: {2}의 행은 {3}에 대한 것뿐이다",
          "표를 {1}에 대해 다시 계산하거나, 구간에 line을 주거나, {4} 항목을 뺀다."},
         name_, asked.text, conductors_of(section), joined(others, ", "), path);
}

const MeasuredCase& LineTable::find(const Node& section, Phases phases,
                                    double temperature_c) const {
  std::vector<const MeasuredCase*> rows;
  for (const MeasuredCase& row : rows_) {
    if (fits(row, section) && phases_in_row(row) >= phases.count()) rows.push_back(&row);
  }
  // A lateral takes its own phases of a larger line only if it has no row of its own.
  const auto is_larger = [&](const MeasuredCase* row) {
    return phases_in_row(*row) > phases.count();
  };
  if (!std::all_of(rows.begin(), rows.end(), is_larger)) std::erase_if(rows, is_larger);
  if (rows.empty()) {
    refuse(section.place_of("phase_conductor"),
           {"no-line-type", "for {0}, {1} has no row of {2} for phases {3}",
            "Add the row, or give the section a line to compute it from.",
            "{0}: {1}에 {2}인 {3}상의 행이 없다", "행을 추가하거나, 계산에 쓸 line을 구간에 준다."},
           section_name(section.word("from"), section.word("to")), name_, conductors_of(section),
           letters_of(phases));
  }
  keep_rows_for(rows, "frequency", feeder_->peek("frequency"), section);
  keep_rows_for(rows, "earth.resistivity", feeder_->peek("earth").peek("resistivity"), section);
  const auto temperature_of = [](const MeasuredCase* row) {
    return condition_value(*row, "temperature");
  };
  const MeasuredCase* found = *std::min_element(rows.begin(), rows.end(), [&](auto* a, auto* b) {
    return std::abs(temperature_of(a).value_or(20.0) - temperature_c) <
           std::abs(temperature_of(b).value_or(20.0) - temperature_c);
  });
  for (const MeasuredCase* row : rows) {
    if (have_same_values(*found, *row) || differ_only_in_temperature(*found, *row)) continue;
    refuse(section.place_of("phase_conductor"),
           {"several-line-types", "{0} fits rows {1} and {2} of {3}, which differ",
            "Name the section's neutral_conductor or ground_conductor, or the feeder's "
            "earth.resistivity or frequency, or remove a row.",
            "{0}에 맞는 {3}의 {1}행과 {2}행이 서로 다르다",
            "구간의 neutral_conductor나 ground_conductor, 또는 배전선로의 earth.resistivity나 "
            "frequency를 주거나 한 행을 지운다."},
           conductors_of(section), found->position.cell_row, row->position.cell_row, name_);
  }
  return *found;
}

StatedConstants constants_of(const MeasuredCase& row, Phases phases, const Model& model, Log& log) {
  const double power = condition_value(row, "base.power").value_or(model.base_va);
  const double voltage = condition_value(row, "base.voltage").value_or(model.voltage_v);
  if (power <= 0.0 || voltage <= 0.0) {
    refuse(row.position, {"out-of-range", "this row's base is not above zero", "Mend it.",
                          "이 행의 기준용량 또는 기준전압이 0보다 크지 않다", "값을 고친다."});
  }
  const double base_ohm = voltage * voltage / power;
  std::optional<Complex> z1 = impedance_of(row, '1', base_ohm, log);
  std::optional<Complex> z0 = impedance_of(row, '0', base_ohm, log);
  const std::optional<Complex> self = impedance_of(row, 's', base_ohm, log);
  const std::optional<Complex> mutual =
      phases.count() == 1 ? Complex() : impedance_of(row, 'm', base_ohm, log);
  if (!z1 && self && mutual && !phases.all()) {
    z1 = *self - *mutual;
    z0 = *self + (2.0 * *mutual);
  }
  if (!z1 || !z0) {
    refuse(row.position,
           {"z1-without-z0", "this row lacks R{0} or X{0}",
            "A section needs all of R1, X1, R0 and X0.", "이 행에 R{0} 또는 X{0}이 없다",
            "구간에는 R1, X1, R0, X0이 모두 필요하다."},
           z1 ? 0 : 1);
  }
  const auto shunt = [&](const std::string& digit) {
    return Complex(value_of(row, "g" + digit + "_us_per_km").value_or(0.0),
                   value_of(row, "b" + digit + "_us_per_km").value_or(0.0)) *
           1e-9;
  };
  return {{*z1, *z0}, {shunt("1"), shunt("0")}};
}

std::optional<double> value_of(const MeasuredCase& row, std::string_view key) {
  for (const MeasuredValue& value : row.values) {
    if (value.key == key) return value.value;
  }
  return {};
}

}  // namespace lineconst::feeder
