// What another program printed for a line, as a reader found it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/node.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst {

inline constexpr double km_per_mile = 1.609344;

/// What the rows of a block stand for.
enum class PrintedRows : std::uint8_t {
  conductors,       ///< A matrix, in the order of PrintedResult::conductors_m.
  phases,           ///< A matrix, after bundling and grounding.
  sequence_matrix,  ///< Rows 0, 1, 2 and columns 0, 2, 1 for each circuit.
  sequences,        ///< A list: zero, then positive, of the first circuit.
  balanced_modes,   ///< A list: zero and line mode of all the phases, transposed.
  circuit_modes,    ///< A list: zero, line and inter-circuit mode of two transposed circuits.
  modes,            ///< A list: those of PrintedResult::current_modes, or else the natural ones.
};

/// In ohm, siemens, farad, dB and seconds, with the block's unit of length.
enum class PrintedQuantity : std::uint8_t {
  impedance,
  admittance,
  capacitance,
  susceptance,
  resistance,
  inductance,
  attenuation,
  velocity,
  lossless_velocity,
  surge_impedance,
  lossless_surge_impedance,
};

struct PrintedEntry {
  std::size_t row = 0;     ///< From 0.
  std::size_t column = 0;  ///< In a list, the same as the row.
  Complex value{};
  Complex rounding{};  ///< Half of the last printed digit of each part.
};

/// A matrix, a part of one, or one column of a table.
struct PrintedBlock {
  PrintedRows rows = PrintedRows::phases;
  PrintedQuantity quantity = PrintedQuantity::impedance;
  bool inverted = false;
  bool per_omega = false;  ///< The imaginary parts are L or C, and not X or B.
  /// The length that the values refer to, if the file says. Otherwise it is a mile, a kilometre or
  /// a metre; or, with `sections`, that share of the line.
  std::optional<double> unit_km{};
  int sections = 0;
  std::size_t order = 0;  ///< The number of phases or conductors; 0 in an excerpt.
  std::vector<PrintedEntry> entries{};
  int line = 0;
  /// For `sequences`: a three-phase circuit's number, or 0 for the first such. Without it they are
  /// of the first three rows, as in EMTP.
  std::optional<int> circuit{};
};

/// One cross-section at one frequency.
struct PrintedResult {
  std::optional<double> frequency_hz{};
  double frequency_rounding_hz = 0.0;
  std::optional<double> earth_resistivity_ohm_m{};
  std::optional<double> carson_accuracy{};  ///< EMTP's FCAR.
  std::vector<Complex> conductors_m{};      ///< x + j height.
  ComplexMatrix current_modes{};            ///< Ti: the phase currents of each mode, by columns.
  std::vector<PrintedBlock> blocks{};
  int line = 0;
  bool by_emtp = true;  ///< Whether EMTP's approximations can explain a difference.
};

struct Printout {
  std::shared_ptr<const Source> source{};
  std::vector<PrintedResult> results{};
  std::vector<Text> passed_over{};  ///< The kinds of table that were not read.
  bool is_library = false;          ///< Its results are of different lines.
};

/// The factor that takes a block's values from a unit of length of `unit_km` to the kilometre.
[[nodiscard]] inline double to_kilometres(const PrintedBlock& block, double unit_km) {
  if (block.quantity >= PrintedQuantity::surge_impedance) return 1.0;
  return block.inverted || block.quantity >= PrintedQuantity::velocity ? unit_km : 1.0 / unit_km;
}

/// The results in the printed output of BPA EMTP or ATP, or in a punch file. There are none if the
/// text is something else. Throws InputError for a matrix that is damaged or cut short, and if
/// there is only a fitted line.
[[nodiscard]] Printout read_emtp_output(const std::shared_ptr<const Source>& source);

/// Whether it is a listing or a punch file, even one that holds nothing to compare.
[[nodiscard]] bool is_emtp_output(const std::shared_ptr<const Source>& source);

}  // namespace lineconst
