#include "studies/feeder/input/parallel.hpp"

#include <algorithm>
#include <utility>

#include "line/input/phasing.hpp"
#include "read/sheet/header_words.hpp"

namespace lineconst::feeder {
namespace {

std::size_t phase_count_of(const Node& section) {
  return phasing_of(section.peek("phases").text).value_or(Phasing{}).count;
}

bool is_count_of_lines(int count, std::size_t phases) {
  return count == 1 || std::cmp_less(count, phases);
}

/// Throws InputError unless the count is too low to be that of one line's wires or cores.
void require_count_of_lines(const Node& cell, int count, std::size_t phases) {
  if (is_count_of_lines(count, phases)) return;
  refuse(cell,
         {"count-of-wires", R"("{0}" may count the wires of one line, or lines in parallel)",
          "Give the number for each phase as parallel, in a column of that name.",
          "“{0}”: 한 선로의 전선 가닥 수인지 병렬 조수인지 알 수 없다",
          "상마다의 가닥 수를 머리글이 “병렬 조수”(parallel)인 열에 적는다."},
         cell.text);
}

bool has_size(std::string_view name) { return std::any_of(name.begin(), name.end(), is_digit); }

}  // namespace

std::optional<int> count_in(std::string_view text) {
  std::string word = header_key(plain_header(text));
  for (const char* idle : {"병렬", "포설", "inparallel", "parallel"})
    word = replaced(word, idle, "");
  if (word.empty() || word[0] == '0' || !is_digit(word[0]) || text.find_first_of(".-") != npos ||
      !is_one_of(word.substr(1), {"", "조", "회선", "run", "runs"}))
    return {};
  return word[0] - '0';
}

std::optional<CountedName> counted_name(std::string_view text) {
  const std::string plain = replaced(replaced(plain_header(text), "×", "*"), ")", "");
  const auto is_times = [](char c) { return c == '*' || c == 'x' || c == 'X'; };
  const std::size_t at = plain.find_last_of("0123456789");
  if (at == npos) return {};
  if (const std::optional<int> count = count_in(plain.substr(at))) {
    const std::size_t end = plain.find_last_not_of(" (,*xX", at - 1) + 1;
    const std::string_view gap = std::string_view(plain).substr(end, at - end);
    const bool is_marked = at + 1 < plain.size() || std::any_of(gap.begin(), gap.end(), is_times);
    if (at > 0 && !gap.empty() && is_marked && has_size(plain.substr(0, end)))
      return CountedName{plain.substr(0, end), *count};
  }
  const std::optional<int> count = count_in(plain.substr(0, 1));
  const std::string_view rest = trimmed(std::string_view(plain).substr(1));
  if (!count || rest.empty() || !is_times(rest[0])) return {};
  const std::string name(trimmed(rest.substr(1)));
  if (!has_size(name) || is_digit(name[0])) return {};
  return CountedName{name, *count};
}

void check_count(const Node& section, const CountedName& counted, Phases phases,
                 const Catalog& catalog) {
  const Node& conductor = section.peek("phase_conductor");
  if (counted.count > 1 && !catalog.named("conductors", counted.name).empty()) {
    refuse(conductor,
           {"count-of-wires", R"("{0}" may be a bundle, or lines in parallel)",
            "Give a bundle in a line file. Count lines on separate poles as parallel.",
            "“{0}”: 복도체인지 병렬 선로인지 알 수 없다",
            "복도체는 선로 파일에 적고, 별도 전주의 병렬 선로는 병렬 조수(parallel)로 적는다."},
           conductor.text);
  }
  if (!section.has("parallel")) {
    require_count_of_lines(conductor, counted.count, phases.count());
  } else if (section.value("parallel") != counted.count) {
    refuse(conductor,
           {"count-of-wires", R"("{0}" has another count than parallel, which is {1})",
            "Take the count out of the name.", "“{0}”: 병렬 조수({1})와 수가 다르다",
            "선종 이름에서 수를 뺀다."},
           conductor.text, section.word("parallel"));
  }
}

bool settle_counts(std::vector<Node>& sections) {
  const auto count_of = [](const Node& section) {
    return count_in(section.peek("parallel").text).value_or(0);
  };
  std::size_t rows = 0;
  std::size_t like_wires = 0;
  for (const Node& section : sections) {
    const auto count = static_cast<std::size_t>(count_of(section));
    const std::size_t phases = phase_count_of(section);
    if (count == 0) continue;
    if (count < phases) return true;
    ++rows;
    if (count <= phases + 1) ++like_wires;  // With the neutral.
  }
  const bool counts_wires = rows > 1 && like_wires == rows;
  for (Node& section : sections) {
    if (counts_wires) section.erase("parallel");
    if (count_of(section) > 0)
      require_count_of_lines(section.peek("parallel"), count_of(section), phase_count_of(section));
  }
  return !counts_wires;
}

LineType in_parallel(LineType type, int count) {
  if (count == 1) return type;
  const auto lines = static_cast<double>(count);
  type.parallel = count;
  type.name = trimmed(filled("{0} ×{1}", type.name, count));
  type.y_s_per_m = type.y_s_per_m * lines;
  if (type.rating_a) {
    *type.rating_a *= lines;
    type.rating_basis += worded(
        {"; times {0}, as if they did not warm each other", "; 서로 가열하지 않는다고 보고 {0}배"},
        count);
  }
  for (const Case which : all_cases) {
    type.z_ohm_per_m[which] = type.z_ohm_per_m[which] * (1.0 / lines);
    type.detail[which] += worded({"; {0} in parallel, with no coupling between them",
                                  "; {0}조 병렬, 조 사이의 상호 임피던스는 반영하지 않음"},
                                 count);
  }
  return type;
}

}  // namespace lineconst::feeder
