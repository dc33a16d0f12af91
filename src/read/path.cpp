#include "read/path.hpp"

#include <algorithm>
#include <cmath>

namespace lineconst {
namespace {

/// Takes the text up to the next dot or bracket off the front of a path.
std::string_view take_name(std::string_view& path) {
  if (path.starts_with('.')) path.remove_prefix(1);
  const std::string_view name = path.substr(0, path.find_first_of(".["));
  path.remove_prefix(name.size());
  return name;
}

class PathWalker {
 public:
  explicit PathWalker(const Node& request) : request_(&request) {}

  void walk(Node& table, const Schema& schema, std::string_view path) {
    const std::string_view name = take_name(path);
    const Key* key = schema.find(name);
    if (key == nullptr) {
      refuse(*request_,
             {"unknown-path", R"(in "{0}", "{1}" is not a key of {2})", "{3}",
              "“{0}”에서 “{1}”은(는) {2}에 없는 항목이다", "{3}"},
             request_->key, name, schema.title, schema.advice_for(name));
    }
    if (path.empty()) {
      targets_.push_back({.table = &table, .key = key});
      return;
    }
    if (key->contents == nullptr)
      fail({"{0} holds one value, with no parts", "{0}은(는) 하위 항목이 없는 값이다"}, name);
    const bool is_table = key->type == Type::table || key->type == Type::named_tables;
    const Node::Kind kind = is_table ? Node::Kind::table : Node::Kind::list;
    Node& child = table.open(name, kind);
    if (child.kind != kind)
      fail({"{0} is not written as {1}", "{0}이(가) {1} 형식이 아니다"}, name,
           key->contents->title);

    std::vector<Node*> entries{&child};
    if (key->type == Type::named_tables) entries = {&named_entry(child, path)};
    if (!is_table)
      entries = path.starts_with('[') ? by_position(child, path) : by_phase(child, path);
    if (path.empty())
      fail({"it ends before a key of {0}", "{0}의 항목 이름이 빠졌다"}, key->contents->title);
    for (Node* entry : entries) walk(*entry, *key->contents, path);
  }

  [[nodiscard]] const std::vector<Target>& targets() const { return targets_; }

 private:
  template <typename... Values>
  [[noreturn]] void fail(Phrase reason, const Values&... values) const {
    refuse(*request_,
           {"bad-path", R"(the path "{0}" leads nowhere: {1})",
            "Paths look like earth.resistivity, wire.N.height, wire[2].x or wire.*.sag.",
            "경로 “{0}”이(가) 가리키는 곳이 없다: {1}",
            "경로는 earth.resistivity, wire.N.height, wire[2].x, wire.*.sag처럼 적는다."},
           request_->key, worded(reason, values...));
  }

  /// A name may hold dots itself, so the names that are there are tried first.
  Node& named_entry(Node& tables, std::string_view& path) const {
    for (Node& entry : tables.children) {
      if (!path.starts_with("." + entry.key + ".")) continue;
      path.remove_prefix(entry.key.size() + 1);
      return entry;
    }
    const std::string_view name = take_name(path);
    for (Node& entry : tables.children) {
      if (name_key(entry.key) == name_key(name)) return entry;
    }
    return tables.put(name, {.position = request_->position});
  }

  std::vector<Node*> by_position(Node& list, std::string_view& path) const {
    const std::size_t end = path.find(']');
    const double place = parse_number(path.substr(1, end - 1)).value_or(0.0);
    const auto count = static_cast<double>(list.children.size());
    if (end == std::string_view::npos || place < 1 || place > count + 1 ||
        place != std::floor(place)) {
      fail({"{0} has {1} entries, counted from 1", "{0}은(는) {1}개이고 1부터 센다"}, list.key,
           count);
    }
    path.remove_prefix(end + 1);
    if (place > count) list.children.push_back({.position = request_->position});
    return {&list.children[static_cast<std::size_t>(place) - 1]};
  }

  std::vector<Node*> by_phase(Node& list, std::string_view& path) const {
    const std::string_view name = take_name(path);
    const std::string wanted = lower_case(name);
    std::vector<Node*> entries;
    for (Node& entry : list.children) {
      const std::string phase = lower_case(trimmed(entry.word("phase")));
      const std::string circuit(entry.has("circuit") ? entry.word("circuit") : "1");
      if (wanted == "*" || (!phase.empty() && (wanted == phase || wanted == phase + circuit))) {
        entries.push_back(&entry);
      }
    }
    if (entries.empty())
      fail({R"(no {0} matches "{1}")", "“{1}”에 해당하는 {0}이(가) 없다"}, list.key, name);
    return entries;
  }

  const Node* request_;
  std::vector<Target> targets_;
};

}  // namespace

std::vector<Target> targets_of(Node& root, const Schema& schema, const Node& request) {
  PathWalker walker(request);
  walker.walk(root, schema, replaced(request.key, "\"", ""));  // Names may be quoted, as in TOML.
  return walker.targets();
}

const Key* key_at(const Schema& schema, std::string_view path) {
  const Key* key = schema.find(replaced(std::string(take_name(path)), "\"", ""));
  if (key == nullptr || path.empty()) return key;
  if (key->contents == nullptr) return nullptr;
  if (key->type == Type::table) return key_at(*key->contents, path);
  // What picks the entry comes next, and a name may hold dots.
  for (std::size_t dot = path.find('.', 1); dot != npos; dot = path.find('.', dot + 1)) {
    if (const Key* found = key_at(*key->contents, path.substr(dot))) return found;
  }
  return nullptr;
}

Node change_of(const Setting& setting) {
  Node change = Node::of_text(setting.value, position_named(setting.origin));
  change.key = trimmed(setting.path);
  return change;
}

bool means_none(const Node& value) { return lower_case(trimmed(value.text)) == "none"; }

void apply_setting(Node& root, const Schema& schema, const Node& change) {
  for (const Target& target : targets_of(root, schema, change)) {
    const Key& key = *target.key;
    const bool takes_none = key.takes_none || key.name.ends_with("conductor") ||
                            std::count(key.choices.begin(), key.choices.end(), "none") > 0;
    if (means_none(change) && !takes_none) {
      target.table->erase(key.name);
    } else if (change.is_scalar() &&
               (key.type == Type::quantity_list || key.type == Type::text_list)) {
      target.table->put(key.name, Node::of_list(split(change.text, ','), change.position));
    } else {
      target.table->put(key.name, change);
    }
  }
}

}  // namespace lineconst
