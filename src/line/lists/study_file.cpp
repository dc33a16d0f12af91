#include <algorithm>
#include <utility>

#include "base/files.hpp"
#include "line/cases/axis_range.hpp"
#include "line/cases/study_spec.hpp"
#include "line/input/line_file.hpp"
#include "line/lists/case_sheet.hpp"
#include "read/built_in.hpp"
#include "read/file_kind.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

/// The entries of a table under their dotted paths, whether those were quoted or not.
void collect(const Node& table, const std::string& prefix, std::vector<Node>& entries) {
  for (const Node& child : table.children) {
    if (child.kind == Node::Kind::table && !is_range(child)) {
      collect(child, prefix + child.key + ".", entries);
    } else {
      entries.push_back(child);
      entries.back().key = prefix + child.key;
    }
  }
}

/// A list of scalars gets its items as its text, to stand in a cell of the table.
Node as_change(Node value, const std::string& path) {
  value.key = path;
  for (const Node& item : flattened(value)) {
    if (!value.is_scalar()) value.text += (value.text.empty() ? "" : ", ") + item.text;
  }
  return value;
}

std::vector<Changes> read_cases(const Node& root, Log& log) {
  const Node* list = root.find("case");
  if (list == nullptr) return {Changes{}};
  const auto is_table = [](const Node& entry) { return entry.kind == Node::Kind::table; };
  if (list->kind != Node::Kind::list || list->children.empty() ||
      !std::all_of(list->children.begin(), list->children.end(), is_table)) {
    log.error(*list,
              {"bad-cases", "case is not a list of tables", "Start each one with [[case]]."});
    return {};
  }
  std::vector<Changes> cases;
  for (const Node& entry : list->children) {
    Changes& changes = cases.emplace_back();
    collect(entry, "", changes);
    for (Node& change : changes) change = as_change(change, change.key);
  }
  return cases;
}

std::vector<Changes> read_axes(const Node& root, Log& log) {
  const Node* table = root.find("axes");
  if (table == nullptr) return {};
  std::vector<Node> lists;
  if (table->kind == Node::Kind::table) {
    collect(*table, "", lists);
  } else {
    lists.push_back(Node{.key = "axes", .position = table->position});
  }
  std::vector<Changes> axes;
  for (const Node& list : lists) {
    if (is_range(list)) {
      if (Changes axis = range_values(list, log); !axis.empty()) axes.push_back(std::move(axis));
      continue;
    }
    if (list.kind != Node::Kind::list || list.children.empty()) {
      log.error(list,
                {"bad-axis", "{0} is not a list of values or a range",
                 R"(Under [axes], write earth.resistivity = ["100 ohm*m", "300 ohm*m"].)"},
                list.key);
      continue;
    }
    Changes& axis = axes.emplace_back();
    for (const Node& value : list.children) axis.push_back(as_change(value, list.key));
  }
  return axes;
}

void check_study(const StudySpec& study, const Node& root, Log& log) {
  for (const Changes& own : study.cases) {
    std::vector<const Node*> changes;
    changes.reserve(study.axes.size() + own.size());
    for (const Changes& axis : study.axes) changes.push_back(&axis.front());
    for (const Node& change : own) changes.push_back(&change);
    for (auto change = changes.begin(); change != changes.end(); ++change) {
      const auto same = [&](const Node* other) {
        return full_path(other->key) == full_path((*change)->key);
      };
      if (std::none_of(changes.begin(), change, same)) continue;
      log.error(**change,
                {"varied-twice", "{0} is varied twice", "Keep it in the cases or in one axis."},
                (*change)->key);
    }
  }
  if (study.row_count() > most_study_rows) {
    log.error(
        root.place_of("axes"),
        {"too-many-rows", "the study has more than {0} rows", "Split it, or shorten its axes."},
        most_study_rows);
  }
}

/// Tables merge key by key; any other value, a conductor or a cable replaces the one below.
void overlay(Node& base, const Node& own, bool whole_entries = false) {
  for (const Node& child : own.children) {
    Node* below = base.find(child.key);
    if (!whole_entries && below != nullptr && below->kind == Node::Kind::table &&
        child.kind == Node::Kind::table) {
      overlay(*below, child, child.key == "conductors" || child.key == "cables");
    } else {
      base.put(child.key, child);
    }
  }
}

LineSpec line_of(Node root, const LoadOptions& options) {
  root.erase("case");
  root.erase("axes");
  const Node* name = root.find("line");
  if (name == nullptr) return {.root = root, .catalog = catalog_for(root, options)};

  LineSpec line = read_line(*name, options);
  root.erase("line");
  if (root.has("libraries")) {
    std::vector<Node>& libraries = root.open("libraries").children;
    const std::vector<Node>& inherited = line.root.entries("libraries");
    libraries.insert(libraries.begin(), inherited.begin(), inherited.end());
    line.catalog = catalog_for(root, options);
  }
  overlay(line.root, root);
  return line;
}

/// The tree of a study file. Any other source is for read_lines to read or refuse.
std::optional<Node> study_root(const std::shared_ptr<const Source>& source) {
  try {
    Node root = read_toml(source);
    if (kind_of(root) == FileKind::study || kind_of(root) == FileKind::calibration) return root;
  } catch (const InputError&) {
    return {};
  }
  return {};
}

StudySpec study_of_lines(std::vector<LineSpec> lines) {
  StudySpec study{.line = lines.at(0), .cases = std::vector<Changes>(lines.size())};
  if (lines.size() == 1) return study;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    study.cases[i] = {as_change(Node::of_number(static_cast<double>(i + 1), {}), "case")};
  }
  study.sections = std::move(lines);
  return study;
}

StudySpec study_of_list(const std::string& path, const LoadOptions& options,
                        const ListOptions& list) {
  ByteStream bytes(path, list.streamed ? LoadOptions{} : options);
  if (list.line.empty()) {
    refuse(position_named(path),
           {"no-line", "a list of cases needs a line for its rows to change",
            "Give a line file or a built-in geometry, as in --line kepco-22.9kv."});
  }
  const Node name = Node::of_text(list.line, position_named("--line"));
  return read_case_list(std::move(bytes), read_line(name, options), list);
}

}  // namespace

Study load_study(const std::string& file_or_name, const LoadOptions& options,
                 const ListOptions& list) {
  const bool is_toml =
      lower_case(file_or_name).ends_with(".toml") || built_in_source(study_folder, file_or_name);
  if (names_a_sheet(file_or_name) || (!list.line.empty() && !is_toml)) {
    return Study(study_of_list(file_or_name, options, list));
  }
  std::shared_ptr<const Source> source = built_in_source(study_folder, file_or_name);
  if (!source || read_bytes(file_or_name, options)) {
    source = find_source(Node::of_text(file_or_name, {}), options);
  }

  std::optional<Node> root = study_root(source);
  if (!root) {
    StudySpec study = study_of_lines(read_lines(source, options));
    if (list.line.empty()) return Study(std::move(study));
    refuse(Position{.source = source}, {"line-twice", "it is a line itself, and has no cases",
                                        "Leave out --line, or give a list of cases."});
  }
  require_kind(*root, kind_of(*root));
  if (!list.line.empty()) root->put("line", Node::of_text(list.line, position_named("--line")));
  Log log;
  StudySpec study{.line = line_of(*root, options),
                  .cases = read_cases(*root, log),
                  .axes = read_axes(*root, log)};
  check_study(study, *root, log);
  log.throw_errors();
  return Study(std::move(study));
}

}  // namespace lineconst
