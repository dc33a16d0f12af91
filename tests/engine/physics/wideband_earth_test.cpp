#include <gmock/gmock.h>

#include "base/text.hpp"
#include "engine/physics/earth/models.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

std::vector<std::vector<std::string>> sample_rows(const std::string& name) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : split(read_file(project_path("tests/data/" + name)), '\n')) {
    if (!line.empty() && line[0] != '#') rows.push_back(split(line, ','));
  }
  rows.erase(rows.begin());
  return rows;
}

Earth sample_soil(const std::string& name, const std::string& resistivity) {
  Earth earth{{std::stod(resistivity)}};
  earth.dispersion =
      static_cast<SoilModel>(std::ranges::find(soil_model_names, name) - soil_model_names.begin());
  if (name == "constant") earth.relative_permittivity = 10.0;
  return earth;
}

Complex cells_at(const std::vector<std::string>& row, std::size_t k, double factor = 1.0) {
  return {std::stod(row[k]), factor * std::stod(row[k + 1])};
}

Complex earth_term(EarthModel model, const ConductorPair& pair, const Earth& earth, Complex s) {
  return formulation_for(model, pair.kind(), earth)->impedance(pair, earth, s);
}

Earth layered_soil(double upper, double thickness, double lower) {
  return {{lower}, {{{upper}, thickness}}};
}

TEST(WidebandEarth, SoilsHaveTheirSampleValues) {
  const auto rows = sample_rows("soil.csv");
  ASSERT_EQ(rows.size(), 20U);
  for (const auto& row : rows) {
    EXPECT_LT(
        relative_error(sample_soil(row[0], row[1]).at(cells_at(row, 2, 2 * pi)), cells_at(row, 4)),
        1e-8)
        << row[0];
  }
}

TEST(WidebandEarth, PairsHaveTheirSampleValues) {
  double worst = 0.0;
  for (const auto& row : sample_rows("wideband_earth.csv")) {
    const Earth earth = sample_soil(row[1], row[2]);
    const Complex s = cells_at(row, 3, 2 * pi);
    const ConductorPair pair{std::stod(row[6]), std::stod(row[7]), std::stod(row[5]),
                             std::stod(row[8])};
    const EarthFormulation& formulation =
        *formulation_for(EarthModel::wideband, pair.kind(), earth);
    const Complex p = formulation.potential(pair, earth, s) / (2 * pi * eps0);
    const double error =
        std::max(relative_error(inductive_factor(s) * formulation.impedance(pair, earth, s),
                                cells_at(row, 9)),
                 relative_error(p, cells_at(row, 11)));
    EXPECT_LT(error, 1e-8) << joined(row, ",");
    // In the air, the earth's whole effect is too small a part of P for that to see it.
    if (pair.kind() == PairKind::in_air) {
      EXPECT_NEAR(p.imag() / cells_at(row, 11).imag(), 1.0, 1e-8) << joined(row, ",");
    }
    worst = std::max(worst, error);
  }
  EXPECT_GT(worst, 0.0);
  record_error("wideband", worst);
}

// The samples' eps0 is 5e-10 from 1 / (mu0 c^2), which moves this small Im P by 2e-8. This value is
// mpmath's, at 25 digits, with ours.
TEST(WidebandEarth, ABuriedPairKeepsAPartOfPThatNearlyCancels) {
  const Earth earth = sample_soil("constant", "1000");
  const ConductorPair pair{-1.0, -2.0, 6.0, std::sqrt(37.0)};
  const Complex p = formulation_for(EarthModel::wideband, pair.kind(), earth)
                        ->potential(pair, earth, laplace_variable(1e6));
  EXPECT_NEAR(p.imag() / (2 * pi * eps0) / 39805887.101830765, 1.0, 1e-10);
}

TEST(WidebandEarth, HasCarsonAndPollaczekAsItsLimits) {
  const Earth plain{{100.0}};
  const Earth airy{{100.0, 1.0}};
  for (const ConductorPair pair : {ConductorPair{10, 10, 0, 0.01},
                                   {12, 9, 3000, 3000.0015},
                                   {-1, -1, 0, 0.04},
                                   {-1, -2, 900, 900.00056},
                                   {15, -1, 8, 17.9}}) {
    // In the air, a soil with the air's permittivity gives Carson's Z at any frequency.
    const Complex s = laplace_variable(pair.kind() == PairKind::buried ? 1e-3 : 1e4);
    EXPECT_LT(relative_error(earth_term(EarthModel::wideband, pair, airy, s),
                             earth_term(EarthModel::carson, pair, plain, s)),
              1e-8)
        << pair.y2_m << " " << pair.x_m;
  }
}

TEST(WidebandEarth, ALineHasTheSameBitsAloneAndInASweep) {
  const Settings wideband{{"earth.model", "wideband"}, {"earth.soil", "messier"}};
  for (const std::string& text : {pole_text(), trench_text()}) {
    const Line line = with(parse_line(text), wideband);
    std::vector<LineConstants> swept;
    sweep(line, {1e6, 1.0, 60.0, 3e4}, [&](const LineConstants& each) { swept.push_back(each); });
    const LineConstants alone = compute(line);
    EXPECT_EQ(swept[2].phase.z_ohm_per_km, alone.phase.z_ohm_per_km);
    EXPECT_EQ(swept[2].phase.y_us_per_km, alone.phase.y_us_per_km);
    EXPECT_THAT(alone.assumptions.earth_detail, HasSubstr("messier"));
    EXPECT_LT(matrix_error(alone.phase.y_us_per_km, computed(text).phase.y_us_per_km), 1e-3);
  }
}

TEST(WidebandEarth, WarnsWhereItsDataAreNotPassive) {
  // For wires 10 m up over 1000 ohm*m, Re Y turns negative at 1.8 MHz.
  const auto codes = [](const char* frequency) {
    return codes_of(compute(pole({{"earth.model", "wideband"},
                                  {"earth.resistivity", "1000 ohm*m"},
                                  {"frequency", frequency}}))
                        .warnings);
  };
  for (const char* frequency : {"60 Hz", "300 kHz"})
    EXPECT_THAT(codes(frequency), Not(Contains("passivity-range")));
  EXPECT_THAT(codes("3 MHz"), Contains("passivity-range"));
}

TEST(WidebandEarth, SaysWhatItCannotTake) {
  EXPECT_THAT(error_in(trench_text(), {{"earth.soil", "portela"}}),
              HasSubstr("\"wideband\" takes"));
  EXPECT_THAT(
      error_in(pole_text(), {{"earth.model", "wideband"}, {"earth.relative_permeability", "2"}}),
      HasSubstr("relative_permeability"));
  EXPECT_THAT(error_in(pole_text(), {{"earth.model", "wideband"},
                                     {"wire.N.x", "9 km"},
                                     {"wire.N.height", "1 m"},
                                     {"wire.A.height", "2 m"}}),
              HasSubstr("1000 times"));
  EXPECT_THAT(computed(pole_text(), {{"earth.model", "wideband"}}).assumptions.earth_detail,
              HasSubstr("eps_r 10"));
  EXPECT_EQ(computed(pole_text(), {{"earth.soil", "cigre"}, {"earth.relative_permittivity", "5"}})
                .warnings.size(),
            1U);
}

TEST(TwoLayers, HaveTheirSampleValues) {
  const auto rows = read_numbers(project_path("tests/data/two_layers.csv"));
  ASSERT_EQ(rows.size(), 5U);
  for (const auto& row : rows) {
    const Complex s = laplace_variable(row[3]);
    const Complex z = earth_term(EarthModel::carson, {-row[5], -row[6], row[4], row[7]},
                                 layered_soil(row[0], row[2], row[1]), s);
    EXPECT_LT(relative_error(inductive_factor(s) * z, {row[8], row[9]}), 1e-8);
  }
}

TEST(TwoLayers, GiveOneFieldAcrossTheSurfaceAndTheBoundary) {
  const Complex s = laplace_variable(2e5);
  const auto term = [&](const Earth& earth, double y1, double y2) {
    return earth_term(EarthModel::carson, {y1, y2, 1.5, std::hypot(1.5, y1 - y2)}, earth, s);
  };
  const Earth earth = layered_soil(20.0, 2.0, 700.0);
  for (const double other : {5.0, -0.7, -3.0}) {
    for (const double level : {0.0, -2.0}) {
      EXPECT_LT(relative_error(term(earth, other, level + 1e-9), term(earth, other, level - 1e-9)),
                1e-8)
          << other << " " << level;
    }
    for (const double y : {-1.0, -4.0})
      EXPECT_LT(
          relative_error(term(layered_soil(20.0, 2.0, 20.0), other, y), term({{20.0}}, other, y)),
          1e-10);
  }
}

}  // namespace
}  // namespace lineconst::test
