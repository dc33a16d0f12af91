#include "line/input/departures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "line/input/catalog.hpp"
#include "line/input/glossary.hpp"
#include "line/input/line_schema.hpp"
#include "read/built_in.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

using KeyTest = bool (*)(std::string_view key);

constexpr std::array<std::string_view, 4> placement_lists{"wire", "cable", "laying", "pipe"};
constexpr std::array<std::string_view, 2> definition_groups{"conductors", "cables"};

bool is_not_of_position(std::string_view key) {
  return is_one_of(key, {"conductor", "type", "temperature", "sheath_temperature"});
}

/// What making a lateral of a line changes; its source then says that itself.
bool is_not_of_lateral(std::string_view key) {
  return is_not_of_position(key) || is_one_of(key, {"phase", "formation", "spacing", "order"});
}

/// So does giving a built-in pole the crossarm of another.
bool is_not_of_crossarm(std::string_view key) { return is_not_of_lateral(key) || key == "x"; }

bool name_one_entry(const Node& own, const Node& original) {
  if (own.key != "conductor" && own.key != "type") return false;
  const std::vector<const Catalog::Entry*> found = built_in_catalog().named({}, own.text);
  return found.size() == 1 && found == built_in_catalog().named({}, original.text);
}

/// Without marking anything as read.
std::string_view text_at(const Node& table, std::string_view key) { return table.peek(key).text; }

bool same_figures(const Node& own, const Node& original, KeyTest is_left_out) {
  if (own.is_scalar() != original.is_scalar()) return false;
  if (own.is_scalar()) {
    std::string_view rest = trimmed(original.text);
    const bool is_figure = original.number != 0.0 || take_number(rest) == 0.0;
    if (!is_figure) return own.text == original.text || name_one_entry(own, original);
    // Another unit may round otherwise. One comparison serves all of a batch's cases that differ.
    return abs(own.traced() - original.number) <= 1e-12 * std::abs(original.number);
  }
  if (own.kind == Node::Kind::list) {
    return std::equal(own.children.begin(), own.children.end(), original.children.begin(),
                      original.children.end(), [&](const Node& a, const Node& b) {
                        return same_figures(a, b, is_left_out);
                      });
  }
  const auto counts = [&](const Node& child) { return !is_left_out(child.key); };
  return std::count_if(own.children.begin(), own.children.end(), counts) ==
             std::count_if(original.children.begin(), original.children.end(), counts) &&
         std::all_of(own.children.begin(), own.children.end(), [&](const Node& child) {
           return !counts(child) || (original.has(child.key) &&
                                     same_figures(child, original.peek(child.key), is_left_out));
         });
}

bool stands_as_in(const Node& root, const Node& original) {
  const bool says_more = text_at(root, "source") != text_at(original, "source");
  const auto has_place = [&](const Node& entry) {
    const auto& file_of_x = entry.peek("x").position.source;
    KeyTest is_left_out = is_not_of_position;
    if (says_more)
      is_left_out = file_of_x && file_of_x->is_built_in ? is_not_of_crossarm : is_not_of_lateral;
    return std::any_of(placement_lists.begin(), placement_lists.end(), [&](std::string_view list) {
      const std::vector<Node>& others = original.peek(list).children;
      return std::any_of(others.begin(), others.end(), [&](const Node& other) {
        return same_figures(entry, other, is_left_out);
      });
    });
  };
  return std::all_of(placement_lists.begin(), placement_lists.end(), [&](std::string_view list) {
    const std::vector<Node>& entries = root.peek(list).children;
    return std::all_of(entries.begin(), entries.end(), has_place);
  });
}

/// Words may have been added behind the source, and the status left out.
bool bears_credits_of(const Node& own, const Node& original) {
  const std::string_view source = text_at(original, "source");
  const std::string_view status = text_at(own, "status");
  if (status == "edited" || (!status.empty() && status != text_at(original, "status")))
    return false;
  if (source.empty()) return !status.empty() && !own.has("source");
  return text_at(own, "source").starts_with(source);
}

Text words_at(const Node& table, std::string_view key) {
  const Node& node = table.peek(key);
  return sentence(node.text, node.korean);
}

/// A copy has lost the Korean of its credits, if it went through a sheet or `new`.
void borrow_korean(Node& own, const Node& original) {
  for (Node& child : own.children) {
    const bool has_korean = is_credit(child.key) || child.key == "name";
    if (has_korean && child.korean.empty() && child.text == text_at(original, child.key))
      child.korean = original.peek(child.key).korean;
  }
}

void mark_as_edited(Node& own, const Text& name) {
  const Text title = name.empty() ? worded({"the original", "원본"}) : worded(R"("{0}")", name);
  const Text source = own.has("source")
                          ? worded({"differs from {0}, whose source is: {1}",
                                    "{0}에서 바꾼 것이다. 원래 출처: {1}"},
                                   title, words_at(own, "source"))
                          : worded({"differs from {0}, which is {1}", "{0}({1})에서 바꾼 것이다"},
                                   title, term(text_at(own, "status")));
  own.put("source", Node::of_words(source, own.place_of("source").position));
  own.put("status", Node::of_text("edited", own.place_of("status").position));
}

void mark_definition(Node& own, const Node& original) {
  borrow_korean(own, original);
  if (bears_credits_of(own, original) && !same_figures(own, original, is_credit))
    mark_as_edited(own, {});
}

Node checked_line(Node root) {
  Log unheard;
  try {
    check_table(root, line_schema(), unheard);
  } catch (const InputError&) {
    root.valid = false;  // It has too many faults to be computed, too.
  }
  return root;
}

/// The checked built-in lines whose files have the last part of this source.
std::vector<Node> built_in_lines_citing(std::string_view source) {
  constexpr std::string_view marked = "whose source is: ";
  if (const std::size_t at = source.find(marked); at != npos)
    source.remove_prefix(at + marked.size());
  source = source.substr(0, source.find(';'));
  std::vector<Node> lines;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.folder == geometry_folder && !source.empty() && file.text.find(source) != npos)
      lines.push_back(checked_line(read_toml(built_in_source(file.folder, file.name))));
  }
  return lines;
}

bool cites(const Node& own, const Node& other) {
  const std::string_view status = text_at(own, "status");
  return other.has("source") && is_one_of(status, {"", "edited", text_at(other, "status")}) &&
         text_at(own, "source").find(text_at(other, "source")) != npos;
}

/// Several built-in lines have one source, so the name decides, or else the positions.
std::optional<Node> built_in_original(const Node& root) {
  std::vector<Node> lines = built_in_lines_citing(text_at(root, "source"));
  std::erase_if(lines, [&](const Node& line) { return !cites(root, line); });
  for (const Node& line : lines) {
    if (text_at(line, "name") == text_at(root, "name")) return line;
  }
  for (const Node& line : lines) {
    if (stands_as_in(root, line)) return line;
  }
  if (lines.size() > 1) lines.front().erase("name");
  return lines.empty() ? std::nullopt : std::optional(lines.front());
}

/// The entry of its name. A renamed copy has an entry's very source and status, and all of its
/// figures but one: another size of the same standard differs in more.
const Node* library_original(const Node& definition, std::string_view group) {
  const std::vector<const Catalog::Entry*> found = built_in_catalog().named(group, definition.key);
  if (found.size() == 1) return &found.front()->definition;
  const Node* alike = nullptr;
  for (const Catalog::Entry* entry : built_in_catalog().search({})) {
    const Node& listed = entry->definition;
    if (entry->group != group || text_at(listed, "source") != text_at(definition, "source") ||
        text_at(listed, "status") != text_at(definition, "status"))
      continue;
    if (same_figures(definition, listed, is_credit)) return &listed;
    const auto differs = [&](const Node& figure) {
      return !is_credit(figure.key) &&
             !same_figures(definition.peek(figure.key), figure, is_credit);
    };
    if (std::count_if(listed.children.begin(), listed.children.end(), differs) <= 1)
      alike = &listed;
  }
  return alike;
}

Node original_definition(const Node& own, std::string_view group, const Node* earlier) {
  const Node* listed = library_original(own, group);
  if (listed != nullptr && bears_credits_of(own, *listed)) return *listed;
  std::vector<Node> lines = built_in_lines_citing(text_at(own, "source"));
  if (earlier != nullptr) lines.push_back(*earlier);
  const Node* best = nullptr;
  for (const Node& line : lines) {
    for (const Node& other : line.peek(group).children) {
      if (!bears_credits_of(own, other)) continue;
      if (same_figures(own, other, is_credit)) return other;
      if (best == nullptr || other.key == own.key) best = &other;
    }
  }
  return best != nullptr ? *best : own;
}

bool has_credits(const Node& table) { return table.has("source") || table.has("status"); }

}  // namespace

bool is_credit(std::string_view key) {
  return is_one_of(key, {"description", "source", "status", "caution", "aliases"});
}

std::shared_ptr<const Node> original_of(const Node& root, const Node* earlier) {
  const auto credits_any = [&](std::string_view group) {
    const std::vector<Node>& all = root.peek(group).children;
    return std::any_of(all.begin(), all.end(), has_credits);
  };
  if (!has_credits(root) &&
      std::none_of(definition_groups.begin(), definition_groups.end(), credits_any))
    return nullptr;
  const Node own = checked_line(root);
  if (root.position.source && root.position.source->is_built_in)
    return std::make_shared<const Node>(own);
  const bool follows = earlier != nullptr && bears_credits_of(own, *earlier);
  Node original = follows ? *earlier : built_in_original(own).value_or(own);
  for (const std::string_view group : definition_groups) {
    for (const Node& definition : own.peek(group).children) {
      if (has_credits(definition))
        original.open(group).put(definition.key, original_definition(definition, group, earlier));
    }
  }
  return std::make_shared<const Node>(std::move(original));
}

void mark_departures(Node& root, const Node* original) {
  if (original == nullptr) return;
  borrow_korean(root, *original);
  for (Node& group : root.children) {
    if (group.key != "conductors" && group.key != "cables") continue;
    for (Node& definition : group.children)
      mark_definition(definition, original->peek(group.key).peek(definition.key));
  }
  if (bears_credits_of(root, *original) && !stands_as_in(root, *original))
    mark_as_edited(root, words_at(*original, "name"));
}

Node judged(const Node& root, const Node* original) {
  Node marked = checked_line(root);
  mark_departures(marked, original);
  return marked;
}

Node with_statuses(Node root, const Node* original) {
  const Node marked = judged(root, original);
  const auto restate = [](Node& own, const Node& verdict) {
    borrow_korean(own, verdict);
    if (verdict.has("status")) own.put("status", verdict.peek("status"));
  };
  restate(root, marked);
  for (Node& group : root.children) {
    if (group.key != "conductors" && group.key != "cables") continue;
    for (Node& each : group.children) restate(each, marked.peek(group.key).peek(each.key));
  }
  return root;
}

void mark_edited_copies(Node& library) {
  for (Node& group : library.children) {
    for (Node& entry : group.children) {
      const Node* listed = entry.has("source") ? library_original(entry, group.key) : nullptr;
      if (listed != nullptr) mark_definition(entry, *listed);
    }
  }
}

Text heading_of(const Node& root, const Node* original) {
  if (!root.has("name"))
    return root.position.source ? Text(Phrase::of(root.position.source->name)) : Text();
  Text name = words_at(root, "name");
  if (original == nullptr || text_at(root, "name") != text_at(*original, "name")) return name;
  // These stand beside every result, and no name speaks of them.
  const KeyTest is_condition = [](std::string_view key) {
    return is_credit(key) || is_one_of(key, {"format", "frequency", "length", "earth", "base",
                                             "temperature", "sheath_temperature", "weather",
                                             "max_temperature", "libraries", "proximity"});
  };
  const bool is_as_named =
      (text_at(root, "status") == "edited") == (text_at(*original, "status") == "edited") &&
      same_figures(root, *original, is_condition);
  return is_as_named ? name : worded({"{0} (edited)", "{0} (수정됨)"}, name);
}

}  // namespace lineconst
