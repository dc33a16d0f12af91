#include "studies/feeder/input/line_table.hpp"

#include <algorithm>
#include <cmath>

#include "base/quantity.hpp"
#include "line/lists/measured.hpp"

namespace lineconst::feeder {
namespace {

constexpr std::array<std::string_view, 3> conductor_keys{"phase_conductor", "neutral_conductor",
                                                         "ground_conductor"};

const Node* given_in(const MeasuredCase& row, std::string_view path) {
  const auto found = std::find_if(row.changes.begin(), row.changes.end(), [&](const Node& change) {
    return full_path(change.key) == path;
  });
  return found == row.changes.end() ? nullptr : &*found;
}

std::optional<double> quantity_of(const MeasuredCase& row, std::string_view path,
                                  Dimension dimension) {
  const Node* change = given_in(row, path);
  if (change == nullptr) return {};
  Log log;
  const std::optional<double> value = read_quantity(*change, dimension, log);
  log.throw_errors();
  return value;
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

/// Ohms go before percent, whose base is the feeder's unless the row has its own.
std::optional<Complex> impedance_of(const MeasuredCase& row, char suffix, double base_ohm) {
  const auto part = [&](char letter) {
    const std::string name{letter, suffix};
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

LineTable::LineTable(const std::string& path, const LoadOptions& options,
                     std::shared_ptr<const Catalog> catalog,
                     std::optional<double> resistivity_ohm_m, Log& log)
    : name_(Phrase::of(path)), catalog_(std::move(catalog)) {
  MeasuredTable table = read_measured(path, options);
  log.add(table.warnings);
  rows_ = std::move(table.cases);
  if (!resistivity_ohm_m) return;
  std::erase_if(rows_, [&](const MeasuredCase& row) {
    const std::optional<double> own = quantity_of(row, "earth.resistivity", Dimension::resistivity);
    return own && std::abs((*own / *resistivity_ohm_m) - 1.0) > 1e-6;
  });
  name_ += worded({" for {0} ohm*m", "(대지고유저항 {0} Ω·m)"}, *resistivity_ohm_m);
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
    if (!section.has(key)) return true;
    const Node* listed = given_in(row, key);
    return (listed != nullptr ? standard_name(*listed) : "none") == standard_name(section.at(key));
  });
}

const MeasuredCase& LineTable::find(const Node& section) const {
  const MeasuredCase* found = nullptr;
  for (const MeasuredCase& row : rows_) {
    if (!fits(row, section)) continue;
    if (found != nullptr && !have_same_values(*found, row)) {
      refuse(section.place_of("phase_conductor"),
             {"several-line-types", "{0} fits rows {1} and {2} of {3}, which differ",
              "Name the section's neutral_conductor or ground_conductor, or the feeder's "
              "earth.resistivity, or remove a row.",
              "{0}에 맞는 {3}의 {1}행과 {2}행이 서로 다르다",
              "구간의 neutral_conductor나 ground_conductor, 또는 배전선로의 earth.resistivity를 "
              "주거나 한 행을 지운다."},
             conductors_of(section), found->position.cell_row, row.position.cell_row, name_);
    }
    if (found == nullptr) found = &row;
  }
  if (found != nullptr) return *found;
  refuse(section.place_of("phase_conductor"),
         {"no-line-type", "for {0}, {1} has no row of {2}",
          "Add the row, or give the section a line to compute it from.",
          "{0}: {1}에 {2}인 행이 없다", "행을 추가하거나, 계산에 쓸 line을 구간에 준다."},
         section_name(section.word("from"), section.word("to")), name_, conductors_of(section));
}

StatedConstants constants_of(const MeasuredCase& row, Phases phases, double base_ohm,
                             double temperature_c) {
  const std::optional<double> power = quantity_of(row, "base.power", Dimension::power);
  const std::optional<double> voltage = quantity_of(row, "base.voltage", Dimension::voltage);
  if (power && voltage) base_ohm = *voltage * *voltage / *power;
  std::optional<Complex> z1 = impedance_of(row, '1', base_ohm);
  std::optional<Complex> z0 = impedance_of(row, '0', base_ohm);
  const std::optional<Complex> self = impedance_of(row, 's', base_ohm);
  const std::optional<Complex> mutual =
      phases.count() == 1 ? Complex() : impedance_of(row, 'm', base_ohm);
  if (!z1 && self && mutual && !phases.all()) {
    z1 = *self - *mutual;
    z0 = *self + (2.0 * *mutual);
  }
  if (!z1 || !z0 || (power.has_value() != voltage.has_value())) {
    refuse(row.position,
           {"z1-without-z0", "this row lacks {0}", "A section needs all of R1, X1, R0 and X0.",
            "이 행에 {0}이 없다", "구간에는 R1, X1, R0, X0이 모두 필요하다."},
           z1 && z0 ? worded({"half of its base", "기준용량 또는 기준전압"})
                    : worded({"R{0} or X{0}", "R{0} 또는 X{0}"}, z1 ? 0 : 1));
  }
  const auto shunt = [&](const std::string& digit) {
    return Complex(value_of(row, "g" + digit + "_us_per_km").value_or(0.0),
                   value_of(row, "b" + digit + "_us_per_km").value_or(0.0)) *
           1e-9;
  };
  return {{*z1, *z0},
          {shunt("1"), shunt("0")},
          quantity_of(row, "temperature", Dimension::temperature).value_or(temperature_c)};
}

std::optional<double> value_of(const MeasuredCase& row, std::string_view key) {
  for (const MeasuredValue& value : row.values) {
    if (value.key == key) return value.value;
  }
  return {};
}

}  // namespace lineconst::feeder
