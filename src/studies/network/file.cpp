#include "studies/network/file.hpp"

#include "base/files.hpp"
#include "engine/reduction/kron.hpp"
#include "line/input/line_reference.hpp"
#include "lineconst/ports.hpp"
#include "read/file_kind.hpp"
#include "read/path.hpp"
#include "read/toml_reader.hpp"
#include "studies/network/resolve.hpp"
#include "studies/network/schema.hpp"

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
  refuse(section.place_of("circuit"),
         {"no-such-circuit", "the line has no phase in circuit {0}", "Check the circuit's number."},
         circuit.value_or(1.0));
}

UsedLine line_named(const Node& section, const Node& root, const LoadOptions& options) {
  LineSpec line = changed_line(named_line(root, section, options), root, section);
  if (!line.root.has("frequency"))
    line.root.put("frequency", Node::of_text("60 Hz", {}));  // Unused.
  UsedLine used{.name = section.at("line").text, .line = resolve(line)};
  choose_rows(used, section);
  return used;
}

}  // namespace

NetworkSpec read_network(const std::shared_ptr<const Source>& source,
                         const std::vector<Setting>& settings, const LoadOptions& options) {
  Node root = read_toml(source);
  require_kind(root, FileKind::network);
  for (const Setting& setting : settings) apply_setting(root, network_schema(), change_of(setting));
  Log log;
  check_table(root, network_schema(), log);
  log.throw_errors();
  const LoadOptions load = with_libraries(root, options);
  NetworkSpec spec = resolve_network(
      root, [&](const Node& section) { return line_named(section, root, load); }, log);
  spec.origin = {.source = source};
  if (spec.name.empty()) spec.name = source->name;
  return spec;
}

}  // namespace lineconst::ports
