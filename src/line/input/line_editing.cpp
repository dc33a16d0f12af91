// A line's tree, read and changed whether or not it is valid.

#include "line/input/line_schema.hpp"
#include "line/input/toml_writer.hpp"
#include "lineconst/internal/editing.hpp"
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

}  // namespace

std::vector<std::pair<std::string, std::string>> line_values(const Line& line) {
  std::vector<std::pair<std::string, std::string>> values;
  for (const Node& value : flattened(line.spec().root)) values.emplace_back(value.key, value.text);
  return values;
}

std::string line_text(const Line& line) {
  try {
    return line_file_text(line.spec());
  } catch (const InputError&) {
    return toml_text(line.spec().root);
  }
}

void remove_from_line(Line& line, std::string_view path) {
  LineSpec changed = line.spec();
  if (!remove_below(changed.root, "." + std::string(path))) return;
  if (!path.ends_with(']')) mark_if_moved(changed.root, path);  // The others stay where they were.
  if (path == "libraries") changed.catalog = catalog_for(changed.root, changed.catalog->options);
  line = Line(std::move(changed));
}

void add_to_line(Line& line, std::string_view path) {
  LineSpec changed = line.spec();
  const Node request{.key = std::string(path), .position = position_named("add")};
  for (const Target& target : targets_of(changed.root, line_schema(), request)) {
    if (target.key->type != Type::table_list && target.key->type != Type::choice_or_list) {
      refuse(request,
             {"not-a-list", "{0} is not a list of tables", "Name one such as wire.",
              "{0}은(는) 표의 목록이 아니다", "wire와 같은 목록을 지정한다."},
             path);
    }
    Node& list = target.table->open(target.key->name, Node::Kind::list);
    if (list.kind != Node::Kind::list) {
      list = {.kind = Node::Kind::list, .key = list.key, .position = request.position};
    }
    list.children.push_back(list.children.empty() ? Node{.position = request.position}
                                                  : list.children.back());
  }
  mark_if_moved(changed.root, path);
  line = Line(std::move(changed));
}

}  // namespace lineconst
