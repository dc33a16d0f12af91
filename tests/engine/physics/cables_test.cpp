#include <gmock/gmock.h>

#include "base/text.hpp"
#include "engine/physics/pipe.hpp"
#include "engine/physics/tube.hpp"
#include "lineconst/library.hpp"
#include "lineconst/sheaths.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

constexpr double two_pi_eps0_nf_per_km = 55.632502;

std::string one_cable(const std::string& layers, const std::string& place = "depth = '1 m'") {
  return "frequency = '60 Hz'\nearth.resistivity = '100 ohm*m'\ncable = [{ phase = 'A', type = "
         "'c', x = '0 m', " +
         place +
         " }]\ncables.c.layers = [{ kind = 'conductor', diameter = '20 mm', material = 'copper' "
         "}," +
         layers + "]\n";
}

TEST(Capacitance, OfAWireFollowsItsImageAndItsCovering) {
  const std::string wire =
      "frequency = '60 Hz'\nearth.resistivity = '100 ohm*m'\n"
      "wire = [{ phase = 'A', conductor = 'w', x = '0 m', height = '13 m', sag = '4.5 m', "
      "conductance = '0.03 uS/km' }]\n"
      "[conductors.w]\ndiameter = '20 mm'\nmaterial = 'copper'\n";
  const LineConstants bare = computed(wire);
  EXPECT_NEAR(bare.phase.c_nf_per_km(0, 0), two_pi_eps0_nf_per_km / std::log(2 * 10.0 / 0.01),
              1e-6);
  EXPECT_NEAR(bare.phase.y_us_per_km(0, 0).real(), 0.03, 1e-15);
  const LineConstants covered =
      computed(wire + "covering = { thickness = '4 mm', relative_permittivity = 2.3 }");
  EXPECT_NEAR(covered.phase.c_nf_per_km(0, 0),
              two_pi_eps0_nf_per_km / (std::log(20 / 0.014) + (std::log(1.4) / 2.3)), 1e-6);
  EXPECT_LT(matrix_error(covered.phase.z_ohm_per_km, bare.phase.z_ohm_per_km), 1e-15);
}

TEST(Capacitance, LiesBetweenTheSemiconductingScreens) {
  const std::string sheath = "{ kind = 'tape', thickness = '0.2 mm', material = 'copper' }";
  const LineConstants screened = computed(
      one_cable("{ kind = 'semiconductor', thickness = '1 mm' }, { kind = 'insulation', diameter = "
                "'40 mm', relative_permittivity = 2.5,"
                " loss_tangent = 0.004 }, { kind = 'semiconductor', thickness = '1 mm' }," +
                sheath));
  const Complex y = screened.phase.y_us_per_km(0, 0);
  EXPECT_NEAR(screened.phase.c_nf_per_km(0, 0), two_pi_eps0_nf_per_km * 2.5 / std::log(40.0 / 22),
              1e-5);
  EXPECT_NEAR(y.real() / y.imag(), 0.004, 1e-15);

  const LineConstants stated = computed(one_cable(
      "{ kind = 'insulation', diameter = '42 mm', capacitance = '0.21 uF/km' }," + sheath));
  EXPECT_NEAR(stated.phase.c_nf_per_km(0, 0), 210.0, 1e-10);
  EXPECT_LT(matrix_error(stated.phase.z_ohm_per_km, screened.phase.z_ohm_per_km), 1e-14);
}

TEST(Capacitance, OfAJacketInAirIsInSeriesWithTheAir) {
  const LineConstants line = computed(one_cable(
      "{ kind = 'insulation', diameter = '40 mm', relative_permittivity = 4 }", "height = '5 m'"));
  EXPECT_NEAR(line.phase.c_nf_per_km(0, 0),
              two_pi_eps0_nf_per_km / ((std::log(2.0) / 4) + std::log(500.0)), 1e-6);
}

TEST(Layers, ACorrugatedSheathIsTheTubeAtItsMeanDiameter) {
  const std::string inside =
      "{ kind = 'insulation', diameter = '40 mm', relative_permittivity = 2.5 }, ";
  const LineConstants corrugated = computed(one_cable(
      inside +
      "{ kind = 'semiconductor', diameter = '42 mm' }, { kind = 'conductor', thickness = '2 mm',"
      " resistivity = '2.8e-8 ohm*m', corrugation = { depth = '5 mm', pitch = '15.70796327 mm' } "
      "}"));
  // A sine wave of unit slope is 1.2160067 times as long as its pitch: an elliptic integral.
  const LineConstants smooth = computed(
      one_cable(inside + "{ kind = 'semiconductor', diameter = '47 mm' }, { kind = 'conductor', "
                         "thickness = '2 mm', resistivity = '3.4048188e-8 ohm*m' }"));
  EXPECT_LT(matrix_error(corrugated.phase.z_ohm_per_km, smooth.phase.z_ohm_per_km), 1e-7);
}

TEST(Layers, AConcentricNeutralActsAsItsSeparateWires) {
  const std::string core =
      "{ kind = 'insulation', diameter = '40 mm', relative_permittivity = 2.3 }";
  std::string apart = one_cable(core, "height = '5 m'") +
                      "conductors.s = { diameter = '2 mm', material = 'copper' }\n";
  for (int k = 0; k < 12; ++k) {
    const Complex place = Complex(0, 5) + std::polar(0.021, k * pi / 6);
    apart += filled("[[wire]]\nphase = 'N'\nconductor = 's'\nx = '{0} m'\nheight = '{1} m'\n",
                    exact_text(place.real()), exact_text(place.imag()));
  }
  const std::string ring = one_cable(
      core + ", { kind = 'wires', count = 12, wire_diameter = '2 mm', material = 'copper' }",
      "height = '5 m'");
  EXPECT_LT(matrix_error(computed(ring).phase.z_ohm_per_km, computed(apart).phase.z_ohm_per_km),
            1e-8);
}

TEST(Layers, AnyShapeIsTheTubeOfItsAreaAndPerimeter) {
  const Settings plain{{"conductors.own.gmr", "none"},
                       {"conductors.own.ac_resistance", "none"},
                       {"conductors.own.material", "copper"},
                       {"frequency", "5 kHz"}};
  const Line pole = with(parse_line(pole_text()), plain);
  const Line bar = with(pole, {{"conductors.own.diameter", "none"},
                               {"conductors.own.area", exact_text(pi * 19) + " mm2"},
                               {"conductors.own.perimeter", exact_text(pi * 20) + " mm"}});
  const Line tube = with(
      pole, {{"conductors.own.diameter", "20 mm"}, {"conductors.own.inner_diameter", "18 mm"}});
  EXPECT_LT(matrix_error(compute(bar).phase.z_ohm_per_km, compute(tube).phase.z_ohm_per_km), 1e-13);
}

TEST(Cables, GiveTheSameNumberUnderEachLabel) {
  const std::string text = one_cable(
      "{ kind = 'insulation', diameter = '40 mm', relative_permittivity = 2.3 },"
      "{ kind = 'tape', thickness = '0.2 mm', material = 'copper' }");
  for (const std::string phase : {"B", "C"}) {
    const LineConstants line = computed(text, {{"cable[1].phase", phase}});
    EXPECT_THAT(line.phase.labels, testing::ElementsAre(phase));
    EXPECT_EQ(line.phase.z_ohm_per_km, computed(text).phase.z_ohm_per_km);
  }
}

TEST(Cables, TapedOnesLieBesideABareNeutral) {
  std::string text =
      "frequency = '60 Hz'\nearth.resistivity = '100 ohm*m'\n"
      "wire = [{ phase = 'N', conductor = 'US copper 1/0 7', x = '-3 in', depth = '4 ft' }]\n";
  for (std::size_t count = 1; count <= 3; ++count) {
    text += filled(
        "[[cable]]\nphase = '{0}'\ntype = '1/0 AA tape shield'\nx = '{1} in'\ndepth = '4 ft'\n",
        "ABC"[count - 1], 6 * (count - 1));
    const LineConstants line = computed(text);
    EXPECT_EQ(line.phase.labels.size(), count);
    // Kersting's example of this cable, 3 in from its neutral: 1.3218 + j0.6744 ohm/mile.
    if (count == 1) {
      EXPECT_LT(relative_error(line.phase.z_ohm_per_km(0, 0) * 1.609344, {1.3218, 0.6744}), 1e-3);
    }
  }
}

TEST(Cables, ThreeCoresInOneScreenAreAlike) {
  const LineConstants line = compute(load_line("cable-three-core"));
  for (const ComplexMatrix* matrix : {&line.phase.z_ohm_per_km, &line.phase.y_us_per_km}) {
    for (std::size_t i = 1; i < 3; ++i) {
      EXPECT_LT(relative_error((*matrix)(i, i), (*matrix)(0, 0)), 1e-12);
      EXPECT_LT(relative_error((*matrix)(i, (i + 1) % 3), (*matrix)(0, 1)), 1e-12);
    }
  }
}

TEST(Pipe, ReflectsAsItsLimitsSay) {
  // Magnetostatics: a shell of radii a < b gives k (1 - q) / (1 - k^2 q), q = (a/b)^(2n).
  const Tube steel{.inner_radius_m = 0.1,
                   .outer_radius_m = 0.11,
                   .resistivity_ohm_m = 1.4e-7,
                   .relative_permeability = 40};
  const auto first_five = [](const Tube& pipe, Complex at) {
    return wall_reflections(in_lanes(pipe), PipeWall::finite, ComplexPerLane::all(at),
                            PerLane::all(5), 1);
  };
  const auto still = first_five(steel, laplace_variable(1e-9));
  // A thin shell that is not magnetic is a shorted turn: -1 / (1 + 2 n rho / (s mu0 a t)).
  const Tube foil{.inner_radius_m = 0.1, .outer_radius_m = 0.10001, .resistivity_ohm_m = 2e-8};
  const Complex s = laplace_variable(3e3);
  const auto shorted = first_five(foil, s);
  for (std::size_t k = 0; k < 5; ++k) {
    const auto n = static_cast<double>(k + 1);
    const double q = std::pow(0.1 / 0.11, 2 * n);
    const double contrast = 39.0 / 41;
    EXPECT_LT(relative_error(still[k].at(0), contrast * (1 - q) / (1 - (contrast * contrast * q))),
              1e-8);
    EXPECT_LT(
        relative_error(shorted[k].at(0), -1.0 / (1.0 + 2 * n * 2e-8 / (s * mu0 * 0.1 * 1e-5))),
        1e-3);
  }
}

TEST(Pipe, LossesAddUpToThePowerThatThePhasesTake) {
  const Line line = load_line("cable-pipe-type");
  const std::vector<PhaseCurrent> currents = balanced_currents(line, 700);
  const SheathStudy study = study_sheaths(line, currents);
  Complex power;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      power += std::conj(currents[i].current_a) * study.constants.phase.z_ohm_per_km(i, j) *
               currents[j].current_a;
    }
  }
  double losses = 0.0;
  for (const ConductorState& conductor : study.conductors) losses += 1e3 * conductor.loss_w_per_m;
  EXPECT_NEAR(losses / power.real(), 1.0, 1e-6);  // The rest is in the soil.
}

TEST(EveryBuiltInGeometry, IsFiniteFromAMillihertzTo100MHz) {
  std::size_t results = 0;
  for (const LibraryEntry& entry : geometries()) {
    // The field solver has tests of its own, and takes minutes here under the sanitizers.
    if (entry.kind != "geometry" || load_line(entry.name).get("proximity") == "true") continue;
    sweep(load_line(entry.name), frequency_range(1e-3, 1e8, 4), [&](const LineConstants& line) {
      EXPECT_TRUE(is_finite(line.phase.z_ohm_per_km) && line.phase.z_ohm_per_km(0, 0).real() > 0)
          << entry.name;
      ++results;
    });
  }
  EXPECT_GE(results, 80U);
}

}  // namespace
}  // namespace lineconst::test
