#include "line/input/construction.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "base/quantity.hpp"
#include "line/input/glossary.hpp"
#include "line/input/line_facts.hpp"
#include "line/input/line_spec.hpp"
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

void add_to_name(Node& root, const Text& words) {
  if (!root.has("name")) return;
  root.put("name", Node::of_words(worded("{0}, {1}", root.words("name"), words),
                                  root.place_of("name").position));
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
  add_to_name(root, worded({"only phase {0}", "{0}상만"}, kept));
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
  if (root.word("name") == poles.at(is_short ? 0 : 1).word("name")) {
    root.put("name", pole.at("name"));
  } else {
    add_to_name(root, worded({"{0} mm crossarm", "완철 {0} mm"}, 1e3 * arm_m));
  }
  add_to_source(root,
                worded(is_short ? Phrase("with the crossarm of {0}, fitted to one published X1",
                                         "완철은 공개된 X1 값 하나에 맞춘 {0}의 것")
                                : Phrase("with the crossarm of {0}", "완철은 {0}의 것"),
                       pole.position.source->name));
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

bool is_from_row(const Node& value) {
  return value.position.cell_row > 0 || is_flag(value.position);
}

/// "가공지선 없음" takes that wire off, unless the row or a flag has named its conductor.
void remove_unwanted(Node& root, Feature feature, const Node& change) {
  if (state_said(feature, change.text) != "no" || !root.has("wire")) return;
  std::erase_if(root.open("wire").children, [&](const Node& wire) {
    return letter_of(wire) == (feature == Feature::neutral ? 'N' : 'G') &&
           !is_from_row(wire.peek("conductor"));
  });
}

/// "편단접지" bonds the screens so, unless the row or a flag has set that.
void set_bonding(Node& root, const Node& change) {
  const std::string said = state_said(Feature::bonding, change.text);
  const std::string own = root.has("bonding") ? squeezed(root.word("bonding")) : "both-ends";
  if (said.empty() || said == own || (!root.has("cable") && !root.has("laying")) ||
      root.has("circuits") || is_from_row(root.peek("bonding")))
    return;
  root.put("bonding", Node::of_text(said, change.position));
}

}  // namespace

std::vector<const Node*> live_entries(const Node& root) {
  std::vector<const Node*> entries;
  for (const std::string_view list : conductor_lists) {
    for (const Node& entry : root.entries(list)) {
      if (is_live(entry)) entries.push_back(&entry);
    }
  }
  return entries;
}

void refuse_label(const Node& change, const Text& fact, Phrase advice) {
  refuse(change,
         {"label-contradicts-line", R"(the row says "{0}", but its line {1})",
          "{2} A column line (장주) gives each row its own geometry or line file.",
          "“{0}”: 이 행의 선로와 맞지 않는다. {1}",
          "{2} 행마다 다른 내장 선로나 선로 파일은 장주(line) 열에 적는다."},
         change.text, fact, advice);
}

void refuse_odd_value(const Node& change, Phrase examples) {
  refuse(change,
         {"odd-value", R"("{0}" is not a value of this column)", "Write one such as {1}.",
          "“{0}”: 이 열에 쓸 수 없는 값이다", "{1}처럼 적는다."},
         change.text, examples);
}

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

bool say_the_same(Feature feature, std::string_view first, std::string_view second) {
  if (feature != Feature::arm) return state_said(feature, first) == state_said(feature, second);
  return std::abs(arm_length(first).value_or(0.0) - arm_length(second).value_or(0.0)) < 1e-6;
}

std::optional<Feature> feature_told_by(std::string_view text) {
  const std::string word = squeezed(text);
  const auto holds = [&](std::string_view part) { return word.find(part) != npos; };
  const std::optional<Phasing> phasing = phasing_of(text);
  if (phasing && phasing->letters.empty() && (holds("상") || holds("phase") || phasing->neutral))
    return Feature::phase_count;
  if ((holds("완철") || holds("완금") || holds("crossarm")) && arm_length(text))
    return Feature::arm;
  if (word.size() > 3 && is_value_of(Feature::placement, text)) return Feature::placement;
  if (holds("도체") && is_value_of(Feature::bundle, text)) return Feature::bundle;
  if (word.ends_with('y') && is_value_of(Feature::voltage, text)) return Feature::voltage;
  if (is_value_of(Feature::bonding, text)) return Feature::bonding;
  if ((holds("가공지선") || holds("groundwire")) && is_value_of(Feature::ground_wire, text))
    return Feature::ground_wire;
  if ((holds("중성선") || holds("neutral")) && is_value_of(Feature::neutral, text))
    return Feature::neutral;
  return {};
}

bool says_more_than_an_arm(std::string_view text) {
  std::string rest = squeezed(text);
  for (const char* word : {"경완철", "경완금", "완철", "완금", "ㄱ형", "장주", "용", "crossarm",
                           "arm", "×", "㎜", "mm", "cm", "ft", "in"})
    rest = replaced(rest, word, "");
  return rest.find_first_not_of("0123456789.,e+x*ml()[]-:") != npos;
}

bool depends_on(Feature feature, std::string_view words, std::string_view key) {
  if (feature == Feature::formation) return is_one_of(key, {"x", "height", "depth"});
  if (feature == Feature::voltage) return key == "voltage";
  if (key != "x") return false;
  if (feature != Feature::phases) return feature == Feature::arm;
  const std::optional<Phasing> phasing = phasing_of(words);
  return phasing && phasing->count < 3;  // Only a lateral picks its phases by where they stand.
}

bool is_true_of(Node root, const Node& change) {
  const std::string before = values_text(root);
  try {
    apply_change(root, change);
  } catch (const InputError&) {
    return false;
  }
  return values_text(root) == before;
}

bool has_phase(const Node& root, char letter) {
  return std::any_of(conductor_lists.begin(), conductor_lists.end(), [&](std::string_view list) {
    const std::vector<Node>& entries = root.entries(list);
    return std::any_of(entries.begin(), entries.end(),
                       [&](const Node& entry) { return letter_of(entry) == letter; });
  });
}

void apply_feature(Node& root, Feature feature, const Node& change) {
  if (live_entries(root).empty()) return;
  if (feature == Feature::ground_wire || feature == Feature::neutral)
    remove_unwanted(root, feature, change);
  if (feature == Feature::bonding) set_bonding(root, change);
  switch (feature) {
    case Feature::phases: keep_phases(root, change); break;
    case Feature::phase_count: check_phase_count(root, change); break;
    case Feature::arm: fit_arm(root, change); break;
    default: check_state(root, feature, change);
  }
}

}  // namespace lineconst
