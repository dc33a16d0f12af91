#include <gmock/gmock.h>

#include <set>

#include "engine/physics/earth/models.hpp"
#include "engine/pipeline.hpp"
#include "line/constants/line_constants.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

TEST(Soil, PropagatesAsItsAdmittivitySays) {
  const Complex s(2e5, 6e6);
  Soil soil{.resistivity_ohm_m = 1e3, .relative_permeability = 2.0};
  EXPECT_EQ(soil.at(s), 1e-3);
  EXPECT_LT(relative_error(soil.gamma_squared(s), s * 2.0 * mu0 * soil.at(s)), 1e-15);
  soil.relative_permittivity = 10.0;
  EXPECT_LT(relative_error(soil.at(s), 1e-3 + s * 8.8541878e-11), 1e-8);
  EXPECT_LT(relative_error(soil.gamma_squared(s), s * mu0 * (2.0 * soil.at(s) - s * eps0)), 1e-15);
}

TEST(EarthModels, HaveOneFormulationForEachPairOverAPlainEarthAndNeverTwo) {
  const Soil soil{.resistivity_ohm_m = 100.0};
  const Soil dielectric{.resistivity_ohm_m = 100.0, .relative_permittivity = 10.0};
  const std::vector<Earth> earths{
      {soil}, {dielectric}, {soil, {{soil, 1.0}}}, {soil, {}, 2}, {dielectric, {}, 2}};
  for (const EarthModelRow& row : earth_models) {
    for (const PairKind kind : {PairKind::in_air, PairKind::buried, PairKind::mixed}) {
      EXPECT_NE(formulation_for(row.model, kind, earths[0]), nullptr) << row.name.english;
      for (const Earth& earth : earths) {
        const auto accepts = [&](const EarthFormulation* one) {
          return one != nullptr && one->accepts(kind, earth);
        };
        EXPECT_LE(std::count_if(row.made_of.begin(), row.made_of.end(), accepts), 1)
            << row.name.english;
      }
    }
  }
}

TEST(EarthModels, UseEveryFormulationThatHasAFile) {
  std::set<const EarthFormulation*> listed{nullptr};
  for (const EarthModelRow& row : earth_models)
    listed.insert(row.made_of.begin(), row.made_of.end());
  std::size_t files = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(project_path("src/engine/physics/earth"))) {
    if (read_file(entry.path()).find("EarthFormulation formulations::") != std::string::npos)
      ++files;
  }
  EXPECT_EQ(listed.size() - 1, files);
}

TEST(EarthModels, RefuseALineThatNoFormulationAccepts) {
  CrossSection section = resolve(parse_line(trench_text()).spec()).section;
  section.earth.relative_permittivity = 10.0;
  EXPECT_THROW(static_cast<void>(prepare(section)), std::logic_error);
}

void expect_potential_to_reach_y(const Line& line) {
  const ResolvedLine resolved = resolve(with(line, {{"earth.model", "wideband"}}).spec());
  const Plan plan = prepare(resolved.section);

  // Two whole blocks, so that the second could reuse the first one's C, and a part of a third.
  const std::vector<double> frequencies = frequency_range(1e4, 1e7, 19);
  for (const LineConstants& found :
       ConstantsMaker(resolved, plan, {.steps = true}).at(frequencies)) {
    const LineConstants alone = constants_at(resolved, plan, found.frequency_hz);
    EXPECT_EQ(found.phase.y_us_per_km, alone.phase.y_us_per_km);
    EXPECT_EQ(found.sequence.at(0).y0_us_per_km, alone.sequence.at(0).y0_us_per_km);

    // No row is eliminated, so Y P = s.
    const Complex s = laplace_variable(found.frequency_hz);
    const ComplexMatrix p = found.steps.value_or(Steps{}).p_km_per_uf;
    const std::size_t last = p.rows() - 1;
    EXPECT_GT(std::abs(p(last, last).imag()), 1e-5 * p(last, last).real());
    EXPECT_LT(matrix_error(found.primitive.y_us_per_km, inverse(p) * s), 1e-12);
    EXPECT_LT(relative_error(found.phase.y_us_per_km(last, last), inverse(p)(last, last) * s),
              1e-12);
  }
}

TEST(EarthPotential, ThatDependsOnSReachesYInABlockAsAlone) {
  expect_potential_to_reach_y(with(parse_line(pole_text()), {{"wire.N.grounded", "false"}}));
  expect_potential_to_reach_y(
      with(load_line("cable-flat"), {{"bonding", "none"}, {"earth.resistivity", "100 ohm*m"}}));
}

TEST(EarthPermittivity, IsAdvisedOnlyWhereItIsAccepted) {
  for (const std::string& text : {pole_text(), trench_text()}) {
    for (const Phrase model : earth_model_terms()) {
      if (model.english == "wideband") continue;
      Settings settings{{"frequency", "1 MHz"},
                        {"earth.resistivity", "1000 ohm*m"},
                        {"earth.model", std::string(model.english)}};
      const std::vector<Diagnostic> warnings = computed(text, settings).warnings;
      const auto warning =
          std::find_if(warnings.begin(), warnings.end(),
                       [](const Diagnostic& one) { return one.code == "earth-permittivity"; });
      ASSERT_NE(warning, warnings.end());
      settings.back().second = "wideband";
      EXPECT_EQ(warning->remedy.find("wideband") != std::string::npos,
                error_in(text, settings).empty())
          << model.english;
    }
  }
}

TEST(EarthPermittivity, OnceGivenStillWarnsThatYLeavesItOut) {
  const auto warnings_at = [](const std::string& frequency, const std::string& permittivity) {
    return computed(pole_text(), {{"frequency", frequency},
                                  {"earth.resistivity", "1e4 ohm*m"},
                                  {"earth.relative_permittivity", permittivity}})
        .warnings;
  };
  // A tenth of 1e-4 S/m is omega eps0 eps_r at 18 kHz for eps_r = 10, and at 4.49 kHz for 40.
  EXPECT_THAT(codes_of(warnings_at("17 kHz", "10")), Not(Contains("earth-admittance-range")));
  EXPECT_THAT(codes_of(warnings_at("1 MHz", "10")), Not(Contains("earth-permittivity")));
  EXPECT_THAT(warnings_at("1 MHz", "10").at(0).message,
              HasSubstr("Y takes the earth as a perfect"));
  EXPECT_THAT(warnings_at("17 kHz", "40").at(0).message, HasSubstr("above 4.49 kHz"));
}

}  // namespace
}  // namespace lineconst::test
