// The tables that ngspice and EMTP print among their other output.
#include <algorithm>
#include <cmath>

#include "studies/equivalent/records/number_table.hpp"

namespace lineconst::ports {
namespace {

using Lines = std::vector<std::string>;

constexpr Message second_analysis{"second-analysis", "only the file's first analysis is read",
                                  "Print this one to a file of its own.",
                                  "파일의 첫 번째 해석만 읽었다",
                                  "이 해석은 별도의 파일로 출력한다."};
constexpr Message broken_row{"broken-row",
                             "this row has {0} finite numbers, and the table has {1} columns",
                             "Check that the run ended well, and that the file is whole.",
                             "표의 열은 {1}개인데 이 행의 유한한 숫자는 {0}개이다",
                             "실행이 정상 종료되었는지, 파일이 잘리지 않았는지 확인한다."};

Position line_position(const std::shared_ptr<const Source>& source, std::size_t index) {
  return {.source = source, .line = static_cast<int>(index) + 1};
}

/// Nothing unless the line is all finite numbers. Fortran's may touch, at a minus sign.
std::vector<double> numbers_in(std::string_view line) {
  std::vector<double> numbers;
  for (std::size_t at = 0; (at = line.find_first_not_of(" \t\f,")) != std::string_view::npos;) {
    line.remove_prefix(at);
    const std::optional<double> number = take_number(line);
    if (!number || !std::isfinite(*number)) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

/// Whether its first word is a whole number, as an index or a step's is.
bool starts_row(const std::vector<std::string>& words) {
  return words.size() > 1 && words[0].find_first_not_of("0123456789") == std::string::npos;
}

bool is_spice_header(const Lines& lines, std::size_t at) {
  return lines[at].starts_with("Index ") && at + 1 < lines.size() &&
         lines[at + 1].starts_with("----");
}

/// The columns of a table that begins with this row: a complex value is "re,<tab>im".
std::vector<NumberColumn> spice_columns(const std::vector<std::string>& header,
                                        const std::vector<std::string>& row) {
  const auto vectors = static_cast<std::size_t>(std::count_if(
      row.begin(), row.end(), [](const std::string& word) { return !word.ends_with(','); }));
  std::vector<NumberColumn> columns;
  for (std::size_t k = 1, vector = 1; k < row.size(); ++k, ++vector) {
    // An expression with a blank in it puts the names out of step.
    const bool named = vectors == header.size() || vector == 1;
    const std::string name = named && vector < header.size() ? header[vector] : "";
    const bool complex = row[k].ends_with(',');
    columns.push_back({.heading = complex ? "real(" + name + ")" : name});
    if (complex) columns.push_back({.heading = "imag(" + name + ")"});
    if (complex) ++k;
  }
  return columns;
}

/// Vectors that do not fit across the page follow in further tables, each from index 0.
NumberTable read_spice(const std::shared_ptr<const Source>& source, const Lines& lines, Log& log) {
  std::vector<NumberTable> tables;
  std::vector<std::string> header;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const std::vector<std::string> words = blank_separated(lines[at]);
    if (is_spice_header(lines, at)) header = words;
    if (header.empty() || !starts_row(words) || !parse_number(replaced(words[1], ",", "")))
      continue;
    if (words[0] == "0" || tables.empty())
      tables.push_back({.columns = spice_columns(header, words)});
    NumberTable& table = tables.back();
    const std::vector<double> numbers = numbers_in(lines[at]);
    if (numbers.size() != table.columns.size() + 1) {
      refuse(line_position(source, at), broken_row, numbers.size(), table.columns.size() + 1);
    }
    for (std::size_t k = 1; k < numbers.size(); ++k)
      table.columns[k - 1].values.push_back(numbers[k]);
    table.rows.push_back(line_position(source, at));
  }
  if (tables.empty()) return {};
  NumberTable all = tables.front();
  for (const NumberTable& table : tables) {
    if (table.columns.front().values != all.columns.front().values) {
      log.warn(table.rows.front(), second_analysis);
      continue;
    }
    for (const NumberColumn& column : table.columns) {
      const auto is_same = [&](const NumberColumn& other) {
        return other.values == column.values &&
               (other.heading == column.heading ||
                (is_source_current(other.heading) && is_source_current(column.heading)));
      };
      if (std::none_of(all.columns.begin(), all.columns.end(), is_same))
        all.columns.push_back(column);
    }
  }
  all.printer = Printer::spice;
  return all;
}

/// A table of the user's own may start "step time" too, but has tabs or small letters after that.
bool is_emtp_header(const std::string& line) {
  const std::vector<std::string> words = blank_separated(line);
  if (words.size() < 3 || lower_case(words[0]) != "step" || lower_case(words[1]) != "time")
    return false;
  return joined(std::vector(words.begin() + 2, words.end()), "")
                 .find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos &&
         line.find('\t') == std::string::npos;
}

/// Each variable's upper node, with its lower node from the line below, which may have gaps.
void add_emtp_names(NumberTable& table, const std::string& upper, const std::string& lower,
                    std::size_t skipped) {
  std::size_t at = 0;
  for (const std::string& word : blank_separated(upper)) {
    at = upper.find(word, at);
    const std::string_view below = std::string_view(lower).substr(std::min(at, lower.size()), 6);
    at += word.size();
    if (skipped > 0) {
      --skipped;
    } else {
      table.columns.push_back(
          {trimmed(below).empty() ? word : filled("{0}-{1}", word, trimmed(below))});
    }
  }
}

/// "Next 3 output variables are branch currents" and its like stand just above the header.
void add_emtp_units(NumberTable& table, const Lines& lines, std::size_t header) {
  std::size_t column = 1;
  for (std::size_t at = header - std::min<std::size_t>(header, 12); at < header; ++at) {
    const std::string line = lower_case(lines[at]);
    const std::vector<std::string> words = blank_separated(line);
    if (words.size() < 4 || words[2] != "output" || words[3] != "variables") continue;
    const double count = std::clamp(parse_number(words[1]).value_or(0.0), 0.0, 1e6);
    const std::size_t end =
        std::min(column + static_cast<std::size_t>(count), table.columns.size());
    for (; column < end; ++column) {
      if (line.find("branch currents") != std::string::npos) {
        table.columns[column].heading += " (A)";
      } else if (line.find("voltage") != std::string::npos) {
        table.columns[column].heading += " (V)";
      }
    }
  }
}

/// Long rows go on in lines without a step number, and messages may stand between rows.
void add_emtp_rows(NumberTable& table, const std::shared_ptr<const Source>& source,
                   const Lines& lines, std::size_t at) {
  const std::size_t width = table.columns.size() + 1;
  for (double last_step = -1.0; at < lines.size(); ++at) {
    if (is_emtp_header(lines[at]) ||
        lower_case(lines[at]).find("variable max") != std::string::npos)
      return;
    const std::vector<std::string> words = blank_separated(lines[at]);
    if (!starts_row(words) || !parse_number(words[1])) continue;
    const Position position = line_position(source, at);
    std::vector<double> numbers = numbers_in(lines[at]);
    while (!numbers.empty() && numbers.size() < width && at + 1 < lines.size() &&
           !starts_row(blank_separated(lines[at + 1]))) {
      const std::vector<double> more = numbers_in(lines[++at]);
      if (more.empty()) break;
      numbers.insert(numbers.end(), more.begin(), more.end());
    }
    if (numbers.size() != width) refuse(position, broken_row, numbers.size(), width);
    if (numbers[0] == last_step) continue;  // The last step may be printed twice.
    last_step = numbers[0];
    if (numbers[0] > 0.0) table.time_step_s = numbers[1] / numbers[0];
    for (std::size_t k = 1; k < width; ++k) table.columns[k - 1].values.push_back(numbers[k]);
    table.rows.push_back(position);
  }
}

NumberTable read_emtp(const std::shared_ptr<const Source>& source, const Lines& lines,
                      std::size_t header, Log& log) {
  NumberTable table{.printer = Printer::emtp, .columns = {{.heading = "time"}}};
  const auto has_names = [&](std::size_t at) {
    return at < lines.size() && !starts_row(blank_separated(lines[at])) &&
           lines[at].find_first_of("*abcdefghijklmnopqrstuvwxyz") == std::string::npos;
  };
  for (std::size_t at = header; at == header || has_names(at); ++at) {
    if (trimmed(lines[at]).empty()) continue;
    const bool has_lower = has_names(at + 1);
    add_emtp_names(table, lines[at], has_lower ? lines[at + 1] : "", at == header ? 2 : 0);
    if (!has_lower) break;
    ++at;
  }
  add_emtp_units(table, lines, header);
  add_emtp_rows(table, source, lines, header + 1);
  for (std::size_t at = header + 1; at < lines.size(); ++at) {
    if (!is_emtp_header(lines[at])) continue;
    log.warn(line_position(source, at), second_analysis);
    break;
  }
  return table;
}

}  // namespace

std::optional<NumberTable> read_printed(const std::shared_ptr<const Source>& source, Log& log) {
  const Lines lines = split(source->text, '\n');
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const bool spice = is_spice_header(lines, at);
    if (!spice && !is_emtp_header(lines[at])) continue;
    NumberTable table = spice ? read_spice(source, lines, log) : read_emtp(source, lines, at, log);
    if (table.rows.empty() || table.columns.size() < 2) {
      refuse(line_position(source, at),
             {"no-record", "no values follow this header",
              "Check that the run ended well, and what it prints.", "이 머리글 다음에 값이 없다",
              "실행이 정상 종료되었는지, 무엇을 출력하는지 확인한다."});
    }
    table.file = source->name;
    for (std::size_t k = 0; k < table.columns.size(); ++k) table.columns[k].number = k + 1;
    return table;
  }
  return {};
}

}  // namespace lineconst::ports
