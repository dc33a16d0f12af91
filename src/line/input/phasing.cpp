#include "line/input/phasing.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"

namespace lineconst {
namespace {

/// With digits for counts, "p" for phases and "w" for wires, and no separators: "3p4w".
std::string phasing_code(std::string_view text) {
  constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"p", "phases phase ph 상 φ Φ ϕ ø Ø ∅ ф Ф"},
       {"w", "wires wire 선식 선"},
       {"1", "single one 단"},
       {"2", "two 이"},
       {"3", "three 삼"},
       {"4", "four"},
       {"", "· 분기 간선 선로 lateral branch"}});
  if (text.size() == 3 && text.ends_with(".0")) text.remove_suffix(2);  // As pandas writes a count.
  std::string code = lower_case(text);
  for (const auto& [symbol, words] : spellings) {
    for (const std::string& word : split(words, ' '))
      code = replaced(std::move(code), word, symbol);
  }
  std::erase_if(code, [](char c) { return std::string_view(" ,-+/_()").find(c) != npos; });
  return code;
}

/// Takes "3p" or "3p4w" off the front. False if the wires do not suit the phases.
bool take_phase_count(std::string_view& code, Phasing& phasing) {
  phasing.count = static_cast<std::size_t>(code.front() - '0');
  code.remove_prefix(std::min<std::size_t>(2, code.size()));
  if (code.size() < 2 || !is_digit(code[0]) || code[1] != 'w') return true;
  const auto wires = static_cast<std::size_t>(code[0] - '0');
  code.remove_prefix(2);
  if (phasing.count == 1 && wires == 3) phasing.count = 2;  // Two live wires and their midpoint.
  phasing.neutral = wires > phasing.count;
  return wires == phasing.count || wires == phasing.count + 1;
}

}  // namespace

std::optional<Phasing> phasing_of(std::string_view text) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest) return {};
  const std::string whole = phasing_code(text);
  std::string_view code = whole;
  Phasing phasing;
  const bool counted =
      !code.empty() && code[0] >= '1' && code[0] <= '3' && (code.size() == 1 || code[1] == 'p');
  if (counted && !take_phase_count(code, phasing)) return {};
  const std::string_view names = code.find_first_of("abc") != npos ? "abc" : "rst";
  for (const char letter : code) {
    if (letter == 'n') phasing.neutral = true;
    if (letter == 'n' || letter == 'p') continue;
    const std::size_t place = names.find(letter);
    if (place == npos || phasing.letters.find("ABC"[place]) != npos) return {};
    phasing.letters += "ABC"[place];
  }
  std::sort(phasing.letters.begin(), phasing.letters.end());
  if (phasing.letters.empty()) return counted ? std::optional(phasing) : std::nullopt;
  if (counted && phasing.count != phasing.letters.size()) return {};
  phasing.count = phasing.letters.size();
  return phasing;
}

}  // namespace lineconst
