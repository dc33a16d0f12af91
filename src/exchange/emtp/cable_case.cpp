// CABLE CONSTANTS and CABLE PARAMETERS: the first card, the PUNCH card and the frequency cards.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/constants.hpp"
#include "exchange/emtp/case.hpp"

namespace lineconst::emtp {
namespace {

constexpr int three_layers = 99;

/// Of the PUNCH card's fields.
struct Sections {
  Field count, crossed, length;
};

Sections read_sections(CardGroup& cards) {
  static const std::vector<Slot> slots{{"NPAIS", 1, 5},    {"NCROS", 6, 10},
                                       {"IRSEP", 11, 15},  {"XMAJOR", 16, 25, 1},
                                       {"RSG", 26, 35, 1}, {"CNAME", 36, 36, Slot::label}};
  const std::vector<Field> f =
      cards.read({"the card of sections that PUNCH asks for", "PUNCH에 필요한 구간 카드"}, slots);
  f[4].given.pass_over(
      Phrase{"it earths the punched sections only", "펀치 출력의 구간에만 쓰는 접지저항이다"});
  return {f[0], f[1], f[3]};
}

/// With NPAIS below zero EMTP crosses the sheaths between punched sections, and leaves the
/// matrices alone. Otherwise it averages them, and prints the three sheaths as one conductor.
void cross_bond(const Sections& sections, Node& root, Log& log) {
  const Field& crossed = sections.crossed;
  if (sections.count.used() < 0) {
    crossed.warn(log,
                 {"sections-not-crossed", "{0} crosses the punched sections, not these matrices",
                  "They are those of one minor section, as EMTP prints them.",
                  "{0}: 크로스본드는 펀치 출력의 구간에만 적용되고 이 행렬에는 적용되지 않는다",
                  "이 행렬은 EMTP 출력과 같이 소구간 하나의 값이다."});
    return;
  }
  if (root.entries("cable").size() != 3)
    refuse_value(crossed, {"0, unless there are three cables", "0(케이블이 3개가 아닐 때)"});
  root.put("bonding", Node::of_text("cross-bonded", crossed.position));
  crossed.warn(
      log, {"crossed-sheaths", "{0} cross-bonds the sheaths, which are taken as grounded",
            "EMTP keeps them as a fourth row; these matrices are its own with that row grounded.",
            "{0}: 크로스본드한 시스를 접지된 것으로 보았다",
            "EMTP는 이를 넷째 행으로 남긴다. 이 행렬은 그 행을 접지한 값이다."});
}

Node soil_of(const Field& resistivity, const Field& permeability, const Field& permittivity) {
  Node soil = card_table(resistivity);
  soil.put("resistivity", quantity_node(resistivity, "ohm*m"));
  soil.put("relative_permeability", number_node(permeability));
  if (permittivity.number != 0.0) soil.put("relative_permittivity", number_node(permittivity));
  return soil;
}

Node layered_earth(CardGroup& cards, const Field& top) {
  const std::vector<Field> f = cards.read_row(
      {"the card of the earth's layers", "대지 층 구성 카드"}, {"DEP1", "DEP2", "ROE3", "ROE4"}, 4);
  const std::vector<Field> media =
      cards.read_row({"the card of the layers' permeabilities", "층별 비투자율 카드"},
                     {"mu_r", "mu_r", "mu_r", "eps_r", "eps_r", "eps_r"}, 6);
  Node earth = soil_of(f[3], media[2], media[5]);
  const auto add_layer = [&](Node layer, double thickness, const Field& depth) {
    layer.put("thickness", quantity_node(thickness, "m", depth));
    if (thickness != 0.0) append(earth, "layers", std::move(layer));
  };
  add_layer(soil_of(top, media[0], media[3]), f[0].number, f[0]);
  add_layer(soil_of(f[2], media[1], media[4]), f[1].number - f[0].number, f[1]);
  return earth;
}

/// The frequency card's length, or else that of all the punched sections.
void put_length(Node& root, const Field& distance, const Sections& sections) {
  root.erase("length");
  if (distance.number != 0.0) {
    root.put("length", quantity_node(distance, "m"));
    // They then only divide the punched cards.
    sections.count.given.use();
    sections.length.given.use();
  } else if (sections.length.number != 0.0) {
    const double count = std::max(std::abs(sections.count.used()), 1.0);
    root.put("length", quantity_node(count * sections.length.number, "m", sections.length));
  }
}

/// A wall of metres stands for an infinite one only while it is many skin depths thick.
void check_infinite_wall(const Node& root, const Field& pipe_flag) {
  const Node& pipe = root.entries("pipe").front();
  const Node& wall = pipe.entries("layers").front();
  const double thickness = (wall.at("diameter").number - pipe.at("inner_diameter").number) / 2;
  const double skin_depth =
      std::sqrt(wall.at("resistivity").number /
                (pi * root.at("frequency").number * mu0 * wall.at("relative_permeability").number));
  if (thickness < 7.0 * skin_depth) {
    refuse_value(pipe_flag, {"1 here: the field goes too deep into this pipe for an infinite wall",
                             "1. 이 파이프는 자계가 깊이 침투하여 두께를 무한대로 볼 수 없다"});
  }
}

}  // namespace

std::vector<DeckLine> read_cable_case(const DeckCase& deck_case, Log& log) {
  CardGroup cards(deck_case.cards, deck_case.cards_end, log);
  const std::vector<Field> f = cards.read_row({"the first card of the case", "케이스의 첫 카드"},
                                              {"ITYPE", "ISYST", "NPC", "IEARTH", "KMODE", "IZFLAG",
                                               "IYFLAG", "NPP", "NGRND", "IDATA", "IYG", "NPROP"},
                                              12, 5, 12);
  const CableOptions options{
      .is_parameters = deck_case.request.routine == Routine::cable_parameters,
      .system = f[1],
      .count = f[2],
      .pipe = f[7],
      .grounding = f[8],
      .shapes = f[9],
      .additions = f[10]};
  const int type = integer_in(f[0], 1, 3);
  const bool layered = f[3].used() == three_layers;
  if (!layered && f[3].number != 0 && f[3].number != 1) {
    refuse_value(f[3], {"0 or 1 for a uniform earth, or 99 for three layers",
                        "균일 대지는 0 또는 1, 3층 대지는 99"});
  }
  for (const Field& field : {options.shapes, options.additions}) {
    if (!options.is_parameters && field.number != 0)
      refuse_value(field, {"0 in CABLE CONSTANTS", "CABLE CONSTANTS에서는 0"});
  }
  const Sections sections = deck_case.has_punch_card ? read_sections(cards) : Sections{};

  Node root{.position = {.source = deck_case.cards_end.source}};
  if (type == 1) {
    read_overhead_cards(cards, options, root, log);
  } else {
    read_cable_cards(cards, options, type == 3, root, log);
  }
  if (sections.crossed.used() != 0) cross_bond(sections, root, log);

  static const std::vector<Slot> slots{{"RHO", 1, 15, 6}, {"FREQ", 16, 30, 6}, {"IDEC", 31, 35},
                                       {"IPNT", 36, 40},  {"DIST", 41, 48, 3}, {"IPUN", 49, 58},
                                       {"ITRNSF", 59, 60}};
  std::vector<DeckLine> lines;
  while (lines.empty() || !cards.at_end()) {
    const std::vector<Field> card = cards.read({"a frequency card", "주파수 카드"}, slots);
    Node& earth = root.put("earth", layered ? layered_earth(cards, card[0]) : card_table(card[0]));
    if (!layered) earth.put("resistivity", quantity_node(card[0], "ohm*m"));
    put_word(earth, "model", "emtp");
    put_length(root, card[4], sections);
    for (const Node& frequency :
         scanned_frequencies(card[1], card[2], card[3], deck_case.power_frequency_hz, log)) {
      root.put("frequency", frequency);
      if (type == 3 && options.has_infinite_pipe()) check_infinite_wall(root, options.pipe);
      add_line(lines, root, deck_case.request);
    }
  }
  return lines;
}

}  // namespace lineconst::emtp
