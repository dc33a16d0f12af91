#include "base/node.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace lineconst {
namespace {

void flatten(const Node& node, const std::string& path, std::vector<Node>& scalars) {
  if (node.is_scalar()) {
    scalars.push_back(node);
    scalars.back().key = path;
  }
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    const Node& child = node.children[i];
    if (node.kind == Node::Kind::list) {
      flatten(child, filled("{0}[{1}]", path, i + 1), scalars);
    } else {
      flatten(child, path.empty() ? child.key : path + "." + child.key, scalars);
    }
  }
}

template <typename Table>
auto* child_named(Table& table, std::string_view name) {
  const auto child = std::find_if(table.children.begin(), table.children.end(),
                                  [&](const Node& each) { return each.key == name; });
  return child == table.children.end() ? nullptr : &*child;
}

template <typename Child>
Child* marked_as_read(Child* child) {
  const bool holds_tables = child != nullptr && !child->children.empty() &&
                            (child->kind == Node::Kind::table || !child->children[0].is_scalar());
  if (child != nullptr && !holds_tables) child->given.read();
  return child;
}

const Node& or_absent(const Node* child) {
  static const Node absent;
  return child != nullptr ? *child : absent;
}

}  // namespace

Position position_named(std::string_view origin) {
  return {.source = std::make_shared<const Source>(Source{.name = std::string(origin)})};
}

Subject::Subject(const Node& node) : position(node.position), path(node.path) {}

Node Node::of_text(std::string text, Position position) {
  return {.kind = Kind::text, .text = std::move(text), .position = std::move(position)};
}

Node Node::of_words(Text words, Position position) {
  Node node = of_text(std::move(words.english), std::move(position));
  node.korean = std::move(words.korean);
  return node;
}

Node Node::of_list(const std::vector<std::string>& texts, const Position& position) {
  Node list{.kind = Kind::list, .position = position};
  for (const std::string& text : texts)
    list.children.push_back(of_text(std::string(trimmed(text)), position));
  return list;
}

Node Node::of_number(double number, Position position) {
  return {.kind = Kind::number,
          .text = exact_text(number),
          .number = number,
          .position = std::move(position)};
}

Node Node::of_boolean(bool value, Position position) {
  return {.kind = Kind::boolean,
          .text = value ? "true" : "false",
          .number = value ? 1.0 : 0.0,
          .position = std::move(position)};
}

const Node* Node::find(std::string_view name) const {
  return marked_as_read(child_named(*this, name));
}

Node* Node::find(std::string_view name) { return marked_as_read(child_named(*this, name)); }

const Node& Node::peek(std::string_view name) const { return or_absent(child_named(*this, name)); }

bool Node::has(std::string_view name) const { return child_named(*this, name) != nullptr; }

const Node& Node::at(std::string_view name) const { return or_absent(find(name)); }

Subject Node::place_of(std::string_view name) const { return has(name) ? peek(name) : *this; }

const std::vector<Node>& Node::entries(std::string_view name) const { return at(name).children; }

std::optional<double> Node::value(std::string_view name) const {
  const std::optional<Traced> found = quantity(name);
  return found ? std::optional(fixed(*found)) : std::nullopt;
}

std::optional<Traced> Node::quantity(std::string_view name) const {
  const Node* child = find(name);
  if (child == nullptr || !child->valid || !child->is_scalar()) return {};
  return child->traced();
}

std::string_view Node::word(std::string_view name) const {
  const Node* child = find(name);
  return child != nullptr && child->valid ? child->quoted() : std::string_view();
}

std::string_view Node::quoted() const {
  static_cast<void>(shown(input));
  return text;
}

Text Node::words(std::string_view name) const {
  return sentence(std::string(word(name)), at(name).korean);
}

Node& Node::put(std::string_view name, Node child) {
  child.key = name;
  if (Node* old = child_named(*this, name)) return *old = std::move(child);
  return children.emplace_back(std::move(child));
}

Node& Node::open(std::string_view name, Kind new_kind) {
  if (Node* child = child_named(*this, name)) return *child;
  return put(name, {.kind = new_kind, .position = position});
}

void Node::erase(std::string_view name) {
  std::erase_if(children, [&](const Node& child) { return child.key == name; });
}

std::vector<Node> flattened(const Node& table) {
  std::vector<Node> scalars;
  flatten(table, "", scalars);
  return scalars;
}

std::string values_text(const Node& table) {
  std::string text;
  for (const Node& value : flattened(table))
    text.append(text.empty() ? "" : ", ").append(value.key).append(" = ").append(value.text);
  return text;
}

}  // namespace lineconst
