// A deck's case as a whole, and the cards of LINE CONSTANTS.
#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/reduction/kron.hpp"
#include "exchange/emtp/deck.hpp"
#include "exchange/emtp/export/atp_cards.hpp"

namespace lineconst {
namespace {

constexpr double centimetres = 100.0;
constexpr std::size_t most_phases = 99;

/// The radius of the bare wire that has the same capacitance as a covered one or a bundle.
double electric_radius_m(const Body& body) {
  const double logarithm = body.ring ? ring_logarithm(*body.ring, body.metal.tube.outer_radius_m)
                                     : coat_elastance(body).real();
  return body.coat_radius_m() * std::exp(-logarithm);
}

/// Columns 4 to 34: SKIN, RESIS, IXTYPE, REACT and DIAM. Where EMTP lacks the conductor's model,
/// they hold the resistance and the GMR that it has at the line's frequency.
std::string conductor_fields(ExportItem& item, const Body& body) {
  const Metal& metal = body.metal;
  const Tube& tube = metal.tube;
  const bool plain = tube.relative_permeability == 1.0 && metal.skin_factor == 1.0;
  // EMTP's skin effect follows from the DC resistance and the wall's share alone, not from DIAM.
  const bool skin = plain && metal.resistance == ResistanceModel::bessel && !body.ring;
  const bool tubular = skin && metal.inductance == InductanceModel::bessel && body.coats.empty();
  const bool fixed_l = metal.inductance != InductanceModel::bessel &&
                       metal.inductance != InductanceModel::square_root;
  const bool same_r = skin || metal.resistance == ResistanceModel::constant;
  if (!tubular && (!fixed_l || !same_r)) {
    item.warn({"deck-one-frequency",
               "EMTP lacks a conductor's model, so its card has its R and GMR at {0} Hz",
               "Export again for another frequency; do not sweep or fit this deck.",
               "EMTP에 없는 도체 모델이어서 카드에 {0} Hz의 R과 GMR을 적었다",
               "다른 주파수는 다시 내보낸다. 이 덱으로 주파수 스캔이나 곡선 근사를 하지 않는다."},
              item.constants.frequency_hz);
  }
  const Complex s = laplace_variable(item.constants.frequency_hz);
  const Complex z = core_impedance(body, s);
  const double gmr_m = body.surface_radius_m() *
                       std::exp(-coat_flux(body) - (z.imag() / inductive_factor(s).imag()));
  if (gmr_m < 1e-15) {
    item.cannot_hold(worded({"a conductor {0} too magnetic for a GMR to describe",
                             "도체 {0}의 자성이 커서 GMR로 나타낼 수 없다"},
                            body.row.phase));
  }
  const double wall = 0.5 * (1.0 - (tube.inner_radius_m / tube.outer_radius_m));
  return real_field(skin ? wall : 0.0, 5) +
         real_field(1e3 * (skin ? tube.resistance_ohm_per_m() : z.real()), 8) +
         (tubular ? " 4" + real_field(1.0, 8) : " 2" + real_field(centimetres * gmr_m, 8)) +
         real_field(2.0 * centimetres * electric_radius_m(body), 8);
}

bool has_segmented_wires(const ExportItem& item) {
  const auto any = [&](Connection connection) {
    return item.has_body([&](const Body& body) { return body.connection == connection; });
  };
  if (any(Connection::open) && any(Connection::grounded)) {
    item.cannot_hold(
        {"both segmented and grounded wires, and EMTP segments all or none",
         "구간 절연한 전선과 접지한 전선이 섞여 있는데 EMTP는 이를 전선마다 정하지 못한다"},
        {"Keep the grounded ones as rows, with grounded = false.",
         "접지한 전선은 grounded = false로 행에 남긴다."});
  }
  return any(Connection::open);
}

/// The request card for the line's transposition; EMTP knows two kinds.
std::string transposition_request(ExportItem& item) {
  const CrossSection& section = item.line.section;
  const TranspositionKind kind = section.transposition.kind;
  if (kind == TranspositionKind::none) return {};
  const std::size_t rows = item.constants.phase.labels.size();
  const bool phases_only = rows == 3 * item.constants.sequence.size();
  const bool pair = kind == TranspositionKind::circuit_wise && rows == 6;
  const bool whole = kind == TranspositionKind::full || rows == 3;
  const bool known = kind != TranspositionKind::sections && phases_only && (pair || whole);
  item.warn(deck_transposition,
            known ? Phrase("EMTP transposes only the modes that it punches, not its matrices",
                           "EMTP는 펀치 출력의 모드만 연가하고 행렬은 연가하지 않는다")
                  : Phrase("EMTP has no such transposition, so the deck is untransposed",
                           "EMTP에 없는 연가 방식이어서 덱은 비연가이다"));
  if (!known) return {};
  return pair ? "SPECIAL DOUBLE CIRCUIT TRANSPOSED\n" : "TRANSPOSED\n";
}

/// It asks for Z and C of the conductors, the phases and the sequences.
std::string frequency_card(const ExportItem& item, bool transposed) {
  const CrossSection& section = item.line.section;
  const std::optional<int> terms = section.earth.carson_terms;
  std::string card = real_field(section.earth.resistivity_ohm_m, 8) +
                     real_field(section.frequency_hz, 10) +
                     (terms ? real_field(*terms, 10) : std::string(10, ' ')) + " 000111 111000 1";
  if (section.length_m) card += real_field(*section.length_m / 1e3, 8);
  card.resize(57, ' ');
  card += has_segmented_wires(item) ? '1' : '0';
  return card + right_aligned(transposed ? "0" : "1", 12) + "\n";
}

void check_earth(ExportItem& item) {
  const CrossSection& section = item.line.section;
  if (!section.earth.is_plain()) {
    item.cannot_hold({"an earth that one resistivity does not describe",
                      "대지를 고유저항 하나로 나타낼 수 없다"});
  }
  // For wires and cables in the air, "emtp" is Carson's integral.
  const bool own_formulas =
      item.has_body([](auto& body) { return body.y_m < 0.0 || body.row.role == Role::pipe; });
  const EarthModel model = section.earth_model;
  if (model == EarthModel::emtp || (model == EarthModel::carson && !own_formulas)) return;
  item.warn({"deck-earth-model", R"(a deck cannot ask for the earth model "{0}")",
             "EMTP will use its own; --earth-model emtp gives the values to expect.",
             "덱에는 대지귀로 모델 “{0}”을(를) 지정할 수 없다",
             "EMTP는 자체 모델을 쓴다. 그 값은 --earth-model emtp로 미리 볼 수 있다."},
            item.constants.earth_model);
}

void check_proximity(ExportItem& item) {
  if (!item.line.section.proximity_tolerance) return;
  if (item.has_body([](const Body& body) { return !body.outline.empty(); })) {
    item.cannot_hold({"a conductor that is not round", "원형이 아닌 도체가 있다"},
                     {"atp-pi holds the computed matrices.", "계산한 행렬은 atp-pi에 담긴다."});
  }
  item.warn({"deck-proximity", "EMTP leaves out proximity effect, so the deck gives other values",
             "atp-pi and atp-bergeron hold the computed ones.",
             "EMTP는 근접효과를 무시하므로 덱의 결과는 다르다",
             "계산한 값은 atp-pi와 atp-bergeron에 담긴다."});
}

/// Far from power frequency, a fitted value can be one that no reader should take.
void check_reads_back(const ExportItem& item, const std::string& deck) {
  try {
    const auto source = std::make_shared<const Source>(Source{.text = deck});
    static_cast<void>(resolve(read_deck(source, {}).front().spec));
  } catch (const InputError& error) {
    item.cannot_hold(
        worded({"values that make no valid deck ({0})", "올바른 덱이 되지 않는 값이 있다({0})"},
               message_of(error.diagnostics().front())));
  }
}

}  // namespace

std::string line_constants_cards(ExportItem& item) {
  const std::vector<Body>& bodies = item.line.section.bodies;
  const Terminals terminals = terminals_of(bodies);
  if (terminals.rows.size() > most_phases) {
    item.cannot_hold(worded({"over {0} rows", "행이 {0}개를 넘는다"}, most_phases),
                     {"Export to opendss or spice.", "opendss 또는 spice로 내보낸다."});
  }
  const std::string request = transposition_request(item);
  std::string text =
      "LINE CONSTANTS\nMETRIC\n" + request + branch_requests(item, item.constants.phase.labels);
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const std::optional<std::size_t> row = terminals.row_of[i];
    const std::string height = real_field(bodies[i].y_m, 8);
    text +=
        right_aligned(std::to_string(row ? *row + 1 : 0), 3) + conductor_fields(item, bodies[i]);
    text.append(real_field(std::round(bodies[i].x_m * 1e9) / 1e9, 8)).append(height).append(height);
    text += '\n';
  }
  item.notes.emplace_back("Heights are means over the span; each subconductor has its own card.");
  if (item.has_body([](auto& b) { return b.ring || !b.coats.empty(); })) {
    item.notes.emplace_back("DIAM is that of the one bare wire with the same capacitance.");
  }
  return text + "BLANK card ending conductor cards\n" + frequency_card(item, !request.empty());
}

std::string atp_deck_text(ExportItem& item) {
  const bool cables =
      item.has_body([](const Body& body) { return body.enclosure || body.y_m < 0.0; });
  check_proximity(item);
  check_earth(item);
  item.warn_of_conductance();
  const std::string cards = (cables ? cable_constants_cards(item) : line_constants_cards(item)) +
                            "BLANK card ending frequency cards\nBLANK card ending the cases\n";
  check_reads_back(item, cards);
  return "BEGIN NEW DATA CASE\n" + item.comments('C') + cards;
}

}  // namespace lineconst
