#include "line/input/line_facts.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "base/quantity.hpp"
#include "line/input/glossary.hpp"
#include "read/sheet/cell_words.hpp"

namespace lineconst {
namespace {

/// A state of a feature, and the words for it in lower case and without blanks.
struct Wording {
  Feature feature;
  std::string_view state;
  std::string_view words;
};

constexpr std::string_view words_for_present = "있음 있다 설치 2 with";
constexpr std::string_view words_for_absent = "없음 없다 미설치 생략 無 - none without";

constexpr auto wordings = std::to_array<Wording>({
    {Feature::placement, "overhead",
     "가공 가공선 가공선로 가공케이블 overhead aerial aerialcable aerialbundle oh o/h"},
    {Feature::placement, "underground",
     "지중 지중선 지중선로 지중케이블 지중관로 직매 직매식 관로 관로식 전력구 underground buried "
     "duct ducts "
     "ug u/g"},
    {Feature::circuits, "1", "단회선 single singlecircuit"},
    {Feature::circuits, "2", "복회선 double doublecircuit"},
    {Feature::bundle, "1", "단도체 single"},
    {Feature::bundle, "2", "복도체 twin"},
    {Feature::bundle, "4", "quad"},
    {Feature::ground_wire, "yes", words_for_yes},
    {Feature::ground_wire, "yes", words_for_present},
    {Feature::ground_wire, "no", words_for_no},
    {Feature::ground_wire, "no", words_for_absent},
    {Feature::neutral, "yes", words_for_yes},
    {Feature::neutral, "yes", words_for_present},
    {Feature::neutral, "no", words_for_no},
    {Feature::neutral, "no", words_for_absent},
    {Feature::transposition, "yes", words_for_yes},
    {Feature::transposition, "yes", words_for_present},
    {Feature::transposition, "yes", "연가 완전연가 transposed full"},
    {Feature::transposition, "no", words_for_no},
    {Feature::transposition, "no", words_for_absent},
    {Feature::transposition, "no", "비연가 미연가 untransposed"},
    {Feature::formation, "trefoil", "정삼각 정삼각배열 삼각 삼각배열 trefoil"},
    {Feature::formation, "flat", "수평 수평배열 flat"},
    {Feature::formation, "vertical", "수직 수직배열 vertical"},
    {Feature::bonding, "both-ends", "양단 양단접지 both-ends bothends"},
    {Feature::bonding, "single-point", "편단 편단접지 single-point singlepoint"},
    {Feature::bonding, "cross-bonded", "크로스본드 크로스본드접지 크로스본딩 cross-bonded"},
    {Feature::voltage, "22.9 kV", "22.9kv-y 22.9kvy 22.9㎸-y 22.9kv 22.9㎸"},
});

/// What is true of a line, and what to do about a row that says otherwise.
struct LineFact {
  std::set<std::string> states{};  ///< Any of them is true of it; with none, it cannot be told.
  Text words{};
  Phrase advice{};
};

LineFact presence_fact(bool present, Phrase thing, Phrase to_remove, Phrase to_add) {
  const Phrase words =
      present ? Phrase("has {0}", "선로에 {0}이 있다") : Phrase("lacks {0}", "선로에 {0}이 없다");
  return {{present ? "yes" : "no"}, worded(words, thing), present ? to_remove : to_add};
}

/// The values that the phases have for a key, or for a key of one of their tables.
std::set<std::string> live_values(const Node& root, std::string_view table, std::string_view key) {
  std::set<std::string> values;
  for (const Node* entry : live_entries(root)) {
    const Node& owner = table.empty() ? *entry : entry->at(table);
    values.emplace(owner.has(key) ? trimmed(owner.word(key)) : "1");
  }
  return values;
}

LineFact placement_fact(const Node& root) {
  std::vector<const Node*> entries = live_entries(root);
  for (const Node& pipe : root.entries("pipe")) entries.push_back(&pipe);
  LineFact fact{.advice = {"Pick a line that is laid so, such as kepco-22.9kv or cable-trefoil.",
                           "가공은 kepco-22.9kv, 지중은 cable-trefoil처럼 그에 맞는 선로를 쓴다."}};
  for (const Node* entry : entries) {
    if (entry->has("depth")) fact.states.emplace("underground");
    if (entry->has("height")) fact.states.emplace("overhead");
  }
  fact.words = fact.states.contains("overhead") ? Phrase("is overhead", "선로는 가공이다")
                                                : Phrase("is underground", "선로는 지중이다");
  return fact;
}

/// Of a setting that a column of its path changes.
LineFact setting_fact(std::set<std::string> states, Phrase advice) {
  const Text words =
      worded({"is {0}", "선로는 {0}이다"}, term(states.empty() ? "" : *states.begin()));
  return {std::move(states), words, advice};
}

/// A lateral's base may be the voltage to earth, 13.2 kV.
LineFact voltage_fact(const Node& root) {
  const Node& base = root.peek("base").peek("voltage");
  Log unheard;
  const double volts =
      base.is_scalar() ? read_quantity(base, Dimension::voltage, unheard).value_or(0.0) : 0.0;
  if (volts == 0.0 || (volts > 13e3 && volts < 24e3)) return {};
  return setting_fact({base.text}, {"Pick a line for that voltage.", "그 전압의 선로를 쓴다."});
}

/// Of three wires or cables: a row, a column, or else a triangle.
std::string formation_of(const std::vector<const Node*>& entries) {
  const auto spread = [&](std::string_view key) {
    std::set<double> values;
    Log unheard;
    for (const Node* entry : entries) {
      if (entry->has(key))
        values.insert(read_quantity(entry->at(key), Dimension::length, unheard).value_or(0.0));
    }
    return values.empty() ? 0.0 : *values.rbegin() - *values.begin();
  };
  const double across = spread("x");
  const double upright = spread("height") + spread("depth");
  if (upright < 0.2 * across) return "flat";
  return across < 0.5 * upright ? "vertical" : "trefoil";
}

LineFact fact_of(const Node& root, Feature feature) {
  constexpr Phrase another{"Pick a line that has one.", "그것이 있는 선로를 쓴다."};
  const bool has_cables = root.has("cable") || root.has("laying");
  switch (feature) {
    case Feature::placement: return placement_fact(root);
    case Feature::circuits: {
      const std::string count = std::to_string(live_values(root, "", "circuit").size());
      return {{count},
              worded({"has a circuit count of {0}", "선로는 {0}회선이다"}, count),
              {"Pick a line with that many, such as kepco-22.9kv-double-circuit.",
               "kepco-22.9kv-double-circuit처럼 회선 수가 맞는 선로를 쓴다."}};
    }
    case Feature::bundle: {
      const std::set<std::string> counts = live_values(root, "bundle", "count");
      return {counts,
              worded({"has a subconductor count of {0}", "선로는 {0}도체이다"},
                     joined(std::vector(counts.begin(), counts.end()), ", ")),
              {"Pick a line with such bundles.", "소도체 수가 맞는 선로를 쓴다."}};
    }
    case Feature::ground_wire:
      return presence_fact(has_phase(root, 'G'), {"a ground wire", "가공지선"},
                           {"Write none for its conductor.", "가공지선의 선종에 없음을 적는다."},
                           another);
    case Feature::neutral:
      if (has_cables) return {};  // A screen may be the neutral.
      return presence_fact(has_phase(root, 'N'), {"a neutral", "중성선"},
                           {"Write none for its conductor.", "중성선의 선종에 없음을 적는다."},
                           another);
    case Feature::transposition: {
      constexpr Phrase advice{"Write full or none in a column transposition.",
                              "transposition 열에 full 또는 none을 적는다."};
      return presence_fact(root.has("transposition") && root.word("transposition") != "none",
                           {"a transposition", "연가 구간"}, advice, advice);
    }
    case Feature::formation: {
      std::set<std::string> states;
      for (const Node& laying : root.entries("laying"))
        states.insert(squeezed(laying.word("formation")));
      if (const std::vector<const Node*> live = live_entries(root);
          states.empty() && live.size() == 3) {
        return setting_fact({formation_of(live)},
                            {"Pick a line that is arranged so.", "그렇게 배열한 선로를 고른다."});
      }
      return setting_fact(states, {"Set it in a column laying[1].formation.",
                                   "laying[1].formation 열에 배열을 적는다."});
    }
    case Feature::bonding:
      if (!has_cables || root.has("circuits")) return {};
      return setting_fact({root.has("bonding") ? squeezed(root.word("bonding")) : "both-ends"},
                          {"Set it in a column bonding.", "bonding 열에 접지 방식을 적는다."});
    case Feature::voltage: return voltage_fact(root);
    default: return {};
  }
}

}  // namespace

std::string state_said(Feature feature, std::string_view text) {
  std::string word = squeezed(text);
  if (feature == Feature::ground_wire)
    word = replaced(replaced(word, "가공지선", ""), "groundwire", "");
  if (feature == Feature::neutral) word = replaced(replaced(word, "중성선", ""), "neutral", "");
  for (const Wording& wording : wordings) {
    if (wording.feature != feature) continue;
    // Every cell of a list's neutrals comes here, and few are even a part of a word.
    if (wording.words.find(word) == npos) continue;
    const std::vector<std::string> words = split(wording.words, ' ');
    if (std::count(words.begin(), words.end(), word) > 0) return std::string(wording.state);
  }
  const bool counts = feature == Feature::circuits || feature == Feature::bundle;
  if (!counts || word.empty() || word[0] < '1' || word[0] > '9') return {};
  return is_one_of(word.substr(1),
                   {"", ".0", "회선", "도체", "조", "circuit", "circuits", "cct", "b"})
             ? word.substr(0, 1)
             : "";
}

void check_state(const Node& root, Feature feature, const Node& change) {
  const std::string said = state_said(feature, change.text);
  if (said.empty()) {
    std::vector<Text> examples;
    for (const Wording& wording : wordings) {
      const Text example = Phrase::of(wording.state, split(wording.words, ' ').front());
      const bool is_new = examples.empty() || examples.back().english != example.english;
      if (wording.feature == feature && is_new) examples.push_back(example);
    }
    refuse_odd_value(change, joined(examples, ", "));
  }
  const LineFact fact = fact_of(root, feature);
  if (!fact.states.empty() && !fact.states.contains(said))
    refuse_label(change, fact.words, fact.advice);
}

}  // namespace lineconst
