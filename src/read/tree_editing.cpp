#include "read/tree_editing.hpp"

#include <algorithm>
#include <utility>

#include "read/path.hpp"

namespace lineconst {
namespace {

/// `rest` is the path from `parent` on, as ".height" or "[2].height". Returns whether it was there.
bool remove_below(Node& parent, std::string_view rest) {
  const bool in_list = parent.kind == Node::Kind::list;
  for (auto child = parent.children.begin(); child != parent.children.end(); ++child) {
    const std::string step =
        in_list ? filled("[{0}]", child - parent.children.begin() + 1) : "." + child->key;
    if (!rest.starts_with(step)) continue;
    const bool whole = rest.size() == step.size();
    if (!whole && !remove_below(*child, rest.substr(step.size()))) continue;
    // An entry or a definition that has lost its last value is still there, to be filled again.
    const bool stays = in_list || parent.key == "conductors" || parent.key == "cables";
    if (whole || (child->children.empty() && !stays)) parent.children.erase(child);
    return true;
  }
  return false;
}

std::vector<Node>& entries_at(Node& root, const Schema& schema, const Node& request) {
  const Target target = targets_of(root, schema, request).at(0);
  if (target.key->type != Type::table_list && target.key->type != Type::choice_or_list) {
    refuse(request,
           {"not-a-list", "{0} is not a list of tables", "Name one such as wire.",
            "{0}은(는) 표의 목록이 아니다", "wire와 같은 목록을 지정한다."},
           request.key);
  }
  Node& list = target.table->open(target.key->name, Node::Kind::list);
  if (list.kind != Node::Kind::list)
    list = {.kind = Node::Kind::list, .key = list.key, .position = request.position};
  return list.children;
}

/// A layer of another kind keeps only the values that it can take.
void keep_keys_of_kind(Node& root, const Schema& schema, const Node& change) {
  const std::string_view path = change.key;
  const Key* owner =
      key_at(schema, path.substr(0, path.rfind(path.ends_with("].kind") ? '[' : '.')));
  if (owner == nullptr || owner->contents == nullptr) return;
  const Schema& general = *owner->contents;
  for (const Target& target : targets_of(root, schema, change)) {
    const Schema& variant = *variant_for(*target.table, &general);
    std::erase_if(target.table->children, [&](const Node& value) {
      return general.find(value.key) != nullptr && variant.find(value.key) == nullptr;
    });
  }
}

}  // namespace

Node checked_copy(Node node, const Key& key) {
  Log unused;
  check_value(node, key, unused);
  return node;
}

const Schema* variant_for(const Node& table, const Schema* general) {
  if (general->variants.empty() || !table.has(general->keys.front().name)) return general;
  const Node choice = checked_copy(table.peek(general->keys.front().name), general->keys.front());
  return choice.valid ? general->variants.at(static_cast<std::size_t>(choice.number)) : general;
}

void edit_tree(Node& root, const Schema& schema, const Edit& edit) {
  const Node change = change_of({edit.path, edit.value, std::string(editor_origin)});
  if (edit.action == "set" && !edit.value.empty()) {
    apply_setting(root, schema, change);
    if (edit.path.ends_with(".kind")) keep_keys_of_kind(root, schema, change);
    return;
  }
  if (edit.action == "set" || edit.action == "remove") {
    remove_below(root, "." + edit.path);
    return;
  }
  std::vector<Node>& entries = entries_at(root, schema, change);
  const auto place = [&](std::size_t index) {
    return entries.begin() + static_cast<std::ptrdiff_t>(std::min(index, entries.size()));
  };
  const Node blank{.position = change.position};
  if (edit.action == "add") entries.push_back(entries.empty() ? blank : entries.back());
  if (edit.action == "insert") entries.insert(place(edit.row), edit.count, blank);
  if (edit.action == "delete") entries.erase(place(edit.row), place(edit.row + edit.count));
  if (edit.action == "swap" && edit.row + 1 < entries.size())
    std::swap(entries[edit.row], entries[edit.row + 1]);
}

}  // namespace lineconst
