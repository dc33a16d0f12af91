#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/files.hpp"
#include "line/input/departures.hpp"
#include "line/input/line_file.hpp"
#include "line/lists/case_sheet.hpp"
#include "read/built_in.hpp"
#include "read/file_kind.hpp"
#include "read/schema.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

const Schema& range_schema() {
  static const Schema schema{
      .title = {"a range", "범위"},
      .keys = {required(plain_key("from", Type::text, {"The first value.", "첫 값."})),
               required(plain_key("to", Type::text, {"The last value.", "마지막 값."})),
               plain_key("step", Type::text, {"Between neighbours.", "이웃한 값의 간격."}),
               number_key("points", Type::integer, 2, most_study_rows,
                          {"In place of step.", "step 대신 적는 값의 개수."}),
               choice_key("scale", {"linear", "log"},
                          {"Equal steps, or equal ratios.", "등간격 또는 등비."})}};
  return schema;
}

/// A value as a number of `unit`, which is empty for plain numbers. A step has no offset.
std::optional<double> number_in(const Node& node, std::string_view unit, bool is_step, Log& log) {
  const std::optional<Dimension> dimension = dimension_of(unit);
  if (!dimension) {
    const std::optional<double> number = parse_number(node.text);
    if (number) return number;
    log.error(node,
              {"bad-range-end", R"("{0}" cannot stand in this range)",
               "Write from, to and step all as numbers, or all as quantities of one kind.",
               "“{0}”: 이 범위에 쓸 수 없다",
               "from, to, step을 모두 숫자로 적거나, 모두 같은 종류의 물리량으로 적는다."},
              node.text);
    return {};
  }
  const std::optional<double> value = read_quantity(node, *dimension, log, unit);
  if (!value) return {};
  std::string_view own = trimmed(node.text);
  (void)take_number(own);
  const Unit scale = find_unit(unit, *dimension).value_or(Unit{});
  const Unit origin = is_step ? find_unit(own, *dimension).value_or(Unit{}) : scale;
  return (*value - origin.offset) / scale.factor;
}

/// An axis written as { from = "10 m", to = "14 m", points = 5 }, or with a step.
bool is_range(const Node& node) {
  return node.kind == Node::Kind::table && (node.has("from") || node.has("to"));
}

/// The values, each under the range's key and in the unit of `from`; none if it logs a fault.
Changes range_values(const Node& range, Log& log) {
  Node checked = range;
  check_table(checked, range_schema(), log);
  if (!checked.valid) return {};
  const auto fail = [&](Phrase reason) {
    log.error(range,
              {"bad-range", "the range of {0} {1}",
               R"(Write {{ from = "10 m", to = "14 m", points = 5 }}, or step = "1 m".)",
               "{0}의 범위가 잘못되었다. {1}",
               R"({{ from = "10 m", to = "14 m", points = 5 }}처럼 적거나 step = "1 m"를 쓴다.)"},
              range.key, reason);
    return Changes{};
  };
  const bool stepped = range.has("step");
  const bool ratios = checked.word("scale") == "log";
  if (stepped == range.has("points"))
    return fail({"needs either points or a step", "points와 step 가운데 하나만 있어야 한다"});
  if (stepped && ratios)
    return fail({"is logarithmic, so it needs points", "로그 눈금에는 points가 필요하다"});
  std::string_view unit = trimmed(range.at("from").text);
  (void)take_number(unit);
  unit = trimmed(unit);
  const auto from = number_in(range.at("from"), unit, false, log);
  const auto to = number_in(range.at("to"), unit, false, log);
  const auto step = stepped ? number_in(range.at("step"), unit, true, log) : 0.0;
  if (!from || !to || !step) return {};
  if (ratios && (*from <= 0.0 || *to <= 0.0))
    return fail(
        {"is logarithmic, so its ends must be positive", "로그 눈금의 양 끝은 양수여야 한다"});
  const double steps =
      stepped ? std::floor(((*to - *from) / *step) + 1e-9) : checked.at("points").number - 1.0;
  if (std::isnan(steps) || steps < 0.0 || steps >= most_study_rows) {
    return fail(
        {"does not reach its end in a million steps", "백만 단계 안에 끝 값에 이르지 못한다"});
  }
  const double stride = stepped ? *step : (*to - *from) / steps;
  Changes values(static_cast<std::size_t>(steps) + 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto place = static_cast<double>(i);
    double value = ratios ? *from * std::pow(*to / *from, place / steps) : *from + (place * stride);
    // Rounding would leave 1e-17 for zero, and 0.30000000000000004 for 0.3.
    if (!ratios && std::abs(value) < 1e-12 * std::abs(stride)) value = 0.0;
    values[i] =
        Node::of_text(significant_text(value, 12) + (unit.empty() ? "" : " ") + std::string(unit),
                      range.position);
    values[i].key = range.key;
  }
  return values;
}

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
    log.error(*list, {"bad-cases", "case is not a list of tables", "Start each one with [[case]].",
                      "case가 테이블의 목록이 아니다", "케이스마다 [[case]]로 시작한다."});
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
                 R"(Under [axes], write earth.resistivity = ["100 ohm*m", "300 ohm*m"].)",
                 "{0}: 값의 목록도 범위도 아니다",
                 R"([axes] 아래에 earth.resistivity = ["100 ohm*m", "300 ohm*m"]처럼 적는다.)"},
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
                {"varied-twice", "{0} is varied twice", "Keep it in the cases or in one axis.",
                 "{0}: 두 곳에서 바꾸고 있다", "케이스 또는 축 하나에만 둔다."},
                (*change)->key);
    }
  }
  if (study.row_count() > most_study_rows) {
    log.error(root.place_of("axes"), too_many_rows, most_study_rows);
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
  if (name == nullptr)
    return {.root = root, .catalog = catalog_for(root, options), .original = original_of(root)};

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

/// Enters what the file gives beside its line, so that what changes no row is reported.
void account_for(StudySpec& study, const Node& root) {
  std::set<std::string> keys{"name"};
  for (const auto* group : {&study.cases, &study.axes}) {
    for (const Changes& changes : *group) {
      for (const Node& change : changes) {
        if (keys.insert(change.key).second)
          study.varied.push_back({change.key, change.key, change.position});
      }
    }
  }
  if (!root.has("line")) return;  // Then its keys are a line's own, which the cases may replace.
  Node own = root;
  for (const char* key : {"line", "case", "axes"}) own.erase(key);
  study.shared = flattened(own);
  std::erase_if(study.shared, [](const Node& value) { return value.key.find('[') != npos; });
}

/// Puts the line that --line names in place of the file's.
void replace_line(Node& root, const std::string& name, Log& log) {
  if (root.has("line") && root.word("line") != name) {
    Subject own = root.place_of("line");
    own.path = "line";
    log.given(Given::Kind::key, own, own.path)
        .pass_over(Phrase("--line replaces it", "--line 지정이 우선한다"));
  }
  root.put("line", Node::of_text(name, position_named("--line")));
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

StudySpec study_of_list(const std::string& path, const LoadOptions& options,
                        const ListOptions& list) {
  ByteStream bytes(path, list.streamed && is_on_disk(path) ? LoadOptions{} : options);
  if (list.line.empty()) {
    LineSpec none{.root = {.position = position_named(path)}, .catalog = catalog_for({}, options)};
    return read_case_list(std::move(bytes), std::move(none), list);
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
  const bool is_users = !source || read_bytes(file_or_name, options);
  if (is_users) source = find_source(Node::of_text(file_or_name, {}), options);

  std::optional<Node> root = study_root(source);
  if (!root) {
    StudySpec study = study_of_lines(read_lines(source, options));
    if (list.line.empty()) return Study(std::move(study));
    refuse(Position{.source = source},
           {"line-twice", "it is a line itself, and has no cases",
            "Leave out --line, or give a list of cases.", "그 자체가 선로이며 케이스가 없다",
            "--line을 빼거나 케이스 목록을 지정한다."});
  }
  require_kind(*root, kind_of(*root));
  Log log;
  Log replaced_line;
  if (!list.line.empty()) replace_line(*root, list.line, replaced_line);
  StudySpec study{.line = line_of(*root, options),
                  .cases = read_cases(*root, log),
                  .axes = read_axes(*root, log)};
  check_study(study, *root, log);
  log.throw_errors();
  if (is_users) {
    account_for(study, *root);
    study.warnings = replaced_line.warnings();
  }
  return Study(std::move(study));
}

}  // namespace lineconst
