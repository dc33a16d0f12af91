// The layouts are those of ShowLineConstants in ShowResults.pas, and of LineCode.pas.
#include "exchange/opendss/results.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "exchange/emtp/listing_parts.hpp"
#include "exchange/opendss/objects.hpp"

namespace lineconst {
namespace opendss {
namespace {

/// The lower triangle of a matrix, or the zero and the positive sequence on its diagonal.
struct Figures {
  std::vector<PrintedEntry> entries{};
  std::size_t order = 0;
  Position position{};
};

/// By their letters: r, x, b, l and c.
using FigureSet = std::map<char, Figures>;

[[noreturn]] void refuse_matrix(const Position& at) {
  refuse(at,
         {"damaged-dss-matrix", "this matrix has too few or too many numbers",
          "Row n has n numbers, and R and X have as many rows as the others. Check that the "
          "file is whole.",
          "이 행렬의 숫자가 모자라거나 남는다",
          "n번째 행에는 숫자가 n개 있고, R과 X를 비롯한 모든 행렬의 행 수가 같아야 한다. 파일이 "
          "온전한지 확인한다."});
}

/// OpenDSS prints six digits and drops the zeros at their end; a figure is no better than that.
PrintedNumber printed_number(const Parameter& word, const Position& at,
                             const Variables& variables) {
  const std::optional<double> number = number_of(word, variables);
  if (!number) {
    refuse(at,
           {"not-a-number", R"("{0}" is not a number)", "Check that the file is whole.",
            "“{0}”은(는) 숫자가 아니다", "파일이 온전한지 확인한다."},
           word.value);
  }
  const std::string small = lower_case(word.value);
  std::string_view text = small;
  const PrintedNumbers typed = take_printed_numbers(text);
  const double sixth_digit = 5e-6 * std::pow(10.0, std::floor(std::log10(std::abs(*number))));
  return {.value = *number,
          .rounding = typed.size() == 1 ? std::min(typed.front().rounding, sixth_digit) : 0.0};
}

/// What lies right of the diagonal is left.
void add_matrix_row(Figures& matrix, const std::vector<Parameter>& words, const Position& at,
                    const Variables& variables) {
  const std::size_t row = matrix.order++;
  if (words.size() <= row) refuse_matrix(at);
  for (std::size_t column = 0; column <= row; ++column)
    matrix.entries.push_back(
        printed_entry(row, column, printed_number(words[column], at, variables)));
}

void add_blocks(PrintedResult& result, FigureSet set, PrintedRows rows,
                std::optional<LengthUnit> unit, double siemens) {
  if (set.empty()) return;
  const Figures& first = set.begin()->second;
  for (const auto& [letter, figures] : set) {
    if (figures.order != first.order || figures.order == 0 ||
        set.contains('r') != set.contains('x')) {
      refuse_matrix(figures.position);
    }
  }
  const std::array<std::tuple<char, PrintedQuantity, double>, 4> kinds{
      {{'r', PrintedQuantity::impedance, 1.0},
       {'b', PrintedQuantity::susceptance, siemens},
       {'l', PrintedQuantity::inductance, 1e-3},
       {'c', PrintedQuantity::capacitance, 1e-9}}};
  for (const auto& [letter, quantity, factor] : kinds) {
    if (!set.contains(letter)) continue;
    const Figures& figures = set.at(letter);
    PrintedBlock block{.rows = rows, .quantity = quantity, .order = figures.order};
    if (unit) block.unit_km = 1e-3 * unit->metres;
    block.line = figures.position.line;
    block.entries = figures.entries;
    for (std::size_t k = 0; k < block.entries.size(); ++k) {
      const PrintedEntry x = letter == 'r' ? set.at('x').entries.at(k) : PrintedEntry{};
      PrintedEntry& entry = block.entries[k];
      entry.value = factor * Complex(entry.value.real(), x.value.real());
      entry.rounding = factor * Complex(entry.rounding.real(), x.rounding.real());
    }
    result.blocks.push_back(std::move(block));
  }
}

/// "Frequency = 60 Hz, Earth resistivity = 100 ohm-m" and "Earth Model = Deri", which also head
/// the line codes that are written with a report. `line` is in lower case.
void read_heading(std::string_view line, OpenDssResult& result) {
  const auto after = [&](std::string_view words) {
    const std::size_t at = line.find(words);
    return at == npos ? std::string_view() : trimmed(line.substr(at + words.size()));
  };
  std::string_view frequency = after("frequency =");
  std::string_view resistivity = after("earth resistivity =");
  if (!frequency.empty() && !resistivity.empty()) {
    result.printed.frequency_hz = take_number(frequency);
    result.printed.earth_resistivity_ohm_m = take_number(resistivity);
  }
  if (!after("earth model =").empty()) result.earth_model = after("earth model =");
}

class ReportReader {
 public:
  std::vector<OpenDssResult> read(const std::shared_ptr<const Source>& source) {
    Position at{.source = source};
    for (const std::string& line : split(source->text, '\n')) {
      ++at.line;
      add(trimmed(line), at);
    }
    close();
    return std::move(results_);
  }

 private:
  void add(std::string_view typed, const Position& at) {
    const std::string line = lower_case(typed);
    const std::size_t per = line.find(" per ");
    if (line.empty()) return;
    if (line.starts_with("geometry code =")) {
      close();
      results_.push_back(heading_);
      results_.back().name = trimmed(typed.substr(typed.find('=') + 1));
      results_.back().printed.line = at.line;
      opened_ = at;
    } else if (opened_ && per != npos && line.find(" matrix, ") != npos) {
      start_matrix(line, trimmed(std::string_view(line).substr(per + 5)), at);
    } else if (matrix_ != nullptr && line.find('=') == npos && !line.starts_with("--") &&
               !line.starts_with("line constants")) {
      const std::vector<Parameter> words = items_of(line, {});
      if (words.size() != matrix_->order + 1) refuse_matrix(at);
      add_matrix_row(*matrix_, words, at, {});
    } else if (opened_ && per != npos && line.find('=') != npos && line.find(", ") == 2) {
      add_sequence(line, at);
    } else {
      matrix_ = nullptr;
      read_heading(line, heading_);
    }
  }

  void start_matrix(const std::string& line, std::string_view unit, const Position& at) {
    unit_ = unit_named(unit == "none" ? "m" : unit);
    char letter = line.front();
    if (letter == 'j' || letter == 's') letter = letter == 'j' ? 'x' : 'b';
    matrix_ = &(matrices_[letter] = {.position = at});
  }

  /// "Z1, ohms per km = 0.3 + j 0.4 (L1 = 1.1 mH)", or "C0, nF per km = 4.8".
  void add_sequence(const std::string& line, const Position& at) {
    const std::vector<Parameter> words = items_of(line.substr(line.find('=') + 1), {});
    const auto add_figure = [&](char letter, std::size_t k) {
      if (words.size() <= k) refuse_matrix(at);
      const std::size_t row = line[1] == '1' ? 1 : 0;
      Figures& figures = sequences_[letter];
      figures.entries.push_back(printed_entry(row, row, printed_number(words[k], at, {})));
      figures.order = 3;
      figures.position = at;
    };
    if (line.front() == 'c') add_figure('c', 0);
    if (line.front() != 'z') return;
    add_figure('r', 0);
    add_figure('x', 3);
  }

  void close() {
    matrix_ = nullptr;
    if (!opened_) return;
    if (matrices_.empty()) refuse_matrix(*opened_);
    PrintedResult& result = results_.back().printed;
    add_blocks(result, std::exchange(matrices_, {}), PrintedRows::phases, unit_, 1.0);
    add_blocks(result, std::exchange(sequences_, {}), PrintedRows::sequences, unit_, 1.0);
  }

  std::vector<OpenDssResult> results_;
  OpenDssResult heading_;
  std::optional<Position> opened_;  ///< Where the last geometry starts.
  std::optional<LengthUnit> unit_;
  FigureSet matrices_;
  FigureSet sequences_;
  Figures* matrix_ = nullptr;  ///< The one whose rows come next.
};

Figures typed_matrix(const Parameter& text, double phases, const Variables& variables) {
  Figures matrix{.position = text.position};
  for (const std::string& row : split(text.value, '|')) {
    if (!trimmed(row).empty())
      add_matrix_row(matrix, items_of(row, variables), text.position, variables);
  }
  if (static_cast<double>(matrix.order) != phases) refuse_matrix(text.position);
  return matrix;
}

/// Empty if the code can be compared.
Phrase obstacle_in(const Object& code) {
  const auto has = [&](const char* property) { return code.texts.contains(property); };
  if (has("kron") && is_true(code.texts.at("kron")))
    return {"Kron=yes is not followed", "Kron=yes는 적용하지 않는다"};
  if (has("r1") != has("x1") || has("r0") != has("x0") || has("rmatrix") != has("xmatrix"))
    return {"it has R or X without the other", "R과 X 가운데 하나만 있다"};
  if (has("rmatrix") || has("cmatrix")) return {};
  if (std::none_of(code.texts.begin(), code.texts.end(),
                   [](const auto& text) { return text.first.size() == 2; }))
    return {"it has no values", "값이 없다"};
  if (code.number("nphases", 3.0) == 3.0) return {};
  return {"it has sequence values, and not three phases", "3상이 아닌데 대칭분 값으로 적혀 있다"};
}

/// Only the figures that were typed: OpenDSS's defaults are of no line of the user's.
OpenDssResult result_of_code(const Object& code, OpenDssResult result, const Variables& variables) {
  Log log;
  code.report_to(log);
  log.throw_errors();
  result.name = code.name;
  PrintedResult& printed = result.printed;
  printed.line = code.position.line;
  printed.frequency_hz = code.number("basefreq", printed.frequency_hz.value_or(60.0));
  if (const Value* rho = code.find("rho")) printed.earth_resistivity_ohm_m = rho->number;
  result.obstacle = obstacle_in(code);
  if (!result.obstacle.empty()) return result;
  FigureSet matrices;
  FigureSet sequences;
  for (const auto& [property, text] : code.texts) {
    if (property.ends_with("matrix")) {
      matrices[property.front()] = typed_matrix(text, code.number("nphases", 3.0), variables);
    } else if (property.size() == 2) {
      const std::size_t row = property.back() == '1' ? 1 : 0;
      Figures& figures = sequences[property.front()];
      figures.entries.push_back(
          printed_entry(row, row, printed_number(text, text.position, variables)));
      figures.order = 3;
      figures.position = text.position;
    }
  }
  std::optional<LengthUnit> unit;
  if (code.units.contains("units")) unit = code.unit("units");
  add_blocks(printed, std::move(matrices), PrintedRows::phases, unit, 1e-6);
  add_blocks(printed, std::move(sequences), PrintedRows::sequences, unit, 1e-6);
  return result;
}

std::vector<OpenDssResult> line_codes_in(const std::shared_ptr<const Source>& source,
                                         const LoadOptions& options) {
  OpenDssResult heading;
  for (const std::string& line : split(lower_case(source->text), '\n')) {
    if (line.starts_with("!---")) read_heading(line, heading);
  }
  const Script script = run_script(source, {}, options);
  std::vector<OpenDssResult> results;
  for (const Circuit& circuit : script.circuits) {
    for (const std::shared_ptr<Object>& code : circuit.objects.all(Class::line_code))
      results.push_back(result_of_code(*code, heading, circuit.variables));
  }
  return results;
}

}  // namespace

std::vector<PrintedEntry> lower_triangle(const Parameter& matrix, std::size_t order) {
  return typed_matrix(matrix, static_cast<double>(order), {}).entries;
}

}  // namespace opendss

bool is_opendss_report(const Source& source) {
  const std::string text = lower_case(source.text);
  const std::size_t at = text.find("geometry code =");
  if (at == npos || text.find(" matrix, ", at) == npos) return false;
  const std::size_t start = text.rfind('\n', at) + 1;
  return trimmed(std::string_view(text).substr(start, at - start)).empty();
}

std::vector<OpenDssResult> read_opendss_results(const std::shared_ptr<const Source>& source,
                                                const LoadOptions& options) {
  std::vector<OpenDssResult> results = is_opendss_report(*source)
                                           ? opendss::ReportReader().read(source)
                                           : opendss::line_codes_in(source, options);
  if (!results.empty()) return results;
  refuse(Position{.source = source},
         {"nothing-compared", "nothing in it could be compared: the script has no LineCode",
          "Give the report of Show LineConstants, or the line codes that are written with it.",
          "비교할 수 있는 값이 없다: 스크립트에 LineCode가 없다",
          "Show LineConstants의 출력이나 그와 함께 저장되는 선종 코드 파일을 지정한다."});
}

}  // namespace lineconst
