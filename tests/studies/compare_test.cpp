#include "lineconst/compare.hpp"

#include <gmock/gmock.h>

#include "base/text.hpp"
#include "exchange/emtp/printed.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

// The figures in these listings are what BPA EMTP gives for this deck, but for the punched ones,
// which are worked out from them by hand.
std::string deck(const std::string& frequency_cards = "   200.0      60.0\n") {
  return "BEGIN NEW DATA CASE\nLINE CONSTANTS\nMETRIC\n"
         "  10.286   0.182 4            1.82   -1.14   13.06   13.06\n"
         "  20.286   0.182 4            1.82    0.49   13.06   13.06\n"
         "  30.286   0.182 4            1.82    1.14   13.06   13.06\n"
         "  00.333   0.301 4            1.35     0.0   11.54   11.54\n"
         "  0  0.5   0.818 4             0.6     0.0   14.33   14.33\n"
         "BLANK\n" +
         frequency_cards + "BLANK\nBLANK\nBEGIN NEW DATA CASE\nBLANK\n";
}

std::string at_60_hz() {
  return R"(
0FOLLOWING MATRICES ARE FOR EARTH RESISTIVITY=  200.00 OHM-M AND FREQUENCY=        60.00 HZ.
0                         IMPEDANCE MATRIX (OHM/  KM)
+                                   FOR THE SYSTEM OF EQUIVALENT PHASE CONDUCTORS
0  1   0.28803E+00
       0.59857E+00
0  2   0.10844E+00   0.29352E+00
       0.18510E+00   0.58092E+00
0  3   0.10575E+00   0.10844E+00   0.28803E+00
       0.16849E+00   0.25441E+00   0.59857E+00
0            INVERTED CAPACITANCE MATRIX (DARAF-  KM)
+                                   FOR THE SYMMETRICAL COMPONENTS OF THE EQUIVALENT PHASE CONDUCTORS
0  0   0.17572E+09
       0.00000E+00
0  1  -0.55991E+07   0.13019E+08
       0.17386E+06   0.35018E+07
0  2  -0.55991E+07   0.89678E+08   0.13019E+08
      -0.17386E+06   0.49961E-09  -0.35018E+07
)";
}

/// In ATP's manner.
std::string at_1_khz() {
  return R"(
Comment card.                                     |C Impedance matrix, frequency = 5.
Following matrices are for earth resistivity = 2.00000000E+02 ohm-meters and frequency 1.00000000E+03 Hz.   Correction factor =
Capacitance matrix,  in units of  [farads/kmeter ]  for the system of equivalent phase conductors.
Rows and columns proceed in the same order as the sorted input.

   1  8.844500E-09

   2 -1.529200E-09  1.008700E-08

   3 -9.798800E-10 -3.206200E-09  9.631800E-09

Sequence      Surge impedance     Attenuation  velocity  Wavelength Resistance  Reactance Susceptance
        magnitude(ohm) angle(degr.)  db/km      km/sec       km       ohm/km     ohm/km     mho/km
   Zero :  6.3067E+02 -1.9039E+00 6.5303E-03 2.7780E+05 2.7780E+02 9.4780E-01 1.4241E+01 3.5882E-05
Positive:  3.0029E+02 -1.0815E+00 3.5343E-03 2.9150E+05 2.9150E+02 2.4434E-01 6.4694E+00 7.1792E-05
)";
}

Comparison compared(const std::vector<Line>& lines, const std::string& reference,
                    CompareOptions options = {}, const std::string& name = "out.lis") {
  options.load.read_file = [&](const std::string&) { return reference; };
  return compare(lines, name, options);
}

std::vector<Line> lines_in(const std::string& text) {
  return load_lines("a.dat", {.read_file = [&](const std::string&) { return text; }});
}

double worst_of(const Comparison& comparison) { return comparison.worst().worst().difference; }

TEST(Compare, FollowsAListingThroughItsFrequencies) {
  const Comparison comparison = compared(lines_in(deck()), at_60_hz() + at_1_khz());
  ASSERT_EQ(comparison.cases.size(), 2U);
  EXPECT_EQ(comparison.cases[0].values.size(), 12U);
  EXPECT_EQ(comparison.cases[1].values.size(), 10U);
  EXPECT_EQ(comparison.cases[1].frequency_hz, 1000.0);
  EXPECT_LT(worst_of(comparison), 1e-4);
  EXPECT_THAT(comparison.cases[0].notes, Contains(HasSubstr("rounding")));
}

TEST(Compare, PairsResultsWithLinesAndNamesTheRest) {
  const std::vector<Line> lines = lines_in(deck("   200.0    1000.0\n   200.0      50.0\n"));
  const Comparison comparison = compared(lines, at_60_hz() + at_1_khz());
  ASSERT_EQ(comparison.cases.size(), 1U);
  EXPECT_TRUE(comparison.passed());
  EXPECT_THAT(comparison.not_compared, Contains(HasSubstr("no line has its frequency")));

  const std::string other = replaced(at_60_hz(), "0.28803", "0.38803");
  EXPECT_TRUE(compared(lines_in(deck()), other + at_60_hz(), {.follow_frequency = false}).passed());
  EXPECT_FALSE(compared(lines_in(deck()), other + at_60_hz()).passed());
}

TEST(Compare, FindsTheOneWrongEntry) {
  const Comparison comparison =
      compared(lines_in(deck()), replaced(at_60_hz(), "0.16849", "0.16949"));
  EXPECT_FALSE(comparison.passed());
  EXPECT_EQ(comparison.worst().worst().entry, "C, A");
  EXPECT_NEAR(worst_of(comparison), 0.001 / std::hypot(0.10575, 0.16949), 5e-5);
  EXPECT_THAT(comparison.cases[0].notes, testing::IsEmpty());
}

TEST(Compare, NamesTheCauseOfADifference) {
  const auto notes = [](const Settings& settings, const std::string& listing) {
    return joined(compared({with(lines_in(deck()).front(), settings)}, listing).cases[0].notes,
                  " ");
  };
  EXPECT_THAT(notes({{"earth.model", "deri"}}, at_60_hz()), HasSubstr("--earth-model emtp"));
  EXPECT_THAT(notes({{"earth.resistivity", "50 ohm*m"}}, at_60_hz()), HasSubstr("earth of 200"));
  EXPECT_THAT(notes({}, replaced(replaced(at_60_hz(), "HZ.", "HZ. CORRECTION FACTOR=  1.000000"),
                                 "0.28803", "0.28903")),
              HasSubstr("FCAR"));
}

TEST(Compare, ReadsPunchedCards) {
  const Line line = lines_in(deck()).front();
  // Ten kilometres, in narrow fields: ohm, ohm at 60 Hz and uF.
  const std::string pi =
      "$UNITS, 60., 0.\n"
      " 1A     D                 2.88035.9857.08845\n"
      " 2B     E                 1.08441.8510-.01532.93525.8092.10087\n"
      " 3C     F                 1.05751.6849-.00981.08442.5441-.03212.88035.9857.09632\n";
  EXPECT_LT(worst_of(compared({with(line, {{"length", "10 km"}})}, pi)), 1.3e-3);  // -.0321
  EXPECT_THAT(error_of([&] { compared({line}, pi); }), HasSubstr("--length"));
  // Per mile: R, sqrt(X / B) and omega / sqrt(X B).
  const Comparison modes =
      compared({line},
               "$VINTAGE, 1\n"
               "-1A     D                  0.81262E+00 0.68086E+03 0.15981E+06 0.10000E+02 1\n"
               "-2B     E                  0.29342E+00 0.30091E+03 0.18073E+06 0.10000E+02 1\n"
               "-3C     F\n");
  EXPECT_LT(worst_of(modes), 1e-4);
  EXPECT_THAT(modes.cases[0].notes, Contains(HasSubstr("per mile")));
}

TEST(Compare, ReadsCableMatricesWhoseRowsWrap) {
  const Printout printout = read_emtp_output(std::make_shared<const Source>(Source{.text = R"(
 ****CABLE  CONSTANTS MATRICES FOR FREQUENCY =   0.600000E+02 HZ   ****
          RESISTANCE AND INDUCTANCE
       0.1000000E-03
       0.2000000E-06
 ROW  -0.3000000-103
       0.4000000E-06
+ 1
       0.5000000E-03
       0.6000000E-06
 ROW   0.7000000E-03
       0.8000000E-06
+ 2
)"}));
  const PrintedBlock& block = printout.results.at(0).blocks.at(0);
  EXPECT_EQ(block.order, 2U);
  EXPECT_TRUE(block.per_omega);
  EXPECT_EQ(block.entries.at(1).value, Complex(-0.3e-103, 0.4e-6));
  EXPECT_EQ(block.entries.at(2).row, 1U);
}

TEST(Compare, NothingToCompareIsAnError) {
  const auto error = [](const std::vector<Line>& lines, const std::string& reference) {
    return error_of([&] { compared(lines, reference); });
  };
  const std::vector<Line> lines = lines_in(deck());
  EXPECT_THAT(error(lines, ""), HasSubstr("nothing in it could be compared"));
  EXPECT_THAT(error(lines, deck()), HasSubstr("nothing in it could be compared"));
  EXPECT_THAT(error({load_line("ieee13-605")}, at_60_hz()), HasSubstr("have 3 rows"));
  EXPECT_THAT(error(lines, replaced(at_60_hz(), "0.18510E+00", "")),
              HasSubstr("out.lis:7: error: this row"));
  EXPECT_THAT(error(lines, replaced(at_60_hz(), "0.10575E+00", "***********")),
              HasSubstr("could not print"));
}

TEST(Compare, TheCommandGivesItsVerdictInEachFormat) {
  const Workspace folder;
  folder.write("a.dat", deck());
  folder.write("a.lis", at_60_hz());
  const Outcome text = folder.run("compare a.dat a.lis");
  EXPECT_EQ(text.status, 0);
  EXPECT_THAT(text.out, HasSubstr("0.28803 + j0.59857"));
  EXPECT_THAT(text.out, HasSubstr("PASS: all 12 values"));
  const Outcome json = folder.run("compare a.dat a.lis --tolerance 1e-8 --format json");
  EXPECT_EQ(json.status, 1);
  EXPECT_THAT(json.out, HasSubstr(R"("passed": false)"));
  EXPECT_THAT(folder.run("compare a.dat a.lis --format csv --tolerance '1 %'").out,
              HasSubstr(R"(phase Z,"B, A",ohm/km,0.10844,0.1851,)"));
  EXPECT_EQ(folder.run("compare a.dat a.lis --tolerance nan").status, 2);
  EXPECT_EQ(folder.run("compare a.dat a.dat").status, 2);
}

// Z1 and Z0 of the deck's pole are BPA EMTP's.
TEST(Compare, TakesATableOfCases) {
  const std::string table =
      "name,frequency (Hz),r1_ohm_per_km,x0_ohm_per_km\nmains,60,0.18232,0.99802\n"
      "ripple,1000,0.24434,14.241\n";
  const Comparison comparison = compared(lines_in(deck()), table, {}, "a.csv");
  ASSERT_EQ(comparison.cases.size(), 2U);
  EXPECT_EQ(comparison.cases[1].name, "ripple");
  EXPECT_LT(worst_of(comparison), 1e-4);
  EXPECT_FALSE(compared(lines_in(deck()), replaced(table, "14.2", "14.3"), {}, "a.csv").passed());
  EXPECT_THAT(error_of([&] {
                compared(lines_in(deck()), replaced(table, "x0_ohm", "x0_pct"), {}, "a.csv");
              }),
              HasSubstr("[base]"));
}

TEST(Compare, ReadsEveryRecordedListingAndPunchFile) {
  const auto folder = reference_path("emtp");
  if (!folder) GTEST_SKIP() << "LINECONST_REFERENCE_DIR is not set";
  for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
    const std::string name = entry.path().filename().string();
    if (name.ends_with(".dat") || name.ends_with(".md")) continue;
    const std::filesystem::path deck_path = *folder / (name.substr(0, name.find('.')) + ".dat");
    const Comparison comparison = compare(load_lines(deck_path.string()), entry.path().string());
    EXPECT_TRUE(comparison.passed()) << name << ": " << worst_of(comparison);
    EXPECT_THAT(comparison.not_compared, testing::Each(testing::Not(HasSubstr("at line")))) << name;
  }
}

}  // namespace
}  // namespace lineconst::test
