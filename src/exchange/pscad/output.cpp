// The .out file of PSCAD's Line Constants Program. Only its phase matrices are per length.
#include "base/log.hpp"
#include "exchange/emtp/listing_parts.hpp"
#include "exchange/readback.hpp"

namespace lineconst {
namespace {

constexpr std::string_view phase_domain = "PHASE DOMAIN DATA";

constexpr Message damaged_pscad{
    "damaged-matrix", "this matrix is not square, or not per metre",
    "It has a row on each line, of entries written re,im. Check that the file is whole.",
    "이 행렬은 정방 행렬이 아니거나 m당 값이 아니다",
    "한 줄에 한 행씩 실수부,허수부로 적혀 있어야 한다. 파일이 온전한지 확인한다."};

/// From the lines after its heading, which is line `k` from 0.
PrintedBlock pscad_matrix(const std::vector<std::string>& lines, std::size_t k,
                          const Position& at) {
  const bool is_series = trimmed(lines[k]).starts_with("SERIES");
  PrintedBlock block{
      .quantity = is_series ? PrintedQuantity::impedance : PrintedQuantity::admittance,
      .unit_km = 1e-3,
      .line = at.line};
  if (lines[k].find("/m]") == npos) refuse(at, damaged_pscad);
  std::size_t rows = 0;
  while (++k < lines.size() && (rows == 0 || rows < block.order)) {
    const std::string spaced = replaced(lines[k], ",", " ");
    std::string_view rest = spaced;
    if (trimmed(rest).empty()) continue;
    const PrintedNumbers numbers = take_printed_numbers(rest);
    if (rows == 0) block.order = numbers.size() / 2;
    // A last entry that is cut short has lost its exponent.
    if (numbers.empty() || numbers.size() != 2 * block.order || !trimmed(rest).empty() ||
        trimmed(spaced).rfind('E') + 4 != trimmed(spaced).size()) {
      refuse(Position{.source = at.source, .line = static_cast<int>(k) + 1}, damaged_pscad);
    }
    for (std::size_t column = 0; column <= rows; ++column)
      block.entries.push_back(
          printed_entry(rows, column, numbers[2 * column], numbers[(2 * column) + 1]));
    ++rows;
  }
  if (rows == 0 || rows < block.order) refuse(at, damaged_pscad);
  return block;
}

}  // namespace

bool is_pscad_output(const Source& source) {
  return source.text.find("PSCAD LINE CONSTANTS") != npos || source.text.find(phase_domain) != npos;
}

Printout read_pscad_output(const std::shared_ptr<const Source>& source) {
  Printout printout{.source = source};
  const std::vector<std::string> lines = split(source->text, '\n');
  bool in_phases = false;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const std::string_view line = trimmed(lines[k]);
    const Position at{.source = source, .line = static_cast<int>(k) + 1};
    const std::size_t mark = line.find(" @");
    if (mark != npos && line.ends_with("Hz:")) {
      in_phases = line.starts_with(phase_domain);
      std::string_view rest = line.substr(mark + 2);
      const PrintedNumbers hertz = take_printed_numbers(rest);
      if (!in_phases || hertz.empty()) {
        in_phases = false;
        printout.passed_over.emplace_back(Phrase::of(line.substr(0, mark)));
      } else {
        printout.results.push_back({.frequency_hz = hertz[0].value,
                                    .frequency_rounding_hz = hertz[0].rounding,
                                    .line = at.line,
                                    .by_emtp = false});
      }
    } else if (in_phases && (line.starts_with("SERIES IMPEDANCE MATRIX") ||
                             line.starts_with("SHUNT ADMITTANCE MATRIX"))) {
      printout.results.back().blocks.push_back(pscad_matrix(lines, k, at));
    } else if (in_phases && line.find("MATRIX") != npos) {
      printout.passed_over.emplace_back(Phrase::of(trimmed(line.substr(0, line.find('[')))));
    }
  }
  return printout;
}

}  // namespace lineconst
