#include "engine/reduction/line_admittance.hpp"

#include <gtest/gtest.h>

#include "math/linear.hpp"
#include "support/chains.hpp"

namespace lineconst::test {
namespace {

ComplexMatrix identity_of(std::size_t n) {
  ComplexMatrix identity(n, n);
  for (std::size_t i = 0; i < n; ++i) identity(i, i) = 1.0;
  return identity;
}

/// With no modes: [Vs; Is] = exp([0 Z; Y 0] l) [Vr; Ir], by Taylor's series and squaring.
ComplexMatrix admittance_by_exponential(const ComplexMatrix& z, const ComplexMatrix& y, double km) {
  constexpr int halvings = 6;
  const std::size_t n = z.rows();
  ComplexMatrix step(2 * n, 2 * n);
  for (std::size_t k = 0; k < n * n; ++k) {
    step(k / n, n + (k % n)) = z(k / n, k % n) * std::ldexp(km, -halvings);
    step(n + (k / n), k % n) = y(k / n, k % n) * std::ldexp(km, -halvings);
  }
  ComplexMatrix chain = identity_of(2 * n);
  for (int k = 20; k > 0; --k) chain = identity_of(2 * n) + product(step, chain) * (1.0 / k);
  for (int k = 0; k < halvings; ++k) chain = product(chain, chain);
  // Both ends' voltages, and both currents inward, in terms of Vr and Ir.
  ComplexMatrix voltages(2 * n, 2 * n);
  ComplexMatrix currents(2 * n, 2 * n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < 2 * n; ++j) {
      voltages(i, j) = chain(i, j);
      currents(i, j) = chain(n + i, j);
    }
    voltages(n + i, i) = 1.0;
    currents(n + i, n + i) = -1.0;
  }
  return product(currents, inverse(voltages));
}

TEST(LineAdmittance, MatchesTheMatrixExponentialAcrossASweep) {
  double worst = 0.0;
  for (const auto& [name, setting] : std::vector<std::pair<std::string, Settings>>{
           {"tower-345kv", {}},
           {"tower-345kv", {{"transposition", "circuit-wise"}}},
           {"cable-flat", {{"bonding", "none"}}},
           {"cable-trefoil", {{"bonding", "none"}}}}) {
    const Line line = with(load_line(name), setting);
    const TwoPortStudy study =
        study_twoport(chain_of(line, {{"length", "5 km"}}), {.frequencies_hz = {60.0, 1e3, 2e4}});
    ASSERT_EQ(study.lines.at(0).modal.size(), 3U);
    for (const ModalValues& point : study.lines[0].modal) {
      const LineMatrices phase =
          compute(with(line, {{"frequency", std::to_string(point.frequency_hz) + " Hz"}})).phase;
      const ComplexMatrix& z = phase.z_ohm_per_km;
      const ComplexMatrix y = phase.y_us_per_km * 1e-6;
      const ComplexMatrix expected = admittance_by_exponential(z, y, 5.0);
      worst = std::max({worst, matrix_error(point.admittance_s, expected),
                        matrix_error(line_admittance(z, y, 5.0), expected)});
      EXPECT_LT(matrix_error(product(point.zc_ohm, product(y, point.zc_ohm)), z), 1e-9) << name;
    }
  }
  EXPECT_LT(worst, 1e-9);
  record_error("admittance", worst);
}

TEST(LineAdmittance, HoldsOffTheImaginaryAxis) {
  const LineMatrices phase = computed(pole_text(), {{"transposition", "full"}}).phase;
  for (const Complex turn : {Complex(0.0, -50.0), Complex(20.0, -30.0), Complex(-20.0, -3.0)}) {
    const ComplexMatrix z = phase.z_ohm_per_km * turn;
    const ComplexMatrix y = phase.y_us_per_km * (1e-6 * turn);
    EXPECT_LT(matrix_error(line_admittance(z, y, 30.0), admittance_by_exponential(z, y, 30.0)),
              1e-11);
  }
}

TEST(LineAdmittance, OfAnEndlessLineIsTheInverseOfZc) {
  const ModalValues point =
      line_study("cable-flat", {{"length", "100000 km"}}, {.frequencies_hz = {1e6}})
          .lines.at(0)
          .modal.at(0);
  const ComplexMatrix surge = inverse(point.zc_ohm);
  ComplexMatrix expected(6, 6);
  for (std::size_t k = 0; k < 9; ++k)
    expected(k / 3, k % 3) = expected(3 + (k / 3), 3 + (k % 3)) = surge(k / 3, k % 3);
  EXPECT_LT(matrix_error(point.admittance_s, expected), 1e-12);
}

}  // namespace
}  // namespace lineconst::test
