#include "line/input/toml_writer.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "line/input/departures.hpp"
#include "line/input/line_schema.hpp"

namespace lineconst {
namespace {

/// Each name of a conductor or a cable type, with the group in which it is looked up.
std::vector<std::pair<std::string_view, Node*>> references_in(Node& root) {
  std::vector<std::pair<std::string_view, Node*>> references;
  for (Node& list : root.children) {
    const bool wires = list.key == "wire";
    if (!wires && list.key != "cable" && list.key != "laying") continue;
    for (Node& entry : list.children) {
      references.emplace_back(wires ? "conductors" : "cables",
                              entry.find(wires ? "conductor" : "type"));
    }
  }
  return references;
}

/// Copies into the tree each definition that one of the user's libraries gives it.
void write_in_definitions(Node& root, const Catalog& libraries) {
  Catalog own([&libraries]() -> const Catalog& { return libraries; });
  own.add(root);
  Log log;
  std::map<const Node*, std::string> names;
  Node added;
  for (const auto& [group, name] : references_in(root)) {
    const Node* definition = own.look_up(group, *name, log);
    if (definition == nullptr) continue;
    Log probe;
    if (definition != libraries.look_up(group, *name, probe)) {
      name->text = definition->key;  // An exact name wins over any alias that is written in.
      continue;
    }
    if (definition == built_in_catalog().look_up(group, *name, probe)) continue;
    if (!names.contains(definition)) {
      std::string key = definition->key;
      while (added.open(group).has(key) || root.at(group).has(key)) {
        key += " (library)";
      }
      names[definition] = added.open(group).put(key, *definition).key;
    }
    name->text = names[definition];
  }
  log.throw_errors();
  for (const Node& group : added.children) {
    for (const Node& definition : group.children)
      root.open(group.key).put(definition.key, definition);
  }
}

std::string key_text(const std::string& key) {
  const bool bare = !key.empty() && std::all_of(key.begin(), key.end(), [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '-';
  });
  return bare ? key : quoted_string(key);
}

/// Gives each value the kind of its key, because a number or a boolean from a flag arrives as text.
void settle_kinds(Node& table, const Schema& schema) {
  for (Node& node : table.children) {
    const Key& key = *schema.find(node.key);
    if (key.type == Type::table) {
      settle_kinds(node, *key.contents);
    } else if (key.type == Type::number || key.type == Type::integer) {
      node.kind = Node::Kind::number;
      node.text = exact_text(node.number);
    } else if (key.type == Type::boolean) {
      node.kind = Node::Kind::boolean;
      node.text = node.number == 1.0 ? "true" : "false";
    } else if (node.is_scalar()) {
      node.kind = Node::Kind::text;
    } else {
      for (Node& entry : node.children) {
        if (key.contents != nullptr)
          settle_kinds(entry, *key.contents);
        else
          entry.kind = Node::Kind::text;
      }
    }
  }
}

bool holds_tables(const Node& node) {
  return !node.children.empty() &&
         std::all_of(node.children.begin(), node.children.end(),
                     [](const Node& child) { return child.kind == Node::Kind::table; });
}

std::string value_text(const Node& node) {
  if (node.is_scalar()) return node.kind == Node::Kind::text ? quoted_string(node.text) : node.text;
  const bool is_table = node.kind == Node::Kind::table;
  std::vector<std::string> items;
  items.reserve(node.children.size());
  for (const Node& child : node.children)
    items.push_back((is_table ? key_text(child.key) + " = " : "") + value_text(child));
  if (is_table) return "{ " + joined(items, ", ") + " }";
  if (!holds_tables(node)) return "[" + joined(items, ", ") + "]";
  return "[\n  " + joined(items, ",\n  ") + ",\n]";
}

std::string assignment(const Node& node) {
  return key_text(node.key) + " = " + value_text(node) + "\n";
}

std::string section(const std::string& header, const Node& table) {
  std::string text = "\n[" + header + "]\n";
  for (const Node& child : table.children) text += assignment(child);
  return text;
}

}  // namespace

std::string quoted_string(std::string_view text) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string result = "\"";
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (code < 0x20 || code == 0x7F) {
      result += std::string("\\u00") + digits[code / 16U] + digits[code % 16U];
      continue;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

std::string toml_text(const Node& root) {
  std::string values;
  std::string tables;
  for (const Node& node : root.children) {
    const std::string key = key_text(node.key);
    const bool is_list = node.kind == Node::Kind::list;
    if (holds_tables(node)) {
      for (const Node& entry : node.children)
        tables += section(is_list ? "[" + key + "]" : key + "." + key_text(entry.key), entry);
    } else if (node.kind == Node::Kind::table) {
      tables += section(key, node);
    } else {
      values += assignment(node);
    }
  }
  return values + tables;
}

std::string line_file_text(const LineSpec& spec) {
  Node root = spec.root;
  root.erase("libraries");
  root.erase("format");
  Log log;
  check_table(root, line_schema(), log);
  log.throw_errors();
  mark_departures(root, spec.original.get());
  write_in_definitions(root, *spec.catalog);
  settle_kinds(root, line_schema());
  std::erase_if(root.children,
                [](const Node& node) { return !node.is_scalar() && node.children.empty(); });
  return "format = 1\n" + toml_text(root);
}

}  // namespace lineconst
