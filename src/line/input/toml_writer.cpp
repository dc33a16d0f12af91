#include "line/input/toml_writer.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "line/input/line_schema.hpp"
#include "read/built_in.hpp"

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

/// By the key's type, because a number or a boolean from a flag arrives as text.
std::string value_text(const Node& node, const Key& key) {
  if (node.is_scalar()) {
    if (key.type == Type::boolean) return node.number == 1.0 ? "true" : "false";
    const bool plain = key.type == Type::number || key.type == Type::integer;
    return plain ? exact_text(node.number) : quoted_string(node.text);
  }
  std::vector<std::string> items;
  items.reserve(node.children.size());
  for (const Node& child : node.children) {
    items.push_back(node.kind == Node::Kind::list
                        ? value_text(child, key)
                        : child.key + " = " + value_text(child, *key.contents->find(child.key)));
  }
  if (node.kind == Node::Kind::table) return "{ " + joined(items, ", ") + " }";
  if (key.contents == nullptr || items.empty()) return "[" + joined(items, ", ") + "]";
  return "[\n  " + joined(items, ",\n  ") + ",\n]";
}

std::string assignment(const Node& node, const Schema& schema) {
  return node.key + " = " + value_text(node, *schema.find(node.key)) + "\n";
}

std::string section(const std::string& header, const Node& table, const Schema& schema) {
  std::string text = "\n" + header + "\n";
  for (const Node& child : table.children) text += assignment(child, schema);
  return text;
}

std::string sections(const Node& node, const Key& key) {
  if (key.type == Type::table) return section("[" + node.key + "]", node, *key.contents);
  std::string text;
  for (const Node& entry : node.children) {
    text +=
        section(node.kind == Node::Kind::list ? "[[" + node.key + "]]"
                                              : "[" + node.key + "." + key_text(entry.key) + "]",
                entry, *key.contents);
  }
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

std::string line_file_text(const LineSpec& spec) {
  Node root = spec.root;
  root.erase("libraries");
  root.erase("format");
  Log log;
  check_table(root, line_schema(), log);
  log.throw_errors();
  write_in_definitions(root, *spec.catalog);

  std::string values = "format = 1\n";
  std::string tables;
  for (const Node& node : root.children) {
    const Key& key = *line_schema().find(node.key);
    if (node.is_scalar() || key.contents == nullptr) {
      values += assignment(node, line_schema());
    } else {
      tables += sections(node, key);
    }
  }
  return values + tables;
}

}  // namespace lineconst
