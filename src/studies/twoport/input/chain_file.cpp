#include <algorithm>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "line/input/line_file.hpp"
#include "lineconst/internal/files.hpp"
#include "lineconst/twoport.hpp"
#include "read/path.hpp"
#include "read/toml_reader.hpp"
#include "read/values.hpp"
#include "studies/twoport/input/chain_schema.hpp"
#include "studies/twoport/input/cross_section_line.hpp"
#include "studies/twoport/input/resolve_chain.hpp"

namespace lineconst::twoport {
namespace {

void add_line_element(Node& root) {
  Node element{.position = root.position};
  element.put("kind", Node::of_text("line", root.position));
  root.open("element", Node::Kind::list).children.push_back(std::move(element));
}

/// The whole path of a setting that may be a key of [load], or of the only line, alone.
std::string whole_path(Node& root, const Node& change) {
  const std::string& key = change.key;
  if (chain_schema().find("load")->contents->find(key) != nullptr) return "load." + key;
  if (key != "length" && key != "circuit" && key != "z" && key != "y") return key;
  if (!root.has("element")) add_line_element(root);
  std::vector<std::string> paths;
  const std::vector<Node>& elements = root.entries("element");
  for (std::size_t k = 0; k < elements.size(); ++k) {
    const std::string kind = lower_case(trimmed(elements[k].word("kind")));
    if (kind == "line" || kind == "cable") paths.push_back(filled("element[{0}].{1}", k + 1, key));
  }
  if (paths.size() == 1) return paths.front();
  refuse(change,
         {"which-line", "{0} is for one line, and the chain has {1}",
          "Name the element, as in --set element[2].{0}=VALUE."},
         key, paths.size());
}

/// A setting also takes the place of what the file says to the same end by another key.
void drop_rivals(Node& table, std::string_view key) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> rivals{
      {{"reactive_power", "power_factor"},
       {"reactive_power", "leading"},
       {"power_factor", "reactive_power"},
       {"sending_voltage", "receiving_voltage"},
       {"receiving_voltage", "sending_voltage"},
       {"y", "capacitance"},
       {"capacitance", "y"}}};
  if (lower_case(trimmed(table.word("kind"))) == "transformer") return;
  for (const auto& [given, rival] : rivals) {
    if (given == key && table.at(rival).position.line > 0) table.erase(rival);
  }
}

void apply_settings(Node& root, const std::vector<Setting>& settings) {
  for (const Setting& setting : settings) {
    Node change = Node::of_text(setting.value, position_named(setting.origin));
    change.key = trimmed(setting.path);
    change.key = whole_path(root, change);
    const bool removes = setting.value == "none" && !change.key.ends_with("_conductor");
    for (const Target& target : targets_of(root, chain_schema(), change)) {
      target.table->erase(target.key->name);
      if (removes) continue;
      drop_rivals(*target.table, target.key->name);
      target.table->put(target.key->name, change);
    }
  }
}

/// With what the chain says in place of the line's own values.
Line changed_line(LineSpec line, const Node& root, const Node& table) {
  for (const std::string_view key :
       {"phase_conductor", "neutral_conductor", "ground_conductor", "length", "frequency"}) {
    const Node* given = (key == "frequency" ? root : table).find(key);
    if (given == nullptr) continue;
    Node change = Node::of_text(given->text, given->position);
    change.key = key;
    apply_change(line.root, change);
  }
  return Line(std::move(line));
}

/// `first` is the cross-section of the first element, if the caller has it.
Chain chain_from(Node root, const std::vector<Setting>& settings, LoadOptions options,
                 const Line* first = nullptr) {
  apply_settings(root, settings);
  Log log;
  check_table(root, chain_schema(), log);
  log.throw_errors();
  for (const Node& name : root.entries("libraries"))
    options.libraries.push_back(path_beside(root.position.source->name, name.text));
  const auto read_section = [&](const Node& table, Element& element) {
    const bool named = table.has("line");
    if (!named && (first == nullptr || &table != root.entries("element").data())) return false;
    for (const char* key : {"z", "y", "capacitance"})
      feeder::refuse_idle_key(table, key, "the line has a cross-section");
    LineSpec line =
        named ? read_line(find_source(table.at("line"), options), options) : first->spec();
    take_cross_section(changed_line(std::move(line), root, table), table, element, log);
    return true;
  };
  return Chain(resolve_chain(root, read_section, log));
}

}  // namespace
}  // namespace lineconst::twoport

namespace lineconst {

Chain::Chain(ChainSpec spec) : spec_(std::make_shared<const ChainSpec>(std::move(spec))) {}

Chain load_chain(const std::string& file, const std::vector<Setting>& settings,
                 const LoadOptions& options) {
  const std::shared_ptr<const Source> source = read_source(file, options);
  if (!source) {
    refuse(position_named(file),
           {"no-such-file", "there is no such chain file", "docs/twoport.md describes one."});
  }
  return twoport::chain_from(read_toml(source), settings, options);
}

Chain parse_chain(std::string_view text, const std::vector<Setting>& settings,
                  const LoadOptions& options) {
  const Node root = text.empty() ? Node{.position = position_named("twoport")}
                                 : read_toml(decoded_source("chain", text));
  return twoport::chain_from(root, settings, options);
}

Chain chain_of(const Line& line, const std::vector<Setting>& settings) {
  Node root{.position = {.source = line.spec().root.position.source}};
  twoport::add_line_element(root);
  return twoport::chain_from(root, settings, {}, &line);
}

bool is_chain_file(const std::string& file, const LoadOptions& options) {
  const Node root = tree_if_toml(file, options);
  return root.has("element") || root.has("elements");  // The schema then corrects the plural.
}

}  // namespace lineconst
