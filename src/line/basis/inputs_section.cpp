// Every input as it was written, with its source and its place.
#include <algorithm>
#include <array>

#include "line/basis/sections.hpp"
#include "line/input/departures.hpp"
#include "line/input/line_schema.hpp"

namespace lineconst {
namespace {

/// "pole.toml:12–16, --set": the lines that the values under a node came from.
std::string places_of(const Node& node) {
  struct Lines {
    const Source* source;
    int first;
    int last;
  };
  std::vector<Lines> ranges;
  for (const Node& value : node.is_scalar() ? std::vector{node} : flattened(node)) {
    const Position& at = value.position;
    if (!at.source) continue;
    auto range = std::find_if(ranges.begin(), ranges.end(),
                              [&](const Lines& other) { return other.source == at.source.get(); });
    if (range == ranges.end()) range = ranges.insert(range, {at.source.get(), at.line, at.line});
    *range = {range->source, std::min(range->first, at.line), std::max(range->last, at.line)};
  }
  std::vector<std::string> places;
  for (const Lines& range : ranges) {
    const std::string place = place_text(range.source->name, range.first) +
                              (range.last > range.first ? filled("–{0}", range.last) : "");
    if (std::count(places.begin(), places.end(), place) == 0) places.push_back(place);
  }
  return joined(places, ", ");
}

/// A value that a reader worked out, such as "0.7789600000000001 cm", loses its rounding noise.
std::string tidied(const std::string& text) {
  std::string_view unit = text;
  const std::optional<double> number = take_number(unit);
  const bool noisy = number && text.size() - unit.size() > 14;
  return noisy ? significant_text(*number, 10) + std::string(unit) : text;
}

/// A table is its named values in a row, and a list of tables has a line for each.
Markup as_given(const Node& node, const Voice& say) {
  if (node.is_scalar()) {
    const bool is_name =
        is_one_of(node.key, {"name", "conductor", "type", "description", "source", ""});
    return is_name ? say(sentence(node.text, node.korean))
                   : with_symbols(say(term(tidied(node.text))));
  }
  Markup text;
  int number = 0;
  for (const Node& child : node.children) {
    if (is_credit(child.key) || child.key == "kind") continue;
    if (node.kind == Node::Kind::list && !child.is_scalar()) {
      const std::string kind = child.has("kind") ? say(term(child.word("kind"))) + ": " : "";
      text += tagged("div", filled("{0}. {1}", ++number, kind) + as_given(child, say));
      continue;
    }
    if (!text.empty()) text += ", ";
    if (node.kind == Node::Kind::table && child.key != "layers") {
      text += classed("span", "note", say(key_label(child.key))) + " ";
    }
    const bool nested = child.kind == Node::Kind::table;
    text += nested ? "(" + as_given(child, say) + ")" : as_given(child, say);
  }
  return text;
}

void add_general(Page& page, const Node& root, const Voice& say) {
  Grid grid{.headings = {say({"Item", "항목"}), say({"Value", "값"}), say(phrase::given_at)}};
  const auto add = [&](const std::string& path, const Node& node) {
    grid.rows.push_back({say(key_label(path)), as_given(node, say), cited(places_of(node))});
  };
  for (const Key& key : line_schema().keys) {
    const Node* node = root.find(key.name);
    if (node == nullptr || is_one_of(key.name, {"format", "conductors", "cables"}) ||
        key.type == Type::table_list) {
      continue;
    }
    if (key.type != Type::table) {
      add(node->key, *node);
      continue;
    }
    for (const Node& child : node->children) add(node->key + "." + child.key, child);
  }
  page.subsection(say({"General", "일반 조건"}));
  page.table(grid);
}

/// A row for each [[wire]] or the like, and a column for each key that any of them has.
void add_entries(Page& page, const std::vector<Node>& entries, const Key& group, const Voice& say) {
  Grid grid{.headings = {say(phrase::number)}};
  for (std::size_t i = 0; i < entries.size(); ++i) grid.rows.push_back({std::to_string(i + 1)});
  for (const Key& key : group.contents->keys) {
    const auto has_key = [&](const Node& entry) { return entry.has(key.name); };
    if (std::none_of(entries.begin(), entries.end(), has_key)) continue;
    grid.headings.emplace_back(say(key_label(key.name)));
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const Node* node = entries[i].find(key.name);
      const bool unbroken = node != nullptr && key.type == Type::quantity;
      grid.rows[i].push_back(
          classed("span", unbroken ? "unbroken" : "", node != nullptr ? as_given(*node, say) : ""));
    }
  }
  grid.headings.emplace_back(say(phrase::given_at));
  for (std::size_t i = 0; i < entries.size(); ++i) {
    grid.rows[i].push_back(cited(places_of(entries[i])));
  }
  page.subsection(say(key_label(group.name)));
  page.table(grid);
}

void add_bodies(Page& page, const CrossSection& section, const Style& style) {
  constexpr std::array<std::string_view, 5> models{"bessel", "square-root", "constant", "gmr",
                                                   "none"};
  constexpr std::array connections{Phrase{"kept", "단자 유지"}, Phrase{"grounded", "접지"},
                                   Phrase{"grounded at one point", "편단 접지"}};
  const Voice& say = style.say;
  Grid grid{.headings = {say({"Row", "기호"}), say({"Connection", "접속"}),
                         say({"Model of R / L", "R / L 모델"}), formula("x") + " (m)",
                         formula("y") + " (m)", formula("a") + " (mm)", formula("b") + " (mm)",
                         formula("R") + " (Ω" + style.span.unit_suffix + ")", formula("μ_{r}")},
            .first_number = 3};
  const std::vector<std::string> labels = labels_of(section.rows());
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const Body& body = section.bodies[i];
    const Tube& tube = body.metal.tube;
    const auto radius = [&](double radius_m) {
      return body.outline.empty() ? fixed_text(1e3 * radius_m, 3) : "–";
    };
    grid.rows.push_back(
        {body.ring ? filled("{0} (×{1})", labels[i], body.ring->count) : labels[i],
         say(connections.at(static_cast<std::size_t>(body.connection))),
         !body.outline.empty()
             ? say(term("boundary elements"))
             : say(term(models.at(static_cast<std::size_t>(body.metal.resistance)))) + " / " +
                   say(term(models.at(static_cast<std::size_t>(body.metal.inductance)))),
         signed_text(body.x_m, 4), signed_text(body.y_m, 4), radius(tube.inner_radius_m),
         radius(tube.outer_radius_m),
         significant_text(1e3 * style.span.km * tube.resistance_ohm_per_m()),
         significant_text(tube.relative_permeability)});
  }
  page.subsection(say({"Conductors as computed", "계산에 적용한 도체 제원"}));
  page.table(grid);
  page.note(prose(say(
      {"$y$ is the mean height, negative below ground. $a$ and $b$ are the metal's inner and outer "
       "radii, and $R$ is its resistance at the stated temperature, before any skin effect is "
       "computed. For a ring of wires they are those of one wire.",
       "$y$는 평균 지상고(지중은 음수), $a$와 $b$는 도체의 내반경과 외반경, $R$는 적용 온도에서 "
       "표피효과를 계산하기 전의 저항이다. 원형 배열 소선은 소선 한 가닥의 값이다."})));
}

}  // namespace

void add_definitions(Page& page, const std::vector<Node>& definitions, const Voice& say,
                     const std::vector<std::string>& rows) {
  Grid grid{.headings = {say(key_label("name")), say({"Data", "제원"}), say(key_label("source"))}};
  if (!rows.empty()) grid.headings.emplace_back(say(phrase::rows));
  for (const Node& definition : definitions) {
    Markup source =
        definition.has("source") ? say(definition.words("source")) : say(phrase::not_stated);
    if (definition.has("status")) {
      source = tagged("strong", say(term(definition.word("status")))) + ": " + source;
    }
    grid.rows.push_back({tagged("strong", definition.key) +
                             classed("div", "note", say(definition.words("description"))),
                         as_given(definition, say),
                         source + tagged("div", cited(places_of(definition)))});
    if (!rows.empty())
      grid.rows.back().push_back(
          element("div", {{"style", "width: 90px"}}, rows.at(grid.rows.size() - 1)));
  }
  page.table(grid);
}

void add_inputs(Page& page, const Layout& layout, const Style& style, bool with_types) {
  page.section(style.say({"Inputs and their sources", "입력 자료 및 출처"}));
  add_general(page, layout.inputs, style.say);
  for (const Key& key : line_schema().keys) {
    const std::vector<Node>& entries = layout.inputs.entries(key.name);
    if (key.type == Type::table_list && !entries.empty())
      add_entries(page, entries, key, style.say);
  }
  if (with_types) {
    page.subsection(style.say(phrase::types));
    add_definitions(page, layout.definitions, style.say);
  }
  add_bodies(page, layout.line.section, style);
}

}  // namespace lineconst
