#include "base/encoding.hpp"
#include "base/files.hpp"
#include "line/input/line_reference.hpp"
#include "lineconst/twoport.hpp"
#include "read/file_kind.hpp"
#include "read/path.hpp"
#include "read/toml_reader.hpp"
#include "studies/twoport/input/steps.hpp"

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
          "Name the element, as in --set element[2].{0}=VALUE.",
          "{0}은(는) 선로가 하나일 때 쓰는데 선로가 {1}개이다",
          "--set element[2].{0}=VALUE처럼 요소를 지정한다."},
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
    Node change = change_of(setting);
    change.key = whole_path(root, change);
    for (const Target& target : targets_of(root, chain_schema(), change)) {
      if (!means_none(change)) drop_rivals(*target.table, target.key->name);
    }
    apply_setting(root, chain_schema(), change);
  }
}

Chain chain_from(Node root, const std::vector<Setting>& settings, const LoadOptions& options,
                 const Line* first = nullptr) {
  require_kind(root, FileKind::chain);
  apply_settings(root, settings);
  Log log;
  check_table(root, chain_schema(), log);
  log.throw_errors();
  return Chain(resolve_chain(root, with_libraries(root, options), first, log));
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
           {"no-such-file", "there is no such chain file", "docs/twoport.md describes one.",
            "그런 종속 접속 파일이 없다", "docs/twoport.md에 설명이 있다."});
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

}  // namespace lineconst
