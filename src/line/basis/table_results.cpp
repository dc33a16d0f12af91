// The pages of a table that are signed: each row's values, under only what it was computed for.
#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "line/basis/table_survey.hpp"
#include "line/cases/document.hpp"
#include "line/input/line_facts.hpp"
#include "line/rating/rating.hpp"

namespace lineconst {
namespace {

using RowIndices = std::vector<std::size_t>;

/// An input or a condition, with its text in every row.
struct RowFact {
  std::string heading{};
  std::vector<std::string> texts{};
  bool is_condition = false;
  bool names_row = false;

  [[nodiscard]] bool is_same_in(const RowIndices& rows) const {
    return std::all_of(rows.begin(), rows.end(),
                       [&](std::size_t i) { return texts[i] == texts[rows.front()]; });
  }
  [[nodiscard]] bool is_common() const {
    return is_condition &&
           std::equal(texts.begin() + 1, texts.end(), texts.begin(), texts.end() - 1);
  }
};

/// But for the geometry's source. A line's name stands with its cross-section, if that is listed.
std::vector<std::pair<std::string, std::string>> row_conditions(const TableSurvey& survey,
                                                                const TableSurvey::Row& row,
                                                                const Voice& say) {
  const LineConstants& line = row.result.constants;
  auto conditions = conditions_of(line, say);
  conditions.pop_back();
  for (auto& [name, text] : conditions) {
    const bool is_wire =
        name == say(key_label("neutral_conductor")) || name == say(key_label("ground_conductor"));
    if (is_wire && !row.has_wires && text == say(term("none"))) text.clear();
  }
  std::vector<std::string> phases(line.sequence.size(), "ABC");
  for (const LateralValues& lateral : line.laterals) phases.push_back(lateral.phases);
  conditions.insert(conditions.begin(),
                    {{say({"Line", "선로"}), survey.sections.size() > 1 ? "" : row.line},
                     {say({"Phases", "상"}), joined(phases, ", ")}});
  if (!row.result.ratings) return conditions;
  std::vector<std::string> bases;
  for (const Rating& rating : *row.result.ratings) {
    const std::string text = with_symbols(say(conditions_text(rating)));
    if (std::count(bases.begin(), bases.end(), text) == 0) bases.push_back(text);
  }
  conditions.emplace_back(say(rated_for_label), joined(bases, " / "));
  return conditions;
}

/// Without a list's own numbers, if they are the report's.
std::vector<RowFact> input_facts(const TableSurvey& survey, const Voice& say) {
  std::vector<RowFact> facts;
  const std::vector<CaseValue>& inputs = survey.rows.front().result.inputs;
  for (std::size_t k = 0; k < inputs.size(); ++k) {
    const CaseValue& input = inputs[k];
    const bool is_own = input.passes_through && input.column != "name";
    const std::string_view path = is_own ? "" : full_path(input.column);
    const std::string name = is_own ? input.column : say(key_label(path));
    RowFact fact{.heading = input.is_unused ? say({"{0} (unused)", "{0} (미반영)"}, name) : name,
                 .names_row = path == "name" || path == "phase_conductor"};
    bool counts = is_own && !input.is_unused && survey.rows.size() > 2;
    for (const TableSurvey::Row& row : survey.rows) {
      const std::string& value = row.result.inputs[k].value;
      fact.texts.push_back(path == "phase_conductor" && value.empty() ? row.phase_conductors
                                                                      : value);
      counts = counts && value == std::to_string(fact.texts.size());
    }
    if (!counts) facts.push_back(std::move(fact));
  }
  return facts;
}

bool has_same_words(const RowFact& input, const RowFact& condition) {
  return std::equal(input.texts.begin(), input.texts.end(), condition.texts.begin(),
                    [](const std::string& typed, const std::string& own) {
                      return squeezed(typed == "-" ? "" : typed) == squeezed(own);
                    });
}

/// A condition takes the place of the input that has its heading or its words, since it is known in
/// every row.
std::vector<RowFact> row_facts(const TableSurvey& survey, const Voice& say) {
  std::vector<RowFact> facts = input_facts(survey, say);
  const auto headed = [&](const std::string& heading) {
    return std::find_if(facts.begin(), facts.end(),
                        [&](const RowFact& fact) { return fact.heading == heading; });
  };
  std::vector<RowFact> conditions{{.heading = say(key_label("phase_conductor"))}};
  for (const TableSurvey::Row& row : survey.rows) {
    conditions.front().texts.push_back(row.phase_conductors);
    std::size_t k = 0;
    for (const auto& [name, text] : row_conditions(survey, row, say)) {
      if (++k == conditions.size()) conditions.push_back({.heading = name});
      conditions[k].texts.push_back(text);
    }
  }
  if (headed(conditions.front().heading) != facts.end()) conditions.erase(conditions.begin());
  for (RowFact& condition : conditions) {
    condition.is_condition = true;
    auto input = headed(condition.heading);
    if (input == facts.end()) {
      input = std::find_if(facts.begin(), facts.end(), [&](const RowFact& fact) {
        return !fact.is_condition && !fact.names_row && has_same_words(fact, condition);
      });
    }
    if (input == facts.end()) {
      facts.push_back(std::move(condition));
    } else if (std::any_of(condition.texts.begin(), condition.texts.end(),
                           [](const std::string& text) { return !text.empty(); })) {
      *input = std::move(condition);
    }
  }
  if (survey.sections.size() > 1) {
    RowFact marks{.heading = say(phrase::cross_section), .names_row = true};
    for (const TableSurvey::Row& row : survey.rows)
      marks.texts.push_back(section_mark(row.section));
    facts.push_back(std::move(marks));
  }
  return facts;
}

/// A table of some of the rows, which keeps count of the width that it needs in small type.
class RowGrid {
 public:
  RowGrid(const TableSurvey& survey, RowIndices rows, const Voice& say)
      : survey_(&survey), rows_(std::move(rows)) {
    RowFact numbers{.heading = say(phrase::number)};
    for (std::size_t i = 1; i <= survey.rows.size(); ++i)
      numbers.texts.push_back(std::to_string(i));
    grid_.rows.resize(rows_.size());
    add(numbers);
  }

  void add(const RowFact& fact) {
    constexpr double widest = 130.0;  // A longer text wraps.
    grid_.headings.emplace_back(fact.heading);
    double width = 0.0;
    for (const std::string& word : split(fact.heading, ' '))
      width = std::max(width, text_width(word, type_size));
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      grid_.rows[k].emplace_back(fact.texts[rows_[k]]);
      width = std::max(width, text_width(fact.texts[rows_[k]], type_size));
    }
    width_ += std::min(width, widest) + padding;
    grid_.first_number = grid_.headings.size();
  }

  /// R and X of each kind of headline, in % or in ohm. A span with no unit is each row's length.
  void add_figures(const Span& span, bool percent) {
    std::set<Headline::Kind> kinds;
    for (const std::size_t i : rows_) {
      for (const Headline& value : headlines_of(survey_->rows[i].result.constants)) {
        if (!percent || value.z_pct_per_km) kinds.insert(value.kind);
      }
    }
    for (const Headline::Kind kind : kinds) {
      add_part(kind, 'R', span, percent);
      add_part(kind, 'X', span, percent);
    }
  }

  void add_ratings(const Voice& say) {
    if (!survey_->rows.front().result.ratings) return;
    grid_.headings.push_back(say(rating_label) + tagged("div", "A"));
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      Markup& cell = grid_.rows[k].emplace_back();
      for (const Rating& rating :
           survey_->rows[rows_[k]].result.ratings.value_or(std::vector<Rating>()))
        cell += tagged("div", fixed_text(rating.current_a, 0));
    }
    width_ += text_width(say(rating_label), type_size) + padding;
  }

  [[nodiscard]] bool fits() const { return width_ <= picture_width; }

  /// If it is too wide, its texts may break anywhere, so that no figure runs off the sheet.
  [[nodiscard]] Grid grid() const {
    Grid grid = grid_;
    for (std::size_t k = 1; k < grid.first_number && !fits(); ++k) {
      const auto loosen = [&](Cells& cells) {
        cells[k] = element("span", {{"style", "overflow-wrap: anywhere"}}, cells[k]);
      };
      loosen(grid.headings);
      std::for_each(grid.rows.begin(), grid.rows.end(), loosen);
    }
    return grid;
  }

 private:
  static constexpr double type_size = 10.0;  ///< In CSS pixels, as a dense table has it.
  static constexpr double padding = 7.0;

  /// A line's circuits stand one below another.
  void add_part(Headline::Kind kind, char part, const Span& span, bool percent) {
    grid_.headings.push_back(formula(filled("{0}_{{{1}}}", part, headline_index({.kind = kind}))) +
                             tagged("div", (percent ? "%" : "Ω") + span.unit_suffix));
    double width = 0.0;
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      const LineConstants& line = survey_->rows[rows_[k]].result.constants;
      const std::optional<double> km = span.unit_suffix.empty() ? line.length_km : span.km;
      Markup& cell = grid_.rows[k].emplace_back();
      for (const Headline& value : headlines_of(line)) {
        const std::optional<Complex> z = percent ? value.z_pct_per_km : value.z_ohm_per_km;
        if (value.kind != kind || !z || !km) continue;
        const std::string text = signed_text(*km * (part == 'R' ? z->real() : z->imag()),
                                             std::max(4, page_decimals(std::abs(*z)) - 2));
        cell += tagged("div", text);
        width = std::max(width, text_width(text, type_size) - 3.0);  // A point is narrow.
      }
    }
    width_ += width + padding;
  }

  const TableSurvey* survey_;
  RowIndices rows_;
  Grid grid_;
  double width_ = 0.0;
};

struct KindOfRows {
  std::string heading{};  ///< Empty if the table has no other kind.
  RowIndices rows{};
};

std::vector<KindOfRows> rows_by_kind(const TableSurvey& survey, const Voice& say) {
  constexpr std::array headings{Phrase{"Overhead lines, three-phase", "가공 3상 선로"},
                                Phrase{"Lines of one or two phases", "단상 및 2상 선로"},
                                Phrase{"Aerial cables, three-phase", "가공 케이블 3상 선로"},
                                Phrase{"Underground lines, three-phase", "지중 3상 선로"}};
  std::vector<KindOfRows> kinds;
  kinds.reserve(headings.size());
  for (const Phrase& heading : headings) kinds.push_back({say(heading)});
  for (std::size_t i = 0; i < survey.rows.size(); ++i)
    kinds[static_cast<std::size_t>(survey.rows[i].kind)].rows.push_back(i);
  std::erase_if(kinds, [](const KindOfRows& kind) { return kind.rows.empty(); });
  if (kinds.size() == 1) kinds.front().heading.clear();
  return kinds;
}

/// What all rows of the kind share stands above their table. Returns their values in ohm, if those
/// have no room in it.
std::optional<Grid> add_kind(Page& page, const TableSurvey& survey, const KindOfRows& kind,
                             const std::vector<RowFact>& facts, const Style& style) {
  RowGrid table(survey, kind.rows, style.say);
  RowGrid in_ohm = table;
  std::vector<std::string> shared;
  for (const RowFact& fact : facts) {
    const auto is_blank = [&](std::size_t i) { return is_one_of(fact.texts[i], {"", "-"}); };
    if (fact.is_common() || std::all_of(kind.rows.begin(), kind.rows.end(), is_blank)) continue;
    const bool may_lead = fact.is_condition || (kind.rows.size() > 1 && !fact.names_row);
    if (!kind.heading.empty() && may_lead && fact.is_same_in(kind.rows)) {
      shared.push_back(fact.heading + ": " + fact.texts[kind.rows.front()]);
      continue;
    }
    table.add(fact);
    in_ohm.add(fact);
  }
  if (!kind.heading.empty()) page.subsection(kind.heading);
  if (!shared.empty()) page.add(classed("p", "note lead", joined(shared, " · ")));
  table.add_figures(style.span, true);
  RowGrid whole = table;
  whole.add_figures(style.span, false);
  table.add_ratings(style.say);
  whole.add_ratings(style.say);
  const auto has_percent = [&](std::size_t i) {
    const std::vector<Headline> values = headlines_of(survey.rows[i].result.constants);
    return std::all_of(values.begin(), values.end(),
                       [](const Headline& value) { return value.z_pct_per_km.has_value(); });
  };
  if (whole.fits() || !std::all_of(kind.rows.begin(), kind.rows.end(), has_percent)) {
    page.table(whole.grid());
    return {};
  }
  page.table(table.grid());
  in_ohm.add_figures(style.span, false);
  return in_ohm.grid();
}

void add_totals(Page& page, const TableSurvey& survey, KindOfRows kind, const Voice& say) {
  RowFact lengths{.heading = say(key_label("length"))};
  for (const TableSurvey::Row& row : survey.rows) {
    const std::optional<double> km = row.result.constants.length_km;
    lengths.texts.push_back(km ? filled("{0} km", *km) : "");
  }
  std::erase_if(kind.rows, [&](std::size_t i) { return lengths.texts[i].empty(); });
  if (kind.rows.empty()) return;
  RowGrid totals(survey, kind.rows, say);
  totals.add(lengths);
  totals.add_figures({}, true);
  totals.add_figures({}, false);
  page.subsection(say({"Totals for each row's length", "각 행의 긍장 전체 값"}) +
                  (kind.heading.empty() ? "" : ": " + kind.heading));
  page.table(totals.grid());
}

/// One below another, each with its rows if there are several.
Markup texts_cell(const RowTexts& texts, const Voice& say) {
  Markup cell;
  for (const auto& [text, rows] : texts.all)
    cell += tagged("div", texts.all.size() == 1 ? text : say(phrase::of_rows, text, rows.text()));
  return cell;
}

/// "A, B, C, neutral, no ground wire"
std::string members_text(const Layout& layout, const Voice& say) {
  std::set<std::string> phases;
  std::set<Role> roles;
  for (const Body& body : layout.line.section.bodies) {
    roles.insert(body.row.role);
    if (body.row.role < Role::neutral) phases.insert({body.row.phase});
  }
  std::vector<std::string> parts{
      say({"phases {0}", "{0}상"}, joined(std::vector(phases.begin(), phases.end()), ""))};
  if (phases.size() == 1) parts = {say({"phase {0}", "{0}상"}, *phases.begin())};
  if (roles.contains(Role::neutral)) parts.push_back(say({"neutral", "중성선"}));
  if (roles.contains(Role::ground_wire)) {
    parts.push_back(say({"ground wire", "가공지선"}));
  } else if (!roles.contains(Role::screen)) {
    parts.push_back(say({"no ground wire", "가공지선 없음"}));
  }
  return joined(parts, ", ");
}

void add_section_key(Page& page, const TableSurvey& survey, const Voice& say) {
  Grid key{.headings = {say(phrase::cross_section), say({"Line", "선로"}),
                        say({"Conductors", "구성"}),
                        say({"Status of the positions", "배치의 검증 상태"}), say(phrase::rows)}};
  for (const SharedSection& section : survey.sections) {
    key.rows.push_back({section_mark(key.rows.size()), texts_cell(section.names, say),
                        members_text(section.layout, say), texts_cell(section.statuses, say),
                        say(section.rows.text())});
  }
  page.subsection(say(phrase::cross_sections));
  page.table(key);
}

void add_common_conditions(Page& page, const TableSurvey& survey, const std::vector<RowFact>& facts,
                           const Voice& say) {
  Grid common;
  std::vector<std::string> differing;
  for (const RowFact& fact : facts) {
    if (fact.is_condition && !fact.is_common()) differing.push_back(fact.heading);
    if (fact.is_common() && !fact.texts.front().empty())
      common.rows.push_back({fact.heading, fact.texts.front()});
  }
  if (!differing.empty())
    common.rows.push_back(
        {say({"Given with the rows", "표에 따로 적은 조건"}), joined(differing, ", ")});
  if (survey.sections.size() < 2)
    common.rows.push_back({say(phrase::geometry_source), texts_cell(survey.sources, say)});
  const std::vector<std::string> unused = unused_columns(survey.rows.front().result);
  if (!unused.empty()) common.rows.push_back({say(unused_columns_label), joined(unused, ", ")});
  page.subsection(say(phrase::conditions));
  page.table(common);
}

}  // namespace

std::vector<std::pair<std::string, Grid>> add_table_results(Page& page, const TableSurvey& survey,
                                                            const Style& style) {
  const Voice& say = style.say;
  const std::vector<RowFact> facts = row_facts(survey, say);
  const std::vector<KindOfRows> kinds = rows_by_kind(survey, say);
  std::vector<std::pair<std::string, Grid>> in_ohm;
  page.section(say(phrase::results));
  for (const KindOfRows& kind : kinds) {
    if (std::optional<Grid> rest = add_kind(page, survey, kind, facts, style))
      in_ohm.emplace_back(kind.heading, std::move(*rest));
  }
  if (!in_ohm.empty())
    page.note(say({"Values in Ω that have no room here open the basis.",
                   "여기에 싣지 못한 Ω 단위 값은 계산 근거의 첫머리에 있다."}));
  for (const KindOfRows& kind : kinds) add_totals(page, survey, kind, say);
  if (survey.sections.size() > 1) add_section_key(page, survey, say);
  add_common_conditions(page, survey, facts, say);
  return in_ohm;
}

}  // namespace lineconst
