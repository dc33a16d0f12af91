#include "engine/physics/internal_impedance.hpp"

#include <gtest/gtest.h>

#include "support/lines.hpp"
#include "support/oracles.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

/// The worse of R's and X's own relative errors.
double part_error(Complex actual, Complex expected) {
  return std::max(relative_error(actual.real(), expected.real()),
                  relative_error(actual.imag(), expected.imag()));
}

double tube_error(const Tube& tube, double frequency_hz, const SurfaceImpedances& expected) {
  const SurfaceImpedances z = tube_impedances(tube, laplace_variable(frequency_hz));
  double error = part_error(z.outer, expected.outer);
  if (tube.inner_radius_m > 0.0) error = std::max(error, part_error(z.inner, expected.inner));
  // The parts of the transfer impedance pass through zero, and it underflows in a thick wall.
  if (std::abs(expected.transfer) > 1e-290) {
    error = std::max(error, relative_error(z.transfer, expected.transfer));
  }
  return error;
}

TEST(Tube, MatchesTheStoredValues) {
  const auto rows = read_numbers(project_path("tests/data/tube.csv"));
  ASSERT_EQ(rows.size(), 42U);
  for (const auto& row : rows) {
    const Tube tube{.inner_radius_m = row[3],
                    .outer_radius_m = row[4],
                    .resistivity_ohm_m = row[1],
                    .relative_permeability = row[2]};
    const SurfaceImpedances expected{{row[5], row[6]}, {row[7], row[8]}, {row[9], row[10]}};
    EXPECT_LT(tube_error(tube, row[0], expected), 1e-9) << row[0] << " Hz, radius " << row[3];
  }
}

TEST(Tube, ResistanceAndReactanceEachAgreeWithArb) {
  Random random;
  double worst = 0.0;
  for (int n = 0; n < 900; ++n) {
    const double outer = random.logarithmic(5e-4, 0.3);
    const std::array bores{0.0, random.logarithmic(1e-4, 1.0), 1.0 - random.logarithmic(1e-4, 0.5)};
    const Tube tube{.inner_radius_m = outer * bores.at(static_cast<std::size_t>(n % 3)),
                    .outer_radius_m = outer,
                    .resistivity_ohm_m = random.logarithmic(1.6e-8, 1e-6),
                    .relative_permeability = n % 2 == 0 ? 1.0 : random.logarithmic(1.0, 2000.0)};
    const double frequency = random.logarithmic(1e-3, 1e8);
    const double error = tube_error(tube, frequency, exact_tube(tube, laplace_variable(frequency)));
    ASSERT_LT(error, 1e-9) << frequency << " Hz, radii " << tube.inner_radius_m << " " << outer;
    worst = std::max(worst, error);
  }
  record_error("tube", worst);
}

TEST(Tube, HoldsOffTheImaginaryAxisAndInASteelPipe) {
  const Tube pipe{.inner_radius_m = 0.1,
                  .outer_radius_m = 0.11,
                  .resistivity_ohm_m = 1.4e-7,
                  .relative_permeability = 300};
  for (const Complex s :
       {laplace_variable(1e7), Complex(5, 0), Complex(40, -900), Complex(1e-2, 1e-2)}) {
    EXPECT_LT(relative_error(tube_impedances(pipe, s).outer, exact_tube(pipe, s).outer), 1e-13)
        << s;
  }
}

TEST(Tube, GivesThePublishedSkinEffectOfASolidWire) {
  const Tube wire{.outer_radius_m = 0.01, .resistivity_ohm_m = 2e-8};
  const auto rows = read_numbers(project_path("tests/data/solid_skin_effect.csv"));
  ASSERT_EQ(rows.size(), 38U);
  for (const auto& row : rows) {
    const double omega = row[0] * row[0] / 1e-4 * wire.resistivity_ohm_m / mu0;
    EXPECT_NEAR(tube_impedances(wire, {0.0, omega}).outer.real() / wire.resistance_ohm_per_m(),
                row[1], 2e-5);
  }
}

TEST(Tube, GivesThePublishedSkinEffectOfATube) {
  constexpr double dc_resistance = 2.47305735e-05;
  constexpr double dc_inductance = 4.54865576e-08;
  Tube tube{.inner_radius_m = 0.2258 * 0.02, .outer_radius_m = 0.02};
  tube.resistivity_ohm_m = dc_resistance * tube.area_m2();
  const auto rows = read_numbers(project_path("tests/data/tube_skin_effect.csv"));
  ASSERT_EQ(rows.size(), 32U);
  for (const auto& row : rows) {
    const Complex s = laplace_variable(row[0]);
    const Complex z = tube_impedances(tube, s).outer;
    EXPECT_NEAR(z.real() / dc_resistance / row[1], 1.0, 6e-5) << row[0];
    EXPECT_NEAR(z.imag() / s.imag() / dc_inductance, row[2], 8e-6) << row[0];
  }
}

TEST(InternalImpedance, EachSimpleModelGivesItsClosedForm) {
  const Tube wire{.outer_radius_m = 0.01, .resistivity_ohm_m = 2e-8, .relative_permeability = 3};
  const Complex s = laplace_variable(5e3);
  const auto with = [&](InductanceModel model) {
    return internal_impedance({.tube = wire,
                               .resistance = ResistanceModel::constant,
                               .inductance = model,
                               .gmr_m = 0.008},
                              s);
  };
  const double resistance = 2e-8 / (pi * 1e-4);
  EXPECT_LT(part_error(with(InductanceModel::constant), resistance + s * 3.0 * mu0 / (8 * pi)),
            1e-14);
  EXPECT_LT(part_error(with(InductanceModel::gmr), resistance + s * 2e-7 * std::log(1.25)), 1e-14);
  EXPECT_LT(relative_error(with(InductanceModel::none), resistance), 1e-15);
}

TEST(InternalImpedance, ASegmentalCoreFollowsIec60287) {
  Metal core{.tube = {.outer_radius_m = 0.021}, .skin_factor = 0.37};
  core.tube.resistivity_ohm_m = 1.93e-5 * core.tube.area_m2();
  const double x4 = std::pow(8 * pi * 60 / 1.93e-5 * 1e-7 * 0.37, 2);
  // The standard's own formula is a fit to the Bessel functions, good to 0.6 % at most.
  EXPECT_NEAR(internal_impedance(core, laplace_variable(60)).real() / 1.93e-5,
              1 + (x4 / (192 + (0.8 * x4))), 1e-4);
}

/// The figures of docs/validation.md.
TEST(InternalImpedance, TheQuickFormErrsAsDocumented) {
  struct Expected {
    double bore;
    double r_error;
    double x_error;
  };
  for (const Expected expected :
       {Expected{0.0, 0.06, 0.10}, {3.0 / 7, 0.07, 0.13}, {0.98, 0.22, 0.49}}) {
    const Tube tube{.inner_radius_m = expected.bore * 0.01,
                    .outer_radius_m = 0.01,
                    .resistivity_ohm_m = 2.8e-8};
    const Metal quick{.tube = tube,
                      .resistance = ResistanceModel::square_root,
                      .inductance = InductanceModel::square_root};
    double r_error = 0.0;
    double x_error = 0.0;
    for (const double frequency : frequency_range(0.1, 1e8, 181)) {
      const Complex z = internal_impedance(quick, laplace_variable(frequency));
      const Complex exact = exact_tube(tube, laplace_variable(frequency)).outer;
      r_error = std::max(r_error, relative_error(z.real(), exact.real()));
      x_error = std::max(x_error, relative_error(z.imag(), exact.imag()));
    }
    EXPECT_NEAR(r_error, expected.r_error, 0.005) << expected.bore;
    EXPECT_NEAR(x_error, expected.x_error, 0.005) << expected.bore;
  }
}

}  // namespace
}  // namespace lineconst::test
