// Other people's decks, unedited, against what BPA's EMTP and ATP printed for them. The limits are
// what EMTP's own approximations and printed digits allow; docs/emtp.md gives the reasons.
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "base/files.hpp"
#include "engine/model/constants.hpp"
#include "exchange/emtp/deck.hpp"
#include "exchange/emtp/printed.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using Quantity = PrintedQuantity;

/// Our value per km, in ohm, siemens, henry or farad; nothing for a quantity that is not compared.
std::optional<Complex> value_of(const PrintedBlock& block, Complex z, Complex y_us, double omega) {
  const Complex y = y_us * 1e-6;
  const double divisor = block.per_omega ? omega : 1.0;
  switch (block.quantity) {
    case Quantity::impedance: return Complex(z.real(), z.imag() / divisor);
    case Quantity::admittance: return Complex(y.real(), y.imag() / divisor);
    case Quantity::capacitance: return y.imag() / omega;
    case Quantity::susceptance: return y.imag();
    case Quantity::resistance: return z.real();
    case Quantity::inductance: return z.imag() / omega;
    case Quantity::surge_impedance: return std::sqrt(z / y);
    default: return {};
  }
}

std::optional<Complex> our_entry(const LineConstants& ours, const PrintedBlock& block,
                                 const PrintedEntry& entry) {
  const double omega = 2.0 * pi * ours.frequency_hz;
  if (block.inverted) return {};
  if (block.rows == PrintedRows::phases && block.quantity != Quantity::surge_impedance) {
    return value_of(block, ours.phase.z_ohm_per_km(entry.row, entry.column),
                    ours.phase.y_us_per_km(entry.row, entry.column), omega);
  }
  if (block.rows != PrintedRows::sequences || ours.phase.labels.size() != 3) return {};
  const SequenceValues& circuit = ours.sequence.at(0);
  return entry.row == 0 ? value_of(block, circuit.z0_ohm_per_km, circuit.y0_us_per_km, omega)
                        : value_of(block, circuit.z1_ohm_per_km, circuit.y1_us_per_km, omega);
}

/// The worst difference in a block, of each entry for lines and of the largest entry for cables;
/// negative if nothing in it is compared.
double block_difference(const DeckLine& line, const LineConstants& ours,
                        const PrintedBlock& block) {
  const bool is_cable = line.request.routine != Routine::line_constants;
  const double line_unit_km = line.request.metric ? 1.0 : km_per_mile;
  double unit_km = block.unit_km.value_or(is_cable ? 1e-3 : line_unit_km);
  if (block.sections > 0) unit_km = ours.length_km.value_or(0.0) / block.sections;
  const double scale = to_kilometres(block, unit_km);
  const double weight = block.per_omega ? 2.0 * pi * ours.frequency_hz : 1.0;
  const auto size = [&](Complex value) { return std::hypot(value.real(), weight * value.imag()); };
  double largest = 0.0;
  for (const PrintedEntry& entry : block.entries) largest = std::max(largest, size(entry.value));
  double worst = -1.0;
  for (const PrintedEntry& entry : block.entries) {
    const std::optional<Complex> value = our_entry(ours, block, entry);
    if (!value) continue;
    worst = std::max(worst,
                     size(*value / scale - entry.value) / (is_cable ? largest : size(entry.value)));
  }
  return worst;
}

/// Results come in the deck's order, but a scan's table leaves out its first frequency.
double worst_difference(const std::vector<DeckLine>& lines, const Printout& printout) {
  double worst = -1.0;
  auto next = lines.begin();
  for (const PrintedResult& result : printout.results) {
    auto line = std::find_if(next, lines.end(), [&](const DeckLine& candidate) {
      const double hertz = candidate.spec.root.at("frequency").number;
      return std::abs(result.frequency_hz.value_or(hertz) - hertz) < 1e-3 * hertz;
    });
    if (line == lines.end()) line = lines.end() - 1;
    next = line + 1;
    const LineConstants ours = compute(Line(line->spec));
    for (const PrintedBlock& block : result.blocks) {
      worst = std::max(worst, block_difference(*line, ours, block));
    }
  }
  return worst;
}

struct Recorded {
  std::string deck;
  std::string suffix;
  double limit;
};

std::vector<Recorded> recorded_results() {
  std::vector<Recorded> all;
  const auto add = [&](const std::string& decks, const std::string& suffix, double limit) {
    for (const std::string& deck : split(decks, ' ')) all.push_back({deck, suffix, limit});
  };
  add("oh_atpdraw_pi oh_dc59_01 oh_dc59_02 oh_dc59_04 oh_dc59_07 oh_dc59_14 oh_dc60_bundle "
      "oh_ixtypes oh_pole_22k9 oh_pole_22k9_4wire oh_pole_22k9_carson oh_pole_22k9_longline",
      ".out", 1e-4);
  add("oh_pole_22k9_sweep", ".out", 1e-3);
  add("oh_dc59_01 oh_dc59_02 oh_dc59_04 oh_dc59_07 oh_dc59_13", ".atp.txt", 5e-6);
  add("oh_atpdraw_pi", ".atp.pch", 5e-6);
  add("cc_coax3 cc_coax3_grounded cc_dc27_01 cc_dc27_02 cc_dc28_01 cc_dc28_03 cc_pipe "
      "cc_pipe_grounded",
      ".out", 2e-4);
  add("cc_dc27_01 cc_dc27_02 cc_dc28_01 cc_dc28_03 cp_dc27_11a cp_dc28_21g0 cp_dc28_21g3 "
      "cp_dc28_22y2",
      ".atp.txt", 2e-4);
  add("cc_dc28_03", ".pch", 2e-4);
  return all;
}

TEST(ReferenceDecks, AgreeWithTheirRecordedResults) {
  const auto folder = reference_path("emtp");
  if (!folder) GTEST_SKIP() << "LINECONST_REFERENCE_DIR is not set";
  for (const auto& [deck, suffix, limit] : recorded_results()) {
    SCOPED_TRACE(deck + suffix);
    const std::string stem = (*folder / deck).string();
    const double worst = worst_difference(read_deck(read_source(stem + ".dat", {}), {}),
                                          read_emtp_output(read_source(stem + suffix, {})));
    EXPECT_GE(worst, 0.0) << "nothing was compared";
    EXPECT_LE(worst, limit);
    record_error(deck + suffix, worst);
  }
}

/// Only modes are recorded for it. The sum of their z y is the trace of Z Y, however they are
/// scaled; the figures are ATP's, from its benchmark DC-27, CASE3G4.
TEST(ReferenceDecks, ArmouredCablesInATunnelHaveTheRecordedModes) {
  const auto deck = reference_path("emtp/cp_dc27_3g4.dat");
  if (!deck) GTEST_SKIP() << "LINECONST_REFERENCE_DIR is not set";
  const LineMatrices phase = compute(load_line(deck->string())).phase;
  ASSERT_EQ(phase.labels.size(), 6U);
  Complex trace;
  for (std::size_t k = 0; k < 36; ++k) {
    trace += phase.z_ohm_per_km(k / 6, k % 6) * phase.y_us_per_km(k % 6, k / 6) * 1e-12;
  }
  const Complex recorded = 3.0 * (Complex(1.46645e-3, 4.63124e-1) * Complex(0, 5.47097e-4) +
                                  Complex(1.45751e-3, 4.92463e-2) * Complex(0, 2.29785e-3));
  EXPECT_LE(relative_error(trace, recorded), 2e-4);
  record_error("cp_dc27_3g4.atp.txt", relative_error(trace, recorded));
}

}  // namespace
}  // namespace lineconst::test
