// LINE CONSTANTS: conductor cards and frequency cards.
#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "engine/model/constants.hpp"
#include "exchange/emtp/case.hpp"

namespace lineconst::emtp {
namespace {

constexpr double foot_m = 0.3048;

struct Units {
  std::string_view size;
  std::string_view position;
  std::string_view length;
  std::string_view resistance;
  double size_m;
  double length_m;
};

Units units_of(const DeckCase& deck_case) {
  if (deck_case.request.metric) return {"cm", "m", "km", "ohm/km", 0.01, 1000.0};
  return {"in", "ft", "mi", "ohm/mi", 0.0254, 1609.344};
}

constexpr Phrase metric_source{"EMTP deck in metric units (cm, m, ohm/km)",
                               "미터 단위(cm, m, ohm/km)의 EMTP 덱"};
constexpr Phrase english_source{
    "EMTP deck in English units (in, ft, ohm/mi), as no METRIC card is in force",
    "METRIC 카드가 없어 영국 단위(in, ft, ohm/mi)로 읽은 EMTP 덱"};

struct ConductorCard {
  Field phase, skin, resistance, type, reactance, diameter, x, tower, midspan, spacing, angle,
      count;
};

ConductorCard read_conductor_card(CardGroup& cards, const ConductorCard* previous, Log& log) {
  static const std::vector<Slot> slots{
      {"IP", 1, 3},         {"SKIN", 4, 8, 4},     {"RESIS", 9, 16, 5},
      {"IXTYPE", 17, 18},   {"REACT", 19, 26, 5},  {"DIAM", 27, 34, 5},
      {"HORIZ", 35, 42, 3}, {"VTOWER", 43, 50, 3}, {"VMID", 51, 58, 3},
      {"SEPAR", 59, 66, 5}, {"ALPHA", 67, 72, 2},  {"NAME", 73, 78, Slot::label},
      {"NBUND", 79, 80}};
  const std::vector<Field> f = cards.read({"a conductor card", "도체 카드"}, slots);
  ConductorCard card{f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[8], f[9], f[10], f[12]};
  if (card.phase.used() < 0) {
    for (const Field& field : f) field.given.use();
    log.given(Given::Kind::key, card_table(card.phase).position, "IP")
        .pass_over(Phrase{"a negative phase number turns the card off",
                          "상 번호가 음수인 카드는 쓰지 않는다"});
  }
  if (card.phase.is_free) return card;
  for (const auto field :
       {&ConductorCard::phase, &ConductorCard::skin, &ConductorCard::resistance,
        &ConductorCard::type, &ConductorCard::reactance, &ConductorCard::diameter}) {
    if (previous != nullptr && (card.*field).is_blank)
      (card.*field).number = (previous->*field).number;
  }
  if (card.tower.is_blank) card.tower.number = card.midspan.number;
  if (card.midspan.is_blank) card.midspan.number = card.tower.number;
  return card;
}

void check_conductor(const ConductorCard& card, Log& log) {
  if (card.skin.used() < 0.0 || card.skin.number > 0.5) {
    refuse_value(card.skin, {"from 0, for no skin effect, to 0.5, for a solid wire",
                             "0(표피효과 없음)부터 0.5(속이 찬 전선)까지"});
  }
  if (integer_in(card.type, 0, 4) < 4) return;
  if (card.skin.number == 0.0) {
    refuse_value(card.skin, {"the wall's thickness over the diameter, which IXTYPE 4 needs",
                             "IXTYPE 4에 필요한, 관 두께를 외경으로 나눈 값"});
  }
  if (const double given = card.reactance.used();
      !card.reactance.is_blank && given != 0.0 && given != 1.0) {
    card.reactance.warn(
        log, {"idle-reactance", "{0} is not used with IXTYPE 4, as in BPA's EMTP",
              "If it is a permeability, give it with --set conductors.NAME.relative_permeability.",
              "{0}: BPA EMTP와 같이 IXTYPE 4에서는 쓰지 않는다",
              "비투자율이라면 --set conductors.NAME.relative_permeability로 지정한다."});
  }
}

std::vector<ConductorCard> read_conductors(const DeckCase& deck_case, Log& log) {
  CardGroup cards(deck_case.cards, deck_case.cards_end, log);
  std::vector<ConductorCard> conductors;
  while (conductors.empty() || !cards.at_end()) {
    conductors.push_back(
        read_conductor_card(cards, conductors.empty() ? nullptr : &conductors.back(), log));
  }
  std::erase_if(conductors, [](const ConductorCard& card) { return card.phase.number < 0; });
  std::set<int> phases{0};
  for (const ConductorCard& card : conductors) phases.insert(card.phase.integer());
  for (const ConductorCard& card : conductors) {
    check_conductor(card, log);
    if (card.phase.integer() == 0 || phases.contains(card.phase.integer() - 1)) continue;
    refuse(card.phase.position,
           {"missing-phase", "{0} is {1}, but no card has phase {2}",
            "Number the phases from 1 with no gap; 0 is a ground wire.",
            "{0} 값이 {1}인데 {2}번 상의 카드가 없다",
            "상 번호는 1부터 빠짐없이 매긴다. 0은 가공지선이다."},
           card.phase.title(), card.phase.integer(), card.phase.integer() - 1);
  }
  return conductors;
}

/// IXTYPE 0 and 1: the GMR in metres that has this reactance at a spacing of 1 ft. Under METRIC,
/// ATP moves the spacing from 1 m to 1 ft by the reactance between the two at 60 Hz, whatever the
/// frequency. BPA's EMTP converts it wrongly, so we follow ATP.
double gmr_of_reactance(const ConductorCard& card, const DeckCase& deck_case, double frequency_hz) {
  const auto per_neper = [](double hertz) { return hertz * mu0; };
  double reactance = card.reactance.number / units_of(deck_case).length_m;
  if (!deck_case.reactance_at_one_foot) reactance += per_neper(60.0) * std::log(foot_m);
  const double nepers = reactance / per_neper(card.type.integer() == 1 ? 60.0 : frequency_hz);
  if (card.reactance.number <= 0.0 || std::abs(nepers) > 33.0) {
    refuse_value(card.reactance, worded({"a reactance that a wire has at {0} Hz; IXTYPE 0 is not "
                                         "scaled with frequency, as 1 is",
                                         "{0} Hz에서 전선이 가질 수 있는 리액턴스. IXTYPE 0은 1과 "
                                         "달리 주파수로 환산하지 않는다"},
                                        frequency_hz));
  }
  return foot_m * std::exp(-nepers);
}

Node conductor_of(const ConductorCard& card, const DeckCase& deck_case, double frequency_hz,
                  Log& log) {
  const Units units = units_of(deck_case);
  Node conductor = card_table(card.phase);
  conductor.put("diameter", quantity_node(card.diameter, units.size));
  if (card.skin.number == 0.0) {
    put_word(conductor, "skin_effect", "none");
  } else if (card.skin.number < 0.5) {
    const double bore = card.diameter.number * (1.0 - (2.0 * card.skin.number));
    conductor.put("inner_diameter", quantity_node(bore, units.size, card.skin));
  }
  conductor.put("dc_resistance", quantity_node(card.resistance, units.resistance));
  if (card.type.integer() == 4) return conductor;
  const double radius = card.diameter.number / 2;
  const double gmr = card.type.integer() < 2
                         ? gmr_of_reactance(card, deck_case, frequency_hz) / units.size_m
                         : card.reactance.number * (card.type.integer() == 3 ? radius : 1.0);
  conductor.put("gmr", quantity_node(gmr, units.size, card.reactance));
  if (gmr > radius) {
    conductor.put("stands_for_bundle", Node::of_boolean(true, card.reactance.position));
    card.reactance.warn(
        log, {"gmr-above-radius", "{0} means a GMR above the radius, as of a whole bundle",
              "EMTP takes it so too. If this is one wire, check IXTYPE and the units.",
              "{0}: 다도체 전체의 값처럼 GMR이 반경보다 크다",
              "EMTP도 그대로 쓴다. 단도체라면 IXTYPE과 단위를 확인한다."});
  }
  return conductor;
}

Node wire_of(const ConductorCard& card, const Units& units, const Field& segmented, Log& log) {
  Node wire = card_table(card.phase);
  if (card.phase.integer() > 0) {
    put_phase(wire, card.phase.integer());
  } else {
    put_word(wire, "phase", "G");
    if (segmented.used() > 0.0) wire.put("segmented", Node::of_boolean(true, wire.position));
  }
  wire.put("x", quantity_node(card.x, units.position));
  put_heights(wire, card.tower, card.midspan, units.position, log);
  if (integer_in(card.count, 0, 99) > 1) {
    Node& bundle = wire.open("bundle");
    bundle.put("count", number_node(card.count));
    bundle.put("spacing", quantity_node(card.spacing, units.size));
    bundle.put("angle", quantity_node(card.angle, "deg"));
  } else if (card.spacing.used() != 0.0) {
    card.angle.given.use();
    log.warn(wire.position, {"idle-spacing", "SEPAR has no effect, because NBUND is not above 1",
                             "For a bundle, write the number of wires in columns 79-80.",
                             "NBUND가 1 이하여서 SEPAR는 쓰이지 않는다",
                             "다도체라면 79~80열에 소도체 수를 적는다."});
  }
  return wire;
}

struct FrequencyCard {
  Field resistivity, frequency, carson, length, segmented, decades, per_decade, conductance;
};

FrequencyCard read_frequency_card(CardGroup& cards) {
  // The flags for printing are read only so that a value that has slipped among them shows.
  static const std::vector<Slot> slots{
      {"RHO", 1, 8, 2}, {"FREQ", 9, 18, 2}, {"FCAR", 19, 28, 6}, {"ICPR", 29, 35},
      {"IZPR", 36, 42}, {"ICAP", 43, 44},   {"DIST", 45, 52, 3}, {"IPIPR", 53, 57},
      {"ISEG", 58, 58}, {"MUTUAL", 59, 59}, {"IDEC", 60, 62},    {"IPNT", 63, 65},
      {"IPUN", 66, 68}, {"MODAL", 69, 70},  {"ITRNSF", 71, 72},  {"CONDUC", 73, 80, 2}};
  const std::vector<Field> f = cards.read({"a frequency card", "주파수 카드"}, slots);
  return {f[0], f[1], f[2], f[6], f[8], f[10], f[11], f[15]};
}

/// EMTP stops the series at an FCAR between 0 and 1, and we do not. We follow a count of terms.
void read_carson(const Field& carson, Node& earth) {
  if (carson.number < 0.0)
    refuse_value(carson, {"blank, a tolerance, or a number of terms", "빈칸, 허용오차 또는 항 수"});
  if (carson.number > 1e-6 && carson.number < 1.0) {
    carson.given.pass_over(
        Phrase{"Carson's integral is taken in full", "Carson 적분을 끝까지 계산한다"});
    return;
  }
  // A blank means 1e-6.
  if (carson.is_blank || (carson.used() > 0.0 && carson.number < 1.0)) return;
  put_word(earth, "model", "emtp");
  earth.put("carson_terms",
            Node::of_number(std::min(std::round(carson.number), 31.0), carson.position));
}

void warn_of_fixed_reactance(const ConductorCard& card, double frequency_hz, Log& log) {
  if (card.type.integer() != 0 || (frequency_hz >= 45.0 && frequency_hz <= 65.0)) return;
  log.warn(card.type.position,
           {"fixed-reactance", "with IXTYPE 0, REACT is used unchanged far from 50 or 60 Hz",
            "EMTP does so too. If it is the reactance at 60 Hz, write IXTYPE 1.",
            "IXTYPE 0에서는 50 Hz나 60 Hz에서 먼 주파수에도 REACT를 그대로 쓴다",
            "EMTP도 같다. 60 Hz의 리액턴스라면 IXTYPE 1로 적는다."});
}

}  // namespace

std::vector<DeckLine> read_line_case(const DeckCase& deck_case, Log& log) {
  const Units units = units_of(deck_case);
  const std::vector<ConductorCard> conductors = read_conductors(deck_case, log);
  const Phrase source = deck_case.request.metric ? metric_source : english_source;
  CardGroup cards(deck_case.frequency_cards, deck_case.frequencies_end, log);
  std::vector<DeckLine> lines;
  while (lines.empty() || !cards.at_end()) {
    const FrequencyCard card = read_frequency_card(cards);
    Node settings{.position = {.source = deck_case.cards_end.source}};
    settings.put("source", Node::of_words(source, settings.position));
    Node& earth = settings.put("earth", card_table(card.resistivity));
    earth.put("resistivity", quantity_node(card.resistivity, "ohm*m"));
    read_carson(card.carson, earth);
    if (card.length.number != 0.0) settings.put("length", quantity_node(card.length, units.length));
    if (card.conductance.used() != 0.0) {
      card.conductance.warn(log, {"idle-conductance", "{0} is for EMTP's fitters, and is not in Y",
                                  "To have it there, give it with --set wire.*.conductance.",
                                  "{0}: EMTP의 곡선 근사에만 쓰는 값이어서 Y에 들어 있지 않다",
                                  "넣으려면 --set wire.*.conductance로 지정한다."});
    }
    for (const Node& frequency : scanned_frequencies(card.frequency, card.decades, card.per_decade,
                                                     deck_case.power_frequency_hz, log)) {
      Node root = settings;
      root.put("frequency", frequency);
      for (const ConductorCard& conductor : conductors) {
        Node wire = wire_of(conductor, units, card.segmented, log);
        wire.put("conductor", defined(root, "conductors",
                                      conductor_of(conductor, deck_case, frequency.number, log)));
        append(root, "wire", std::move(wire));
        warn_of_fixed_reactance(conductor, frequency.number, log);
      }
      add_line(lines, root, deck_case.request);
    }
  }
  return lines;
}

}  // namespace lineconst::emtp
