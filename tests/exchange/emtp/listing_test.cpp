// Listings and punch files in the layouts of BPA EMTP and ATP, written for these tests.
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "lineconst/compare.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

Comparison against_listing(const Line& line, const std::string& listing) {
  return compare(
      {line}, "out.lis",
      {.tolerance = 1e-4, .load = {.read_file = [&](const std::string&) { return listing; }}});
}

/// A card as ATP repeats it, to the right of a rule.
std::string echo_of(const std::string& card) {
  return "Card." + std::string(45, ' ') + "|" + card + "\n";
}

constexpr std::string_view result_heading =
    "0FOLLOWING MATRICES ARE FOR EARTH RESISTIVITY=  100.00 OHM-M AND FREQUENCY=        60.00 "
    "HZ.\n";

constexpr std::string_view of_two_phases =
    "+          FOR THE SYMMETRICAL COMPONENTS OF THE EQUIVALENT PHASE CONDUCTORS\n"
    "           THIS IS A TWO-PHASE LINE. ROWS AND COLUMNS PROCEED IN SEQUENCE 0,1\n";

// The figures are BPA EMTP's for this deck.
TEST(Listing, TheSequenceCapacitancesOfTwoPhasesAreReal) {
  const Line line = parse_line(R"(LINE CONSTANTS
METRIC
  1   .5      .5 4            1.05     -1.     11.     11.
  2   .5      .5 4            1.05      1.     11.     11.
  0   .5      .5 4            1.05      0.     9.5     9.5
BLANK
    100.       60.
BLANK
)");
  const Comparison comparison =
      against_listing(line, filled(R"({0}0     CAPACITANCE MATRIX (FARAD/  KM)
{1}0  0   0.59829E-08
0  1   0.00000E+00   0.93680E-08
)",
                                   result_heading, of_two_phases));
  EXPECT_EQ(comparison.cases.at(0).values.size(), 3U);
  EXPECT_TRUE(comparison.passed());
}

// The sums and differences of the published Z of the IEEE 13-node feeder's configuration 603.
TEST(Listing, TwoUnlikePhasesHaveCoupledSequences) {
  const Comparison comparison =
      against_listing(with(load_line("ieee13-603"), {{"earth.model", "modified-carson"}}),
                      filled(R"({0}0     IMPEDANCE MATRIX (OHM/MILE)
{1}0  0   0.15332E+01
       0.18111E+01
0  1   0.28000E-02   0.11200E+01
      -0.49000E-02   0.89290E+00
)",
                             result_heading, of_two_phases));
  EXPECT_EQ(comparison.cases.at(0).values.size(), 3U);
  EXPECT_TRUE(comparison.passed()) << comparison.worst().worst().difference;
}

// The figures are BPA EMTP's for this deck.
TEST(Listing, ASegmentedWireHasNoMutualImpedance) {
  const Line line = parse_line(R"(LINE CONSTANTS
METRIC
  1   .5      .2 4             1.8     -1.     11.     11.
  0   .5      .8 4              .6      0.    12.5    12.5
BLANK
    100.       60.                                       1
BLANK
)");
  const std::string listing = filled(R"( ROW  PHASE  HORIZONTAL X (MTRS)  AVG HEIGHT Y (MTRS)
  1  1  0.5  0.2  4  0.0  1.8  -1.000  11.000
  2  0  0.5  0.8  4  0.0  0.6   0.000  12.500
{0}0     CAPACITANCE MATRIX (FARAD/  KM)
+          FOR THE SYMMETRICAL COMPONENTS OF THE EQUIVALENT PHASE CONDUCTORS
           ROWS PROCEED IN SEQUENCE 0,1,2, 0,1,2 ETC.
0     IMPEDANCE MATRIX (OHM/  KM)
+          FOR THE SYSTEM OF PHYSICAL CONDUCTORS
0  1   0.25820E+00
       0.88431E+00
0  2   0.00000E+00   0.85755E+00
       0.00000E+00   0.96739E+00
)",
                                     result_heading);
  const Comparison comparison = against_listing(line, listing);
  EXPECT_EQ(comparison.cases.at(0).values.size(), 3U);
  EXPECT_TRUE(comparison.passed());
  EXPECT_FALSE(against_listing(with(line, {{"wire.G.segmented", "false"}}), listing).passed());
}

constexpr std::string_view covered_deck = R"(CABLE PARAMETERS
    2    1    2
    1    1
       0.0    0.0080    0.0110
 3.100E-08        1.        1.       2.3
       0.0    0.0080    0.0110
 3.100E-08        1.        1.       2.3
      9.00     -1.00      9.50      0.00
          150.0           50.0
BLANK
)";

/// Its total Z is Carson's integral by quadrature; the parts before it are made up.
std::string covered_listing() {
  return echo_of("CABLE PARAMETERS") + R"(           Cable constants
           Phase 1  Boundary radii ;
            1  0.00000E+00  2  8.00000E-03  3  1.10000E-02
           Frequency 5.00000000E+01  Hz

            Earth impedance [Ze] in Ohm/m
  4.00000E-05  4.00000E-05
  2.00000E-04  2.00000E-04  Core 1

  4.00000E-05  4.00000E-05
  2.00000E-04  2.00000E-04  Core 2

            Conductor internal impedance [Zi] in Ohm/m
  1.00000E-04  0.00000E+00
  3.00000E-05  0.00000E+00  Core 1

  0.00000E+00  1.00000E-04
  0.00000E+00  3.00000E-05  Core 2

            Total impedance [Zt] in Ohm/m
  2.03229E-04  4.84935E-05
  7.62238E-04  4.36199E-04  Core 1

  4.84935E-05  2.03185E-04
  4.36199E-04  7.62286E-04  Core 2
)";
}

TEST(Listing, RowsOfCableParametersEndInLabels) {
  const Line line = with(parse_line(covered_deck), {{"frequency", "60 Hz"}});
  for (const char* label : {"  Core", "  Sheath", "\n            End row for Core"}) {
    const Comparison comparison =
        against_listing(line, replaced(covered_listing(), "  Core", label));
    EXPECT_EQ(comparison.cases.at(0).frequency_hz, 50.0);
    EXPECT_EQ(comparison.cases.at(0).values.size(), 4U);
    EXPECT_TRUE(comparison.passed()) << label;
    EXPECT_THAT(comparison.not_compared, Contains(HasSubstr("parts of Z")));
  }
}

std::vector<std::string> fitted_files() {
  const std::string poles = "       1       4.0000000000000000000E+02\n   9.0E+03\n   3.0E+01\n";
  const std::string marti = "-1SA    RA                    2.  0.00              -2 1\n" + poles;
  return {replaced(marti, "-2 1", "-4"),
          "KARD  1  1\nKARG  1  2\n/BRANCH\n" + replaced(marti, "-2 1", "-4") +
              "$EOF   User-supplied header cards follow.\nARG, SA, RA\n",
          " A record of the punching follows.\n " + marti,
          echo_of("JMARTI SETUP") + echo_of("LINE CONSTANTS") + "Fitting begins for mode 1.\n",
          "-1SA    RA                 5.00000E-03 7.00000E-04              1  1  2  2   1\n",
          "-1SA    RA                Noda line A.DAT   SHOW 5\n",
          "C  PUNCH-OUT FILE GENERATED BY ARMAFIT (NODA SETUP)\nHOMOGENEOUS LINE\n"};
}

TEST(Listing, FittedCardsAreNamedAndNotMisread) {
  const Line line = load_line("kepco-22.9kv-single-phase");
  for (const std::string& file : fitted_files()) {
    EXPECT_THAT(error_of([&] { against_listing(line, file); }),
                HasSubstr("these are fitted, frequency-dependent cards"))
        << file;
  }
  const Comparison beside = against_listing(parse_line(covered_deck),
                                            covered_listing() + "Punched:\n" + fitted_files()[0]);
  EXPECT_TRUE(beside.passed());
  EXPECT_THAT(beside.not_compared, Contains(HasSubstr("fitted")));
}

TEST(Listing, AnyOutputGivenAsALineIsCalledOutput) {
  std::vector<std::string> files = fitted_files();
  files.push_back(covered_listing());
  files.push_back(replaced(covered_listing(), echo_of("CABLE PARAMETERS"), ""));
  files.push_back(replaced(covered_listing(), "  2.03185E-04", ""));
  files.push_back(echo_of("BEGIN NEW DATA CASE") + echo_of("C L\xEDnea \xFF") +
                  "ERROR/ERROR/ERROR\n");
  files.push_back(std::string(51, ' ') + "1LINE CONSTANTS\n+TRANSFER TO THE ROUTINE.\n");
  const Workspace folder;
  for (const std::string& file : files) {
    folder.write("out.lis", file);
    const Outcome run = folder.run("compute out.lis");
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr("it is EMTP's output")) << file;
  }
}

}  // namespace
}  // namespace lineconst::test
