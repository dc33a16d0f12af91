// The subcircuits that ladder.cpp writes, as the matrices of one pi section.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/log.hpp"
#include "exchange/readback.hpp"

namespace lineconst {
namespace {

using NetlistWords = std::vector<std::string>;

constexpr std::string_view section_suffix = "__section";
constexpr std::size_t most_ladder_rows = 500;

NetlistWords netlist_words(const std::string& line) {
  NetlistWords words = split(trimmed(replaced(lower_case(line), "\t", " ")), ' ');
  std::erase(words, "");
  return words;
}

bool opens_section(const NetlistWords& words) {
  return words.size() > 1 && words[0] == ".subckt" && words[1].ends_with(section_suffix);
}

/// R + jL and G + jC, summed from the elements of a section.
class LadderSection {
 public:
  LadderSection(std::size_t rows, int count, int line)
      : z_(rows, rows), y_(rows, rows), coupling_(rows, rows), count_(count), line_(line) {}

  /// False unless it is an element of ours. Its name has its row, and then its column if it is
  /// mutual, as in "H1_2"; a shunt's has its end first, and 0 for the earth, as in "Ca2_0".
  bool add(const NetlistWords& words) {
    const std::string& name = words.front();
    const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
    const std::string kind = name.substr(0, digits);
    const std::vector<std::string> indices = split(name.substr(digits), '_');
    const std::optional<double> value = parse_number(words.back());
    const std::optional<std::size_t> row =
        indices.empty() ? std::nullopt : index_in(indices.front());
    const std::optional<std::size_t> column = row ? index_in(indices.back()) : std::nullopt;
    if (!value || !row || !column || *row == 0) return false;
    const std::size_t i = *row - 1;
    const std::size_t j = *column - 1;
    if (is_one_of(kind, {"ca", "cb", "ra", "rb"})) {
      if (kind[0] == 'r' && *value == 0.0) return false;
      const Complex shunt = kind[0] == 'c' ? Complex(0.0, *value) : Complex(1.0 / *value);
      y_(i, i) += shunt;
      if (*column == 0) return true;
      y_(j, j) += shunt;
      y_(std::max(i, j), std::min(i, j)) -= shunt;
      return true;
    }
    if (*column == 0) return false;
    if (kind == "r" || kind == "h") z_(i, j) += *value;
    if (kind == "l") z_(i, i) += Complex(0.0, *value);
    if (kind == "k") coupling_(std::max(i, j), std::min(i, j)) = *value;
    return is_one_of(kind, {"r", "h", "l", "k", "v"});
  }

  [[nodiscard]] PrintedResult result() const {
    PrintedBlock z{.per_omega = true, .sections = count_, .order = z_.rows(), .line = line_};
    PrintedBlock y = z;
    y.quantity = PrintedQuantity::admittance;
    for (std::size_t i = 0; i < z_.rows(); ++i) {
      for (std::size_t j = 0; j < z_.rows(); ++j) {
        const double mutual = coupling_(std::max(i, j), std::min(i, j)) *
                              std::sqrt(std::abs(z_(i, i).imag() * z_(j, j).imag()));
        z.entries.push_back({i, j, z_(i, j) + Complex(0.0, mutual)});
        if (j <= i) y.entries.push_back({i, j, y_(i, j)});
      }
    }
    return {.blocks = {z, y}, .line = line_, .by_emtp = false};
  }

 private:
  /// From 0 to the number of rows.
  [[nodiscard]] std::optional<std::size_t> index_in(std::string_view text) const {
    const double index = parse_number(text).value_or(-1.0);
    if (index < 0.0 || index > static_cast<double>(z_.rows()) || index != std::round(index))
      return {};
    return static_cast<std::size_t>(index);
  }

  ComplexMatrix z_;
  ComplexMatrix y_;  ///< Its lower triangle.
  RealMatrix coupling_;
  int count_;
  int line_;
};

[[noreturn]] void refuse_element(const std::shared_ptr<const Source>& source, int line) {
  refuse(Position{.source = source, .line = line},
         {"damaged-ladder", "from here the subcircuit is not as lineconst writes it",
          "Check that the file is whole and unchanged, or export it again.",
          "여기서부터 부회로가 lineconst가 쓰는 형식과 다르다",
          "파일이 온전하고 고치지 않은 것인지 확인하거나 다시 내보낸다."});
}

}  // namespace

bool holds_ladder(const Source& source) {
  const std::vector<std::string> lines = split(source.text, '\n');
  return std::any_of(lines.begin(), lines.end(), [](const std::string& line) {
    return line.find('.') != npos && line.find("__") != npos && opens_section(netlist_words(line));
  });
}

Printout read_ladders(const std::shared_ptr<const Source>& source) {
  Printout printout{.source = source, .is_library = true};
  std::map<std::string, int> uses;
  std::optional<LadderSection> section;
  int number = 0;
  for (const std::string& line : split(source->text, '\n')) {
    ++number;
    const NetlistWords words = netlist_words(line);
    if (words.empty() || words[0].starts_with('*')) continue;
    if (section && words[0] == ".ends") {
      printout.results.push_back(section->result());
      section.reset();
    } else if (section) {
      if (!section->add(words)) refuse_element(source, number);
    } else if (opens_section(words)) {
      // After its name come both ends of each row, and the earth.
      const std::size_t rows = (std::max<std::size_t>(words.size(), 3) - 3) / 2;
      if (rows == 0 || rows > most_ladder_rows || uses[words[1]] == 0)
        refuse_element(source, number);
      section.emplace(rows, uses[words[1]], number);
    } else if (words[0].starts_with('x')) {
      ++uses[words.back()];
    }
  }
  if (section) refuse_element(source, number);
  return printout;
}

}  // namespace lineconst
