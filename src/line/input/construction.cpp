#include "line/input/construction.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "base/quantity.hpp"
#include "line/input/glossary.hpp"
#include "line/input/phasing.hpp"
#include "read/built_in.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

// A line is not yet checked here, so these read its texts, and leave its faults to `resolve`.

constexpr std::array<std::string_view, 3> conductor_lists{"wire", "cable", "laying"};

/// 'A', 'B', 'C', 'N' or 'G'; 0 for a laying, which has the first three.
char letter_of(const Node& entry) {
  const std::string phase = lower_case(trimmed(entry.word("phase")));
  return phase.size() == 1 ? static_cast<char>(phase[0] - 'a' + 'A') : '\0';
}

bool is_live(const Node& entry) { return letter_of(entry) <= 'C'; }

std::vector<const Node*> live_entries(const Node& root) {
  std::vector<const Node*> entries;
  for (const std::string_view list : conductor_lists) {
    for (const Node& entry : root.entries(list)) {
      if (is_live(entry)) entries.push_back(&entry);
    }
  }
  return entries;
}

double x_of(const Node& entry) {
  Log unheard;
  return read_quantity(entry.at("x"), Dimension::length, unheard).value_or(0.0);
}

/// The letters of the line's phases, from left to right.
std::string phases_across(const Node& root) {
  if (!root.entries("laying").empty()) return "ABC";
  std::vector<const Node*> entries = live_entries(root);
  std::stable_sort(entries.begin(), entries.end(),
                   [](const Node* a, const Node* b) { return x_of(*a) < x_of(*b); });
  std::string letters;
  for (const Node* entry : entries) {
    if (letters.find(letter_of(*entry)) == npos) letters += letter_of(*entry);
  }
  return letters;
}

[[noreturn]] void refuse_label(const Node& change, const Text& fact, Phrase advice) {
  refuse(change,
         {"label-contradicts-line", R"(the row says "{0}", but its line {1})",
          "{2} A column line (장주) gives each row its own geometry or line file.",
          "“{0}”: 이 행의 선로와 맞지 않는다. {1}",
          "{2} 행마다 다른 내장 선로나 선로 파일은 장주(line) 열에 적는다."},
         change.text, fact, advice);
}

[[noreturn]] void refuse_odd_value(const Node& change, Phrase examples) {
  refuse(change,
         {"odd-value", R"("{0}" is not a value of this column)", "Write one such as {1}.",
          "“{0}”: 이 열에 쓸 수 없는 값이다", "{1}처럼 적는다."},
         change.text, examples);
}

Phasing read_phasing(const Node& change) {
  if (const std::optional<Phasing> phasing = phasing_of(change.text)) return *phasing;
  refuse_odd_value(change, {"ABC, B, 3, 1 or 3φ4W", "ABC, B, 3상, 단상, 3φ4W"});
}

/// A cable's screen may be its neutral, so only lines of wires are held to this.
void check_neutral(const Node& root, const Node& change, const Phasing& phasing) {
  if (!phasing.neutral || root.has("cable") || root.has("laying")) return;
  if (*phasing.neutral == has_phase(root, 'N')) return;
  if (*phasing.neutral) {
    refuse_label(change, Phrase("has no neutral", "선로에 중성선이 없다"),
                 {"Name the neutral's conductor, on a line that has one.",
                  "중성선이 있는 선로를 쓰고 그 선종을 적는다."});
  }
  refuse_label(change, Phrase("has a neutral too", "선로에 중성선이 있다"),
               {"Write none in a column neutral.", "중성선 열에 없음을 적는다."});
}

[[noreturn]] void refuse_phases(const Node& change, std::string own, Phrase advice) {
  std::sort(own.begin(), own.end());
  refuse_label(change, worded({"has the phases {0}", "선로의 상은 {0}이다"}, own), advice);
}

/// One cable takes the place of each laying's three. Two have no one place, and cores in a pipe or
/// a common screen cannot be taken out.
void part_cables(Node& root, const Node& change, const std::string& kept) {
  const std::vector<Node> layings = root.entries("laying");
  if (root.has("pipe") || (!layings.empty() && kept.size() > 1)) {
    refuse_label(change, Phrase("has three cables laid together", "선로는 3상 일괄 포설이다"),
                 {"Write a line file with a [[cable]] for each phase.",
                  "상마다 [[cable]]을 적은 선로 파일을 만든다."});
  }
  root.erase("laying");
  for (Node cable : layings) {
    for (const char* key : {"formation", "spacing", "order"}) cable.erase(key);
    cable.put("phase", Node::of_text(kept, change.position));
    root.open("cable", Node::Kind::list).children.push_back(std::move(cable));
  }
}

void rename_phases(Node& root, const std::string& own, const std::string& letters,
                   const Node& change) {
  for (Node& list : root.children) {
    if (list.key != "wire" && list.key != "cable") continue;
    for (Node& entry : list.children) {
      if (!is_live(entry)) continue;
      entry.put("phase", Node::of_text({letters[own.find(letter_of(entry))]}, change.position));
    }
  }
}

void add_to_source(Node& root, Text words) {
  if (root.has("source")) words = worded("{0}; {1}", root.words("source"), words);
  root.put("source", Node::of_words(words, root.place_of("source").position));
}

/// As in a feeder, a lateral takes its own phases of the line, or the whole of a line that has as
/// many. One that only counts them takes the middle phase, or the outer two.
void keep_phases(Node& root, const Node& change) {
  const Phasing phasing = read_phasing(change);
  const std::string own = phases_across(root);
  std::string kept = phasing.letters;
  const auto is_own = [&](char letter) { return own.find(letter) != npos; };
  if (phasing.count > own.size() ||
      (phasing.count < own.size() && !std::all_of(kept.begin(), kept.end(), is_own))) {
    refuse_phases(change, own, {"Pick a line with those phases.", "그 상이 있는 선로를 쓴다."});
  }
  check_neutral(root, change, phasing);
  if (phasing.count == own.size()) {
    if (!std::all_of(kept.begin(), kept.end(), is_own)) rename_phases(root, own, kept, change);
    return;
  }
  if (kept.empty() && phasing.count == 1) kept = own.substr(own.size() / 2, 1);
  if (kept.empty()) kept = {std::min(own.front(), own.back()), std::max(own.front(), own.back())};
  part_cables(root, change, kept);
  for (const std::string_view name : {"wire", "cable"}) {
    if (!root.has(name)) continue;
    std::erase_if(root.open(name).children, [&](const Node& entry) {
      return is_live(entry) && kept.find(letter_of(entry)) == npos;
    });
  }
  add_to_source(root, worded({"with only phase {0}", "{0}상만 남긴 배치"}, kept));
}

void check_phase_count(const Node& root, const Node& change) {
  const Phasing phasing = read_phasing(change);
  if (phasing.count != phases_across(root).size()) {
    refuse_phases(change, phases_across(root),
                  {"Head the column phases (상수), so that it picks them.",
                   "머리글을 상수(phases)로 적으면 그 상으로 계산한다."});
  }
  check_neutral(root, change, phasing);
}

/// In metres, of "2400", "2.4 m" or "경완철 75x75x2,400". A bare number is in m or mm by its size.
std::optional<double> arm_length(std::string_view text) {
  const std::size_t last = text.find_last_of("0123456789");
  if (last == npos) return {};
  const std::size_t first = text.find_last_not_of("0123456789.,eE+", last) + 1;
  std::string digits(text.substr(first, last + 1 - first));
  digits.erase(0, digits.find_first_not_of("eE+"));  // Of a word before it, not an exponent.
  const bool thousands = digits.size() > 4 && digits[digits.size() - 4] == ',';
  const double number = parse_number(replaced(digits, ",", thousands ? "" : ".")).value_or(0.0);
  const std::optional<Unit> unit = find_unit(trimmed(text.substr(last + 1)), Dimension::length);
  const double metres = number * unit.value_or(Unit{.factor = number < 100.0 ? 1.0 : 1e-3}).factor;
  return metres >= 0.5 && metres <= 10.0 ? std::optional(metres) : std::nullopt;
}

/// The built-in KEPCO poles differ between the two arms only in where their outer phases stand. If
/// the line's are still those of the other arm, this moves them.
void change_kepco_arm(Node& root, double arm_m) {
  const bool is_short = std::abs(arm_m - 1.8) < 1e-6;
  if (!is_short && std::abs(arm_m - 2.4) > 1e-6) return;
  static const std::array poles{read_toml(built_in_source(geometry_folder, "kepco-22.9kv")),
                                read_toml(built_in_source(geometry_folder, "kepco-22.9kv-1800"))};
  const std::vector<Node>& from = poles.at(is_short ? 0 : 1).entries("wire");
  const Node& pole = poles.at(is_short ? 1 : 0);
  const auto is_kepcos = [](const Node* entry) {
    const auto& source = entry->at("x").position.source;
    return source && source->is_built_in && source->name.starts_with("kepco-22.9kv");
  };
  const std::vector<const Node*> live = live_entries(root);
  if (!std::all_of(live.begin(), live.end(), is_kepcos)) return;
  bool moved = false;
  for (Node& wire : root.open("wire").children) {
    for (std::size_t k = 0; k < from.size() && is_live(wire); ++k) {
      const Node& x = pole.entries("wire")[k].at("x");
      if (wire.word("x") != from[k].word("x") || wire.word("x") == x.text) continue;
      wire.put("x", x);
      moved = true;
    }
  }
  if (!moved) return;
  add_to_source(
      root, worded({"with the crossarm of {0}", "완철은 {0}의 것"}, pole.position.source->name));
}

/// The outer phases stand within 0.15 m of an arm's ends, measured from each other or from the pole
/// at x = 0. A single phase may stand anywhere on it.
void fit_arm(Node& root, const Node& change) {
  const std::optional<double> arm = arm_length(change.text);
  if (!arm) refuse_odd_value(change, "2400");
  change_kepco_arm(root, *arm);
  std::set<double> places;
  for (const Node& wire : root.entries("wire")) {
    if (is_live(wire)) places.insert(x_of(wire));
  }
  if (places.empty()) {
    refuse_label(change, Phrase("has no overhead wires", "선로는 케이블이다"),
                 {"Leave the cell empty.", "이 셀을 비워 둔다."});
  }
  const double span = *places.rbegin() - *places.begin();
  const double reach = 2.0 * std::max(*places.rbegin(), -*places.begin());
  const auto fits = [&](double width) { return width <= *arm + 1e-9 && width >= *arm - 0.3; };
  if (phases_across(root).size() == 1 || fits(span) || fits(reach)) return;
  refuse_label(change,
               worded({"has its outer phases {0} mm apart", "선로의 양 끝 상은 {0} mm 떨어져 있다"},
                      std::round(1e3 * span)),
               {"Give the positions on that arm in columns such as wire.A.x, or in a line file.",
                "그 완철의 전선 위치를 wire.A.x 같은 열이나 선로 파일에 적는다."});
}

/// A state of a feature, and the words for it in lower case and without blanks.
struct Wording {
  Feature feature;
  std::string_view state;
  std::string_view words;
};

constexpr std::string_view words_for_yes = "유 있음 있다 설치 예 o ○ ◯ y yes true 1 2 with";
constexpr std::string_view words_for_no =
    "무 없음 없다 미설치 아니오 x × - n no false 0 none without";

constexpr auto wordings = std::to_array<Wording>({
    {Feature::placement, "overhead", "가공 가공선 가공선로 가공케이블 overhead aerial oh o/h"},
    {Feature::placement, "underground",
     "지중 지중선 지중선로 지중케이블 직매 관로 전력구 underground buried ug u/g"},
    {Feature::circuits, "1", "단회선 single singlecircuit"},
    {Feature::circuits, "2", "복회선 double doublecircuit"},
    {Feature::bundle, "1", "단도체 single"},
    {Feature::bundle, "2", "복도체 twin"},
    {Feature::bundle, "4", "quad"},
    {Feature::ground_wire, "yes", words_for_yes},
    {Feature::ground_wire, "no", words_for_no},
    {Feature::neutral, "yes", words_for_yes},
    {Feature::neutral, "no", words_for_no},
    {Feature::transposition, "yes", words_for_yes},
    {Feature::transposition, "yes", "연가 완전연가 transposed full"},
    {Feature::transposition, "no", words_for_no},
    {Feature::transposition, "no", "비연가 미연가 untransposed"},
    {Feature::formation, "trefoil", "정삼각 정삼각배열 삼각 삼각배열 trefoil"},
    {Feature::formation, "flat", "수평 수평배열 flat"},
    {Feature::formation, "vertical", "수직 수직배열 vertical"},
    {Feature::bonding, "both-ends", "양단 양단접지 both-ends bothends"},
    {Feature::bonding, "single-point", "편단 편단접지 single-point singlepoint"},
    {Feature::bonding, "cross-bonded", "크로스본드 크로스본드접지 크로스본딩 cross-bonded"},
});

std::string squeezed(std::string_view text) { return replaced(lower_case(text), " ", ""); }

/// A count's state is its digits. Empty for words that name no state.
std::string state_said(Feature feature, std::string_view text) {
  const std::string word = squeezed(text);
  for (const Wording& wording : wordings) {
    if (wording.feature != feature) continue;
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
                           {"Write none in a column ground.", "가공지선 열에 없음을 적는다."},
                           another);
    case Feature::neutral:
      if (has_cables) return {};  // A screen may be the neutral.
      return presence_fact(has_phase(root, 'N'), {"a neutral", "중성선"},
                           {"Write none in a column neutral.", "중성선 열에 없음을 적는다."},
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
      return setting_fact(states, {"Set it in a column laying[1].formation.",
                                   "laying[1].formation 열에 배열을 적는다."});
    }
    case Feature::bonding:
      if (!has_cables || root.has("circuits")) return {};
      return setting_fact({root.has("bonding") ? squeezed(root.word("bonding")) : "both-ends"},
                          {"Set it in a column bonding.", "bonding 열에 접지 방식을 적는다."});
    default: return {};
  }
}

void check_state(const Node& root, Feature feature, const Node& change) {
  const std::string said = state_said(feature, change.text);
  if (said.empty()) {
    std::vector<Text> examples;
    for (const Wording& wording : wordings) {
      const Text example = Phrase::of(wording.state, split(wording.words, ' ').front());
      if (wording.feature == feature) examples.push_back(example);
    }
    refuse_odd_value(change, joined(examples, ", "));
  }
  const LineFact fact = fact_of(root, feature);
  if (!fact.states.empty() && !fact.states.contains(said))
    refuse_label(change, fact.words, fact.advice);
}

}  // namespace

Node feature_change(Feature feature, Node words) {
  words.key = {'\x02', static_cast<char>('a' + static_cast<int>(feature))};
  return words;
}

bool is_value_of(Feature feature, std::string_view text) {
  if (feature == Feature::phases || feature == Feature::phase_count)
    return phasing_of(text).has_value();
  if (feature == Feature::arm) return arm_length(text).has_value();
  return !state_said(feature, text).empty();
}

std::optional<Feature> feature_told_by(std::string_view text) {
  const std::string word = squeezed(text);
  const auto holds = [&](std::string_view part) { return word.find(part) != npos; };
  const std::optional<Phasing> phasing = phasing_of(text);
  if (phasing && phasing->letters.empty() && (holds("상") || holds("phase") || phasing->neutral))
    return Feature::phase_count;
  if ((holds("완철") || holds("완금")) && arm_length(text)) return Feature::arm;
  if (word.size() > 3 && is_value_of(Feature::placement, text)) return Feature::placement;
  if (holds("도체") && is_value_of(Feature::bundle, text)) return Feature::bundle;
  if (holds("접지") && is_value_of(Feature::bonding, text)) return Feature::bonding;
  return {};
}

bool has_phase(const Node& root, char letter) {
  return std::any_of(conductor_lists.begin(), conductor_lists.end(), [&](std::string_view list) {
    const std::vector<Node>& entries = root.entries(list);
    return std::any_of(entries.begin(), entries.end(),
                       [&](const Node& entry) { return letter_of(entry) == letter; });
  });
}

void apply_feature(Node& root, Feature feature, const Node& change) {
  if (feature == Feature::line) {
    const auto& own = root.position.source;
    const auto base = [](const std::string& path) {
      return name_key(path.substr(path.find_last_of("/\\") + 1));
    };
    if (own && base(own->name) == base(change.text)) return;
    refuse(change, {"line-of-row", "only a table or its report takes a line for each row",
                    "Give each line's rows in a sheet of their own.",
                    "행마다 다른 선로는 임피던스표와 그 보고서에서만 쓸 수 있다",
                    "선로마다 그 행을 별도의 시트에 적는다."});
  }
  if (live_entries(root).empty()) return;
  switch (feature) {
    case Feature::phases: keep_phases(root, change); break;
    case Feature::phase_count: check_phase_count(root, change); break;
    case Feature::arm: fit_arm(root, change); break;
    default: check_state(root, feature, change);
  }
}

}  // namespace lineconst
