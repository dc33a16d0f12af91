#include <gmock/gmock.h>

#include <cmath>

#include "engine/model/constants.hpp"
#include "engine/physics/earth/models.hpp"
#include "engine/physics/earth/overhead.hpp"
#include "math/quadrature.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

/// What it adds to ln(D / d).
Complex layered_correction(const Earth& earth, Complex s, double height_sum_m, double x_m) {
  // With one of them on the surface, D = d.
  const ConductorPair pair{
      .y1_m = height_sum_m, .x_m = x_m, .distance_m = std::hypot(height_sum_m, x_m)};
  return formulations::layered_earth.impedance(pair, earth, s);
}

TEST(LayeredEarth, LayersOfOneSoilGiveCarsonsClosedForm) {
  const Soil soil{.resistivity_ohm_m = 100.0};
  const Earth earth{soil, {{soil, 2.0}, {soil, 5e3}}};
  for (const Complex s : {Complex(0, 0.1), Complex(0, 377), Complex(1e4, -3e4), Complex(0, 1e8)}) {
    for (const double x : {0.0, 3.0, 2000.0}) {
      const Complex carson = carson_correction(earth_propagation(earth, s), 20.0, x);
      EXPECT_LT(relative_error(layered_correction(earth, s, 20.0, x), carson), 1e-9) << s << x;
    }
  }
}

/// Sunde's two-layer kernel, by its reflection factor, in panels along the real axis.
Complex two_layers(const Earth& earth, double frequency_hz, double height_sum_m, double x_m) {
  const double omega = 2.0 * pi * frequency_hz;
  const EarthLayer& top = earth.layers.front();
  const auto root = [&](const Soil& soil, double l) {
    const double mu = soil.relative_permeability;
    const double wave = (mu * soil.relative_permittivity.value_or(1.0 / mu)) - 1.0;
    return std::sqrt(Complex((l * l) - (omega * omega * mu0 * eps0 * wave),
                             omega * mu0 * mu / soil.resistivity_ohm_m));
  };
  const auto integrand = [&](double l) {
    const Complex upper = root(top, l) / top.relative_permeability;
    const Complex lower = root(earth, l) / earth.relative_permeability;
    const Complex echo =
        (upper - lower) / (upper + lower) * std::exp(-2.0 * top.thickness_m * root(top, l));
    return 2.0 * std::exp(-height_sum_m * l) * std::cos(x_m * l) /
           (l + upper * (1.0 - echo) / (1.0 + echo));
  };
  Complex sum = integrate_smooth(integrand, 0.0, 1e-7);
  for (int k = 0; k < 850; ++k) {
    sum += integrate_smooth(integrand, 1e-7 * std::pow(1.02, k), 1e-7 * std::pow(1.02, k + 1));
  }
  return sum;
}

TEST(LayeredEarth, AgreesWithIntegrationAlongTheRealAxis) {
  const Soil top{
      .resistivity_ohm_m = 400.0, .relative_permittivity = 20.0, .relative_permeability = 1.5};
  const Earth earth{{.resistivity_ohm_m = 3000.0, .relative_permittivity = 8.0}, {{top, 6.0}}};
  for (const double frequency : {60.0, 1e5, 1e7}) {
    for (const double x : {0.0, 70.0}) {
      EXPECT_LT(relative_error(layered_correction(earth, laplace_variable(frequency), 20.0, x),
                               two_layers(earth, frequency, 20.0, x)),
                1e-9)
          << frequency << " Hz, " << x << " m";
    }
  }
}

Settings topsoil() {
  return {{"earth.layers[1].thickness", "9000 m"}, {"earth.layers[1].resistivity", "10 ohm*m"}};
}

TEST(LayeredEarth, AThickLayerHidesWhatIsBelowAndIsStated) {
  const LineConstants layered = computed(pole_text(), topsoil());
  const LineConstants plain = computed(pole_text(), {{"earth.resistivity", "10 ohm*m"}});
  EXPECT_LT(matrix_error(layered.phase.z_ohm_per_km, plain.phase.z_ohm_per_km), 1e-12);
  EXPECT_EQ(layered.assumptions.earth_detail, "9000 m of 10 ohm*m; over 100 ohm*m");
  EXPECT_EQ(plain.assumptions.earth_detail, "");
}

TEST(LayeredEarth, RefusesBuriedConductorsInMagneticSoilAndApproximateModels) {
  Settings magnetic = topsoil();
  magnetic.emplace_back("earth.relative_permeability", "2");
  EXPECT_THAT(error_in(trench_text(), magnetic), HasSubstr("some are buried"));
  Settings deri = topsoil();
  deri.emplace_back("earth.model", "deri");
  EXPECT_THAT(error_in(pole_text(), deri), HasSubstr("cannot take earth.layers into account"));
}

TEST(CarsonTerms, RunFromAPerfectEarthToTheIntegral) {
  const ConductorPair pair{.y1_m = 10.0, .y2_m = 12.0, .x_m = 9.0, .distance_m = std::sqrt(85.0)};
  const Complex s = laplace_variable(1e5);
  const auto z = [&](std::optional<int> terms, EarthModel model = EarthModel::emtp) {
    const Earth earth{{.resistivity_ohm_m = 100.0}, {}, terms};
    return inductive_factor(s) *
           formulation_for(model, pair.kind(), earth)->impedance(pair, earth, s);
  };
  EXPECT_EQ(z(0).real(), 0.0);
  EXPECT_LT(relative_error(z(1), z({}, EarthModel::modified_carson)), 1e-14);
  EXPECT_LT(relative_error(z(31), z({})), 1e-13);
}

}  // namespace
}  // namespace lineconst::test
