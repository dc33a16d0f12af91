#include <gmock/gmock.h>

#include <random>

#include "engine/model/constants.hpp"
#include "studies/twoport/parts.hpp"
#include "support/chains.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using twoport::LineModel;

constexpr Complex long_z{0.0165 * 300, 0.3306 * 300};
constexpr Complex long_y{0.0, 4.674e-6 * 300};

Abcd port_of(LineModel model, Complex z, Complex y, int sections = 1) {
  return present(abcd_of(twoport::line_transfer(model, z, y, sections)));
}

Abcd cascaded(const Abcd& p, const Abcd& q) {
  return {(p.a * q.a) + (p.b_ohm * q.c_s), (p.a * q.b_ohm) + (p.b_ohm * q.d),
          (p.c_s * q.a) + (p.d * q.c_s), (p.c_s * q.b_ohm) + (p.d * q.d)};
}

/// With B and C on the scale of `ohms`, over max(1, |AD|).
double distance(const Abcd& p, const Abcd& q, double ohms) {
  return std::max({std::abs(p.a - q.a), std::abs(p.b_ohm - q.b_ohm) / ohms,
                   std::abs(p.c_s - q.c_s) * ohms, std::abs(p.d - q.d)}) /
         std::max(1.0, std::abs(q.a * q.d));
}

double determinant_error(const Abcd& p) {
  return std::abs((p.a * p.d) - (p.b_ohm * p.c_s) - 1.0) / std::max(1.0, std::abs(p.a * p.d));
}

TEST(TwoPortModels, EachHasItsTextbookForm) {
  const Complex z = long_z;
  const Complex y = long_y;
  const Complex u = z * y;
  const Complex t = std::sqrt(u);
  const Complex zc = std::sqrt(z / y);
  const Complex a2 = 1.0 + (u / 2.0);
  const Complex a3 = a2 + (u * u / 24.0);
  const Complex f2 = 1.0 + (u / 6.0);
  const Complex f3 = f2 + (u * u / 120.0);
  const Abcd series{1.0, z, 0.0, 1.0};
  const Abcd shunt{1.0, 0.0, y, 1.0};
  const Abcd half_series{1.0, z / 2.0, 0.0, 1.0};
  const Abcd half_shunt{1.0, 0.0, y / 2.0, 1.0};
  const std::vector<std::pair<std::string, Abcd>> forms{
      {"exact", {std::cosh(t), zc * std::sinh(t), std::sinh(t) / zc, std::cosh(t)}},
      {"short", series},
      {"nominal-pi", cascaded(cascaded(half_shunt, series), half_shunt)},
      {"nominal-t", cascaded(cascaded(half_series, shunt), half_series)},
      {"gamma", cascaded(shunt, series)},
      {"reversed-gamma", cascaded(series, shunt)},
      {"series-2", {a2, z * f2, y * f2, a2}},
      {"series-3", {a3, z * f3, y * f3, a3}}};
  for (const auto& [model, form] : forms) {
    const TwoPortStudy study = chain_study(long_line_text, {{"model", model}});
    EXPECT_LT(distance(present(study.abcd), form, 266.0), 1e-14) << model;
    EXPECT_LT(distance(cascaded(present(study.inverse), form), {}, 266.0), 1e-14) << model;
    // I1 with the far end open, from the admittances.
    const PortAdmittance port = present(study.admittance);
    EXPECT_LT(std::abs((port.y11_s * form.a) + port.y12_s - form.c_s), 1e-16) << model;
    EXPECT_LT(std::abs((port.y21_s * form.a) + port.y22_s), 1e-16) << model;
  }
}

TEST(TwoPortModels, AreReciprocalAndCascade) {
  std::mt19937 random(1);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, static_cast<double>(random()) / 4294967296.0);
  };
  double worst_determinant = 0.0;
  double worst_cascade = 0.0;
  for (int trial = 0; trial < 300; ++trial) {
    const double km = between(1e-3, 1e4);
    const Complex z = km * Complex(between(1e-3, 3.0), between(0.05, 2.0));
    const Complex y = km * Complex(between(1e-12, 1e-6), between(1e-6, 2e-4));
    const double ohms = std::sqrt(std::abs(z / y));
    const int n = static_cast<int>(between(1.0, 5e5));
    for (int k = 0; k <= static_cast<int>(LineModel::reversed_gamma); ++k) {
      const auto model = static_cast<LineModel>(k);
      const Abcd whole = port_of(model, z, y, 2 * n);
      const Abcd half = port_of(model, z / 2.0, y / 2.0, n);
      worst_determinant = std::max(worst_determinant, determinant_error(whole));
      worst_cascade = std::max(worst_cascade, distance(cascaded(half, half), whole, ohms));
    }
    const double cut = between(0.01, 0.99);
    const Abcd parts = cascaded(port_of(LineModel::exact, z * cut, y * cut),
                                port_of(LineModel::exact, z * (1 - cut), y * (1 - cut)));
    worst_cascade = std::max(worst_cascade, distance(parts, port_of(LineModel::exact, z, y), ohms));
  }
  EXPECT_LT(worst_determinant, 1e-12);
  EXPECT_LT(worst_cascade, 1e-12);
  record_error("determinant", worst_determinant);
  record_error("cascade", worst_cascade);
}

TEST(TwoPortModels, ALadderIsItsCellsOneAfterAnother) {
  for (const LineModel model : {LineModel::gamma, LineModel::nominal_t, LineModel::series_2}) {
    Abcd ladder;
    for (int k = 0; k < 13; ++k) ladder = cascaded(ladder, port_of(model, long_z, long_y));
    EXPECT_LT(distance(port_of(model, 13.0 * long_z, 13.0 * long_y, 13), ladder, 266.0), 1e-13);
  }
}

TEST(TwoPortModels, LaddersConvergeAtTheirOrder) {
  const std::vector<std::pair<LineModel, double>> orders{
      {LineModel::gamma, 1.0},     {LineModel::reversed_gamma, 1.0}, {LineModel::nominal_pi, 2.0},
      {LineModel::nominal_t, 2.0}, {LineModel::series_2, 3.0},       {LineModel::series_3, 5.0}};
  double worst = 0.0;
  for (const auto& [model, order] : orders) {
    const int n = order < 5.0 ? 512 : 64;  // Beyond that, the fifth order reaches rounding.
    const auto error = [&, which = model](int sections) {
      return twoport::model_error(which, 9.0 * long_z, 9.0 * long_y, sections);
    };
    const double measured = std::log2(error(n) / error(2 * n));
    EXPECT_NEAR(measured, order, 0.02);
    worst = std::max(worst, std::abs(measured - order));
  }
  record_error("order", worst);
}

TEST(TwoPortModels, ACoarseOneWarnsWithTheFewestSectionsThatServe) {
  const auto with_sections = [](const char* sections) {
    return chain_study(long_line_text,
                       {{"model", "nominal-pi"}, {"tolerance", "0.1 %"}, {"sections", sections}});
  };
  // B errs by about (gamma l / n)^2 / 6, and |gamma l| is 0.373.
  const TwoPortStudy one = with_sections("1");
  EXPECT_NEAR(present(one.models.at(2).error_pct), 100.0 * 0.373 * 0.373 / 6.0, 0.05);
  ASSERT_THAT(codes_of(one.warnings), ElementsAre("coarse-model"));
  EXPECT_THAT(one.warnings[0].remedy, HasSubstr("nominal-pi with 5 sections"));
  EXPECT_THAT(codes_of(with_sections("4").warnings), ElementsAre("coarse-model"));
  EXPECT_THAT(with_sections("5").warnings, IsEmpty());
  EXPECT_THAT(chain_study(long_line_text, {{"model", "short"}}).warnings.at(0).remedy,
              HasSubstr("nominal-pi with 2 sections"));
  EXPECT_THAT(chain_study(long_line_text, {{"model", "short"}, {"length", "50 km"}}).warnings,
              IsEmpty());
}

/// The table of docs/twoport.md. Without losses, t / sin t = 1.01 at t = 0.2441.
TEST(TwoPortModels, ANominalPiServesToAQuarterOfARadian) {
  for (const auto& [name, km] : std::vector<std::pair<std::string, double>>{
           {"tower-345kv", 190.0}, {"cable-trefoil", 60.0}, {"cable-pipe-type", 58.0}}) {
    const ChainLine line = line_study(name, {{"length", "1 km"}}).lines.at(0);
    EXPECT_NEAR(line.nominal_pi_limit_km * std::abs(line.gamma_per_km), 0.2441, 0.001) << name;
    EXPECT_NEAR(line.nominal_pi_limit_km, km, 0.5) << name;
  }
}

TEST(TwoPortModels, ALosslessLineHasItsWaveValues) {
  const TwoPortStudy study =
      chain_study(long_line_text, {{"z", "0.4j ohm/km"}, {"y", "4.444444444444444j uS/km"}});
  const ChainLine& line = study.lines.at(0);
  EXPECT_LT(relative_error(present(study.zc_ohm), 300.0), 1e-14);
  EXPECT_LT(relative_error(present(study.gamma_per_km), {0.0, 0.4 / 300.0}), 1e-14);
  EXPECT_NEAR(line.wavelength_km, 1500.0 * pi, 1e-9);
  EXPECT_NEAR(present(line.velocity_km_per_s), 90000.0 * pi, 1e-7);
  EXPECT_NEAR(present(line.sil_mw), 765.0 * 765.0 / 300.0, 1e-9);
  EXPECT_NEAR(present(study.no_load_rise_pct), (100.0 / std::cos(0.4)) - 100.0, 1e-12);
}

TEST(TwoPortModels, TheEquivalentPiKeepsItsDigitsAtAnyLength) {
  for (const double km : {1e-6, 1e-3, 300.0, 1e4}) {
    const Complex t = std::sqrt(long_z * long_y) * (km / 300.0);
    const Complex zc = std::sqrt(long_z / long_y);
    const EquivalentPi circuit =
        present(chain_study(long_line_text, {{"length", filled("{0} km", km)}}).equivalent_pi);
    EXPECT_LT(relative_error(present(circuit.series_ohm), zc * std::sinh(t)), 1e-13);
    EXPECT_LT(relative_error(circuit.sending_shunt_s, std::tanh(t / 2.0) / zc), 1e-13);
    EXPECT_EQ(circuit.sending_shunt_s, circuit.receiving_shunt_s);
  }
}

TEST(TwoPortModels, AnEndlessLineIsItsCharacteristicImpedance) {
  const std::string half = R"([[element]]
kind = "cable"
z = "900+1000j ohm/km"
y = "2j mS/km"
length = "500 km"
)";
  const Complex zc = std::sqrt(Complex(900.0, 1000.0) / Complex(0.0, 2e-3));
  const TwoPortStudy study = chain_study(half + half + half + half);
  EXPECT_FALSE(study.abcd);
  EXPECT_THAT(codes_of(study.warnings), testing::Contains("abcd-too-large"));
  EXPECT_LT(relative_error(present(study.admittance).y11_s, 1.0 / zc), 1e-14);
  EXPECT_EQ(present(study.admittance).y21_s, 0.0);
  EXPECT_LT(relative_error(present(study.equivalent_pi).receiving_shunt_s, 1.0 / zc), 1e-14);
  // 293 nepers still fit.
  const Complex t = 500.0 * std::sqrt(Complex(900.0, 1000.0) * Complex(0.0, 2e-3));
  EXPECT_LT(relative_error(present(chain_study(half).abcd).a, std::cosh(t)), 1e-12);
  const Abcd ladder =
      present(chain_study(half, {{"model", "nominal-pi"}, {"sections", "1000000"}}).abcd);
  EXPECT_LT(relative_error(ladder.a, std::cosh(2e6 * std::asinh(t / 2e6))), 1e-11);
  EXPECT_THAT(error_of([&] { (void)chain_study(half, {{"power", "1 MW"}, {"voltage", "66 kV"}}); }),
              AllOf(HasSubstr("no load can be worked out"), HasSubstr("|A| is")));
}

TEST(TwoPortModels, ASlipOfAPrefixDrawsAWarning) {
  for (const char* y : {"4.674j mS/km", "4.674j nS/km"}) {
    EXPECT_THAT(codes_of(chain_study(long_line_text, {{"y", y}, {"frequency", "none"}}).warnings),
                testing::Contains("odd-speed"));
  }
}

}  // namespace
}  // namespace lineconst::test
