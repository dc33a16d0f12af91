#include "exchange/emtp/case.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "line/input/line_schema.hpp"

namespace lineconst::emtp {
namespace {

constexpr int most_frequencies = 2000;
constexpr std::size_t most_entries = 100'000;  ///< Wires or cables, times frequencies.

bool is_alike(const Node& first, const Node& second) {
  return first.text == second.text &&
         std::equal(first.children.begin(), first.children.end(), second.children.begin(),
                    second.children.end(),
                    [](const Node& a, const Node& b) { return a.key == b.key && is_alike(a, b); });
}

}  // namespace

void refuse_value(const Field& field, Phrase allowed) {
  refuse(field.position,
         {"unsupported-field", "{0} is {1}, which is not supported", "It can be {2}.",
          "{0}: {1}은(는) 지원하지 않는 값이다", "가능한 값: {2}."},
         field.title(), field.number, allowed);
}

int integer_in(const Field& field, int least, int most) {
  if (field.number < least || field.number > most) {
    refuse_value(field, worded({"from {0} to {1}", "{0} 이상 {1} 이하"}, least, most));
  }
  return static_cast<int>(field.used());
}

Node number_node(const Field& field) { return Node::of_number(field.used(), field.position); }

Node quantity_node(double value, std::string_view unit, const Field& field) {
  Node node = Node::of_text(filled("{0} {1}", exact_text(value), unit), field.position);
  node.number = value;
  field.given.use();
  return node;
}

Node quantity_node(const Field& field, std::string_view unit) {
  return quantity_node(field.number, unit, field);
}

void put_word(Node& table, std::string_view key, std::string_view word) {
  table.put(key, Node::of_text(std::string(word), table.position));
}

Node card_table(const Field& field) {
  return {.position = {.source = field.position.source, .line = field.position.line}};
}

void append(Node& root, std::string_view list, Node entry) {
  root.open(list, Node::Kind::list).children.push_back(std::move(entry));
}

Node defined(Node& root, std::string_view group, Node definition) {
  Node& known = root.open(group);
  const Position position = definition.position;
  for (const Node& other : known.children) {
    if (is_alike(other, definition)) return Node::of_text(other.key, position);
  }
  const std::string name = filled("type{0}", known.children.size() + 1);
  known.put(name, std::move(definition));
  return Node::of_text(name, position);
}

void put_phase(Node& entry, int phase) {
  put_word(entry, "phase",
           std::string_view("ABC").substr(static_cast<std::size_t>(phase - 1) % 3, 1));
  const int circuit = ((phase - 1) / 3) + 1;
  if (circuit > 1) entry.put("circuit", Node::of_number(circuit, entry.position));
}

void put_heights(Node& wire, const Field& tower, const Field& midspan, std::string_view unit,
                 Log& log) {
  const double mean = (tower.used() + (2.0 * midspan.used())) / 3.0;
  if ((tower.number > 0.0 && midspan.number > 0.0) || mean <= 0.0) {
    wire.put("height", quantity_node(tower, unit));
    if (midspan.number != tower.number) wire.put("midspan_height", quantity_node(midspan, unit));
    return;
  }
  const Field& low = tower.number > 0.0 ? midspan : tower;
  low.warn(log,
           {"height-at-ground", "{0} is {1}, so the wire's mean height is only {2} {3}",
            "EMTP reads it so too. For a wire with no sag, write both heights alike.",
            "{0} 값이 {1}이어서 전선의 평균 지상고가 {2} {3}에 그친다",
            "EMTP도 같게 읽는다. 이도가 없으면 두 높이를 같게 적는다."},
           low.number, mean, unit);
  wire.put("height", quantity_node(mean, unit, tower));
}

std::vector<Node> scanned_frequencies(const Field& first, const Field& decades,
                                      const Field& per_decade, double blank_hz, Log& log) {
  const double start = first.number == 0.0 ? blank_hz : first.number;
  const int span = integer_in(decades, 0, 20);
  if (span == 0) {
    per_decade.given.pass_over(
        Phrase{"IDEC asks for no scan", "IDEC가 주파수 스캔을 지정하지 않는다"});
    return {quantity_node(start, "Hz", first)};
  }
  const int points = std::max(integer_in(per_decade, 0, most_frequencies / span), 1);
  std::vector<Node> frequencies;
  for (int k = 0; k <= span * points; ++k) {
    const double hertz = start * std::pow(10.0, static_cast<double>(k) / points);
    const double within = std::clamp(hertz, lowest_frequency_hz, highest_frequency_hz);
    if (std::abs(hertz - within) <= 1e-12 * within)
      frequencies.push_back(quantity_node(within, "Hz", first));
  }
  // With none left, the card's own frequency is at fault, and the check of the line says so.
  if (frequencies.empty()) return {quantity_node(start, "Hz", first)};
  if (const int lost = (span * points) + 1 - static_cast<int>(frequencies.size()); lost > 0) {
    decades.warn(
        log,
        {"scan-cut",
         "{0} takes the scan outside the range {1} Hz to {2} Hz, so {3} of its points are left out",
         "Shorten the scan to be rid of this warning.",
         "{0}: 주파수 스캔이 {1} Hz~{2} Hz의 범위를 벗어나 점 {3}개를 제외하였다",
         "스캔 범위를 줄이면 이 경고가 없어진다."},
        lowest_frequency_hz, highest_frequency_hz, lost);
  }
  return frequencies;
}

void add_line(std::vector<DeckLine>& lines, const Node& root, const DeckRequest& request) {
  const std::size_t entries = 10 + root.entries("wire").size() + root.entries("cable").size();
  if (lines.size() * entries > most_entries) {
    refuse(root.place_of("frequency"),
           {"too-many-frequencies", "the case has more than {0} frequencies",
            R"(Keep one frequency card, and run "lineconst sweep" on the deck.)",
            "케이스의 주파수가 {0}개를 넘는다",
            R"(주파수 카드를 하나만 두고 덱을 "lineconst sweep"으로 실행한다.)"},
           lines.size());
  }
  lines.push_back({.spec = {.root = root}, .request = request});
}

}  // namespace lineconst::emtp
