#include "engine/reduction/modes.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "engine/model/constants.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

TEST(Modes, ALosslessLineInAirHasItsTextbookValues) {
  constexpr double omega = 1e6;
  const double logarithm = std::log(2.0 * 10.0 / 0.01);
  ComplexMatrix z(1, 1);
  ComplexMatrix y(1, 1);
  z(0, 0) = {0.0, omega * mu0 / (2.0 * pi) * logarithm};
  y(0, 0) = {0.0, omega * 2.0 * pi * eps0 / logarithm};
  const Mode mode = modes_of(z, y).modes.at(0);
  EXPECT_NEAR(mode.velocity(omega) / light_speed, 1.0, 1e-14);
  EXPECT_LT(relative_error(mode.surge_impedance(), 59.9584916 * logarithm), 1e-9);
  EXPECT_NEAR(mode.propagation().real(), 0.0, 1e-17);
}

TEST(Modes, ATransposedLineHasClarkesComponents) {
  const LineConstants line = computed(pole_text(), {{"transposition", "full"}});
  const Modes modes = modes_of(line.phase.z_ohm_per_km, line.phase.y_us_per_km);
  const SequenceValues& sequence = line.sequence.at(0);
  const std::vector<std::vector<double>> clarke{{1, 1, 1}, {2, -1, -1}, {0, 1, -1}};
  for (std::size_t k = 0; k < 3; ++k) {
    const Mode& mode = modes.modes.at(k);
    EXPECT_LT(relative_error(mode.z, k == 0 ? sequence.z0_ohm_per_km : sequence.z1_ohm_per_km),
              1e-12);
    EXPECT_LT(relative_error(mode.y, k == 0 ? sequence.y0_us_per_km : sequence.y1_us_per_km),
              1e-12);
    const double norm = std::hypot(clarke[k][0], clarke[k][1], clarke[k][2]);
    for (std::size_t i = 0; i < 3; ++i) {
      EXPECT_LT(std::abs(modes.ti(i, k) - clarke[k][i] / norm), 1e-12);
    }
  }
}

/// Ti diag(y) Ti'
ComplexMatrix phase_admittance(const Modes& modes) {
  const std::size_t n = modes.modes.size();
  ComplexMatrix right(n, n);
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t j = 0; j < n; ++j) right(k, j) = modes.modes[k].y * modes.ti(j, k);
  }
  return product(modes.ti, right);
}

// At 1 MHz the three coaxial modes of the cables share an eigenvalue.
TEST(Modes, GiveBackBothMatricesAndComeSlowestFirst) {
  for (const char* name : {"tower-345kv", "cable-flat", "cable-trefoil", "cable-pipe-type"}) {
    for (const char* frequency : {"60 Hz", "10 kHz", "1 MHz"}) {
      SCOPED_TRACE(std::string(name) + " at " + frequency);
      const LineMatrices phase =
          compute(with(load_line(name), {{"frequency", frequency}, {"bonding", "none"}})).phase;
      const Modes modes = modes_of(phase.z_ohm_per_km, phase.y_us_per_km);
      EXPECT_LT(matrix_error(phase_impedance(modes), phase.z_ohm_per_km), 1e-7);
      EXPECT_LT(matrix_error(phase_admittance(modes), phase.y_us_per_km), 1e-7);
      for (std::size_t k = 1; k < modes.modes.size(); ++k) {
        EXPECT_LE(modes.modes[k - 1].velocity(1.0), modes.modes[k].velocity(1.0) * (1.0 + 1e-8));
      }
    }
  }
}

// Two uncoupled lines, seen in turned axes. Their speeds cross, and are equal at the middle step.
TEST(Modes, KeepTheirPlacesThroughACrossing) {
  const double c = std::cos(0.4);
  const double s = std::sin(0.4);
  ComplexMatrix y(2, 2);
  y(0, 0) = y(1, 1) = {0.0, 1.0};
  const std::vector firsts{1.2, 1.1, 1.0, 0.9, 0.8};
  std::vector<ComplexMatrix> impedances;
  for (const double first : firsts) {
    ComplexMatrix& z = impedances.emplace_back(2, 2);
    z(0, 0) = {0.0, (first * c * c) + (s * s)};
    z(1, 1) = {0.0, (first * s * s) + (c * c)};
    z(0, 1) = z(1, 0) = {0.0, (first - 1.0) * c * s};
  }
  const std::vector<Modes> all = modes_along(impedances, std::vector(firsts.size(), y));
  for (std::size_t k = 0; k < firsts.size(); ++k) {
    const Modes& modes = all[k];
    const double first = firsts[k];
    EXPECT_LT(relative_error(modes.modes[0].z, {0.0, first}), 1e-13);
    EXPECT_LT(std::abs(modes.ti(0, 0) - c) + std::abs(modes.ti(1, 0) - s), 1e-13) << first;
    EXPECT_LT(std::abs(modes.ti(0, 1) - s) + std::abs(modes.ti(1, 1) + c), 1e-13) << first;
  }
}

TEST(Modes, ChangeSmoothlyAcrossASweep) {
  for (const char* name : {"tower-345kv", "cable-flat", "cable-trefoil", "cable-pipe-type"}) {
    std::vector<ComplexMatrix> z;
    std::vector<ComplexMatrix> y;
    sweep(with(load_line(name), {{"bonding", "none"}}), frequency_range(1.0, 1e6, 121),
          [&](const LineConstants& point) {
            z.push_back(point.phase.z_ohm_per_km);
            y.push_back(point.phase.y_us_per_km);
          });
    const std::vector<Modes> all = modes_along(z, y);
    for (std::size_t n = 1; n < all.size(); ++n) {
      EXPECT_LT(matrix_error(phase_impedance(all[n]), z[n]), 1e-7) << name;
      EXPECT_LT(matrix_error(phase_admittance(all[n]), y[n]), 1e-7) << name;
      for (std::size_t k = 0; k < z[n].rows(); ++k) {
        Complex likeness;
        for (std::size_t i = 0; i < z[n].rows(); ++i)
          likeness += std::conj(all[n - 1].ti(i, k)) * all[n].ti(i, k);
        // The size shows the mode's shape. The angle is only its scale's, which turns quickly
        // where a mode is far from real, but never flips.
        EXPECT_GT(std::abs(likeness), 0.99) << name;
        EXPECT_GT(likeness.real(), 0.0) << name;
      }
    }
  }
}

}  // namespace
}  // namespace lineconst::test
