#include <algorithm>
#include <cmath>

#include "base/log.hpp"
#include "engine/model/constants.hpp"
#include "exchange/emtp/listing_parts.hpp"

namespace lineconst {
namespace {

using Quantity = PrintedQuantity;

bool says(const ListingTable& table, std::string_view words) {
  return table.heading.find(words) != npos;
}

std::optional<double> unit_of(const ListingTable& table) {
  if (says(table, "mile")) return km_per_mile;
  return says(table, "km") ? std::optional(1.0) : std::nullopt;
}

[[noreturn]] void refuse_row(const Printout& printout, const ListingRow& row) {
  refuse(Position{.source = printout.source, .line = row.line},
         {"damaged-listing", "this row of the matrix has too few or too many numbers",
          "Use the listing as EMTP wrote it, without wrapped or shortened lines.",
          "행렬의 이 행에 숫자가 모자라거나 남는다",
          "줄을 바꾸거나 자르지 않은 EMTP 출력 그대로를 쓴다."});
}

void leave_uncompared(Printout& printout, Phrase kind) {
  std::vector<Text>& kinds = printout.passed_over;
  if (std::find(kinds.begin(), kinds.end(), Text(kind)) == kinds.end()) kinds.emplace_back(kind);
}

/// One row of a lower triangle, from its numbered line up to `end`. A complex row has each line of
/// real parts over one of imaginary parts.
void add_triangle_row(PrintedBlock& block, const ListingTable& table, std::size_t first,
                      std::size_t end, const Printout& printout) {
  const bool sequences = block.rows == PrintedRows::sequence_matrix;
  // Symmetrical components make C complex too, unless they are those of two phases.
  const bool complex = block.quantity == Quantity::impedance ||
                       (sequences && table.rows.size() > 1 && !table.rows[1].numbers.front().whole);
  PrintedNumbers real;
  PrintedNumbers imaginary;
  for (std::size_t k = first; k < end; ++k) {
    const PrintedNumbers& numbers = table.rows[k].numbers;
    PrintedNumbers& part = complex && (k - first) % 2 == 1 ? imaginary : real;
    part.insert(part.end(), numbers.begin() + (k == first ? 1 : 0), numbers.end());
  }
  const double expected =
      sequences ? static_cast<double>(block.order + 1) : table.rows[first].numbers.front().value;
  if (static_cast<double>(real.size()) != expected || real.size() <= block.order ||
      (complex && imaginary.size() != real.size())) {
    refuse_row(printout, table.rows[first]);
  }
  imaginary.resize(real.size());
  block.order = real.size();
  for (std::size_t j = 0; j < real.size(); ++j) {
    block.entries.push_back(printed_entry(real.size() - 1, j, real[j], imaginary[j]));
  }
}

/// A matrix of LINE CONSTANTS.
void read_triangle(const ListingTable& table, Printout& printout) {
  PrintedBlock block{
      .inverted = says(table, "inver"), .unit_km = unit_of(table), .line = table.rows.front().line};
  if (says(table, "physical")) block.rows = PrintedRows::conductors;
  if (says(table, "symmetrical")) block.rows = PrintedRows::sequence_matrix;
  if (says(table, "capacitance")) block.quantity = Quantity::capacitance;
  if (says(table, "susceptance")) block.quantity = Quantity::susceptance;
  for (std::size_t first = 0, end = 1; first < table.rows.size(); first = end++) {
    while (end < table.rows.size() && !table.rows[end].numbers.front().whole) ++end;
    add_triangle_row(block, table, first, end, printout);
  }
  if (!printout.results.back().frequency_hz) block.order = 0;
  printout.results.back().blocks.push_back(block);
}

/// A matrix of CABLE CONSTANTS or CABLE PARAMETERS: whole rows per metre, in pairs of lines.
void read_square(const ListingTable& table, Quantity quantity, bool per_omega, Printout& printout) {
  std::vector<const ListingRow*> rows;
  for (const ListingRow& row : table.rows) {
    if (row.numbers.size() > 1 || !row.numbers.front().whole) rows.push_back(&row);
  }
  if (rows.empty()) return;
  PrintedBlock block{
      .quantity = quantity, .per_omega = per_omega, .unit_km = 1e-3, .line = rows.front()->line};
  for (std::size_t k = 0; k < rows.size(); k += 2) {
    const PrintedNumbers& real = rows[k]->numbers;
    if (k + 1 == rows.size() || rows[k + 1]->numbers.size() != real.size()) {
      refuse_row(printout, *rows[k]);
    }
    for (std::size_t j = 0; j < real.size(); ++j) {
      block.entries.push_back(
          printed_entry(0, block.entries.size(), real[j], rows[k + 1]->numbers[j]));
    }
  }
  // An excerpt may hold the start of the first row and no more.
  if (rows.size() > 2 || printout.results.back().frequency_hz) {
    const std::size_t count = block.entries.size();
    block.order = static_cast<std::size_t>(std::lround(std::sqrt(static_cast<double>(count))));
    if (block.order * block.order != count || block.order < rows.front()->numbers.size()) {
      refuse_row(printout, *rows.back());
    }
    for (PrintedEntry& entry : block.entries) {
      entry.row = entry.column / block.order;
      entry.column %= block.order;
    }
  }
  printout.results.back().blocks.push_back(block);
}

/// Magnitude and angle of the surge impedance, attenuation, velocity, wavelength, R, X and B.
void read_sequence_table(const ListingTable& table, PrintedResult& result) {
  const auto add_column = [&](Quantity quantity, std::size_t last, auto entry_of) {
    PrintedBlock block{.rows = PrintedRows::sequences,
                       .quantity = quantity,
                       .unit_km = unit_of(table),
                       .line = table.rows.front().line};
    for (std::size_t k = 0; k < std::min<std::size_t>(table.rows.size(), 2); ++k) {
      if (table.rows[k].numbers.size() > last) {
        block.entries.push_back(entry_of(k, table.rows[k].numbers));
      }
    }
    if (!block.entries.empty()) result.blocks.push_back(block);
  };
  add_column(Quantity::impedance, 6,
             [](auto k, auto& n) { return printed_entry(k, k, n[5], n[6]); });
  add_column(Quantity::susceptance, 7, [](auto k, auto& n) { return printed_entry(k, k, n[7]); });
  add_column(Quantity::surge_impedance, 1, [](auto k, auto& n) {
    const double rounding = n[0].rounding + (n[0].value * n[1].rounding * pi / 180.0);
    return PrintedEntry{.row = k,
                        .column = k,
                        .value = n[0].value * std::polar(1.0, n[1].value * pi / 180.0),
                        .rounding = {rounding, rounding}};
  });
  add_column(Quantity::attenuation, 2, [](auto k, auto& n) { return printed_entry(k, k, n[2]); });
  add_column(Quantity::velocity, 3, [](auto k, auto& n) { return printed_entry(k, k, n[3]); });
}

/// Alpha, beta, R, L in mH and C in uF of the zero and then the positive sequence; the frequency.
void read_sweep_table(const ListingTable& table, Printout& printout) {
  for (const ListingRow& row : table.rows) {
    const PrintedNumbers& n = row.numbers;
    if (n.size() != 11 || n.front().whole) continue;
    PrintedBlock z{.rows = PrintedRows::sequences, .unit_km = unit_of(table), .line = row.line};
    PrintedBlock c = z;
    z.per_omega = true;
    z.entries = {printed_entry(0, 0, n[2], n[3].times(1e-3)),
                 printed_entry(1, 1, n[7], n[8].times(1e-3))};
    c.quantity = Quantity::capacitance;
    c.entries = {printed_entry(0, 0, n[4].times(1e-6)), printed_entry(1, 1, n[9].times(1e-6))};
    printout.results.push_back({.frequency_hz = n[10].value,
                                .frequency_rounding_hz = n[10].rounding,
                                .blocks = {z, c},
                                .line = row.line});
  }
}

/// A cable's modes. The other columns depend on how the eigenvectors are scaled.
void read_modal_table(const ListingTable& table, PrintedResult& result) {
  PrintedBlock attenuation{.rows = PrintedRows::modes,
                           .quantity = Quantity::attenuation,
                           .unit_km = 1.0,
                           .line = table.rows.front().line};
  PrintedBlock velocity = attenuation;
  velocity.quantity = Quantity::velocity;
  const double to_km_per_s = says(table, "m/mic") ? 1e3 : 1e-3;
  for (const ListingRow& row : table.rows) {
    if (row.numbers.size() < 3 || !row.numbers.front().whole) continue;
    const std::size_t k = velocity.entries.size();
    attenuation.entries.push_back(printed_entry(k, k, row.numbers[1]));
    velocity.entries.push_back(printed_entry(k, k, row.numbers[2].times(to_km_per_s)));
  }
  if (!velocity.entries.empty()) result.blocks.insert(result.blocks.end(), {attenuation, velocity});
}

void read_cable_table(const ListingTable& table, Printout& printout) {
  if (!says(table, "total") &&
      (says(table, "earth impedance") || says(table, "internal impedance") ||
       says(table, "space impedance"))) {
    leave_uncompared(printout, {"the earth's, the conductors' and the space's parts of Z",
                                "Z의 대지귀로, 도체 내부, 공간 성분"});
  } else if (says(table, "characteristic impedance")) {
    read_square(table, Quantity::surge_impedance, false, printout);
  } else if (says(table, "resistance") && says(table, "and inductance")) {
    read_square(table, Quantity::impedance, true, printout);
  } else if (says(table, "conductance") && says(table, "and capacitance")) {
    read_square(table, Quantity::admittance, true, printout);
  } else if (says(table, "impedance matrix") || says(table, "total impedance")) {
    read_square(table, Quantity::impedance, false, printout);
  } else if (says(table, "admittance matrix") || says(table, "total admittance")) {
    read_square(table, Quantity::admittance, false, printout);
  }
}

}  // namespace

void read_listing_table(const ListingTable& table, Printout& printout) {
  const bool of_line = says(table, "phase conductor") || says(table, "physical conductor") ||
                       says(table, "symmetrical comp");
  if (of_line && (says(table, "transfer") || says(table, "shunt"))) {
    leave_uncompared(printout,
                     {"the matrices of the long-line pi", "장거리 선로 π 등가회로의 행렬"});
  } else if (of_line) {
    if (says(table, "ance matrix")) read_triangle(table, printout);
  } else if (says(table, "zero sequence") && says(table, "alpha")) {
    read_sweep_table(table, printout);
  } else if (says(table, "sequence") && says(table, "surge")) {
    read_sequence_table(table, printout.results.back());
  } else if (says(table, "mode") && says(table, "db/km")) {
    read_modal_table(table, printout.results.back());
  } else if (says(table, "mode") && says(table, "neper")) {
    leave_uncompared(printout, {"the modal table of LINE CONSTANTS", "LINE CONSTANTS의 모드 표"});
  } else if (!says(table, "transformation") && !says(table, "surge")) {
    read_cable_table(table, printout);
  }
}

std::vector<Complex> conductor_positions(const ListingTable& table) {
  std::vector<Complex> positions;
  if (!says(table, "horizontal") || !says(table, "height")) return positions;
  const double unit_m = says(table, "feet") || says(table, "(ft") ? 0.3048 : 1.0;
  for (const ListingRow& row : table.rows) {
    if (row.numbers.size() < 9) return {};
    positions.emplace_back(row.numbers[7].value * unit_m, row.numbers[8].value * unit_m);
  }
  return positions;
}

}  // namespace lineconst
