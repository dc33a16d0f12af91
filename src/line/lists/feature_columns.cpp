#include "line/lists/feature_columns.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "line/input/line_reference.hpp"
#include "line/input/phasing.hpp"
#include "line/lists/group_cells.hpp"
#include "line/lists/row_words.hpp"
#include "read/built_in.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_known_texts = 2000;

const std::vector<std::string>& geometry_keys() {
  static const std::vector<std::string> keys = [] {
    std::vector<std::string> all;
    for (const EmbeddedFile& file : embedded_files()) {
      if (file.folder == geometry_folder) all.push_back(name_key(file.name));
    }
    return all;
  }();
  return keys;
}

bool is_line_name(const std::string& text) {
  const std::string extension = lower_case(text.substr(std::min(text.rfind('.'), text.size())));
  return is_one_of(extension, {".toml", ".dss", ".dat", ".atp"}) ||
         std::count(geometry_keys().begin(), geometry_keys().end(), name_key(text)) > 0;
}

std::string with_arm_unit(Feature feature, const std::string& text, const std::string& unit) {
  return feature == Feature::arm && !unit.empty() && parse_number(text) ? text + ' ' + unit : text;
}

/// Whether the cell names the file that the line was picked from, or none but that one elsewhere.
bool can_only_mean(const LineSpec& line, const Node& name, const LoadOptions& options) {
  const auto& own = line.root.position.source;
  const std::string beside = path_beside(name.position.source->name, name.text);
  return own &&
         (beside == own->name || (replaced('/' + own->name, "\\", "/").ends_with('/' + name.text) &&
                                  !read_bytes(beside, options)));
}

bool states(const Changes& changes, Feature feature) {
  return std::any_of(changes.begin(), changes.end(),
                     [&](const Node& change) { return feature_of(change) == feature; });
}

bool is_column_of_wire(const SheetColumn& column, const Node& told) {
  return (column.key == "ground_conductor" && feature_of(told) == Feature::ground_wire) ||
         (column.key == "neutral_conductor" && feature_of(told) == Feature::neutral);
}

/// Each of these changes the line, so the later would silently undo the earlier.
void refuse_contradictions(const Changes& changes) {
  for (auto later = changes.begin(); later != changes.end(); ++later) {
    const Feature feature = feature_of(*later).value_or(Feature::line);
    if (feature != Feature::arm && feature != Feature::ground_wire && feature != Feature::neutral)
      continue;
    for (auto earlier = changes.begin(); earlier != later; ++earlier) {
      if (earlier->key != later->key || say_the_same(feature, earlier->text, later->text)) continue;
      refuse(*later,
             {"label-contradicts-line", R"(the row says both "{0}" and "{1}")", "Correct one.",
              "한 행에 적힌 “{0}”, “{1}” 두 값이 서로 맞지 않는다", "하나를 고친다."},
             earlier->text, later->text);
    }
  }
}

}  // namespace

bool does_not_apply(std::string_view text) {
  return is_one_of(lower_case(text),
                   {"", "-", "–", "—", "n/a", "none", "없음", "해당없음", "해당 없음"});
}

FeatureColumns::FeatureColumns(const Sheet& sheet, const std::vector<CaseColumn>& columns,
                               const LineSpec& line)
    : options_(line.catalog->options) {
  if (!line.root.children.empty()) {
    default_ = std::make_shared<const LineSpec>(line);
    options_.geometry.clear();  // These two have picked that line from its file.
    options_.case_number = 0;
  }
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const CaseColumn& given = columns[k];
    has_other_inputs_ = has_other_inputs_ || given.role == CaseColumn::Role::input;
    if (given.role != CaseColumn::Role::label) continue;
    labels_.push_back(k);
    if (given.is_remark && !given.feature) continue;
    Column column{.place = k, .unit = given.unit, .named = given.feature};
    settle(column, sheet);
    if (!column.named && !column.tells) continue;
    if (column.acts && column.named == Feature::line && has(Feature::line)) {
      refuse(sheet.position(sheet.header(), k),
             {"column-twice", "an earlier column names the rows' lines too",
              "Remove or rename one of them.", "앞의 열에도 각 행의 선로가 적혀 있다",
              "둘 가운데 하나를 지우거나 이름을 바꾼다."});
    }
    // "C" under 상구분 picks the phase that "단상" under 상수 only counts.
    const auto& texts = sheet.samples(k);
    const bool has_letters = std::any_of(texts.begin(), texts.end(), [](const std::string& text) {
      return !phasing_of(text).value_or(Phasing()).letters.empty();
    });
    columns_.insert(has_letters ? columns_.begin() : columns_.end(), std::move(column));
  }
  titled_ = features_in_titles(sheet);
  if (has(Feature::line) || words_pick_lines(sheet))
    lines_ = std::make_shared<std::map<std::string, LineSpec>>();
}

void FeatureColumns::settle(Column& column, const Sheet& sheet) {
  std::set<std::string> texts;
  for (const SheetRow& row : sheet.first_rows()) {
    const std::string& text = row.at(column.place).text;
    if (!does_not_apply(text) && !is_ditto(text) && !is_footnote(row)) texts.insert(text);
  }
  if (const std::optional<Feature> named = column.named) {
    const auto is_value = [&, feature = *named](const std::string& text) {
      return feature == Feature::line
                 ? means_a_line(text, sheet)
                 : is_value_of(feature, with_arm_unit(feature, text, column.unit));
    };
    column.acts = texts.empty() || std::any_of(texts.begin(), texts.end(), is_value);
  }
  if (column.acts) return;
  const auto tells = [](const std::string& text) {
    return !features_told_by(Node::of_text(text, {})).empty();
  };
  const auto tells_as_heading = [](const std::string& text) {
    return !heading_in(Node::of_text(text, {})).features.empty();
  };
  column.tells = std::any_of(texts.begin(), texts.end(), tells);
  column.always_tells = column.tells && std::all_of(texts.begin(), texts.end(), tells_as_heading);
}

/// A slip in a geometry's name must not turn the column into one of labels.
bool FeatureColumns::means_a_line(const std::string& text, const Sheet& sheet) const {
  const std::string key = name_key(text);
  if (is_line_name(text) || key.starts_with("kepco22.9")) return true;
  if (key.size() > 10 && !near_names(key, geometry_keys()).empty()) return true;
  if (text.find('.') == npos) return false;
  try {
    return read_bytes(path_beside(sheet.file(), text), options_).has_value();
  } catch (const InputError&) {
    return false;  // A folder, or no name for a file.
  }
}

Changes FeatureColumns::values_in(Column& column, const std::string& text) {
  if (const auto known = column.known.find(text); known != column.known.end()) return known->second;
  Changes values;
  if (column.acts || column.tells) values = features_told_by(Node::of_text(text, {}));
  if (const std::optional<Feature> named = column.named; named && values.size() < 2) {
    const std::string whole = with_arm_unit(*named, text, column.unit);
    if (named == Feature::line ? is_line_name(text) : is_value_of(*named, whole))
      values = {feature_change(*named, Node::of_text(whole, {}))};
  }
  if (column.acts && column.named == Feature::placement && is_value_of(Feature::formation, text))
    values = {feature_change(Feature::formation, Node::of_text(text, {}))};
  if (column.known.size() < most_known_texts) column.known.emplace(text, values);
  return values;
}

std::optional<Node> FeatureColumns::lone_text(const Sheet& sheet, const SheetRow& row) const {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < row.cells.size(); ++k) {
    if (row.cells[k].text.empty()) continue;
    if (!places.empty() && row.cells[k].text != row.cells[places.front()].text) return {};
    places.push_back(k);
  }
  const auto picks = [&](const Column& column) {
    return column.acts && column.named <= Feature::phases && places == std::vector{column.place};
  };
  if (places.empty() || !has_other_inputs_ || parse_number(row.cells[places.front()].text) ||
      std::any_of(columns_.begin(), columns_.end(), picks))
    return {};
  return Node::of_text(row.cells[places.front()].text, sheet.position(row, places.front()));
}

/// A default line gives way only if it is a built-in 22.9 kV pole, and the words are of cables.
std::string_view FeatureColumns::line_for(const Changes& features) const {
  const std::string_view told = line_told_by(features);
  if (!default_) return told;
  const auto& source = default_->root.position.source;
  const bool is_pole = source && source->is_built_in && source->name.starts_with(usual_pole);
  return is_pole && told != usual_pole ? told : std::string_view();
}

bool FeatureColumns::words_pick_lines(const Sheet& sheet) {
  for (const SheetRow& row : sheet.first_rows()) {
    const std::optional<Node> heading = lone_text(sheet, row);
    if (heading && !line_for(heading_in(*heading).features).empty()) return true;
    for (Column& column : columns_) {
      const Changes told = values_in(column, row.at(column.place).text);
      if (!line_for(told).empty() || (!default_ && column.named == Feature::line && !told.empty()))
        return true;
    }
  }
  return false;
}

bool FeatureColumns::take_heading(const Sheet& sheet, const SheetRow& row, Log& log) {
  const std::optional<Node> cell = lone_text(sheet, row);
  // In a list of one column, every row comes this far.
  if (!cell || plain_texts_.contains(cell->text)) return false;
  RowHeading heading = heading_in(*cell);
  if (heading.features.empty()) {
    if (plain_texts_.size() < most_known_texts) plain_texts_.insert(cell->text);
    return false;
  }
  const Node& told = heading.features.front();
  // In a list of nothing but ground wires, "가공지선 없음" is a case.
  if (sheet.columns().size() == 1 && is_column_of_wire(sheet.columns().front(), told)) return false;
  // It takes the place of one of its kind or its level, with those under that. After rows, it
  // goes under the last only if both have marks.
  auto first = std::find_if(headings_.begin(), headings_.end(), [&](const RowHeading& other) {
    return (heading_has_rows_ && other.mark == heading.mark) ||
           states(other.features, feature_of(told).value_or(Feature::line));
  });
  const bool is_under =
      !heading.mark.empty() && !headings_.empty() && !headings_.back().mark.empty();
  if (first == headings_.end() && heading_has_rows_ && !is_under) first = headings_.begin();
  headings_.erase(first, headings_.end());
  headings_.push_back(std::move(heading));
  heading_has_rows_ = false;
  std::vector<std::string> words;
  for (const RowHeading& each : headings_) {
    for (const Node& change : each.features) words.push_back(change.text);
  }
  log.warn(*cell,
           {"heading-row", R"(the rows below this heading are computed as "{0}")",
            "If that is not so of each, write it in a column instead.",
            "이 소제목 아래의 행은 “{0}” 조건으로 계산하였다",
            "모든 행에 해당하는 것이 아니라면 소제목 대신 열에 적는다."},
           joined(words, ", "));
  return true;
}

bool FeatureColumns::has(Feature feature) const {
  return std::any_of(columns_.begin(), columns_.end(),
                     [&](const Column& column) { return column.acts && column.named == feature; });
}

bool FeatureColumns::accounts_for(std::size_t column) const {
  return std::any_of(columns_.begin(), columns_.end(), [&](const Column& own) {
    return own.place == column && (own.acts || own.always_tells);
  });
}

void FeatureColumns::end_heading(const Sheet& sheet, const SheetRow& note) {
  if (heading_has_rows_ && lone_text(sheet, note)) headings_.clear();
}

bool FeatureColumns::make_a_case(const SheetRow& row) {
  const auto filled_cells = std::count_if(row.cells.begin(), row.cells.end(),
                                          [](const SheetCell& cell) { return !cell.text.empty(); });
  return std::any_of(columns_.begin(), columns_.end(), [&](Column& column) {
    const std::string& text = row.at(column.place).text;
    if (!column.acts || column.named > Feature::phases || text.empty()) return false;
    // Odd words by themselves, in a sheet that has other inputs, are a note.
    return filled_cells > 1 || !has_other_inputs_ || !values_in(column, text).empty();
  });
}

void FeatureColumns::read(const Sheet& sheet, const SheetRow& row, ListedCase& listed) {
  Changes& changes = listed.changes;
  changes.clear();
  for (const RowHeading& heading : headings_)
    changes.insert(changes.end(), heading.features.begin(), heading.features.end());
  heading_has_rows_ = true;
  row_line_ = default_.get();
  line_is_told_ = false;
  for (Column& column : columns_) {
    read_cell(column,
              Node::of_text(std::string(sheet.text(row, column.place)),
                            sheet.position(row, column.place)),
              listed);
  }
  refuse_contradictions(changes);
  for (Node& change : changes) {
    if (feature_of(change) == Feature::phase_count && !states(changes, Feature::phases))
      change = feature_change(Feature::phases, change);
  }
  if (!states(changes, Feature::line)) find_line(sheet, row, listed);
}

void FeatureColumns::read_cell(Column& column, const Node& cell, ListedCase& listed) {
  Changes values = values_in(column, cell.text);
  if (does_not_apply(cell.text) && (values.empty() || !column.acts)) {
    if (column.acts && column.named == Feature::phases)
      listed.warnings.push_back(warning_at(cell, empty_cell, "phases"));
    return;
  }
  if (!column.acts && values.size() == 1 && feature_of(values.front()) == column.named) {
    refuse(cell,
           {"odd-value", R"("{0}" would count, but the first rows make this a column of labels)",
            "Write such a value in every row, or rename the column.",
            "“{0}”: 계산에 쓸 값인데, 앞의 행들로 보아 이 열은 그대로 옮기는 열이다",
            "모든 행에 이런 값을 적거나 열의 이름을 바꾼다."},
           cell.text);
  }
  if (column.acts && values.empty())
    values = {feature_change(column.named.value_or(Feature::line), cell)};
  for (Node& value : values) {
    value.position = cell.position;
    if (feature_of(value) == Feature::arm && says_more_than_an_arm(value.text))
      listed.warnings.push_back(warning_at(value, only_the_arm, value.text));
    if (feature_of(value) == Feature::line && lines_) row_line_ = &load(value);
    listed.changes.push_back(std::move(value));
  }
}

void FeatureColumns::doubt(const Sheet& sheet, const SheetRow& row, ListedCase& listed) {
  const auto was_read = [&](std::size_t place, const std::string& text) {
    return std::any_of(columns_.begin(), columns_.end(), [&](Column& column) {
      return column.place == place && !values_in(column, text).empty();
    });
  };
  Changes mentioned;
  for (const Node& change : titled_) {
    const Feature feature = feature_of(change).value_or(Feature::line);
    if (!states(listed.changes, feature == Feature::phase_count ? Feature::phases : feature))
      mentioned.push_back(change);
  }
  for (const std::size_t place : labels_) {
    const std::string& text = row.at(place).text;
    if (!may_mention_a_feature(text) || was_read(place, text)) continue;
    const Node cell = Node::of_text(text, sheet.position(row, place));
    for (Node& change : features_mentioned_in(cell)) mentioned.push_back(std::move(change));
  }
  const LineSpec* line = row_line_ != nullptr ? row_line_ : default_.get();
  if (mentioned.empty() || line == nullptr) return;
  Node root = line->root;
  try {
    for (const Node& change : listed.changes) {
      if (feature_of(change) != Feature::line) apply_change(root, change);
    }
  } catch (const InputError&) {
    return;  // The row will be refused.
  }
  for (const Node& change : mentioned) {
    if (!is_true_of(root, change))
      listed.warnings.push_back(warning_at(change, unfollowed_words, change.text));
  }
}

/// Of a row that names none.
void FeatureColumns::find_line(const Sheet& sheet, const SheetRow& row, ListedCase& listed) {
  const auto column = std::find_if(columns_.begin(), columns_.end(),
                                   [](const Column& each) { return each.named == Feature::line; });
  const bool has_column = column != columns_.end();
  const Position at = sheet.position(row, has_column ? column->place : 0);
  const bool has_words = has_column && !values_in(*column, row.at(column->place).text).empty();
  std::string_view told = lines_ ? line_for(listed.changes) : std::string_view();
  if (lines_ && told.empty() && !default_ && has_words) told = usual_pole;
  if (!told.empty()) {
    // It has an entry of its own, since the rows that name it get no warning.
    const std::string key = filled("({0})", told);
    if (!lines_->contains(key)) {
      LineSpec line = load(Node::of_text(std::string(told), at));
      line.warnings.push_back(warning_at(position_named(sheet.file()), line_by_words, told));
      lines_->emplace(key, std::move(line));
    }
    row_line_ = &lines_->at(key);
    line_is_told_ = true;
    listed.changes.push_back(feature_change(Feature::line, Node::of_text(key, at)));
  } else if (!default_ && lines_) {
    refuse(
        at,
        {"no-line", "the row names no line", "Fill in the cell, or give --line for such rows.",
         "이 행에는 선로가 적혀 있지 않다", "셀을 채우거나, 이런 행에 쓸 선로를 --line으로 준다."});
  } else if (has(Feature::line) && !has_words) {
    listed.warnings.push_back(
        warning_at(at, {"empty-cell", "the row names no line, so it takes the default one",
                        "If the cell was merged with the one above, fill it in.",
                        "선로가 적혀 있지 않아 기본 선로로 계산하였다",
                        "위 셀과 병합되었던 것이라면 값을 적는다."}));
  }
}

const LineSpec& FeatureColumns::load(const Node& name) {
  if (const auto known = lines_->find(name.text); known != lines_->end()) return known->second;
  const Location here = location_at(name.position);
  if (!faults_.contains(name.text)) {
    try {
      LineSpec line = named_line(name.position.source->name, name, options_);
      return lines_->emplace(name.text, std::move(line)).first->second;
    } catch (const InputError& error) {
      if (default_ && can_only_mean(*default_, name, options_))
        return lines_->emplace(name.text, *default_).first->second;
      if (faults_.size() == most_known_texts) faults_.clear();
      faults_[name.text] = {here, error.diagnostics()};
    }
  }
  auto [first, errors] = faults_.at(name.text);
  for (Diagnostic& error : errors) {
    if (error.location == first) error.location = here;
  }
  throw InputError(std::move(errors));
}

bool FeatureColumns::line_lacks(std::string_view path) const {
  if (!lines_ || row_line_ == nullptr) return false;
  const Node& root = row_line_->root;
  if (path == "neutral_conductor" || path.starts_with("wire.N.")) return !has_phase(root, 'N');
  if (path == "ground_conductor" || path.starts_with("wire.G.")) return !has_phase(root, 'G');
  if (path.starts_with("wire")) return !root.has("wire");
  const bool of_cables = is_one_of(path, {"bonding", "sheath_temperature"}) ||
                         path.starts_with("laying") || path.starts_with("cable");
  return of_cables && !root.has("cable") && !root.has("laying");
}

}  // namespace lineconst
