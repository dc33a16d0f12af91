#include <algorithm>
#include <iterator>

#include "line/input/line_reference.hpp"
#include "line/lists/measured_file.hpp"
#include "lineconst/feeder.hpp"
#include "read/file_kind.hpp"
#include "read/path.hpp"
#include "read/toml_reader.hpp"
#include "read/values.hpp"
#include "studies/feeder/input/line_table.hpp"
#include "studies/feeder/input/resolve.hpp"
#include "studies/feeder/input/schema.hpp"
#include "studies/feeder/input/sheet.hpp"

namespace lineconst::feeder {
namespace {

/// Finds each section's constants: in the section itself, from its line, or in the table.
class LineTypes {
 public:
  LineTypes(const Node& root, const LoadOptions& options, Log& log)
      : root_(&root),
        options_(with_libraries(root, options)),
        log_(&log),
        frequency_hz_(root.value("frequency")) {
    if (!root.has("line_types")) return;
    table_.emplace(path_in(root.at("line_types")), options, catalog_for({}, options_),
                   root.at("earth").value("resistivity"), log);
  }

  LineType read(const Node& section, const Model& model) {
    const Phases phases = section.has("phases") ? read_phases(section.at("phases")) : all_phases;
    const std::optional<Complex> z1 = read_line_impedance(section, '1', model.base_ohm());
    const std::optional<Complex> z0 = read_line_impedance(section, '0', model.base_ohm());
    const std::string name =
        filled(R"(the section from "{0}" to "{1}")", section.word("from"), section.word("to"));
    if (z1.has_value() != z0.has_value()) {
      refuse(
          section,
          {"z1-without-z0", "{0} has {1} without {2}", "Give both: earth faults depend on each."},
          name, z1 ? "Z1" : "Z0", z1 ? "Z0" : "Z1");
    }
    if (z1 && z0) return given(section, {*z1, *z0}, phases, model);
    for (const char* key : {"c1", "c0"})
      refuse_idle_key(section, key, "the section has no z1 and z0");
    if (section.has("line")) return computed(section, phases, model);
    if (table_ && section.has("phase_conductor")) return tabled(*table_, section, phases, model);
    refuse(section,
           {"no-impedance", "{0} has no impedance",
            "Give it a line, or z1 and z0, or a phase_conductor that the feeder's line_types has."},
           name);
  }

  [[nodiscard]] bool has_idle_table() const { return table_ && !table_used_; }

 private:
  [[nodiscard]] double reference_c() const {
    return root_->value("reference_temperature").value_or(20.0);
  }

  void add_capacitance(StatedConstants& stated, std::optional<double> c1, std::optional<double> c0,
                       const Position& position) const {
    if (!c1 && !c0) return;
    const std::optional<double> frequency_hz = root_->value("frequency");
    if (!c1 || !c0 || !frequency_hz) {
      refuse(position,
             {"partial-capacitance", "a capacitance needs c1, c0 and the feeder's frequency",
              R"(Add what is missing, such as frequency = "60 Hz" at the top of the file.)"});
    }
    const Complex j_omega(0.0, 2.0 * std::numbers::pi * *frequency_hz);
    stated.y_s_per_m.positive += j_omega * *c1;
    stated.y_s_per_m.zero += j_omega * *c0;
  }

  static std::string conductor_names(const Node& section) {
    std::string name(section.word("phase_conductor"));
    if (section.has("neutral_conductor")) name += " / " + section.at("neutral_conductor").text;
    return name;
  }

  [[nodiscard]] LineType given(const Node& section, const Sequence& z, Phases phases,
                               const Model& model) const {
    refuse_idle_key(section, "line", "z1 and z0 are given");
    StatedConstants stated{.z_ohm_per_m = z, .temperature_c = reference_c()};
    add_capacitance(stated, section.value("c1"), section.value("c0"), section.position);
    const double ohm_per_km = 1e3 * std::abs(z.positive);
    if (ohm_per_km < 0.08 || ohm_per_km > 4.0) {
      log_->warn(section.place_of("z1"),
                 {"unusual-section", "it comes to {0} ohm/km, where feeders have 0.1 to 2",
                  "Check whether it is in % or ohm, and per km or for the whole section."},
                 ohm_per_km);
    }
    LineType type = stated_type(stated, phases, model);
    type.name = conductor_names(section);
    type.basis = "given";
    type.detail = filled("resistance at {0} degC", stated.temperature_c);
    return type;
  }

  LineType tabled(const LineTable& table, const Node& section, Phases phases, const Model& model) {
    table_used_ = true;
    const MeasuredCase& row = table.find(section);
    StatedConstants stated = constants_of(row, phases, model.base_ohm(), reference_c());
    if (stated.y_s_per_m.positive.imag() == 0.0) {
      const auto farads = [&](std::string_view key) {
        const std::optional<double> value = value_of(row, key);
        return value ? std::optional(*value * 1e-12) : std::nullopt;
      };
      add_capacitance(stated, farads("c1_nf_per_km"), farads("c0_nf_per_km"), row.position);
    }
    LineType type = stated_type(stated, phases, model);
    type.name = conductor_names(section);
    type.basis = "table";
    type.detail = filled("{0} row {1}, resistance at {2} degC", root_->word("line_types"),
                         row.position.cell_row, stated.temperature_c);
    return type;
  }

  LineType computed(const Node& section, Phases phases, const Model& model) {
    LineSpec line = changed_line(named_line(*root_, section, options_), *root_, section);
    GeometricType result = geometric_type(Line(std::move(line)), section, phases, model, *log_);
    if (frequency_hz_.value_or(result.frequency_hz) != result.frequency_hz) {
      refuse(section.place_of("line"),
             {"mixed-frequencies", "this line is at {0} Hz, and an earlier one at {1} Hz",
              "Set frequency at the top of the feeder file."},
             result.frequency_hz, frequency_hz_.value_or(0.0));
    }
    frequency_hz_ = result.frequency_hz;
    result.type.detail = section.at("line").text + ": " + result.type.detail;
    return result.type;
  }

  const Node* root_;
  LoadOptions options_;
  Log* log_;
  std::optional<double> frequency_hz_;
  std::optional<LineTable> table_;
  bool table_used_ = false;
};

/// Adds the rows of the sheet under "sections" to the list "section", and likewise for loads.
void add_sheet(Node& root, const std::string& list_key, const LoadOptions& options, Log& log) {
  const Node* name = root.find(list_key + 's');
  if (name == nullptr || !name->is_scalar()) return;
  std::vector<Node> rows =
      read_sheet_tables({path_in(*name), options}, *feeder_schema().find(list_key)->contents, log);
  Node& list = root.open(list_key, Node::Kind::list);
  if (list.kind == Node::Kind::list)
    std::move(rows.begin(), rows.end(), std::back_inserter(list.children));
}

Node read_tree(const std::string& file, const std::vector<Setting>& settings,
               const LoadOptions& options, Log& log) {
  const std::shared_ptr<const Source> source = read_source(file, options);
  if (!source) {
    refuse(position_named(file),
           {"no-such-file", "there is no such feeder file",
            "docs/feeders.md describes one, and docs/examples has one to start from."});
  }
  if (names_a_sheet(file)) {
    refuse(position_named(file),
           {"sheet-as-feeder", "a sheet alone has no source",
            R"(Write a feeder file with [base], [source] and sections = "{0}".)"},
           file);
  }
  Node root = read_toml(source);
  require_kind(root, FileKind::feeder);
  const auto names_sheet = [](const Setting& setting) {
    return setting.path == "sections" || setting.path == "loads";
  };
  for (const Setting& setting : settings) {
    if (names_sheet(setting)) apply_setting(root, feeder_schema(), change_of(setting));
  }
  add_sheet(root, "section", options, log);
  add_sheet(root, "load", options, log);
  for (const Setting& setting : settings) {
    if (!names_sheet(setting)) apply_setting(root, feeder_schema(), change_of(setting));
  }
  check_table(root, feeder_schema(), log);
  log.throw_errors();
  return root;
}

}  // namespace
}  // namespace lineconst::feeder

namespace lineconst {

Feeder::Feeder(FeederSpec spec) : spec_(std::make_shared<const FeederSpec>(std::move(spec))) {}

const std::vector<Diagnostic>& Feeder::warnings() const { return spec_->warnings; }

Feeder load_feeder(const std::string& file, const std::vector<Setting>& settings,
                   const LoadOptions& options) {
  Log log;
  const Node root = feeder::read_tree(file, settings, options, log);
  feeder::LineTypes types(root, options, log);
  FeederSpec spec = feeder::resolve_feeder(
      root,
      [&](const Node& section, const feeder::Model& model) { return types.read(section, model); },
      log);
  if (types.has_idle_table()) {
    log.warn(root.place_of("line_types"),
             {"idle-table", "no section takes its impedance from line_types",
              "A section does so when it has a phase_conductor and no line or z1."});
  }
  spec.warnings = log.warnings();
  return Feeder(std::move(spec));
}

}  // namespace lineconst
