// Whatever a deck gives is used, or is reported.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::string_view pole_deck = R"(BEGIN NEW DATA CASE
LINE CONSTANTS
METRIC
  10.500  0.3100 4           1.260   -1.00    9.00    9.00
  20.500  0.3100 4           1.260    0.20    9.00    9.00
  30.500  0.3100 4           1.260    1.00    9.00    9.00
BLANK
   150.0     50.00
BLANK
BLANK
)";

std::vector<Line> deck_lines_of(const std::string& deck) {
  return load_lines("deck", {.read_file = [&](const std::string&) { return deck; }});
}

TEST(DeckScan, LeavesOutPointsPastTheRangeOfFrequencies) {
  const auto with_scan = [](const std::string& start, const std::string& counts) {
    return deck_lines_of(
        replaced(std::string(pole_deck), "50.00\n",
                 "50.00\n   150.0" + start + std::string(41, ' ') + counts + "\n"));
  };
  // To 5 GHz, of which the last two points are beyond 1 GHz.
  const std::vector<Line> lines = with_scan("     50.00", "  8  2");
  ASSERT_EQ(lines.size(), 16U);
  const LineConstants first = compute(lines.front());
  EXPECT_THAT(codes_of(first.warnings), ElementsAre("scan-cut"));
  // Carson's integral by quadrature.
  EXPECT_LT(std::abs(first.sequence.at(0).z1_ohm_per_km - Complex(0.31027, 0.34775)), 1e-5);
  EXPECT_LT(std::abs(first.sequence.at(0).z0_ohm_per_km - Complex(0.45581, 1.63632)), 1e-5);
  EXPECT_EQ(compute(with_scan("     1.E-8", "  3  1").at(1)).frequency_hz, 1e-6);
  EXPECT_EQ(compute(with_scan("       0.1", " 10  1").back()).frequency_hz, 1e9);
}

bool is_about_idle_input(const Diagnostic& warning) {
  return warning.code.starts_with("idle-") || warning.code == "unused-statements";
}

TEST(DeckAccount, ReportsCardsThatChangeNothing) {
  const auto reports = [](std::string_view from, const std::string& to) {
    std::string text;
    const std::vector<Diagnostic> warnings =
        computed(replaced(std::string(pole_deck), from, to)).warnings;
    expect_korean(warnings);
    for (const Diagnostic& warning : warnings) text += to_text(warning);
    return text;
  };
  EXPECT_THAT(reports("METRIC", "METRIC\nTRANSPOSED"), HasSubstr("--set transposition"));
  EXPECT_THAT(reports("LINE CONSTANTS", "JMARTI SETUP\nLINE CONSTANTS"), HasSubstr("fitter"));
  EXPECT_THAT(reports("LINE CONSTANTS", "POWER FREQUENCY, 60.\nLINE CONSTANTS"),
              HasSubstr("other frequencies"));
  EXPECT_THAT(reports("METRIC", "METRIC\n -1  0.5     1.0 4             1.0     0.0     7.0"),
              HasSubstr("negative"));
  EXPECT_THAT(reports("50.00", "50.00" + std::string(62, ' ') + "1"), HasSubstr("column 80"));
  EXPECT_THAT(reports("50.00", "50.00      0.01"), HasSubstr("in full"));
  // What steers only EMTP's own output is a remark.
  EXPECT_THAT(reports("METRIC", "METRIC\nUNTRANSPOSED\nBRANCH  A     B\n$ERASE"), IsEmpty());
  EXPECT_THAT(reports("50.00", "50.00         1 111111 111111 1     10. 1111 1       44 1-9"),
              IsEmpty());
  EXPECT_THAT(reports("LINE CONSTANTS", "POWER FREQUENCY, 50.\nLINE CONSTANTS"), IsEmpty());
}

/// In free format, with every field of every card. A field marked * steers only EMTP's output,
/// or moves the whole line sideways.
constexpr auto full_decks = std::to_array<std::string_view>({
    R"(LINE CONSTANTS
METRIC
1,.3,.2,4,,2,-3,14,11,40,30,*,2
2,.5,.2,2,.8,2,1,14,14,,,*,
0,.5,2,3,.7,1,1,19,18,,,*,1

100,60,,*,*,*,5,*,,*,,,*,*,*,

)",
    R"(CABLE CONSTANTS
PUNCH
2,-1,2,,*,*,*,,,,,*
1,,*,500,,*
2,1,,
.001,.01,.02,.021,.024,,,
2e-8,1,1,2.3,2e-7,1,1,4
.001,.01,.02,,,,,
2e-8,1,1,2.3,,,,
1,.1,1,.5,,,,
100,1000,,,,*,*

)",
    R"(CABLE PARAMETERS
3,-1,2,,*,*,*,1,,,2,*
.1,.11,.12,1e-7,300,2,2,
.03,10,.04,170,,,,
1,1,
.001,.01,.02,,,,,
2e-8,1,1,2.3,,,,
1e-9,,,,,,,
.001,.01,.02,,,,,
2e-8,1,1,2.3,,,,
1e-9,,,,,,,
1e-9,,,,,,,
2,*,,,,,,
100,1000,,,,*,*

)",
    R"(CABLE CONSTANTS
1,,1,99,*,*,*,,,,,*
2,,1,,,
.01,.002,,,,,,
3e-8,1,,,,,,
14,11,1,15,12,4
100,1000,,,,*,*
2,10,50,2000,,,,
1,1,1,5,6,7,,

)"});

/// All that a deck's first line gives, and whether anything in the deck was reported as idle.
std::pair<std::string, bool> outcome_of_deck(const std::string& deck) {
  const std::vector<Line> lines = deck_lines_of(replaced(deck, "*", ""));
  const LineConstants line = compute(lines.front());
  std::string text = filled("{0} {1} {2} {3}", lines.size(), line.length_km.value_or(0.0),
                            joined(line.phase.labels, " "), line.assumptions.transposition);
  for (const ComplexMatrix* matrix : {&line.phase.z_ohm_per_km, &line.phase.y_us_per_km}) {
    for (const Complex entry : matrix->entries())
      text += exact_text(entry.real()) + exact_text(entry.imag());
  }
  return {text, std::any_of(line.warnings.begin(), line.warnings.end(), is_about_idle_input)};
}

TEST(DeckAccount, AnotherValueInAnyFieldChangesTheResultOrIsReported) {
  int accepted = 0;
  for (const std::string_view given : full_decks) {
    const std::string deck(given);
    const auto [plain, plain_reported] = outcome_of_deck(deck);
    EXPECT_FALSE(plain_reported) << deck;
    for (std::size_t at = 0, end = 0; at < deck.size(); at = end + 1) {
      end = deck.find_first_of(",\n", at);
      const std::string field = deck.substr(at, end - at);
      const std::optional<double> number = field.empty() ? 0.0 : parse_number(field);
      if (!number || (field.empty() && deck[at - 1] == '\n' && deck[end] == '\n')) continue;
      for (const double other : {*number * 1.02, *number + 2.0}) {
        if (other == *number) continue;
        const std::string changed = deck.substr(0, at) + exact_text(other) + deck.substr(end);
        std::pair<std::string, bool> outcome;
        if (!error_of([&] { outcome = outcome_of_deck(changed); }).empty()) continue;
        EXPECT_TRUE(outcome.first != plain || outcome.second) << "at " << at << " in\n" << changed;
        ++accepted;
      }
    }
  }
  EXPECT_GT(accepted, 150);
}

}  // namespace
}  // namespace lineconst::test
