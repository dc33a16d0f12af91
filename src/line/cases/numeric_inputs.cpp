#include "line/cases/numeric_inputs.hpp"

#include <algorithm>
#include <functional>

#include "line/input/line_schema.hpp"
#include "read/path.hpp"

namespace lineconst {
namespace {

/// ".B", ".B2" or "[5]": the first of them that picks this entry alone.
std::string selector_of(const Node& list, std::size_t index) {
  const auto name_of = [](const Node& entry, bool with_circuit) {
    const std::string_view circuit = entry.has("circuit") ? entry.word("circuit") : "1";
    return std::string(entry.word("phase")).append(with_circuit ? circuit : "");
  };
  const Node& own = list.children[index];
  for (const bool with_circuit : {false, true}) {
    const std::string name = name_of(own, with_circuit);
    const auto same = [&](const Node& entry) { return name_of(entry, with_circuit) == name; };
    if (own.has("phase") && std::count_if(list.children.begin(), list.children.end(), same) == 1) {
      return "." + name;
    }
  }
  return filled("[{0}]", index + 1);
}

/// Gets a table, its keys, and the path that leads to them.
using TableVisitor = std::function<void(const Node&, const Schema&, const std::string&)>;

void visit_tables(const Node& table, const Schema& schema, const std::string& prefix,
                  const TableVisitor& visit) {
  visit(table, schema, prefix);
  for (const Node& child : table.children) {
    const Key* key = schema.find(child.key);
    if (key == nullptr || key->contents == nullptr) continue;
    if (key->type == Type::table) {
      visit_tables(child, *key->contents, prefix + child.key + ".", visit);
      continue;
    }
    for (std::size_t i = 0; i < child.children.size(); ++i) {
      const Node& entry = child.children[i];
      const std::string selector =
          key->type == Type::named_tables ? "." + entry.key : selector_of(child, i);
      visit_tables(entry, *key->contents, filled("{0}{1}{2}.", prefix, child.key, selector), visit);
    }
  }
}

Node checked_root(const LineSpec& line) {
  Node root = line.root;
  Log log;
  check_table(root, line_schema(), log);
  log.throw_errors();
  return root;
}

std::string definitions_in(const Node& root) {
  std::vector<std::string> paths;
  for (const std::string_view group : {"conductors", "cables"}) {
    for (const Node& entry : root.entries(group)) {
      paths.push_back(filled("{0}.{1}", group, entry.key));
    }
  }
  return joined(paths, ", ");
}

}  // namespace

LineSpec with_own_definitions(LineSpec line) {
  Catalog catalog([&]() -> const Catalog& { return *line.catalog; });
  catalog.add(checked_root(line));
  Node used{.position = line.root.position};
  Log log;
  for (Node& list : line.root.children) {
    if (list.key != "wire" && list.key != "cable" && list.key != "laying") continue;
    const std::string_view group = list.key == "wire" ? "conductors" : "cables";
    for (Node& entry : list.children) {
      Node& name = *entry.find(list.key == "wire" ? "conductor" : "type");
      if (const Node* definition = catalog.look_up(group, name, log)) {
        name.text = definition->key;
        used.open(group).put(definition->key, *definition);
      }
    }
  }
  log.throw_errors();
  line.root.erase("conductors");
  line.root.erase("cables");
  for (const Node& group : used.children) line.root.put(group.key, group);
  return line;
}

std::vector<NumericInput> numeric_inputs(const LineSpec& line) {
  std::vector<NumericInput> inputs;
  visit_tables(
      checked_root(line), line_schema(), "",
      [&](const Node& table, const Schema& schema, const std::string& prefix) {
        for (const Node& child : table.children) {
          const Key* key = schema.find(child.key);
          if (!key->is_continuous()) continue;
          inputs.push_back({.path = prefix + child.key, .key = key, .value = child.number});
        }
      });
  return inputs;
}

std::vector<NumericInput> inputs_at(const LineSpec& line, const Node& request) {
  Node root = checked_root(line);
  const std::vector<Target> targets = targets_of(root, line_schema(), request);
  if (!targets.front().key->is_continuous()) {
    refuse(request,
           {"not-continuous", "{0} cannot be varied smoothly: it takes {1}",
            "Name a quantity, such as wire.N.height.",
            "{0}: 연속적으로 바꿀 수 없는 항목이다(형식: {1})",
            "wire.N.height 같은 물리량을 지정한다."},
           request.key, value_description(*targets.front().key));
  }
  std::vector<NumericInput> inputs;
  visit_tables(root, line_schema(), "",
               [&](const Node& table, const Schema& /*schema*/, const std::string& prefix) {
                 for (const Target& target : targets) {
                   // An empty table is one that following the path has just made.
                   if (target.table != &table || table.children.empty()) continue;
                   inputs.push_back({.path = prefix + std::string(target.key->name),
                                     .key = target.key,
                                     .value = table.value(target.key->name)});
                 }
               });
  if (inputs.empty()) {
    refuse(request,
           {"not-in-line", R"(the line has nothing that "{0}" could be part of)",
            R"("lineconst sensitivity" lists its inputs. It uses {1}.)",
            "“{0}”: 선로에 해당하는 부분이 없다",
            R"(입력 목록은 "lineconst sensitivity"로 본다. 이 선로가 쓰는 선종: {1}.)"},
           request.key, definitions_in(line.root));
  }
  return inputs;
}

Unit unit_of(const Key& key, std::string_view name) {
  return find_unit(name, key.dimension).value_or(Unit{});
}

std::optional<double> read_difference(const Node& node, const Key& key, Log& log) {
  if (key.type == Type::number) {
    const std::optional<double> number = parse_number(node.text);
    if (!number) {
      log.error(node,
                {"wrong-type", R"("{0}" is not a number)", "{1} has no unit.",
                 "“{0}”: 숫자가 아니다", "{1}에는 단위가 없다."},
                node.text, key.name);
    }
    return number;
  }
  const std::optional<double> value = read_quantity(node, key.dimension, log, key.unit);
  std::string_view unit = trimmed(node.text);
  if (!value || !take_number(unit)) return value;
  return *value - unit_of(key, trimmed(unit)).offset;
}

std::optional<double> percent_share(std::string_view text) {
  text = trimmed(text);
  if (!text.ends_with('%')) return {};
  const std::optional<double> percent = parse_number(trimmed(text.substr(0, text.size() - 1)));
  return percent ? std::optional(*percent / 100.0) : std::nullopt;
}

}  // namespace lineconst
