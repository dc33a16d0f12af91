#include "studies/network/network_file.hpp"

#include "base/files.hpp"
#include "engine/reduction/kron.hpp"
#include "line/input/line_file.hpp"
#include "lineconst/internal/files.hpp"
#include "lineconst/ports.hpp"
#include "read/path.hpp"
#include "read/toml_reader.hpp"
#include "studies/network/network_schema.hpp"
#include "studies/network/resolve_network.hpp"

namespace lineconst::ports {
namespace {

void choose_rows(UsedLine& used, const Node& section) {
  const std::optional<double> circuit = section.value("circuit");
  const std::vector<Row> rows = terminals_of(used.line.section.bodies).rows;
  bool any = false;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const bool is_phase = rows[k].role == Role::phase;
    if (is_phase && circuit && rows[k].circuit != static_cast<int>(*circuit)) {
      used.idle_rows.push_back(k);
      continue;
    }
    any = any || is_phase;
    used.rows.push_back(k);
    used.phases.push_back(is_phase ? static_cast<std::size_t>(rows[k].phase - 'A') : earth_node);
  }
  if (any) return;
  refuse(section.at("circuit"),
         {"no-such-circuit", "the line has no phase in circuit {0}", "Check the circuit's number."},
         circuit.value_or(1.0));
}

UsedLine line_named(const Node& section, const Node& root, const LoadOptions& options) {
  LineSpec line = read_line(find_source(section.at("line"), options), options);
  const auto change = [&](Node value, std::string_view path) {
    value.key = path;
    apply_change(line.root, value);
  };
  for (const char* key : {"phase_conductor", "neutral_conductor", "ground_conductor"}) {
    if (section.has(key)) change(section.at(key), key);
  }
  if (root.has("earth") && root.at("earth").has("resistivity")) {
    change(root.at("earth").at("resistivity"), "earth.resistivity");
  }
  if (!line.root.has("frequency")) change(Node::of_text("60 Hz", {}), "frequency");  // Unused.
  UsedLine used{.name = section.at("line").text, .line = resolve(line)};
  choose_rows(used, section);
  return used;
}

void apply_network_setting(Node& root, const Setting& setting) {
  Node change = Node::of_text(setting.value, position_named(setting.origin));
  change.key = trimmed(setting.path);
  if (change.key == "ports") {
    Node list{.kind = Node::Kind::list, .position = change.position};
    for (const std::string& name : split(setting.value, ','))
      list.children.push_back(Node::of_text(name, change.position));
    root.put("ports", list);
    return;
  }
  put_or_remove(root, network_schema(), change);
}

}  // namespace

NetworkSpec read_network(const std::shared_ptr<const Source>& source,
                         const std::vector<Setting>& settings, const LoadOptions& options) {
  Node root = read_toml(source);
  if (!root.has("ports")) refuse_line_models(root);
  if (!root.has("ports") && (root.has("wire") || root.has("cable") || root.has("laying"))) {
    refuse(root,
           {"line-as-network", "this is a line file, not a network file",
            R"(Write a network file with its ports, and a [[section]] that has line = "{0}".)"},
           source->name);
  }
  for (const Setting& setting : settings) apply_network_setting(root, setting);
  Log log;
  check_table(root, network_schema(), log);
  log.throw_errors();
  LoadOptions with_libraries = options;
  for (const Node& name : root.entries("libraries"))
    with_libraries.libraries.push_back(path_beside(source->name, name.text));
  NetworkSpec spec = resolve_network(
      root, [&](const Node& section) { return line_named(section, root, with_libraries); }, log);
  spec.origin = {.source = source};
  if (spec.name.empty()) spec.name = source->name;
  return spec;
}

}  // namespace lineconst::ports

namespace lineconst {

bool is_network_file(const std::string& file, const LoadOptions& load) {
  return tree_if_toml(file, load).has("ports");
}

}  // namespace lineconst
