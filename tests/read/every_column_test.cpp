// Any column in any kind of sheet changes the result, is refused, or is reported as unused. The
// columns tried are all that any kind of sheet knows, and all keys of a line and of a feeder.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "line/input/line_schema.hpp"
#include "read/sheet/header_matcher.hpp"
#include "read/sheet/header_names.hpp"
#include "studies/feeder/input/steps.hpp"
#include "support/trials.hpp"

namespace lineconst::test {
namespace {

using TwoValues = std::array<std::string, 2>;

/// Two values that would suit the key in a kind of sheet that takes it.
TwoValues values_of_column(std::string_view key, std::string_view unit) {
  static const std::vector<std::pair<const char*, TwoValues>> known{
      {"line", {"kepco-22.9kv", "kepco-22.9kv-no-ground-wire"}},
      {"phase_conductor,neutral_conductor,ground_conductor", {"ACSR 95", "ACSR 58"}},
      {"phases", {"ABC", "B"}},
      {"arm", {"2400 mm", "1800 mm"}},
      {"circuits,circuit,parallel,subconductors,format,earth.carson_terms", {"1", "2"}},
      {"placement", {"overhead", "underground"}},
      {"has ground wire,has neutral,transposed", {"yes", "no"}},
      {"formation", {"flat", "trefoil"}},
      {"wire.N.height", {"11 m", "11.3 m"}},
      {"wire.G.height", {"14 m", "15 m"}},
      {"frequency,rated_frequency", {"60 Hz", "50 Hz"}},
      {"base.voltage", {"22.9 kV", "22 kV"}},
      {"base.power", {"100 MVA", "10 MVA"}},
      {"percent_base", {"\"100 MVA, 22.9 kV\"", "\"10 MVA, 22.9 kV\""}},
      {"z1,z0", {"4+7j %/km", "5+9j %/km"}},
      {"open,closed,leading,proximity,transpose_cores", {"false", "true"}},
      {"state", {"closed", "open"}},
      {"power_factor,skin_factor", {"0.9", "0.8"}},
      {"reactive_power", {"30 kvar", "40 kvar"}},
      {"rating,transformer.rating", {"2 MVA", "3 MVA"}},
      {"transformer.winding", {"YNd", "Dyn"}},
      {"transformer.impedance,subtransient_reactance", {"6 %", "7 %"}},
      {"neutral_impedance", {"6 ohm", "7 ohm"}},
      {"from,to,node", {"bus", "a"}},
      {"material", {"copper", "aluminium"}},
      {"max_temperature", {"80 degC", "90 degC"}},
      {"weather.wind_angle", {"60 deg", "70 deg"}},
      {"proximity_tolerance", {"0.001", "0.002"}},
      {"temperature_coefficient", {"0.004 /K", "0.003 /K"}}};
  for (const auto& [keys, values] : known) {
    const std::vector<std::string> names = split(keys, ',');
    if (std::count(names.begin(), names.end(), key) > 0) return values;
  }
  const std::string first_unit(unit.substr(0, unit.find(' ')));
  return {"3 " + first_unit, "4 " + first_unit};
}

struct TriedColumn {
  std::string key;
  TwoValues values;
};

void add_schema_columns(const Schema& schema, const std::string& prefix,
                        std::map<std::string, TriedColumn>& columns) {
  for (const Key& key : schema.keys) {
    const std::string path = prefix + std::string(key.name);
    if (key.type == Type::table) add_schema_columns(*key.contents, path + '.', columns);
    if (key.choices.size() > 1) {
      columns.emplace(
          path, TriedColumn{path, {std::string(key.choices[0]), std::string(key.choices[1])}});
    } else if (key.contents == nullptr) {
      columns.emplace(path, TriedColumn{path, values_of_column(path, key.unit)});
    }
  }
}

/// Each key under its own name, and under one of its other names, by lot.
std::map<std::string, TriedColumn> all_columns() {
  std::mt19937 random(14);
  std::map<std::string, TriedColumn> columns{{"colour", {"", {"red", "blue"}}},
                                             {"", {"", {"3", "4"}}}};
  for (const HeaderNames& each : header_names()) {
    if (is_one_of(each.key, {"name", "case_name"})) continue;
    const TriedColumn column{std::string(each.key), values_of_column(each.key, each.units)};
    columns.emplace(each.key, column);
    std::vector<std::string> names = split(filled("{0},{1}", each.names, each.loose), ',');
    std::erase(names, "");
    columns.emplace(trimmed(names.at(random() % names.size())), column);
  }
  add_schema_columns(line_schema(), "", columns);
  for (const char* list : {"section", "load", "generator", "device"})
    add_schema_columns(*feeder::feeder_schema().find(list)->contents, "", columns);
  // Labels, which only name, credit or describe a row.
  std::erase_if(columns, [](const auto& column) { return is_remark(column.first); });
  return columns;
}

/// The sheet is "a.csv", of a header and one row. `described` are the keys whose columns may only
/// say what the row is.
void try_columns(const std::string& header, const std::string& row, const std::string& feeder,
                 const std::vector<Command>& commands,
                 const std::set<std::string>& described = {}) {
  const StudyTrial plain =
      try_files({{"a.csv", header + '\n' + row + '\n'}, {"f.toml", feeder}}, commands);
  ASSERT_TRUE(plain.ran) << to_text(plain.diagnostics.at(0));
  std::size_t acting = 0;
  for (const auto& [name, tried] : all_columns()) {
    const TwoValues& values = tried.values;
    const auto with = [&, &column = name](const std::string& value) {
      const std::string sheet = filled("{0},{1}\n{2},{3}\n", header, column, row, value);
      return try_files({{"a.csv", sheet}, {"f.toml", feeder}}, commands);
    };
    const std::array<StudyTrial, 2> trials{with(values[0]), with(values[1])};
    if (!trials[0].ran || !trials[1].ran) continue;
    const auto is_reported = [&](const StudyTrial& trial) {
      return std::any_of(
          trial.diagnostics.begin(), trial.diagnostics.end(), [&](const Diagnostic& each) {
            return each.location.file.starts_with("a.csv") &&
                   std::count(plain.diagnostics.begin(), plain.diagnostics.end(), each) == 0;
          });
    };
    // A table of line types is not computed, so its conditions can only be repeated with the
    // result.
    const bool acts = trials[0].differs_from(trials[1]) ||
                      (feeder.starts_with("line_types") && trials[0].words != trials[1].words);
    acting += acts ? 1 : 0;
    EXPECT_TRUE(acts || (is_reported(trials[0]) && is_reported(trials[1])) ||
                described.contains(name) || described.contains(tried.key))
        << '"' << name << "\" is dropped, with " << values[0] << " or " << values[1];
  }
  EXPECT_TRUE(acting > 0 || header.starts_with("name,from"));  // A device has no more keys.
}

std::string feeder_with(const std::string& rest) {
  return rest + R"(
base = { power = "100 MVA", voltage = "22.9 kV" }
source = { node = "bus", z1 = "1+35j %", z0 = "1+30j %" }
minimum = { temperature = "90 degC" }
load = [{ node = "a", power = "1 MW" }]
)";
}

constexpr const char* pole_section =
    R"(section = [{ from = "bus", to = "a", length = "2 km", line = "kepco-22.9kv" }])";

std::vector<Command> feeder_commands() { return {{"fault", "f.toml"}, {"losses", "f.toml"}}; }

TEST(EveryColumn, OfAListOfCases) {
  try_columns("name,wire.B.x", "one,0.3 m", "", {{"table", "a.csv", "--line", "kepco-22.9kv"}});
}

TEST(EveryColumn, OfATableToCompare) {
  try_columns("name,xs (%/km),x0 (%/km)", "one,,19", "",
              {{"compare", "kepco-22.9kv", "REFERENCE", "a.csv"}},
              // Neither changes a Z0 per km.
              {"length", "transposition"});
}

TEST(EveryColumn, OfSections) {
  try_columns("from,to,length,line", "bus,a,2 km,kepco-22.9kv",
              feeder_with(R"(sections = "a.csv")"), feeder_commands());
}

TEST(EveryColumn, OfLoads) {
  try_columns("node,power", "a,500 kW", feeder_with(filled("{0}\nloads = 'a.csv'", pole_section)),
              feeder_commands());
}

TEST(EveryColumn, OfGenerators) {
  try_columns("node,kind,rating", "a,inverter,2 MVA",
              feeder_with(filled("{0}\ngenerators = 'a.csv'", pole_section)), feeder_commands());
}

TEST(EveryColumn, OfDevices) {
  try_columns("name,from,to", "CB,bus,a",
              feeder_with(filled("{0}\ndevices = 'a.csv'", pole_section)), feeder_commands());
}

TEST(EveryColumn, OfLineTypes) {
  try_columns("phase,r1 (%/km),x1 (%/km),r0 (%/km),x0 (%/km)", "ACSR 95,5.7,7.9,11.9,19.5",
              feeder_with(R"(line_types = "a.csv"
frequency = "60 Hz"
section = [{ from = "bus", to = "a", length = "2 km", phase_conductor = "ACSR 95" }])"),
              feeder_commands());
}

TEST(EveryColumn, OfConductors) {
  try_columns("name,diameter,dc_resistance", "own 1,18 mm,0.2 ohm/km", "",
              {{"compute", "kepco-22.9kv", "--library", "a.csv", "--phase", "own 1", "--set",
                "temperature=50 degC"}},
              // The last is for a rating, which one library serves too.
              {"source", "status", "caution", "aliases", "size", "rated_frequency", "frequency",
               "max_temperature"});
}

}  // namespace
}  // namespace lineconst::test
