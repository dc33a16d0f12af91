#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "engine/model/constants.hpp"
#include "lineconst/sheaths.hpp"
#include "lineconst/table.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

constexpr double km_per_mile = 1.609344;

Line data_line(const std::string& name) {
  return load_line(project_path("tests/data/" + name).string());
}

std::vector<std::string> published_cases() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(project_path("tests/published"))) {
    names.push_back(entry.path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

/// A printed figure, list or matrix per km, whichever length it was printed for.
std::vector<double> per_km(const nlohmann::json& printed, const std::string& quantity) {
  std::vector<double> values;
  for (const auto& [unit, km] : {std::pair("_per_km", 1.0), std::pair("_per_mile", km_per_mile)}) {
    for (const nlohmann::json& row : printed.value(quantity + unit, nlohmann::json::array())) {
      for (const nlohmann::json& entry : row) values.push_back(entry.get<double>() / km);
    }
  }
  return values;
}

ComplexMatrix square_matrix(std::size_t n, const std::vector<double>& real,
                            const std::vector<double>& imaginary) {
  ComplexMatrix matrix(n, n);
  for (std::size_t k = 0; k < n * n; ++k)
    matrix.entries()[k] = {real.empty() ? 0.0 : real.at(k), imaginary.at(k)};
  return matrix;
}

double error_of_quantity(const std::string& quantity, const LineConstants& line,
                         const nlohmann::json& printed) {
  const std::size_t n = line.phase.labels.size();
  if (quantity == "z") {
    return matrix_error(line.phase.z_ohm_per_km,
                        square_matrix(n, per_km(printed, "r_ohm"), per_km(printed, "x_ohm")));
  }
  if (quantity == "c") {
    const std::vector<double> b = per_km(printed, "b_us");
    const double us_per_nf = b.empty() ? 2e-3 * pi * line.frequency_hz : 1.0;
    return matrix_error(line.phase.y_us_per_km,
                        square_matrix(n, {}, b.empty() ? per_km(printed, "c_nf") : b) * us_per_nf);
  }
  const SequenceValues& sequence = line.sequence.at(0);
  if (quantity == "c1")
    return relative_error(sequence.c1_nf_per_km, per_km(printed, "c1_nf").at(0));
  const std::vector<double> z = per_km(printed, quantity + "_ohm");
  return relative_error(quantity == "z1" ? sequence.z1_ohm_per_km : sequence.z0_ohm_per_km,
                        {z.at(0), z.at(1)});
}

/// A case is a folder of tests/published/. Its tolerances are relative, to a matrix's largest
/// entry, and allow for the source's rounding and its own approximations.
class PublishedLine : public testing::TestWithParam<std::string> {};

TEST_P(PublishedLine, MatchesThePrintedFigures) {
  const auto folder = project_path("tests/published") / GetParam();
  const auto reference = nlohmann::json::parse(read_file(folder / "printed.json"));
  const LineConstants line = compute(load_line((folder / "line.toml").string()));
  ASSERT_EQ(line.phase.labels, reference.at("labels").get<std::vector<std::string>>());
  ASSERT_FALSE(reference.at("tolerance").empty());
  for (const auto& tolerance : reference.at("tolerance").items()) {
    const double error = error_of_quantity(tolerance.key(), line, reference.at("printed"));
    EXPECT_LT(error, tolerance.value().get<double>()) << tolerance.key();
    record_error(tolerance.key(), error);
  }
}

INSTANTIATE_TEST_SUITE_P(All, PublishedLine, testing::ValuesIn(published_cases()),
                         [](const auto& test) { return test.param; });

TEST(BuiltInIeeePoles, AreThePublishedOnes) {
  for (const std::string number : {"601", "602", "603", "604", "605"}) {
    const Line published =
        load_line(project_path("tests/published/ieee13_" + number + "/line.toml").string());
    // The library holds the same wires to four or five digits.
    EXPECT_LT(matrix_error(compute(load_line("ieee13-" + number)).phase.z_ohm_per_km,
                           compute(published).phase.z_ohm_per_km),
              1e-4);
  }
}

double worst_kepco_difference(const Study& study) {
  const auto printed = read_numbers(project_path("tests/data/kepco_table.csv"));
  std::size_t count = 0;
  double worst = 0.0;
  tabulate(study, [&](const TableRow& row) {
    const std::vector<double>& figures = printed.at(count++);
    const Complex z1 = row.constants.sequence.at(0).z1_pct_per_km.value();
    const Complex z0 = row.constants.sequence.at(0).z0_pct_per_km.value();
    worst = std::max({worst, std::abs(z1.real() - figures[3]), std::abs(z1.imag() - figures[4]),
                      std::abs(z0.real() - figures[5]), std::abs(z0.imag() - figures[6])});
  });
  EXPECT_EQ(count, 14U);
  record_error("worst_pct_per_km", worst);
  return worst;
}

TEST(KepcoTable, FollowsFromTheRecoveredInputs) {
  EXPECT_LT(
      worst_kepco_difference(load_study(project_path("tests/data/kepco_recovered.toml").string())),
      0.0002);
}

TEST(KepcoTable, FollowsFromTheLibrary) {
  EXPECT_LT(worst_kepco_difference(load_study("kepco-22.9kv")), 0.0005);
}

TEST(KepcoTable, IsMissedByDeriAsDocumented) {
  Study study = load_study("kepco-22.9kv");
  study.set("earth.model", "deri");
  EXPECT_NEAR(worst_kepco_difference(study), 0.084, 0.0005);
}

TEST(EmtpTheoryBook, BundledLineFromDcTo100kHz) {
  const auto rows = read_numbers(project_path("tests/data/line_500kv.csv"));
  ASSERT_EQ(rows.size(), 6U);
  for (const auto& row : rows) {
    const auto check = [&](const LineConstants& line) {
      const double mh_per_ohm = 1e3 / (2 * pi * row[0]);
      const Complex z1 = line.sequence.at(0).z1_ohm_per_km * km_per_mile;
      const Complex z0 = line.sequence.at(0).z0_ohm_per_km * km_per_mile;
      const std::array ours{z1.real(), z1.imag() * mh_per_ohm, z0.real(), z0.imag() * mh_per_ohm};
      for (std::size_t k = 0; k < 4; ++k)
        EXPECT_NEAR(ours.at(k) / row[k + 1], 1.0, 0.002) << row[0];
    };
    sweep(data_line("line_500kv.toml"), {row[0]}, check);
  }
}

TEST(EmtpCableConstants, AreReproducedWithItsEarthModel) {
  for (const std::string name : {"emtp_coax3", "emtp_pipe"}) {
    const auto rows = read_numbers(project_path("tests/data/" + name + ".csv"));
    double worst_z = 0.0;
    double worst_y = 0.0;
    sweep(data_line(name + ".toml"), {60, 1e3, 1e5}, [&](const LineConstants& line) {
      const std::size_t n = line.phase.labels.size();
      ComplexMatrix z(n, n);
      ComplexMatrix y(n, n);
      for (const auto& row : rows) {
        if (row[0] != line.frequency_hz) continue;
        const auto i = static_cast<std::size_t>(row[1]);
        const auto j = static_cast<std::size_t>(row[2]);
        z(i, j) = z(j, i) = Complex(row[3], row[4]) * 1e3;
        y(i, j) = y(j, i) = Complex(row[5], row[6]) * 1e9;
      }
      worst_z = std::max(worst_z, matrix_error(line.phase.z_ohm_per_km, z));
      worst_y = std::max(worst_y, matrix_error(line.phase.y_us_per_km, y));
    });
    // EMTP's Bessel functions are polynomial fits, and it prints seven digits.
    EXPECT_LT(worst_z, 2e-4) << name;
    EXPECT_LT(worst_y, 2e-6) << name;
    record_error(name + "_z", worst_z);
    record_error(name + "_y", worst_y);
  }
}

TEST(CoaxialLoop, FollowsSchelkunoff) {
  const Line cable =
      with(data_line("emtp_coax3.toml"), {{"cables.coax.layers[1].diameter", "44 mm"},
                                          {"cables.coax.layers[1].resistivity", "1.7e-8 ohm*m"},
                                          {"cables.coax.layers[2].diameter", "79 mm"},
                                          {"cables.coax.layers[3].diameter", "88 mm"},
                                          {"cables.coax.layers[3].resistivity", "2.1e-7 ohm*m"},
                                          {"cables.coax.layers[4].diameter", "95 mm"}});
  const auto rows = read_numbers(project_path("tests/data/coaxial_loop.csv"));
  ASSERT_EQ(rows.size(), 6U);
  for (const auto& row : rows) {
    sweep(cable, {row[0]}, [&](const LineConstants& line) {
      const ComplexMatrix z = line.primitive.z_ohm_per_km * 1e-3;
      const Complex loop = z(0, 0) - 2.0 * z(0, 1) + z(1, 1);
      EXPECT_NEAR(loop.real() / row[1], 1.0, 1e-4) << row[0];
      EXPECT_NEAR(loop.imag() / (2 * pi * row[0]) / row[2], 1.0, 1e-4) << row[0];
      EXPECT_LT(relative_error(z(1, 1) - z(0, 1), {row[3], row[4]}), 1e-4) << row[0];
    });
  }
}

/// The figures of CIGRE TB 880, case 0, which are IEC 60287's closed forms.
class Trefoil : public testing::Test {
 protected:
  static constexpr double sheath_r = 2.06406665e-4;  // ohm/m
  static constexpr double sheath_x = 5.0403314e-5;
  static constexpr double current = 800.0;

  static SheathStudy loaded(const Settings& settings) {
    const Line line = with(data_line("cigre_tb880.toml"), settings);
    return study_sheaths(line, balanced_currents(line, current));
  }
};

TEST_F(Trefoil, SheathLossFollowsIec60287) {
  const SheathStudy study = loaded({});
  // The standard's lambda_1' times its R_ac. It leaves out the eddy loss that a sheath's own core
  // drives, and takes the sheath as a sheet at its mean radius.
  const double expected = 0.293904461 * 3.95215264e-5 * current * current;
  for (const std::size_t sheath : {1U, 3U, 5U}) {
    EXPECT_NEAR(study.conductors[sheath].loss_w_per_m / expected, 1.0, 1e-3);
    EXPECT_NEAR(std::abs(study.conductors[sheath].current_a) / current,
                sheath_x / std::hypot(sheath_r, sheath_x), 1e-4);
  }
  record_error("loss", relative_error(study.conductors[1].loss_w_per_m, expected));
  EXPECT_NEAR(study.constants.sequence[0].c1_nf_per_km / 211.076622, 1.0, 0.002);
}

TEST_F(Trefoil, CoreResistanceHasTheStandardsSkinEffect) {
  // Its R_ac, 3.95215e-5, has 3.2 % of proximity effect on top, which this formulation leaves out.
  const double dc = 2.83e-5 * (1 + (0.00393 * 70));
  const double x4 = std::pow(8 * pi * 50 / dc * 1e-7, 2);
  EXPECT_NEAR(loaded({}).conductors[0].loss_w_per_m / (current * current * dc),
              1 + (x4 / (192 + (0.8 * x4))), 1e-4);
}

TEST_F(Trefoil, StandingVoltageIsCurrentTimesSheathReactance) {
  const SheathStudy study = loaded({{"bonding", "single-point"}, {"length", "500 m"}});
  for (const std::size_t sheath : {1U, 3U, 5U}) {
    EXPECT_EQ(study.conductors[sheath].current_a, 0.0);
    EXPECT_NEAR(study.conductors[sheath].standing_voltage_v.value() / (current * sheath_x * 500),
                1.0, 1e-3);
  }
  record_error("voltage", relative_error(study.conductors[1].standing_voltage_v.value(),
                                         current * sheath_x * 500));
}

TEST_F(Trefoil, UnequalMinorSectionsLeaveTheStandardsShareOfTheLoss) {
  // IEC 60287-1-1, for lengths a, pa, qa: (p^2 + q^2 + 1 - p - pq - q) / (p + q + 1)^2.
  const double p = 1.1;
  const double q = 1.4;
  const double share = ((p * p) + (q * q) + 1 - p - (p * q) - q) / std::pow(p + q + 1, 2);
  const SheathStudy crossed =
      loaded({{"bonding", "cross-bonded"}, {"minor_sections", "500 m, 550 m, 700 m"}});
  const double solid = std::norm(loaded({}).conductors[1].current_a);
  EXPECT_NEAR(std::norm(crossed.conductors[1].current_a) / solid / share, 1.0, 2e-3);

  const SheathStudy equal =
      loaded({{"bonding", "cross-bonded"}, {"length", "1.5 km"}, {"transpose_cores", "true"}});
  EXPECT_LT(std::abs(equal.conductors[1].current_a), 1e-9);
  EXPECT_NEAR(equal.conductors[1].standing_voltage_v.value() / (current * sheath_x * 500), 1.0,
              1e-3);
}

}  // namespace
}  // namespace lineconst::test
