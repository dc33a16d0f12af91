#include <gmock/gmock.h>

#include <cmath>

#include "base/text.hpp"
#include "engine/physics/proximity/field_impedance.hpp"
#include "engine/physics/proximity/field_solver.hpp"
#include "line/constants/current_density.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/sheaths.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

constexpr double copper = 1.72413793e-8;
constexpr const char* head = "frequency = '60 Hz'\nearth.resistivity = '100 ohm*m'\n";
constexpr const char* round_wire = "diameter = '20 mm'";
constexpr const char* square = "shape = { kind = 'rectangle', width = '20 mm', height = '20 mm' }";
/// Corners that leave no flat side make a circle, which goes through the boundary elements.
constexpr const char* rounded =
    "shape = { kind = 'rectangle', width = '20 mm', height = '20 mm', corner_radius = '10 mm' }";

/// Two copper conductors, so high that the earth is out of the way.
std::string pair_text(const std::string& first, const std::string& second, double apart_mm) {
  return head + filled(
                    "proximity = true\n"
                    "wire = [{{ phase = 'A', conductor = 'a', x = '0 m', height = '100 m' }},\n"
                    "{{ phase = 'B', conductor = 'b', x = '{0} mm', height = '100 m' }}]\n"
                    "[conductors.a]\n{1}\nresistivity = '{3} ohm*m'\n"
                    "[conductors.b]\n{2}\nresistivity = '{3} ohm*m'\n",
                    apart_mm, first, second, copper);
}

/// One conductor on the axis of a tube that is 200 mm across.
std::string in_tube(const std::string& core, const std::string& coats = "") {
  return head + filled(
                    "proximity = true\n"
                    "cable = [{{ phase = 'A', type = 'c', pipe = 1, offset = '0 mm' }}]\n"
                    "cables.c.layers = [{{ kind = 'conductor', material = 'copper', {0} }}, {1}]\n"
                    "[[pipe]]\nx = '0 m'\ndepth = '1 m'\ninner_diameter = '200 mm'\n"
                    "relative_permittivity = 1\n"
                    "layers = [{{ kind = 'conductor', thickness = '2 mm', material = 'lead' }}]\n",
                    core, coats);
}

std::string hertz(double frequency_hz) { return filled("{0} Hz", frequency_hz); }

std::string fixture(const std::string& name) {
  return read_file(project_path("tests/data/proximity/" + name));
}

/// In ohm/km, between two loops that return through the last conductor.
Complex loop_z(const LineConstants& line, std::size_t i = 0, std::size_t j = 0) {
  const ComplexMatrix& z = line.primitive.z_ohm_per_km;
  const std::size_t last = z.rows() - 1;
  return z(i, j) - z(i, last) - z(last, j) + z(last, last);
}

/// The worse of the relative errors in R and in X.
double parts_error(Complex actual, Complex expected) {
  return std::max(std::abs((actual.real() / expected.real()) - 1.0),
                  std::abs((actual.imag() / expected.imag()) - 1.0));
}

/// 2 pi eps0 over a capacitance in nF/km.
double logarithm_of(double c_nf_per_km) { return 2e12 * pi * eps0 / c_nf_per_km; }

TEST(Proximity, GivesTheCoaxialClosedForm) {
  const std::string cable =
      std::string(head) +
      "proximity = true\ncable = [{ phase = 'A', type = 'c', x = '0 m', depth = '1 m' }]\n"
      "cables.c.layers = [{ kind = 'conductor', diameter = '44 mm', resistivity = '1.7e-8 ohm*m' },"
      "{ kind = 'insulation', diameter = '79 mm', relative_permittivity = 2.3 },"
      "{ kind = 'conductor', diameter = '88 mm', resistivity = '2.1e-7 ohm*m' }]";
  for (const auto& row : read_numbers(project_path("tests/data/coaxial_loop.csv"))) {
    const Complex expected = 1e3 * Complex(row[1], 2.0 * pi * row[0] * row[2]);
    const double error =
        parts_error(loop_z(computed(cable, {{"frequency", hertz(row[0])}})), expected);
    EXPECT_LT(error, 1e-6) << row[0];
    record_error("coaxial", error);
  }
}

TEST(Proximity, TwoWiresReachTheirHighFrequencyLimit) {
  const Settings high{{"frequency", "100 MHz"}};
  const LineConstants close = computed(pair_text(round_wire, round_wire, 25), high);
  const double alone = 2e3 * std::sqrt(pi * 1e8 * mu0 * copper) / (2.0 * pi * 0.01);
  const Complex limit(alone / std::sqrt(1.0 - 0.64), 2e11 * mu0 * std::acosh(1.25));
  EXPECT_LT(parts_error(loop_z(close), limit), 1e-3);
  record_error("limit", parts_error(loop_z(close), limit));
  const RealMatrix& c = close.phase.c_nf_per_km;
  EXPECT_NEAR(logarithm_of(c(0, 0) - c(0, 1)), std::acosh(1.25), 1e-4);
}

TEST(Proximity, TwoWiresFollowTheMultipoleSolutionByBothMethods) {
  for (const auto& row : read_numbers(project_path("tests/data/proximity/two_wires.csv"))) {
    const Complex expected = 1e3 * Complex(row[1], 2.0 * pi * row[0] * row[2]);
    for (const char* second : {round_wire, rounded}) {
      const double error = parts_error(
          loop_z(computed(pair_text(round_wire, second, 25), {{"frequency", hertz(row[0])}})),
          expected);
      EXPECT_LT(error, 1e-4) << second << " at " << row[0];
      record_error("two_wires", error);
    }
  }
}

TEST(Proximity, RowsOfWiresMatchSmithsTable) {
  const Tube wire{.outer_radius_m = 0.5, .resistivity_ohm_m = copper};
  const Complex s = laplace_variable(1e9);
  for (const auto& row : read_numbers(project_path("tests/data/proximity/smith.csv"))) {
    std::vector<Body> bodies;
    bodies.reserve(4);
    for (int k = 0; k < row[0]; ++k) bodies.push_back({.metal = {.tube = wire}, .x_m = k * row[1]});
    const proximity::FieldImpedance solved = *proximity::FieldSolver().magnetic(bodies, s, 1e-4);
    double loss = 0.0;
    for (const Complex z : solved.internal.entries()) loss += z.real();
    const double added = (loss / (row[0] * tube_impedances(wire, s).outer.real())) - 1.0;
    EXPECT_NEAR(added, row[2], row[3]) << row[0] << " wires at " << row[1];
    record_error("smith", std::abs(added - row[2]));
  }
}

TEST(Proximity, ThinCoresInAPipeFollowThePipeSeries) {
  const Settings thin{{"cables.core.layers[1].diameter", "0.2 mm"},
                      {"cables.core.layers[2].thickness", "0.1 mm"},
                      {"cables.core.layers[3].thickness", "0.1 mm"},
                      {"cables.core.layers[4].thickness", "0.1 mm"},
                      {"proximity_tolerance", "1e-5"}};
  for (const char* frequency : {"1 Hz", "10 kHz"}) {
    const Line line =
        with(with(parse_line(fixture("pipe.toml")), thin), {{"frequency", frequency}});
    const Line series = with(line, {{"proximity", "false"}});
    const LineConstants solved = compute(line);
    const LineConstants expected = compute(series);
    for (const std::size_t i : {0U, 2U}) {
      const double error = parts_error(loop_z(solved, 2, i), loop_z(expected, 2, i));
      EXPECT_LT(error, 1e-4) << frequency;
      record_error("pipe_series", error);
    }
    EXPECT_LT(matrix_error(solved.primitive.y_us_per_km, expected.primitive.y_us_per_km), 1e-4);
  }
}

TEST(Proximity, DistantConductorsGiveTheClassicalResult) {
  // Data-sheet wires in the air; and buried cables, with each neutral wire by itself.
  for (const std::string& text : {pole_text(), trench_text()}) {
    const LineConstants classical = computed(text);
    const LineConstants solved = computed(text, {{"proximity", "true"}});
    const double error =
        std::max(matrix_error(solved.phase.z_ohm_per_km, classical.phase.z_ohm_per_km),
                 matrix_error(solved.phase.y_us_per_km, classical.phase.y_us_per_km));
    EXPECT_LT(error, 2e-4);
    record_error("distant", error);
  }
}

TEST(Proximity, AgreesWithFiniteElements) {
  std::string solved_case;
  LineConstants line;
  std::size_t checked = 0;
  for (const std::string& record : split(fixture("finite_elements.csv"), '\n')) {
    const std::vector<std::string> cells = split(record, ',');
    if (cells.size() != 6 || cells[0] == "case") continue;
    if (solved_case != cells[0] + cells[1]) {
      solved_case = cells[0] + cells[1];
      line = computed(fixture(cells[0] + ".toml"),
                      {{"frequency", cells[1] + " Hz"}, {"proximity_tolerance", "0.005"}});
    }
    const double error = parts_error(loop_z(line, std::stoul(cells[2]), std::stoul(cells[3])),
                                     {std::stod(cells[4]), std::stod(cells[5])});
    EXPECT_LT(error, 0.005) << record;
    record_error(cells[0], error);
    ++checked;
  }
  EXPECT_EQ(checked, 92U);
}

TEST(Shapes, SquareBarsAtLowFrequencyFollowTheirMeanDistances) {
  // A square's geometric mean distance from itself is 0.447049 of its side (Maxwell).
  const Complex expected(2e3 * copper / 4e-4, 2.0 * mu0 * std::log(500.0 / (0.447049 * 20.0)));
  const LineConstants line = computed(pair_text(square, square, 500), {{"frequency", "0.001 Hz"}});
  EXPECT_LT(parts_error(loop_z(line), expected), 1e-4);
}

TEST(Shapes, SteelGivesOneResultByBothMethods) {
  for (const char* frequency : {"0.001 Hz", "60 Hz"}) {
    const Settings steel{{"conductors.b.relative_permeability", "300"}, {"frequency", frequency}};
    EXPECT_LT(parts_error(loop_z(computed(pair_text(round_wire, rounded, 25), steel)),
                          loop_z(computed(pair_text(round_wire, round_wire, 25), steel))),
              1e-4);
  }
}

TEST(Shapes, APolygonIsTheSameEitherWayRoundAndTurned) {
  const auto result = [](const std::string& shape, const char* rotation) {
    return computed(pair_text(round_wire, shape, 40),
                    {{"wire[2].rotation", rotation}, {"proximity_tolerance", "0.01"}});
  };
  const LineConstants bar =
      result("shape = { kind = 'rectangle', width = '30 mm', height = '10 mm' }", "0 deg");
  const LineConstants clockwise = result(
      "shape = { kind = 'polygon', x = ['-5 mm', '-5 mm', '5 mm', '5 mm'], "
      "y = ['-15 mm', '15 mm', '15 mm', '-15 mm'] }",
      "90 deg");
  EXPECT_LT(parts_error(loop_z(clockwise), loop_z(bar)), 1e-4);
  EXPECT_LT(matrix_error(clockwise.phase.y_us_per_km, bar.phase.y_us_per_km), 1e-4);
}

TEST(Shapes, ABarWithRoundEdgesHasItsAreaAndTakesACovering) {
  const std::string bar =
      "shape = { kind = 'rectangle', width = '10 mm', height = '40 mm', corner_radius = '5 mm' }\n"
      "covering = { thickness = '1 mm', relative_permittivity = 4 }";
  const LineConstants line = computed(pair_text(bar, bar, 100),
                                      {{"frequency", "0.001 Hz"}, {"proximity_tolerance", "0.01"}});
  EXPECT_NEAR(loop_z(line).real() * (300.0 + (25.0 * pi)) / (2e9 * copper), 1.0, 1e-4);
}

TEST(Shapes, CapacitanceFollowsClosedForms) {
  const auto logarithm = [](const std::string& text, const Settings& settings = {}) {
    return logarithm_of(computed(text, settings).phase.c_nf_per_km(0, 0));
  };
  // From afar, a square is a circle whose radius is 0.590170 of its side.
  EXPECT_NEAR(logarithm(in_tube(square)), std::log(100.0 / (0.590170 * 20.0)), 2e-4);
  const std::string coat = "{ kind = 'insulation', thickness = '5 mm', relative_permittivity = 4 }";
  EXPECT_NEAR(logarithm(in_tube(rounded, coat)), (std::log(1.5) / 4) + std::log(100.0 / 15), 1e-4);
  EXPECT_NEAR(
      logarithm(in_tube(round_wire), {{"cable.A.offset", "80 mm"}, {"cable.A.angle", "20 deg"}}),
      std::acosh((1e4 + 100.0 - 6400.0) / 2e3), 1e-4);
  const std::string buried =
      head + filled(
                 "cable = [{{ phase = 'A', type = 'c', x = '0 m', depth = '1 m' }}]\n"
                 "cables.c.layers = [{{ kind = 'conductor', material = 'copper', {0} }}, {1}]",
                 rounded, coat);
  EXPECT_NEAR(logarithm(buried), std::log(1.5) / 4, 1e-5);
}

TEST(Proximity, StraightWiresCarryEddyCurrentsAsATubeDoes) {
  const auto reactance = [](const std::string& wall, const char* bore) {
    std::string text = in_tube(round_wire);
    text.replace(text.rfind("layers"), std::string::npos,
                 "layers = [{ material = 'copper', " + wall + " }]");
    return loop_z(computed(text, {{"cable.A.offset", "50 mm"},
                                  {"cable.A.angle", "0 deg"},
                                  {"pipe[1].inner_diameter", bore},
                                  {"frequency", "5 kHz"},
                                  {"proximity_tolerance", "0.01"}}))
               .imag() /
           (1e7 * 0.5 * mu0);
  };
  const std::string wires = "kind = 'wires', count = 40, wire_diameter = '2 mm'";
  const double helical = reactance(wires, "198 mm");
  const double straight = reactance(wires + ", straight = true", "198 mm");
  // A perfect screen takes ln(1 - e^2) from the logarithm, for an eccentricity e.
  EXPECT_NEAR(straight - helical, std::log(0.75), 0.02);
}

TEST(Proximity, LossesAndDensitiesAddUp) {
  for (const char* name : {"trefoil.toml", "sector.toml"}) {
    const Line line =
        with(parse_line(fixture(name)), {{"proximity_tolerance", "0.01"}, {"frequency", "300 Hz"}});
    const SheathStudy study = study_sheaths(line, balanced_currents(line, density_current_a));
    const std::vector<Body> bodies = resolve(line.spec()).section.bodies;
    std::vector<Complex> currents(bodies.size());
    std::vector<double> losses(bodies.size());
    for (const DensityCell& cell : current_density(line)) {
      const double area = area_of(polygon_outline(cell.corners_m));
      currents[cell.body] += area * cell.density_a_per_m2;
      losses[cell.body] +=
          area * bodies[cell.body].metal.tube.resistivity_ohm_m * std::norm(cell.density_a_per_m2);
    }
    for (std::size_t i = 0; i < bodies.size(); ++i) {
      EXPECT_LT(std::abs(currents[i] - study.conductors[i].current_a), 10.0) << name << i;
      EXPECT_NEAR(losses[i] / study.conductors[i].loss_w_per_m, 1.0, 0.02) << name << i;
    }
  }
}

TEST(Proximity, ASegmentalCoreActsAsASolidOneAtALowerFrequency) {
  const std::string segmental = "diameter = '20 mm'\nskin_factor = 0.5";
  const LineConstants line = computed(pair_text(segmental, segmental, 25), {{"frequency", "5 Hz"}});
  EXPECT_THAT(codes_of(line.warnings), Contains("segmental-proximity"));
  // The eddy loss at low frequency is k (r / d)^2 |m r|^2 / 8 in each wire, times k_s.
  const double first_harmonic = 2e3 * 5.0 * mu0 * 0.16 * (10.0 * pi * mu0 * 1e-4 / copper) / 8;
  const LineConstants classical = computed(pair_text(segmental, segmental, 25),
                                           {{"frequency", "5 Hz"}, {"proximity", "false"}});
  EXPECT_NEAR((loop_z(line) - loop_z(classical)).real() / first_harmonic, 0.5, 0.02);
}

TEST(Proximity, WarnsWhenItIsOffAndMatters) {
  const auto codes = [](double apart_mm, const char* frequency, const char* on) {
    return codes_of(computed(pair_text(round_wire, round_wire, apart_mm),
                             {{"frequency", frequency}, {"proximity", on}})
                        .warnings);
  };
  EXPECT_THAT(codes(25, "1 kHz", "false"), Contains("proximity-range"));
  EXPECT_THAT(codes(25, "10 Hz", "false"), Not(Contains("proximity-range")));
  EXPECT_THAT(codes(200, "1 kHz", "false"), Not(Contains("proximity-range")));
  EXPECT_THAT(codes(25, "1 kHz", "true"), testing::IsEmpty());
}

TEST(Proximity, SaysWhenItMissesItsTolerance) {
  const LineConstants line =
      computed(pair_text(round_wire, rounded, 25), {{"proximity_tolerance", "1e-10"}});
  EXPECT_THAT(codes_of(line.warnings), Contains("tolerance-missed"));
}

TEST(Proximity, RefusesATooLargeProblemWithItsMemory) {
  std::string text = in_tube(round_wire);
  text.replace(
      text.rfind("layers"), std::string::npos,
      "layers = [{ kind = 'wires', count = 5000, wire_diameter = '0.1 mm', material = 'copper' }]");
  EXPECT_THAT(error_in(text), AllOf(HasSubstr("20004 unknowns"), HasSubstr("12.8 GB")));
}

TEST(Proximity, ATableAndADeckSayWhatTheyLack) {
  const Workspace folder;
  folder.write("pair.toml", pair_text(round_wire, rounded, 25));
  folder.write("cases.csv", "proximity_tolerance\n1e-10\n");
  EXPECT_THAT(folder.run("table cases.csv --line pair.toml").err, HasSubstr("did not reach"));
  EXPECT_THAT(folder.run("export pair.toml --to atp-deck").err, HasSubstr("not round"));
  folder.write("pair.toml", pair_text(round_wire, round_wire, 25));
  EXPECT_THAT(folder.run("export pair.toml --to atp-deck").err, HasSubstr("leaves out proximity"));
}

TEST(Shapes, FaultsAreNamed) {
  const auto polygon = [](const std::string& x, const std::string& y) {
    return pair_text(round_wire, "shape = { kind = 'polygon', x = [" + x + "], y = [" + y + "] }",
                     50);
  };
  EXPECT_THAT(error_in(polygon("0, '9 mm', 0, '9 mm'", "0, 0, '9 mm', '9 mm'")),
              AllOf(HasSubstr("crosses itself"), HasSubstr("corner 2"), HasSubstr("corner 4")));
  EXPECT_THAT(error_in(polygon("0, '5 mm', '9 mm'", "0, 0, 0")), HasSubstr("crosses itself"));
  EXPECT_THAT(error_in(polygon("0, 0, '9 mm', 0", "0, 0, 0, '9 mm'")), HasSubstr("same point"));
  EXPECT_THAT(error_in(polygon("0, '9 mm', 0", "0, 0")), HasSubstr("3 values of x and 2 of y"));

  const std::string flat = "shape = { kind = 'rectangle', width = '90 mm', height = '4 mm' }";
  for (const std::string& text : {pair_text(square, square, 20), pair_text(round_wire, square, 19),
                                  pair_text(square, flat, 1)}) {
    EXPECT_THAT(error_in(text),
                AllOf(HasSubstr("wire A"), HasSubstr("wire B"), HasSubstr("overlap")));
  }
  EXPECT_EQ(error_in(pair_text(flat, flat, 10),
                     {{"wire.*.rotation", "90 deg"}, {"proximity_tolerance", "0.01"}}),
            "");
  EXPECT_THAT(error_in(pair_text(round_wire, round_wire, 20)), HasSubstr("touch"));
  EXPECT_THAT(error_in(in_tube(square), {{"pipe[1].inner_diameter", "28 mm"}}),
              HasSubstr("reaches"));
  EXPECT_THAT(error_in(pair_text(square, square, 50), {{"wire.A.height", "9 mm"}}),
              HasSubstr("crosses the surface"));
}

TEST(Proximity, RefusesWhatItWouldGetWrong) {
  const auto error = [](const std::string& conductor, const Settings& settings = {}) {
    return error_in(pair_text(round_wire, conductor, 500), settings);
  };
  EXPECT_THAT(error(square, {{"proximity", "false"}}), HasSubstr("Set proximity = true"));
  EXPECT_THAT(error(square, {{"conductors.b.gmr", "5 mm"}}), HasSubstr("gmr cannot be given"));
  EXPECT_THAT(error(square, {{"skin_effect", "none"}}), HasSubstr("a shape cannot follow"));
  EXPECT_THAT(error("area = '400 mm2'\nperimeter = '80 mm'"), HasSubstr("Give the shape itself"));
  EXPECT_THAT(error(round_wire, {{"wire.B.bundle.count", "2"},
                                 {"wire.B.bundle.spacing", "100 mm"},
                                 {"wire.B.bundle.method", "equivalent-radius"}}),
              HasSubstr("method cannot be used"));
  EXPECT_THAT(error_in(in_tube(square, "{ kind = 'semiconductor', thickness = '1 mm' }")),
              HasSubstr("is not round"));
}

}  // namespace
}  // namespace lineconst::test
