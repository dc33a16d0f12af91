#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "exchange/emtp/export/atp_cards.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

using Cards = std::vector<std::string>;

constexpr double mile_km = 1.609344;

/// Padded to 80 columns, without comments and directives.
Cards data_cards(const std::string& text) {
  Cards cards;
  for (std::string card : split(text, '\n')) {
    if (trimmed(card).empty() || card.front() == 'C' || card.front() == '$') continue;
    card.resize(80, ' ');
    cards.push_back(card);
  }
  return cards;
}

Cards cards_of(const Line& line, const ExportOptions& options) {
  return data_cards(export_lines({line}, options).files.at(0).text);
}

/// The k-th field of this width after `skipped` columns; 0 if it is blank.
double field(const std::string& card, std::size_t k, std::size_t width, std::size_t skipped = 26) {
  const std::string text = card.substr(skipped + (k * width), width);
  return trimmed(text).empty() ? 0.0 : parse_number(text).value_or(NAN);
}

TEST(AtpFields, KeepTheMostDigitsThatFit) {
  EXPECT_EQ(real_field(0.123456789, 8), ".1234568");
  EXPECT_EQ(real_field(-0.123456789, 8), "-.123457");
  EXPECT_EQ(real_field(1.23456789e-8, 10), "1.23457E-8");
  EXPECT_EQ(real_field(123456789.0, 8), "1.2346E8");
  EXPECT_EQ(real_field(9.99999999, 8), "     10.");
  EXPECT_EQ(real_field(0.0, 5), "   0.");
  std::mt19937 random(4);  // NOLINT(*-msc32-c,*-msc51-cpp,bugprone-random-generator-seed)
  for (int k = 0; k < 300; ++k) {
    const double value = -std::pow(10.0, std::uniform_real_distribution(-30.0, 30.0)(random));
    const std::string text = real_field(value, 12);
    EXPECT_EQ(text.size(), 12);
    EXPECT_THAT(text, HasSubstr("."));
    EXPECT_NEAR(field(text, 0, 12, 0) / value, 1.0, 5e-6);
  }
}

TEST(AtpPi, HoldsTheTotalsOfTheLowerTriangle) {
  const Line line = pole({{"length", "0.5 km"}, {"frequency", "50 Hz"}});
  const std::string text = export_lines({line}, {.target = "atp-pi"}).files.at(0).text;
  EXPECT_THAT(text, HasSubstr("$VINTAGE, 1\n$UNITS, 50., 50.\n 1INA   OUTA  "));
  const Cards cards = data_cards(text);
  const LineMatrices phase = compute(line).phase;
  ASSERT_EQ(cards.size(), 6);
  EXPECT_THAT(cards[3], StartsWith(" 3INC   OUTC  "));
  EXPECT_THAT(cards[4], StartsWith(std::string(26, ' ')));
  EXPECT_LT(relative_error({field(cards[4], 0, 16), field(cards[4], 1, 16)},
                           0.5 * phase.z_ohm_per_km(2, 1)),
            1e-13);
  EXPECT_NEAR(field(cards[4], 2, 16), 0.5 * phase.y_us_per_km(2, 1).imag(), 1e-13);
}

/// The Z and Y per km that a distributed card stands for at 60 Hz.
std::pair<Complex, Complex> card_values(const std::string& card) {
  const double beta = 120.0 * pi / field(card, 2, 12);
  return {{field(card, 0, 12), beta * field(card, 1, 12)}, {0.0, 1e6 * beta / field(card, 1, 12)}};
}

TEST(AtpBergeron, ATransposedLineHasItsSequenceValues) {
  const Line line = pole({{"length", "0.25 mi"}, {"transposition", "full"}});
  const Cards cards = cards_of(line, {.target = "atp-bergeron"});
  const SequenceValues values = compute(line).sequence.at(0);
  ASSERT_EQ(cards.size(), 3);
  EXPECT_LT(relative_error(card_values(cards[0]).first, values.z0_ohm_per_km), 1e-9);
  EXPECT_LT(relative_error(card_values(cards[0]).second, values.y0_us_per_km), 1e-9);
  EXPECT_LT(relative_error(card_values(cards[1]).first, values.z1_ohm_per_km), 1e-9);
  EXPECT_EQ(cards[1].substr(62), "     .402336 1    ");
  EXPECT_EQ(trimmed(cards[2]), "-3INC   OUTC");
}

TEST(AtpBergeron, TwoLikeTransposedCircuitsHaveThreeModes) {
  const Line line =
      with(load_line("tower-154kv"), {{"length", "9 km"}, {"transposition", "circuit-wise"}});
  const Cards cards = cards_of(line, {.target = "atp-bergeron"});
  const LineConstants constants = compute(line);
  const Complex z0 = constants.sequence.at(0).z0_ohm_per_km;
  const Complex z0m = constants.mutual.at(0).z0m_ohm_per_km;
  ASSERT_EQ(cards.size(), 6);
  EXPECT_LT(relative_error(card_values(cards[0]).first, z0 + z0m), 1e-9);
  EXPECT_LT(relative_error(card_values(cards[2]).first, z0 - z0m), 1e-9);
}

TEST(AtpBergeron, LosslessVelocitiesKeepTheMatrices) {
  const Line line = with(load_line("kepco-22.9kv-single-phase"), {{"length", "1 km"}});
  const Cards one = cards_of(line, {.target = "atp-bergeron"});
  EXPECT_LT(relative_error(card_values(one.at(0)).first, compute(line).phase.z_ohm_per_km(0, 0)),
            1e-9);

  const Line three = pole({{"length", "1 km"}});
  const ExportOptions options{.target = "atp-bergeron", .lossless_velocity = true};
  const Cards cards = cards_of(three, options);
  ASSERT_EQ(cards.size(), 9);
  EXPECT_EQ(cards[2].substr(62), "         -1. 1  3 ");
  ComplexMatrix y(3, 3);
  for (std::size_t k = 0; k < 3; ++k) {
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = 0; j < 3; ++j) {
        y(i, j) += field(cards[3 + (2 * i)], k, 12, 0) * field(cards[3 + (2 * j)], k, 12, 0) *
                   card_values(cards[k]).second;
      }
    }
  }
  const ComplexMatrix expected = compute(three).phase.y_us_per_km;
  const Cards usual = cards_of(three, {.target = "atp-bergeron"});
  for (std::size_t k = 0; k < 3; ++k) {
    // beta / sqrt(X B) of a line without conductance.
    const Complex z = card_values(cards[k]).first;
    EXPECT_NEAR(field(cards[k], 2, 12) / field(usual[k], 2, 12),
                std::sqrt(0.5 * (1.0 + (std::abs(z) / z.imag()))), 1e-9);
  }
  EXPECT_LT(matrix_error(y, expected), 0.02);  // What the real Ti leaves between the modes.
  EXPECT_THAT(codes_of(export_lines({three}, {.target = "atp-bergeron"}).warnings),
              Contains("phase-velocity"));
}

TEST(AtpBergeron, CountsModesWithLettersFromTen) {
  const Line line = with(load_line("cable-ducts"), {{"length", "1 km"},
                                                    {"bonding", "none"},
                                                    {"frequency", "5 kHz"},
                                                    {"laying[2].formation", "flat"},
                                                    {"laying[2].type", "CNCV 60"},
                                                    {"laying[2].circuit", "2"},
                                                    {"laying[2].x", "2 m"},
                                                    {"laying[2].depth", "1 m"}});
  const Cards cards = cards_of(line, {.target = "atp-bergeron"});
  ASSERT_EQ(cards.size(), 12 + (12 * 4));
  EXPECT_THAT(cards[8], StartsWith("-9INI   OUTI  "));
  EXPECT_THAT(cards[9], StartsWith("10INJ   OUTJ  "));
  EXPECT_EQ(cards[9][78], 'C');
}

TEST(AtpNodes, FitSixColumnsAndNeverRepeat) {
  const Line line = pole({{"length", "1 km"}});
  const ExportOptions options{
      .target = "atp-pi", .from_nodes = "station 1", .to_nodes = "station 2"};
  const Export two = export_lines({line, line}, options);
  const Cards cards = data_cards(two.files.at(0).text);
  EXPECT_THAT(cards.at(0), StartsWith(" 1STATIASTAT2A"));
  EXPECT_THAT(cards.at(6), StartsWith(" 1STAT3ASTAT4A"));
  EXPECT_THAT(codes_of(two.warnings), Contains("node-renamed"));
  EXPECT_THAT(cards_of(line, {.target = "atp-pi", .from_nodes = "r, s, t"}).at(1),
              StartsWith(" 2S     OUTB  "));
  for (const char* nodes : {"R,S", "R,S,OUTA"}) {
    EXPECT_THAT(error_of([&] { cards_of(line, {.target = "atp-pi", .from_nodes = nodes}); }),
                HasSubstr("nodes"));
  }
}

/// The worst relative difference between the fields of two sets of cards.
double card_error(const Cards& ours, const Cards& theirs, std::size_t width,
                  const std::vector<double>& factors) {
  double worst = 0.0;
  for (std::size_t i = 0; i < theirs.size(); ++i) {
    EXPECT_EQ(ours.at(i).substr(0, 26), theirs[i].substr(0, 26));
    EXPECT_EQ(ours.at(i).substr(74), theirs[i].substr(74));
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const double value = field(ours[i], k, width) * factors[k];
      const double printed = field(theirs[i], k, width);
      const double error = value == printed ? 0.0 : std::abs((value / printed) - 1.0);
      if (!(error <= worst)) worst = error;
    }
  }
  return worst;
}

TEST(AtpPunch, ThePiMatchesAtpsOwn) {
  const auto deck = reference_path("emtp/oh_atpdraw_pi.dat");
  if (!deck) GTEST_SKIP();
  const Cards ours = cards_of(load_line(deck->string()), {.target = "atp-pi",
                                                          .from_nodes = "IN___A,IN___B,IN___C",
                                                          .to_nodes = "OUT__A,OUT__B,OUT__C"});
  const Cards theirs = data_cards(read_file(deck->parent_path() / "oh_atpdraw_pi.atp.pch"));
  ASSERT_EQ(ours.size(), theirs.size());
  const double error = card_error(ours, theirs, 16, {1.0, 1.0, 1.0});
  record_error("atp_pi", error);
  EXPECT_LT(error, 5e-6);  // ATP's mu0 and eps0 are 2e-6 too large.
}

TEST(AtpPunch, TheDistributedLinesMatchEmtpsOwn) {
  const auto folder = reference_path("emtp");
  if (!folder) GTEST_SKIP();
  const std::vector<std::array<std::string, 4>> cases{
      {"oh_dc59_01", "none", "X2A,X2B,X2C,Y2A,Y2B,Y2C", "X16A,X16B,X16C,Y16A,Y16B,Y16C"},
      {"oh_dc59_02", "full", "JD", "LM"},
      {"oh_dc59_04", "circuit-wise", "SEND", "REC"}};
  for (const auto& [name, transposition, from, to] : cases) {
    SCOPED_TRACE(name);
    const Line line =
        with(load_line((*folder / (name + ".dat")).string()), {{"transposition", transposition}});
    const Cards ours =
        cards_of(line, {.target = "atp-bergeron", .from_nodes = from, .to_nodes = to});
    Cards theirs = data_cards(read_file(*folder / (name + ".pch")));
    ASSERT_EQ(ours.size(), theirs.size());
    const std::size_t n = compute(line).phase.labels.size();
    for (std::size_t i = n; i < theirs.size(); ++i) {
      for (std::size_t k = 0; k < n; ++k) {
        // The sign of a column is free.
        const double sign = std::copysign(1.0, field(theirs[n], k, 12, 0));
        EXPECT_NEAR(field(ours[i], k, 12, 0), sign * field(theirs[i], k, 12, 0), 1e-6);
      }
    }
    theirs.resize(n);
    const double error = card_error(ours, theirs, 12, {mile_km, 1.0, 1 / mile_km, 1 / mile_km});
    record_error(name, error);
    EXPECT_LT(error, 5e-5);  // Five digits.
  }
}

struct RoundTrip {
  double z_error = 0.0;
  double c_error = 0.0;
  std::vector<std::string> warnings{};
};

RoundTrip through_deck(const Line& line) {
  const Export deck = export_lines({line}, {.target = "atp-deck", .from_nodes = "SEND"});
  const Export file = export_lines({parse_line(deck.files.at(0).text)}, {.target = "toml"});
  const LineConstants before = compute(line);
  const LineConstants after = computed(file.files.at(0).text);
  EXPECT_NEAR(after.length_km.value_or(0.0), before.length_km.value_or(0.0), 1e-12);
  const auto susceptance = [](ComplexMatrix y) {
    for (Complex& entry : y.entries()) entry = entry.imag();
    return y;
  };
  return {.z_error = matrix_error(after.phase.z_ohm_per_km, before.phase.z_ohm_per_km),
          .c_error = matrix_error(susceptance(after.phase.y_us_per_km),
                                  susceptance(before.phase.y_us_per_km)),
          .warnings = codes_of(deck.warnings)};
}

/// Five digits is the least that eight columns hold of a negative position.
void expect_kept(const std::vector<Line>& lines, const std::string& kind) {
  double worst = 0.0;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const RoundTrip trip = through_deck(lines[k]);
    EXPECT_LT(trip.z_error, 1e-5) << "line " << k;
    EXPECT_LT(trip.c_error, 1e-5) << "line " << k;
    worst = std::max({worst, trip.z_error, trip.c_error});
  }
  record_error(kind, worst);
}

TEST(AtpDeck, KeepsOverheadLines) {
  std::vector<Line> lines;
  for (const char* name : {"kepco-22.9kv", "kepco-22.9kv-covered", "kepco-22.9kv-double-circuit",
                           "ieee13-601", "ieee13-603", "tower-345kv", "tower-765kv"}) {
    lines.push_back(with(load_line(name), {{"length", "0.25 mi"}}));
  }
  const std::vector<Settings> variants{
      {{"wire.N.grounded", "false"}},
      {{"wire.N.segmented", "true"}},
      {{"wire.A.sag", "2 m"}, {"temperature", "75 degC"}},
      {{"wire.A.bundle.count", "3"},
       {"wire.A.bundle.spacing", "30 cm"},
       {"wire.A.bundle.method", "equivalent-radius"}},
      {{"earth.model", "emtp"}, {"earth.carson_terms", "1"}},
      {{"phase", "KS ACSR 160"}, {"skin_effect", "square-root"}, {"frequency", "5 kHz"}}};
  for (const Settings& settings : variants) {
    lines.push_back(pole(settings));
  }
  expect_kept(lines, "overhead");
  EXPECT_THAT(through_deck(load_line("kepco-22.9kv")).warnings, IsEmpty());
}

TEST(AtpDeck, KeepsCablesOfTubes) {
  std::vector<Line> lines;
  const Line xlpe =
      with(load_line("cable-154kv"), {{"earth.model", "emtp"}, {"length", "0.25 mi"}});
  for (const char* bonding : {"both-ends", "none"}) {
    lines.push_back(with(xlpe, {{"bonding", bonding}}));
    lines.push_back(
        with(load_line("cable-pipe-type"), {{"earth.model", "emtp"}, {"bonding", bonding}}));
  }
  lines.push_back(
      with(xlpe, {{"bonding", "none"}, {"laying[1].depth", "none"}, {"laying[1].height", "2 m"}}));
  // A bare earth wire is the last core, so grounding it takes the card of digits.
  lines.push_back(with(xlpe, {{"bonding", "both-ends"},
                              {"wire[1].phase", "N"},
                              {"wire[1].conductor", "KS HDCu 22"},
                              {"wire[1].x", "0.6 m"},
                              {"wire[1].depth", "1.4 m"}}));
  expect_kept(lines, "cable");
}

TEST(AtpDeck, NamesWhatItChanges) {
  const RoundTrip wire_cards =
      through_deck(with(load_line("cable-flat"), {{"earth.model", "emtp"}}));
  record_error("wire_screen_z", wire_cards.z_error);
  EXPECT_LT(wire_cards.z_error, 1e-3);
  EXPECT_THAT(wire_cards.warnings, ElementsAre("deck-wire-screen"));
  EXPECT_THAT(
      through_deck(load_line("cable-154kv")).warnings,
      testing::UnorderedElementsAre("proximity-range", "deck-earth-model", "conductance-left-out",
                                    "deck-connections", "deck-one-frequency"));
  EXPECT_THAT(through_deck(pole({{"earth.model", "deri"}})).warnings,
              ElementsAre("deck-earth-model"));
  EXPECT_THAT(through_deck(pole({{"transposition", "full"}})).warnings,
              ElementsAre("deck-transposition"));
}

TEST(AtpDeck, RefusesWhatNoCardHolds) {
  const auto error = [](const Line& line) { return error_of([&] { through_deck(line); }); };
  EXPECT_THAT(error(pole({{"wire.N.height", "none"}, {"wire.N.depth", "1 m"}})),
              HasSubstr("above and below the ground"));
  EXPECT_THAT(error(pole({{"earth.relative_permittivity", "10"}})), HasSubstr("one resistivity"));
  EXPECT_THAT(error(with(load_line("kepco-22.9kv"), {{"wire.G.segmented", "true"}})),
              HasSubstr("segmented and grounded"));
}

}  // namespace
}  // namespace lineconst::test
