#include "line/input/line_spec.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "line/input/construction.hpp"
#include "line/input/departures.hpp"
#include "line/input/line_schema.hpp"
#include "lineconst/line.hpp"
#include "read/path.hpp"

namespace lineconst {
namespace {

/// The phase letters that a path such as "neutral_conductor" stands for.
std::string_view letters_of(std::string_view path) {
  if (path == "phase_conductor") return "abc";
  if (path == "neutral_conductor") return "n";
  return path == "ground_conductor" ? "g" : "";
}

void swap_conductors(Node& root, std::string_view letters, const Node& change) {
  std::size_t changed = 0;
  for (const std::string_view group : {"wire", "cable", "laying"}) {
    Node* list = root.find(group);
    if (list == nullptr) continue;
    const auto matches = [&](const Node& entry) {
      const std::string phase = group == "laying" ? "a" : lower_case(trimmed(entry.word("phase")));
      return phase.size() == 1 && letters.find(phase) != std::string_view::npos;
    };
    for (Node& entry : list->children) {
      if (!matches(entry)) continue;
      entry.put(group == "wire" ? "conductor" : "type", change);
      ++changed;
    }
    if (means_none(change)) std::erase_if(list->children, matches);
  }
  if (changed == 0 && !means_none(change)) {
    refuse(change,
           {"no-such-wire", "the line has no wire for {0} to change",
            "Start from a geometry that has one, or add a [[wire]] with its position.",
            "이 선로에는 {0}(으)로 바꿀 전선이 없다",
            "그 전선이 있는 선로에서 시작하거나, 위치를 적은 [[wire]]를 추가한다."},
           change.key);
  }
}

/// Who asks for no neutral on a line that has only ground wires, as a deck's does, may mean those.
void warn_of_idle_none(LineSpec& line, const Node& change) {
  constexpr Message idle{"nothing-removed", "the line has no {0}, so none removes nothing",
                         "Its grounded wires are {1}s, which {2} none removes.",
                         "이 선로에는 {0}이 없어 none으로 빠지는 전선이 없다",
                         "접지된 전선은 {1}이며, {2} none으로 뺀다."};
  constexpr std::array<Phrase, 2> kinds{{{"ground wire", "가공지선"}, {"neutral", "중성선"}}};
  const std::string_view letter = letters_of(full_path(change.key));
  if (!means_none(change) || letter.size() != 1) return;
  const bool neutral = letter == "n";
  if (has_phase(line.root, neutral ? 'N' : 'G')) {
    // These are the wires that an earlier warning pointed to.
    std::erase_if(line.warnings, [&](const auto& earlier) { return earlier.code == idle.code; });
  } else if (has_phase(line.root, neutral ? 'G' : 'N')) {
    line.warnings.push_back(warning_at(change, idle, kinds.at(neutral ? 1 : 0),
                                       kinds.at(neutral ? 0 : 1),
                                       neutral ? "--ground" : "--neutral"));
  }
}

/// Reports each flag that set something in `before`, of which `change` has left nothing.
void warn_of_undone_flags(const Node& before, LineSpec& line, const Node& change) {
  Log log;
  std::set<const Source*> seen;
  for (const Node& value : flattened(before)) {
    if (!is_flag(value.position) || !seen.insert(value.position.source.get()).second ||
        holds_value_from(line.root, value.position))
      continue;
    Subject flag = value.position;
    flag.path = value.key;
    log.given(Given::Kind::key, flag, value.key)
        .pass_over(worded({"{0} {1} overrides it", "{0} {1} 지정이 우선한다"},
                          change.position.source->name, change.key));
  }
  for (const Diagnostic& warning : log.warnings()) line.warnings.push_back(warning);
}

}  // namespace

std::string_view full_path(std::string_view path) {
  if (path == "phase") return "phase_conductor";
  if (path == "neutral") return "neutral_conductor";
  return path == "ground" ? "ground_conductor" : path;
}

Text replaced_by(const Node& change) {
  return worded({R"({0} gives "{1}" in its place)", "{0}에서 “{1}” 값으로 바꾸었다"},
                change.position.source->name, change.text);
}

void apply_change(Node& root, const Node& change) {
  if (const std::optional<Feature> feature = feature_of(change)) {
    apply_feature(root, *feature, change);
    return;
  }
  if (change.key.starts_with("libraries")) {
    refuse(change, {"late-library", "libraries are read on loading, so no case can change them",
                    "Name them all at the top of the file, or with --library.",
                    "전선 자료 파일은 불러올 때 읽으므로 케이스마다 바꿀 수 없다",
                    "파일 첫머리의 libraries 또는 --library로 모두 지정한다."});
  }
  const std::string_view letters = letters_of(full_path(change.key));
  if (letters.empty()) {
    apply_setting(root, line_schema(), change);
  } else {
    swap_conductors(root, letters, change);
  }
}

void set_value(LineSpec& line, const Node& change) {
  warn_of_idle_none(line, change);
  if (change.key == "libraries") {
    apply_setting(line.root, line_schema(), change);
    line.catalog = catalog_for(line.root, line.catalog->options);
  } else {
    apply_change(line.root, change);
  }
}

bool is_flag(const Position& at) {
  return at.source && at.line == 0 && at.source->name.starts_with("--");
}

bool holds_value_from(const Node& tree, const Position& at) {
  const Position& own = tree.position;
  if (tree.is_scalar()) {
    return own.source == at.source && own.line == at.line && own.column == at.column &&
           own.cell_row == at.cell_row && own.cell_column == at.cell_column;
  }
  return std::any_of(tree.children.begin(), tree.children.end(),
                     [&](const Node& child) { return holds_value_from(child, at); });
}

Line::Line(LineSpec spec) : spec_(std::make_shared<const LineSpec>(std::move(spec))) {}

void Line::set(std::string_view path, std::string_view value, std::string_view origin) {
  LineSpec changed = *spec_;
  const Node change = change_of({std::string(path), std::string(value), std::string(origin)});
  set_value(changed, change);
  if (is_flag(change.position)) warn_of_undone_flags(spec_->root, changed, change);
  *this = Line(std::move(changed));
}

std::optional<std::string> Line::get(std::string_view path) const {
  const bool is_judged = path.ends_with("status") || path.ends_with("source");
  // A copy, since following a path makes the tables on the way.
  Node root = is_judged ? judged(spec_->root, spec_->original.get()) : spec_->root;
  const Node request{.key = std::string(path), .position = position_named("get")};
  for (const Target& target : targets_of(root, line_schema(), request)) {
    const Node* node = target.table->find(target.key->name);
    if (node != nullptr && node->is_scalar()) return node->text;
  }
  return {};
}

}  // namespace lineconst
