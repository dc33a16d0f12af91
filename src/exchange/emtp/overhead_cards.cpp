// ITYPE 1: an overhead line in the cards of CABLE CONSTANTS or CABLE PARAMETERS.
#include <array>
#include <utility>

#include "exchange/emtp/case.hpp"

namespace lineconst::emtp {
namespace {

constexpr int most_in_a_count = 99;

/// Where the sizes of the phase wires, and of the ground wires, stand on their card.
struct SizeColumns {
  std::size_t outer, inner, spacing;
};

/// IDATA 1 gives area and perimeter in place of the radii, and ohm/m in place of resistivity.
SizeColumns size_columns(bool by_shape, std::size_t kind) {
  if (by_shape) return {3 * kind, (3 * kind) + 1, (3 * kind) + 2};
  return {2 * kind, (2 * kind) + 1, 4 + kind};
}

Node tube_node(const Field& outer, const Field& inner, const Field& resistivity,
               const Field& permeability, bool by_shape) {
  Node conductor = card_table(outer);
  if (by_shape) {
    conductor.put("area", quantity_node(outer, "m2"));
    conductor.put("perimeter", quantity_node(inner, "m"));
    conductor.put("dc_resistance", quantity_node(resistivity, "ohm/m"));
  } else {
    conductor.put("diameter", quantity_node(2.0 * outer.number, "m", outer));
    conductor.put("inner_diameter", quantity_node(2.0 * inner.number, "m", inner));
    conductor.put("resistivity", quantity_node(resistivity, "ohm*m"));
  }
  conductor.put("relative_permeability", number_node(permeability));
  return conductor;
}

/// A wire that waits for its position. Its conductor is not filed until that is known.
struct Wire {
  Node entry;
  Node conductor;
};

/// Phase wires, then ground wires.
using Wires = std::array<std::vector<Wire>, 2>;

void read_leakages(CardGroup& cards, const CableOptions& options, const std::vector<Wire*>& wires) {
  const std::vector<Field> pairs = cards.read_row({"the card of added G and C", "추가 G, C 카드"},
                                                  {"G", "C"}, 2 * static_cast<int>(wires.size()));
  for (std::size_t k = 0; k < wires.size(); ++k) {
    if (options.adds_conductance()) {
      wires[k]->entry.put("conductance", quantity_node(pairs[2 * k], "S/m"));
    }
    const Field& capacitance = pairs[(2 * k) + 1];
    if (options.adds_capacitance() && capacitance.number != 0.0) {
      refuse_value(capacitance, {"0 for a wire: capacitance cannot be added to the air's",
                                 "전선에서는 0. 공기의 정전용량에는 더할 수 없다"});
    }
  }
}

void read_circuit(CardGroup& cards, const CableOptions& options, Wires& wires) {
  const bool by_shape = integer_in(options.shapes, 0, 1) == 1;
  const std::vector<Field> counts = cards.read_row(
      {"a circuit's card of counts", "회선의 전선 수 카드"}, {"NP", "NG", "KBP", "KBG"}, 4, 5, 16);
  const std::vector<Field> sizes =
      cards.read_row({"a circuit's card of radii", "회선의 반경 카드"}, {{"a size", "치수"}}, 6);
  const std::vector<Field> metals =
      cards.read_row({"a circuit's card of metals", "회선의 재질 카드"},
                     {{"the resistivity", "고유저항"}, "mu_r"}, 4);
  if (options.system.number != 0 && counts[0].number != 3) {
    refuse_value(counts[0], {"3 in a transposed line", "연가한 선로에서는 3"});
  }
  std::vector<Wire*> added;
  for (std::size_t kind = 0; kind < 2; ++kind) {
    const auto count = static_cast<std::size_t>(integer_in(counts[kind], 0, most_in_a_count));
    if (count == 0) {
      if (counts[2 + kind].number == 1.0) counts[2 + kind].given.use();  // Not a bundle.
      continue;
    }
    const SizeColumns columns = size_columns(by_shape, kind);
    Wire wire{.entry = card_table(counts[kind]),
              .conductor = tube_node(sizes[columns.outer], sizes[columns.inner], metals[2 * kind],
                                     metals[(2 * kind) + 1], by_shape)};
    if (integer_in(counts[2 + kind], 1, most_in_a_count) > 1) {
      Node& bundle = wire.entry.open("bundle");
      bundle.put("count", number_node(counts[2 + kind]));
      bundle.put("spacing", quantity_node(sizes[columns.spacing], "m"));
      put_word(bundle, "method", "equivalent-radius");
    }
    std::vector<Wire>& list = wires.at(kind);
    list.insert(list.end(), count, wire);
    for (std::size_t k = list.size() - count; k < list.size(); ++k) added.push_back(&list[k]);
  }
  if (integer_in(options.additions, 0, 3) > 0) read_leakages(cards, options, added);
}

/// A phase wire cannot lie bare in the soil, so it gets the film that EMTP gives a bare cable.
void bury(Wire& wire, const Field& tower, const Field& midspan, Log& log) {
  wire.entry.put("depth",
                 quantity_node(-(tower.number + (2.0 * midspan.used())) / 3.0, "m", tower));
  Node& covering = wire.conductor.open("covering");
  covering.put("thickness", quantity_node(film_m, "m", tower));
  covering.put("relative_permittivity", Node::of_number(1.0, tower.position));
  log.warn(tower.position,
           {"buried-wire", "this wire is buried, and is given a film of 1 um as insulation",
            "Its row of Y is that of the film, with no leakage to the soil.",
            "매설된 전선이어서 1 µm의 절연막이 있다고 보았다",
            "Y의 해당 행은 이 막의 값이며 토양으로의 누설은 없다."});
}

/// CABLE CONSTANTS keeps the ground wires if NGRND is not 0. CABLE PARAMETERS grounds that many
/// of the last phases.
std::size_t kept_phases(const CableOptions& options, const Wires& wires) {
  const std::size_t phases = wires[0].size();
  if (!options.is_parameters || options.grounding.number == 0) return phases;
  if (!wires[1].empty())
    refuse_value(options.grounding,
                 {"0 in a line that has ground wires", "가공지선이 있는 선로에서는 0"});
  const int most = static_cast<int>(phases) - 1;
  return phases - static_cast<std::size_t>(integer_in(options.grounding, 0, most));
}

}  // namespace

void read_overhead_cards(CardGroup& cards, const CableOptions& options, Node& root, Log& log) {
  if (options.system.used() != 0 && options.system.number != 2) {
    refuse_value(options.system, {"0 for an untransposed line, or 2 for a transposed one",
                                  "비연가 선로는 0, 연가한 선로는 2"});
  }
  Wires kinds;
  const int circuits = integer_in(options.count, 1, most_in_a_count);
  for (int k = 0; k < circuits; ++k) read_circuit(cards, options, kinds);
  const std::size_t phases = kept_phases(options, kinds);
  std::vector<Wire> wires = kinds[0];
  wires.insert(wires.end(), kinds[1].begin(), kinds[1].end());
  const std::vector<Field> places =
      cards.read_row({"a card of heights", "지상고 카드"}, {"VTOWER", "VMID", "HORIZ"},
                     3 * static_cast<int>(wires.size()), 10, 6);
  for (std::size_t k = 0; k < wires.size(); ++k) {
    Node& entry = wires[k].entry;
    const Field& tower = places[3 * k];
    const Field& midspan = places[(3 * k) + 1];
    entry.position = card_table(tower).position;
    put_word(entry, "phase", "G");
    if (k < phases) {
      put_phase(entry, static_cast<int>(k) + 1);
    } else if (!options.is_parameters && options.grounding.used() != 0) {
      entry.put("grounded", Node::of_boolean(false, options.grounding.position));
    }
    entry.put("x", quantity_node(places[(3 * k) + 2], "m"));
    if (options.is_parameters && tower.number < 0.0 && midspan.number < 0.0) {
      bury(wires[k], tower, midspan, log);
    } else {
      put_heights(entry, tower, midspan, "m", log);
    }
    entry.put("conductor", defined(root, "conductors", std::move(wires[k].conductor)));
    append(root, "wire", std::move(entry));
  }
  if (options.system.number == 2) {
    root.put("transposition", Node::of_text("circuit-wise", options.system.position));
  }
}

}  // namespace lineconst::emtp
