#include <set>

#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

void read_section(Draft& draft, const Node& table, Traced total_m) {
  TracedSection& section = draft.section;
  std::vector<std::string> words = split(replaced(std::string(table.word("order")), ",", " "), ' ');
  std::erase(words, "");
  if (words.size() == 1) words = std::vector(section.circuits.size(), words.front());
  if (words.size() != section.circuits.size()) {
    draft.log.error(
        table.place_of("order"),
        {"order-count", "it has {0} orders for {1} circuits",
         "Give one for them all, or one for each.", "회선은 {1}개인데 상 배열이 {0}개이다",
         "공통으로 하나, 또는 회선마다 하나씩 적는다."},
        words.size(), section.circuits.size());
    return;
  }
  TranspositionSectionOf<Traced> part{.share = table.quantity("length").value_or(0.0) / total_m};
  for (const std::string& word : words) {
    const auto order = read_phase_order(draft, table.at("order"), word);
    if (!order) return;
    // The file names the phase at each position; the model, the position of each phase.
    std::array<char, 3>& positions = part.positions.emplace_back();
    for (std::size_t k = 0; k < 3; ++k) {
      positions.at(static_cast<std::size_t>(order->at(k) - 'A')) = static_cast<char>('A' + k);
    }
  }
  section.transposition.sections.push_back(part);
}

/// A kept row can move only to a place that has one like it.
void check_places(Draft& draft, const Node& key) {
  const TracedSection& section = draft.section;
  std::set<Row> kept;
  for (const TracedBody& body : section.bodies) {
    if (body.connection == Connection::kept) kept.insert(body.row.terminal());
  }
  for (const TranspositionSectionOf<Traced>& part : section.transposition.sections) {
    for (Row row : kept) {
      if (!row.follows_phase()) continue;
      row.phase = part.positions[section.circuit_index(row.circuit)].at(
          static_cast<std::size_t>(row.phase - 'A'));
      if (kept.contains(row)) continue;
      draft.log.error(key,
                      {"no-such-position", "circuit {0} has no like conductor at position {1}",
                       "Move only phases that are there, with the same screens.",
                       "제{0}회선의 {1} 위치에 같은 종류의 도체가 없다",
                       "실제로 있고 시스 구성이 같은 상끼리만 바꾼다."},
                      row.circuit, row.phase);
    }
  }
}

void read_sections(Draft& draft, const Node& key) {
  TracedSection& section = draft.section;
  section.transposition.kind = TranspositionKind::sections;
  if (key.children.empty()) {
    draft.log.error(key, {"no-sections", "the list is empty", R"(Write "none", or add sections.)",
                          "목록이 비어 있다", R"("none"으로 적거나 구간을 추가한다.)"});
  }
  Traced total_m = 0.0;
  for (const Node& table : key.children) total_m += table.quantity("length").value_or(0.0);
  for (const Node& table : key.children) read_section(draft, table, total_m);
  check_places(draft, key);
}

}  // namespace

void read_transposition(Draft& draft) {
  const Node* key = draft.root.find("transposition");
  if (key == nullptr) return;
  if (key->kind == Node::Kind::list) {
    read_sections(draft, *key);
    return;
  }
  TracedSection& section = draft.section;
  section.transposition.kind =
      draft.root.choice<TranspositionKind>("transposition").value_or(TranspositionKind::none);
  if (section.transposition.kind == TranspositionKind::full && section.circuits.size() > 1) {
    draft.log.warn(*key,
                   {"full-transposition", "it puts every phase in every position of every circuit",
                    R"(If each circuit keeps to its own three positions, write "circuit-wise".)",
                    "모든 상이 모든 회선의 모든 위치를 거친다고 본다",
                    R"(회선 안에서만 연가한다면 "circuit-wise"로 적는다.)"});
  }
}

}  // namespace lineconst
