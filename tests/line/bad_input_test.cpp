#include <gmock/gmock.h>

#include "base/text.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

struct Fault {
  Settings settings;
  std::string message;
};

void expect_errors(const std::string& text, const std::vector<Fault>& faults) {
  for (const Fault& fault : faults) {
    EXPECT_THAT(error_in(text, fault.settings), HasSubstr(fault.message))
        << fault.settings.front().first;
  }
}

TEST(BadInput, ReportsEveryFaultWithItsLineFieldAndRemedy) {
  std::string text = replaced(pole_text(), R"(x = "0.4 m", height)", R"(x = 0.4, hieght)");
  text = replaced(replaced(text, "100 ohm*m", "100 ohm"), "7.3 mm", "7.3 cm");
  EXPECT_EQ(error_in(text),
            R"(line:2:21: error: earth.resistivity: "ohm" is not a unit of resistivity
   2 | earth.resistivity = "100 ohm"
     |                     ^~~~~~~~~
  Use one of ohm*m, ohm*cm or ohm*mm2/m.
line:6:41: error: wire[2].x: 0.4 has no unit
   6 |   { phase = "B", conductor = "own", x = 0.4, hieght = "12 m" },
     |                                         ^~~
  Write "0.4 m", or use any of m, mm, cm, km, in, ft or mi.
line:6:55: error: wire[2].hieght: "hieght" is not a key of [[wire]]
   6 |   { phase = "B", conductor = "own", x = 0.4, hieght = "12 m" },
     |                                                       ^~~~~~
  Did you mean "height"?
line:12:7: error: conductors.own.gmr: the GMR "7.3 cm" is above the radius of own, which is 9 mm
   12 | gmr = "7.3 cm"
      |       ^~~~~~~~
  It is about 0.8 of the radius of one wire. Check its unit, and that it is not the GMR of a whole bundle or neutral.
)");
}

TEST(BadInput, OnAPole) {
  expect_errors(
      pole_text(),
      {
          {{{"wire.N.x", "-1.09 m"}, {"wire.N.height", "12 m"}},
           "wire A (wire[1]) and wire N (wire[4]) overlap"},
          {{{"wire.N.x", "-1.09 m"}, {"wire.N.height", "12 m"}}, "at least 18 mm apart"},
          {{{"wire.A.height", "0"}}, "For something buried, write depth"},
          {{{"wire.N.height", "-1.5 m"}}, "For something buried, write depth"},
          {{{"wire.A.height", "5 mm"}}, "crosses the surface"},
          {{{"wire.A.sag", "13 m"}}, "reaches the ground"},
          {{{"wire.A.depth", "1 m"}}, "height and depth are both given"},
          {{{"wire.A.height", "none"}, {"wire.A.depth", "1 m"}}, "is bare in the soil"},
          {{{"wire.A.x", "nan m"}}, "does not start with a finite number"},
          {{{"wire.A.x", "1e999 m"}}, "does not start with a finite number"},
          {{{"wire.A.x", "1,14 m"}}, "has a comma"},
          {{{"wire.A.grounded", "true"}}, "phase A cannot be grounded"},
          {{{"wire.A.phase", "D"}}, R"(Write one of "A", "B", "C", "N", "G")"},
          {{{"wire.A.circuit", "1.5"}}, "a whole number"},
          {{{"wire.A.bundle.count", "2"}, {"wire.A.bundle.spacing", "0.4 mm"}}, "overlap"},
          {{{"frequency", "none"}}, "has no frequency"},
          {{{"frequency", "60 MHZ"}}, "is not a unit of frequency"},
          {{{"earth.resistivity", "-100 ohm*m"}}, "outside the range"},
          {{{"earth.model", "karson"}}, "not one of its choices"},
          {{{"base.voltage", "none"}}, "needs both a base power and a base voltage"},
          {{{"circuits.2.voltage", "6.6 kV"}}, "no phase conductor is in circuit"},
          {{{"conductors.own.diameter", "none"}}, "it has no diameter"},
          {{{"conductors.own.inner_diameter", "18 mm"}}, "is not less than the diameter"},
          {{{"conductors.own.dc_resistance", "0.17 ohm/km"}}, "are both given"},
          {{{"conductors.own.skin_effect", "bessel"}}, "already includes the skin effect"},
          {{{"phase", "none"}}, "has no phase conductor"},
          {{{"ground", "KS HDCu 22"}}, "has no wire for ground"},
          {{{"phase", "CNCV 60"}}, "is not among the conductors"},
          {{{"earth.resistivty", "1 ohm*m"}}, R"(Did you mean "resistivity")"},
          {{{"wire[9].x", "1 m"}}, "wire has 4 entries"},
          {{{"wire.G.x", "1 m"}}, R"(no wire matches "G")"},
          {{{"frequency.x", "1 m"}}, "holds one value"},
          {{{"transposition[1].length", "1 km"}, {"transposition[1].order", "ABB"}},
           "not an order"},
      });
}

TEST(BadInput, InATrench) {
  const std::string layer = "cables.own.layers";
  expect_errors(
      trench_text(),
      {
          {{{"cable.B.depth", "-1.2 m"}}, "Depth is measured downward"},
          {{{"cable.B.depth", "10 mm"}}, "cable B (cable[2]) crosses the surface"},
          {{{"cable.B.x", "-0.18 m"}}, "cable A (cable[1]) and cable B (cable[2]) overlap"},
          {{{layer + "[3].wire_gmr", "12 mm"}}, "layers[3].wire_gmr: the GMR"},
          {{{layer + "[3].count", "0"}}, "layers[3].count"},
          {{{layer + "[3].count", "90"}}, "do not fit round"},
          {{{layer + "[3].diameter", "10 mm"}}, "layers[3].diameter: this layer of own reaches in"},
          {{{layer + "[2].diameter", "12 mm"}}, "layers[2].diameter"},
          {{{layer + "[2].kind", "semiconductor"}, {layer + "[2].relative_permittivity", "none"}},
           "no insulation between this layer and cables.own.layers[1]"},
          {{{layer + "[2].relative_permittivity", "none"}},
           "Add relative_permittivity or capacitance"},
          {{{layer + "[1].kind", "tape"}}, "the first layer of own is tape"},
          {{{"earthing_resistance", "5 ohm"}}, "depends on the length"},
          {{{"bonding", "cross-bonded"}, {"cable.C.phase", "B"}}, "not made of sets of three"},
          {{{"bonding", "cross-bonded"}, {"minor_sections", "1 km, 2 km"}}, "it lists 2 lengths"},
          {{{"bonding", "single-point"}, {"phase", "250 AA 1/3 neutral"}}, "bare in the soil"},
          {{{"bonding", "cross-bonded"}, {layer + "[3].grounded", "true"}},
           "not grounded all along"},
          {{{"bonding", "cross-bonded"},
            {"minor_sections", "1 km, 1 km, 1 km"},
            {"length", "2 km"}},
           "more than the line's length"},
          {{{R"(cables."OWN".layers[3].count)", "90"}}, "do not fit round"},
          {{{"cable.A.pipe", "1"}}, "there is no pipe 1"},
      });
  const Line pipe = with(load_line("cable-pipe-type"), {{"cable.B.offset", "80 mm"}});
  EXPECT_THAT(error_of([&] { static_cast<void>(compute(pipe)); }),
              HasSubstr("cable B (cable[2]) reaches 116.5 mm from the axis of pipe[1]"));
}

TEST(BadInput, PastAStatedLimit) {
  std::string crowd = "frequency = '60 Hz'\nearth.resistivity = '100 ohm*m'\n";
  for (int k = 0; k < 21; ++k) {
    crowd += filled("[[wire]]\nphase = 'A'\nconductor = 'Drake'\nx = '{0} m'\nheight = '20 m'\n",
                    10 * k) +
             "bundle = { count = 100, spacing = '0.1 m' }\n";
  }
  EXPECT_THAT(error_in(crowd), HasSubstr("more than 2000 conductors"));
  EXPECT_THAT(error_in("a = " + std::string(5000, '[')), HasSubstr("nested value depth"));
  EXPECT_THAT(error_in(joined(std::vector<std::string>(100'000, "a"), ".") + " = 1"),
              HasSubstr("nest too deeply"));
  EXPECT_THAT(error_of([] { static_cast<void>(frequency_range(1, 2, 1'000'001)); }),
              HasSubstr("2 to 1000000"));
  EXPECT_THAT(error_in("format = 2\n" + pole_text()), HasSubstr("Use a newer lineconst"));
}

TEST(Warnings, NoneForAnOrdinaryLine) {
  EXPECT_THAT(computed(pole_text()).warnings, testing::IsEmpty());
  EXPECT_THAT(computed(trench_text()).warnings, testing::IsEmpty());
}

TEST(Warnings, ForValuesThatAreLegalButSuspect) {
  const std::vector<Fault> doubts{
      {{{"conductors.own.diameter", "18 cm"}}, "unusual-value"},
      {{{"conductors.own.ac_resistance", "0.18 ohm/m"}}, "unusual-resistivity"},
      {{{"wire.A.height", "12 in"}}, "unusual-value"},
      {{{"frequency", "5 MHz"}}, "earth-permittivity"},
      {{{"frequency", "200 kHz"}}, "ground-wire-range"},
      {{{"frequency", "400 Hz"}}, "data-sheet-range"},
      {{{"earth.model", "modified-carson"}, {"earth.resistivity", "1 ohm*m"}},
       "modified-carson-range"},
      {{{"earth.model", "deri"}, {"wire.C.x", "200 m"}}, "deri-range"},
      {{{"temperature", "75 degC"}}, "assumed-material"},
      {{{"neutral", "GSW 38"}}, "caution"},
      {{{"transpose_cores", "true"}}, "idle-key"},
      {{{"bonding", "cross-bonded"}}, "idle-key"},
      {{{"wire.A.x", "-1100 m"}}, "unusual-value"},
      {{{"wire.N.height", "1.05 m"}}, "unusual-value"},
      {{{"base.voltage", "22.9 V"}}, "unusual-value"},
      {{{"wire.N.phase", "A"}}, "parallel-wires"},
      {{{"conductors.onw.diameter", "9 mm"}}, "unused-definition"},
  };
  for (const Fault& doubt : doubts) {
    EXPECT_THAT(codes_of(computed(pole_text(), doubt.settings).warnings), Contains(doubt.message));
  }
  EXPECT_THAT(codes_of(computed(trench_text(), {{"bonding", "single-point"}}).warnings),
              ElementsAre("no-return"));
  EXPECT_THAT(codes_of(computed(trench_text(), {{"earth.model", "deri"}}).warnings),
              ElementsAre("deri-buried"));
}

TEST(LineFile, ASymbolOutsideQuotesIsASyntaxError) {
  for (const char* text : {"temperature = 75 °C\n", "µ = 1\n", "fお = 1\n"})
    EXPECT_THAT(error_in(text), testing::HasSubstr("not valid TOML")) << text;
}

}  // namespace
}  // namespace lineconst::test
