// Each deck here is set beside a line file of the same cross-section, written from the
// card layouts. deck_reference_test.cpp has the comparison with EMTP's own results.
#include "exchange/emtp/deck.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "exchange/emtp/cards.hpp"
#include "line/input/toml_writer.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view wires = R"(METRIC
  1  .25     .12 4              2.     -3.     14.     11.     40.   30.       2
  2                                     .5     15.     12.     40.   30.       2
  3                                     4.     14.     11.     40.   30.       2
  0   .5     2.5 4              1.      0.     19.
BLANK
)";
constexpr std::string_view at_50_hz = "    300.       50.\n";

constexpr std::string_view wires_toml = R"(
frequency = "50 Hz"
earth = { resistivity = "300 ohm*m" }
conductors.p = { diameter = "20 mm", inner_diameter = "10 mm", dc_resistance = "0.12 ohm/km" }
conductors.g = { diameter = "10 mm", dc_resistance = "2.5 ohm/km" }
wire = [
  { phase = "A", conductor = "p", x = "-3 m", height = "12 m", bundle = { count = 2, spacing = "0.4 m", angle = "30 deg" } },
  { phase = "B", conductor = "p", x = "0.5 m", height = "13 m", bundle = { count = 2, spacing = "0.4 m", angle = "30 deg" } },
  { phase = "C", conductor = "p", x = "4 m", height = "12 m", bundle = { count = 2, spacing = "0.4 m", angle = "30 deg" } },
  { phase = "G", conductor = "g", x = "0 m", height = "19 m" },
]
)";

std::string line_deck(std::string_view conductors = wires,
                      std::string_view frequencies = at_50_hz) {
  return filled("BEGIN NEW DATA CASE\nLINE CONSTANTS\n{0}{1}BLANK\nBLANK\n", conductors,
                frequencies);
}

constexpr std::string_view coax = R"(       0.0       .01       .02      .021      .024
     2.E-8        1.        1.       2.3     2.E-7        1.        1.        4.
)";
constexpr std::string_view trench =
    "        1.        0.        1.        .2        1.        .5\n";
constexpr std::string_view at_1_khz = "           100.          1000.\n";

constexpr std::string_view coax_toml = R"(
frequency = "1 kHz"
earth = { resistivity = "100 ohm*m", model = "emtp" }
bonding = "none"
cables.c.layers = [
  { kind = "conductor", diameter = "20 mm", resistivity = "2e-8 ohm*m" },
  { kind = "insulation", diameter = "40 mm", relative_permittivity = 2.3 },
  { kind = "conductor", diameter = "42 mm", resistivity = "2e-7 ohm*m" },
  { kind = "insulation", diameter = "48 mm", relative_permittivity = 4 },
]
)";

std::string trench_toml() {
  return std::string(coax_toml) + R"(cable = [
  { phase = "A", type = "c", x = "0 m", depth = "1 m" },
  { phase = "B", type = "c", x = "0.2 m", depth = "1 m" },
  { phase = "C", type = "c", x = "0.5 m", depth = "1 m" },
])";
}

/// `head` runs up to the card of conductor counts, and `tail` from the positions on.
std::string cable_deck(std::string_view head, std::string_view tail = trench,
                       std::string_view cable = coax) {
  return filled("{0}\n    2    2    2\n{1}{1}{1}{2}{3}BLANK\nBLANK\n", head, cable, tail, at_1_khz);
}

std::vector<Line> lines_of(const std::string& deck, int case_number = 0) {
  return load_lines("deck", {.read_file = [&](const std::string&) { return std::optional(deck); },
                             .case_number = case_number});
}

void expect_same(const LineConstants& actual, const LineConstants& expected, double limit = 1e-12) {
  EXPECT_EQ(actual.phase.labels, expected.phase.labels);
  EXPECT_LE(matrix_error(actual.phase.z_ohm_per_km, expected.phase.z_ohm_per_km), limit);
  EXPECT_LE(matrix_error(actual.phase.y_us_per_km, expected.phase.y_us_per_km), limit);
}

/// Also holds the deck's tree to being a valid line file.
void expect_as_file(const std::string& deck, std::string_view toml, const Settings& settings = {}) {
  SCOPED_TRACE(deck);
  expect_same(computed(deck), computed(std::string(toml), settings));
  expect_same(computed(line_file_text(parse_line(deck).spec())), computed(deck), 0.0);
}

std::vector<std::string> warnings_of(const std::string& deck) {
  return codes_of(computed(deck).warnings);
}

TEST(DeckFields, FollowFortran) {
  EXPECT_EQ(emtp::fortran_number("- 0.75", 3), -0.75);
  EXPECT_EQ(emtp::fortran_number("  125", 2), 1.25);
  EXPECT_EQ(emtp::fortran_number("125E1", 2), 12.5);
  EXPECT_EQ(emtp::fortran_number(".48D-7", 2), 0.48e-7);
  EXPECT_EQ(emtp::fortran_number("+1.5-3", 2), 1.5e-3);
  EXPECT_EQ(emtp::fortran_number("1.E+05", 6), 1e5);
  EXPECT_EQ(emtp::fortran_number("     ", 2), 0.0);
  for (const char* bad : {"1.2.3", "nan", "inf", "1E", "1E2.", "E5", "1.E999", "--1", "0x10"}) {
    EXPECT_EQ(emtp::fortran_number(bad, 0), std::nullopt) << bad;
  }
}

TEST(LineDeck, ReadsBundlesSagAndRepeatedFields) {
  expect_as_file(line_deck(), wires_toml);
  EXPECT_THAT(warnings_of(line_deck()), ElementsAre());
}

TEST(LineDeck, ReadsFreeFormatWithContinuation) {
  expect_as_file(line_deck(R"(METRIC
1,.25,.12,4,,2,-3,14,11,40,30,PH1,2
2, .25, .12, 4, , 2., .5, $
15., 12., 40., 30., , 2
3,.25,.12,4,,2.,4.,14.,11.,40.,30.,,2,,,
0,.5,2.5,4,,1.,0.,19.,19.

)",
                           "300,50\n"),
                 wires_toml);
}

TEST(LineDeck, PassesOverCommentsDirectivesAndWrappers) {
  expect_as_file(filled(R"(C A title
bndc
POWER FREQUENCY, 50.,
JMARTI SETUP, 1.0,
$ERASE
BRANCH  IN___AOUT__A
line constants
UNTRANSPOSED
$DISABLE
ENGLISH
$ENABLE
{0}c a comment, with a comma
    300.   {{ power frequency, as above }}        12.
$PUNCH, out.pch
BLANK CARD ENDING FREQUENCY CARDS
BLANK CARD ENDING LINE CONSTANTS
DEFAULT
BLANK
BEGIN NEW DATA CASE
BLANK
Any text.
)",
                        replaced(std::string(wires), "BLANK",
                                 " -1   .5      1. 4              1.      0.      5.\nBLANK")),
                 wires_toml);
}

TEST(LineDeck, EveryTypeOfReactanceGivesItsGmr) {
  constexpr std::string_view toml = R"(
frequency = "50 Hz"
earth = { resistivity = "300 ohm*m" }
conductors.p = { diameter = "1 in", gmr = "0.4 in", ac_resistance = "0.2 ohm/mi" }
wire = [{ phase = "A", conductor = "p", x = "0 ft", height = "30 ft" }]
)";
  // 2 pi f 2e-7 ln(spacing / GMR), per mile at 1 ft or per km at 1 m.
  const auto reactance = [](double hertz, double metres, double ratio) {
    return exact_text(4e-7 * std::numbers::pi * hertz * metres * std::log(ratio));
  };
  for (const std::string& type :
       {"0," + reactance(50, 1609.344, 30), "1," + reactance(60, 1609.344, 30), std::string("2,.4"),
        std::string("3,.8")}) {
    expect_as_file(line_deck("1,0,.2," + type + ",1,0,30,30\n\n"), toml);
  }
  constexpr std::string_view metric = "{0}\n1,0,.124274238447467,1,{1},2.54,0,9.144,9.144\n\n";
  expect_as_file(line_deck(filled(metric, "METRIC", reactance(60, 1e3, 1 / 0.01016))), toml);
  expect_as_file(
      line_deck(filled(metric, "METRIC WITH X AT 1 FOOT SPACING", reactance(60, 1e3, 30))), toml);
}

TEST(LineDeck, FollowsTheFrequencyCard) {
  const std::string card = "    300.       50.                               12.     1\n";
  expect_as_file(line_deck(wires, card), wires_toml, {{"wire.G.segmented", "true"}});
  EXPECT_EQ(computed(line_deck(wires, card)).length_km, 12.0);
  expect_as_file(line_deck(wires, "    300.       50.        1.\n"), wires_toml,
                 {{"earth.model", "modified-carson"}});
  expect_as_file(line_deck(wires, "    300.       50.         1\n"), wires_toml);
  EXPECT_EQ(computed(line_deck(wires, "    300.\n")).frequency_hz, 60.0);
}

constexpr std::string_view scan =
    "    300.       .5                                            3  2\n";

TEST(LineDeck, ScansGiveALineForEachFrequency) {
  const std::vector<Line> lines =
      lines_of(line_deck(wires, std::string(scan) + "    300.      7.E3\n"));
  ASSERT_EQ(lines.size(), 8U);
  EXPECT_DOUBLE_EQ(compute(lines[1]).frequency_hz, std::sqrt(2.5));
  EXPECT_EQ(compute(lines[6]).frequency_hz, 500.0);
  EXPECT_EQ(compute(lines[7]).frequency_hz, 7000.0);
  // Where one line is needed, it is the nearest to power frequency.
  expect_as_file(line_deck(wires, scan), wires_toml);
  EXPECT_THAT(warnings_of(line_deck(wires, scan)), Contains("one-frequency"));
}

TEST(Deck, CasesStackAndCanBePickedPastABadOne) {
  const std::string second = replaced(std::string(wires), "METRIC\n", "");
  const std::string deck = line_deck(filled("{0}{1}\n{2}", wires, at_50_hz, second)) + "BNDC\n" +
                           cable_deck("CABLE CONSTANTS\n    2   -1    3");
  const std::vector<Line> lines = lines_of(deck);
  ASSERT_EQ(lines.size(), 3U);
  expect_same(compute(lines[1]), compute(lines[0]));
  EXPECT_EQ(compute(lines[2]).name, "deck case 3");
  EXPECT_THAT(error_in(deck), HasSubstr("--case N"));
  EXPECT_THAT(error_of([&] { (void)lines_of(deck, 4); }), HasSubstr("no case 4"));
  expect_same(compute(lines_of(replaced(deck, "METRIC", "CHANGE"), 3).at(0)), compute(lines[2]));
}

TEST(CableDeck, GroundsByKindByCardOrByCount) {
  const auto head = [](std::string_view routine, int grounding) {
    return filled("CABLE {0}\n    2   -1    3    0    0    0    0    0    {1}", routine, grounding);
  };
  const Settings all{{"bonding", "both-ends"}};
  expect_as_file(cable_deck(head("CONSTANTS", 2)), trench_toml());
  expect_as_file(cable_deck(head("CONSTANTS", 3)), trench_toml(), all);
  expect_as_file(cable_deck(head("PARAMETERS", 3)), trench_toml(), all);
  EXPECT_THAT(computed(cable_deck(head("PARAMETERS", 2))).phase.labels,
              ElementsAre("A", "B", "C", "A.sheath"));
  EXPECT_THAT(computed(cable_deck(head("PARAMETERS", 4))).phase.labels, ElementsAre("A", "B"));
  EXPECT_THAT(
      computed(cable_deck(head("CONSTANTS", 4), std::string(trench) + "  205\n")).phase.labels,
      ElementsAre("A", "B", "B.sheath"));
}

TEST(CableDeck, SnakesAndCrossBonds) {
  expect_as_file(cable_deck("CABLE PARAMETERS\n    2   -1    3    0    0    0    0  -99"),
                 trench_toml(), {{"transposition", "full"}});
  const auto punched = [](std::string_view sections) {
    return cable_deck(
        filled("CABLE CONSTANTS\nPUNCH\n    2   -1    3\n{0}    1    0      600.", sections));
  };
  expect_as_file(punched("    2"), trench_toml(), {{"bonding", "cross-bonded"}});
  expect_as_file(punched("   -2"), trench_toml());
  EXPECT_EQ(computed(punched("   -2")).length_km, 1.2);
}

TEST(CableDeck, AddsConductanceAndCapacitanceBetweenMetals) {
  const ComplexMatrix plain = computed(trench_toml()).phase.y_us_per_km;
  const ComplexMatrix added =
      computed(
          cable_deck("CABLE PARAMETERS\n    2   -1    3    0    0    0    0    0    0    0    3",
                     trench, std::string(coax) + "     1.E-9    1.E-10     5.E-9        0.\n"))
          .phase.y_us_per_km;
  const Complex core(1.0, 200.0 * std::numbers::pi);
  EXPECT_LT(relative_error(added(0, 0) - plain(0, 0), core), 1e-12);
  EXPECT_LT(relative_error(added(0, 3) - plain(0, 3), -core), 1e-12);
  EXPECT_LT(relative_error(added(3, 3) - plain(3, 3), core + 5.0), 1e-12);
}

TEST(CableDeck, ReadsFiniteAndInfinitePipes) {
  const std::string toml = std::string(coax_toml) + R"(cable = [
  { phase = "A", type = "c", pipe = 1, offset = "40 mm", angle = "0 deg" },
  { phase = "B", type = "c", pipe = 1, offset = "40 mm", angle = "100 deg" },
  { phase = "C", type = "c", pipe = 1, offset = "50 mm", angle = "220 deg" },
]
[[pipe]]
x = "0 m"
depth = "2 m"
inner_diameter = "200 mm"
relative_permittivity = 3
layers = [
  { kind = "conductor", diameter = "220 mm", resistivity = "1e-7 ohm*m", relative_permeability = 300 },
  { kind = "insulation", diameter = "230 mm", relative_permittivity = 2 },
])";
  const auto head = [](std::string_view routine, int finite) {
    return filled(R"(CABLE {0}
    3   -1    3    0    0    0    0    {1}
        .1       .11      .115     1.E-7      300.        3.        2.
       .04        0.       .04      100.       .05      220.)",
                  routine, finite);
  };
  expect_as_file(cable_deck(head("CONSTANTS", 1), "        2.        0.\n"), toml);
  // The finite wall is 34 skin depths thick.
  expect_same(computed(cable_deck(head("PARAMETERS", 0), "")),
              computed(toml, {{"pipe[1].layers[1].grounded", "true"}}), 1e-10);
  EXPECT_THAT(error_in(cable_deck(head("CONSTANTS", 0), at_1_khz)),
              HasSubstr("NPP in columns 36-40"));
  EXPECT_THAT(error_in(replaced(cable_deck(head("PARAMETERS", 0), ""), "1.E-7", " 100.")),
              HasSubstr("too deep into this pipe"));
}

TEST(CableDeck, ReadsOverheadLinesOverLayers) {
  expect_as_file(R"(CABLE CONSTANTS
    1    2    1   99
    3    1    2    1
       .01      .005      .005        0.        .4
     3.E-8        1.     2.E-7        1.
       14.       11.       -3.       15.       12.        .5
       14.       11.        4.       19.       19.        0.
           300.            50.
        2.       10.       50.     2000.
        1.        1.        1.        5.        6.        7.
BLANK
)",
                 wires_toml,
                 {{"transposition", "full"},
                  {"conductors.p.dc_resistance", "none"},
                  {"conductors.p.resistivity", "3e-8 ohm*m"},
                  {"conductors.g.dc_resistance", "none"},
                  {"conductors.g.resistivity", "2e-7 ohm*m"},
                  {"wire.A.bundle.method", "equivalent-radius"},
                  {"wire.B.bundle.method", "equivalent-radius"},
                  {"wire.C.bundle.method", "equivalent-radius"},
                  {"earth.resistivity", "2000 ohm*m"},
                  {"earth.relative_permittivity", "7"},
                  {"earth.layers[1].thickness", "2 m"},
                  {"earth.layers[1].resistivity", "300 ohm*m"},
                  {"earth.layers[1].relative_permittivity", "5"},
                  {"earth.layers[2].thickness", "8 m"},
                  {"earth.layers[2].resistivity", "50 ohm*m"},
                  {"earth.layers[2].relative_permittivity", "6"}});
}

TEST(CableDeck, ReadsWiresByAreaWithLeakageAndInTheSoil) {
  expect_as_file(R"(CABLE PARAMETERS
    1    0    1    0    0    0    0    0    0    1    2
    2    0    1    0
     1.E-4       .05
     3.E-4        1.
     2.E-9        0.     3.E-9        0.
        8.        8.        0.       -.5       -.5        1.
           300.            50.
BLANK
)",
                 R"(
frequency = "50 Hz"
earth = { resistivity = "300 ohm*m", model = "emtp" }
conductors.p = { area = "100 mm2", perimeter = "50 mm", dc_resistance = "0.3 ohm/km" }
conductors.q = { area = "100 mm2", perimeter = "50 mm", dc_resistance = "0.3 ohm/km", covering = { thickness = "1 um", relative_permittivity = 1 } }
wire = [
  { phase = "A", conductor = "p", x = "0 m", height = "8 m", conductance = "2 uS/km" },
  { phase = "B", conductor = "q", x = "1 m", depth = "0.5 m", conductance = "3 uS/km" },
])");
}

struct Damage {
  std::string_view from, to, message;
};

TEST(Deck, DamageIsNamedByLineAndColumns) {
  for (const auto& [from, to, message] : std::vector<Damage>{
           {" .12 4", " .1Z 4", R"(:4:9: error: RESIS in columns 9-16 is ".1Z")"},
           {" .12 4", " .12 7", "IXTYPE in columns 17-18 is 7"},
           {"  1  .25", "  1   0.", "which IXTYPE 4 needs"},
           {"  1  .25", "  1  .75", "SKIN in columns 4-8 is 0.75"},
           {"  1  .25", "  1\t.25", "the tab in column 4"},
           {"  1  .25", "  1 0,25", "free format"},
           {"  3   ", "  5   ", "no card has phase 4"},
           {"   19.", "  -19.", ":7:43: error: wire[4].height"},
           {"METRIC", "METRES", R"(the card "METRES" is not supported)"},
           {"METRIC", "CHANGE", R"(the card "CHANGE")"},
           {"METRIC", "$INCLUDE, tower.dat", R"(the card "$INCLUDE, tower.dat")"},
           {"LINE CONSTANTS", "$PARAMETER\nH = 1.\nBLANK\nLINE CONSTANTS", "$PARAMETER"},
           {"LINE CONSTANTS", "\nLINE CONSTANTS", "this blank card ends the run"},
           {"50.\nBLANK\nBLANK\n", "5", "case 1 stops here"},
           {"    300.       50.\n", "", "where a frequency card is due"},
           {"    300.", "        ", "earth.resistivity"}}) {
    EXPECT_THAT(error_in(replaced(line_deck(), from, to)), HasSubstr(std::string(message)));
  }
  const std::string cables = cable_deck("CABLE CONSTANTS\n    2   -1    3");
  for (const auto& [from, to, message] :
       std::vector<Damage>{{"    2   -1", "    4   -1", "ITYPE in columns 1-5 is 4"},
                           {"    2    2    2", "    2    2", "NCPP in columns 11-15 is 0"},
                           {"      .021", "      .019", "leaves this layer of type1 no thickness"},
                           {trench, "", "where a frequency card is due"}}) {
    EXPECT_THAT(error_in(replaced(cables, from, to)), HasSubstr(std::string(message)));
  }
}

TEST(Deck, WarnsOfWhatEmtpReadsOtherwiseThanItLooks) {
  for (const auto& [from, to, code] :
       std::vector<Damage>{{"       50.", "        50", "implied-point"},
                           {"       50.", "  50.    5", "split-field"},
                           {"     19.\n", "     19.      0.\n", "height-at-ground"},
                           {"30.       2", "30.", "idle-spacing"},
                           {"2.5 4        ", "2.5 4     70.", "idle-reactance"},
                           {"BLANK\nBLANK\n", "BLANK\nBLANK\nMETRIC\n", "stray-card"}}) {
    EXPECT_THAT(warnings_of(replaced(line_deck(), from, to)), Contains(code));
  }
}

TEST(Deck, IsKnownByItsContentInAnyEncoding) {
  const LineConstants plain = computed(line_deck());
  expect_same(compute(lines_of("C L\xEDnea \xFF\r\n" + replaced(line_deck(), "\n", "\r\n")).at(0)),
              plain);
  std::string wide = "\xFF\xFE";
  for (const char letter : line_deck()) wide += {letter, '\0'};
  expect_same(compute(lines_of(wide).at(0)), plain);
  expect_same(computed("description = '''\nLINE CONSTANTS\n'''" + std::string(wires_toml)), plain);
  EXPECT_FALSE(is_deck({.text = "Line constants of the feeders\nname,phase\n"}));
}

TEST(Deck, CommandsTakeIt) {
  const Workspace folder;
  folder.write("tower.txt", line_deck(wires, scan));
  folder.write("tower.toml", std::string(wires_toml));
  EXPECT_EQ(folder.run("compute tower.txt --case 1").status, 0);
  const Outcome swept =
      folder.run(R"(sweep tower.txt --from 1Hz --to 9Hz --points 2 --format csv)");
  EXPECT_EQ(split(trimmed(swept.out), '\n').size(), 3U) << swept.out << swept.err;
  EXPECT_THAT(folder.run("compute tower.toml --case 1").err,
              HasSubstr("--case picks from an EMTP"));
  EXPECT_THAT(folder.run("compute tower.txt --geometry a").err, HasSubstr("--geometry picks from"));
}

}  // namespace
}  // namespace lineconst::test
