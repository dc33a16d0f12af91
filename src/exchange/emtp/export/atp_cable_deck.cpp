// The cards of CABLE CONSTANTS, which knows only smooth tubes with one insulation between them.
#include <algorithm>
#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "engine/physics/shunt_admittance.hpp"
#include "exchange/emtp/export/atp_cards.hpp"
#include "line/input/line_schema.hpp"

namespace lineconst {
namespace {

/// Indices of bodies, from the core outward.
using Bodies = std::vector<std::size_t>;

struct Layout {
  std::vector<Bodies> cables{};  ///< Those with the most conductors first, as EMTP demands.
  std::optional<std::size_t> pipe{};
  std::vector<std::size_t> order{};  ///< Of EMTP's rows: cores, sheaths, armours, the pipe.
};

std::string integer_card(const std::vector<long long>& values) {
  std::string card;
  for (const long long value : values) card += right_aligned(std::to_string(value), 5);
  return card + "\n";
}

std::string cards(const std::vector<double>& values) { return real_cards(values, 10, 8); }

void check_layout(const ExportItem& item, const Layout& layout) {
  const std::vector<Body>& bodies = item.line.section.bodies;
  if (layout.cables.size() > 16) item.cannot_hold({"over 16 cables", "케이블이 16개를 넘는다"});
  for (const Bodies& cable : layout.cables) {
    if (cable.size() > 3)
      item.cannot_hold({"a cable with over three conductors", "도체가 3개를 넘는 케이블이 있다"});
    if (bodies[cable.front()].ring)
      item.cannot_hold({"a bundle among cables", "케이블과 다도체가 섞여 있다"});
    if (bodies[cable.back()].enclosure != layout.pipe) {
      item.cannot_hold(
          {"conductors both inside and outside a pipe", "파이프 안팎에 모두 도체가 있다"});
    }
    if (!layout.pipe && (bodies[cable.front()].y_m < 0.0) != (bodies.front().y_m < 0.0)) {
      item.cannot_hold(
          {"conductors both above and below the ground", "지상과 지중에 모두 도체가 있다"});
    }
  }
}

Layout layout_of(const ExportItem& item) {
  const std::vector<Body>& bodies = item.line.section.bodies;
  Layout layout;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const Role role = bodies[i].row.role;
    if (role == Role::pipe && layout.pipe)
      item.cannot_hold({"two pipes or pipe walls", "파이프 또는 파이프의 금속층이 둘이다"});
    if (role == Role::pipe) layout.pipe = i;
    if (role < Role::screen) layout.cables.emplace_back();
    if (role != Role::pipe) layout.cables.back().push_back(i);
  }
  std::sort(layout.cables.begin(), layout.cables.end(), [&](const Bodies& a, const Bodies& b) {
    return a.size() != b.size() ? a.size() > b.size() : bodies[a[0]].row < bodies[b[0]].row;
  });
  check_layout(item, layout);
  for (std::size_t layer = 0; layer < 3; ++layer) {
    for (const Bodies& cable : layout.cables) {
      if (layer < cable.size()) layout.order.push_back(cable[layer]);
    }
  }
  if (layout.pipe) layout.order.push_back(*layout.pipe);
  return layout;
}

/// How many of EMTP's rows remain. It can ground only the last ones, at both ends and solidly.
std::size_t kept_rows(ExportItem& item, const Layout& layout) {
  const CrossSection& section = item.line.section;
  const auto is_solid = [&](std::size_t i) {
    const Body& body = section.bodies[i];
    const std::size_t index = section.circuit_index(body.row.circuit);
    const Circuit circuit = index < section.circuits.size() ? section.circuits[index] : Circuit{};
    const bool crossed = circuit.bonding == Bonding::cross_bonded &&
                         body.row.role == Role::screen && body.row.layer == 0;
    return body.connection == Connection::grounded && !crossed &&
           circuit.earthing_resistance_ohm == 0.0;
  };
  std::size_t kept = layout.order.size();
  while (is_solid(layout.order[kept - 1])) --kept;  // A phase ends it.

  const std::vector<std::string>& labels = item.constants.primitive.labels;
  std::vector<std::string> loose;
  for (std::size_t k = 0; k < kept; ++k) {
    const Body& body = section.bodies[layout.order[k]];
    const bool parallel = body.row.role < Role::screen && body.row.index > 0;
    if (body.connection != Connection::kept || parallel) loose.push_back(labels[layout.order[k]]);
  }
  if (!loose.empty()) {
    item.warn({"deck-connections", "the deck cannot hold how {0} are connected; they stay as rows",
               "Bond, earth or join them in the network. atp-pi holds the reduced values.",
               "{0}의 접속 방식은 덱에 담을 수 없어 행으로 남겼다",
               "계통 쪽에서 본딩, 접지 또는 접속한다. 축약한 값은 atp-pi에 담긴다."},
              joined(loose, ", "));
  }
  return kept;
}

/// NGRND, and the card of digits that it needs when it is 4.
std::pair<long long, std::string> grounding(const Layout& layout, std::size_t kept) {
  const std::size_t cores = layout.cables.size();
  const auto sheaths = static_cast<std::size_t>(std::count_if(
      layout.cables.begin(), layout.cables.end(), [](const Bodies& c) { return c.size() > 1; }));
  if (kept == layout.order.size()) return {0, ""};
  if (kept == cores) return {3, ""};
  if (layout.pipe && kept + 1 == layout.order.size()) return {1, ""};
  if (kept == cores + sheaths) return {2, ""};
  // By the bits of the grounded layers, the core's being the lowest.
  constexpr std::string_view digits = "01253647";
  const auto first = layout.order.begin() + static_cast<std::ptrdiff_t>(kept);
  std::string card = "  ";
  for (const Bodies& cable : layout.cables) {
    std::size_t bits = 0;
    for (std::size_t k = 0; k < cable.size(); ++k) {
      if (std::find(first, layout.order.end(), cable[k]) != layout.order.end()) bits += 1U << k;
    }
    card += digits[bits];
  }
  return {4, card + (layout.pipe ? "1\n" : "\n")};
}

/// Of the core's inductance, what a tube lacks, in units of mu0 / 2 pi.
double missing_flux(const Body& core, const Tube& tube, Complex s) {
  return (core_impedance(core, s) - tube_impedances(tube, s).outer).imag() /
         inductive_factor(s).imag();
}

void fit_resistance(Tube& tube, const Body& body, Complex s) {
  const double resistance = core_impedance(body, s).real();
  // R grows as a power of the resistivity between 1/2 and 1, so each step halves the error.
  for (int step = 0; step < 50; ++step) {
    tube.resistivity_ohm_m *= resistance / tube_impedances(tube, s).outer.real();
  }
}

/// The permeability that gives a core's insulation, of this logarithm of radii, all the flux that
/// the core's tube lacks. Where the tube has too much for that, its wall is made thinner.
double fitted_permeability(const Body& core, Tube& tube, double gap, Complex s) {
  const auto needed = [&] { return 1.0 + ((coat_flux(core) + missing_flux(core, tube, s)) / gap); };
  for (int step = 0; step < 8 && needed() < least_insulation_permeability; ++step) {
    tube.inner_radius_m = 0.5 * (tube.inner_radius_m + tube.outer_radius_m);
    tube.relative_permeability = 1.0;
    fit_resistance(tube, core, s);
  }
  return needed();
}

/// A plain tube with the body's resistance at the line's frequency. A ring of wires becomes the
/// tube of the same mean radius and metal area.
Tube equivalent_tube(ExportItem& item, const Body& body) {
  Tube tube = body.metal.tube;
  if (body.ring) {
    const double radius = body.ring->radius_m;
    const double wall = body.ring->count * tube.area_m2() / (2.0 * pi * radius);
    tube.inner_radius_m = radius - (wall / 2);
    tube.outer_radius_m = radius + (wall / 2);
    item.warn({"deck-wire-screen", "EMTP has no screens of wires, so each is a tube of equal area",
               "{0}; atp-pi and atp-bergeron hold the wires' own values.",
               "EMTP에는 소선 차폐층이 없어 단면적이 같은 관으로 바꾸었다",
               "{0}. 소선 그대로의 값은 atp-pi와 atp-bergeron에 담긴다."},
              body.row.role == Role::pipe
                  ? Phrase("Round several cores, that moves Z and Y by some percent",
                           "여러 심선을 감싸므로 Z와 Y가 몇 % 달라진다")
                  : Phrase("That moves Z a little", "Z가 조금 달라진다"));
    return tube;
  }
  if (body.metal == Metal{.tube = tube, .gmr_m = body.metal.gmr_m}) return tube;
  item.warn({"deck-one-frequency",
             "EMTP lacks a core's model, so its resistivity and its insulation's permeability are "
             "fitted at {0} Hz",
             "Export again for another frequency; do not sweep or fit this deck.",
             "EMTP에 없는 심선 모델이어서 고유저항과 절연체의 투자율을 {0} Hz에 맞추었다",
             "다른 주파수는 다시 내보낸다. 이 덱으로 주파수 스캔이나 곡선 근사를 하지 않는다."},
            item.constants.frequency_hz);
  fit_resistance(tube, body, laplace_variable(item.constants.frequency_hz));
  return tube;
}

double logarithm_of(const Coat& coat) {
  return std::log(coat.outer_radius_m / coat.inner_radius_m);
}

/// The relative permittivity that gives a gap of this logarithm that elastance; 1 for no gap.
double permittivity_of(double gap, Complex elastance) {
  return elastance == 0.0 ? 1.0 : (gap / elastance).real();
}

/// Over the insulation, or over the metal if there is none.
double outermost_radius_m(const Body& body, const Tube& tube) {
  return coat_elastance(body) == 0.0 ? tube.outer_radius_m : body.coat_radius_m();
}

/// One insulation fills each gap, with the capacitance and the flux of all that lies there.
std::string cable_cards(ExportItem& item, const Bodies& cable, const ComplexMatrix& potentials) {
  const std::vector<Body>& bodies = item.line.section.bodies;
  const Complex s = laplace_variable(item.constants.frequency_hz);
  std::vector<Tube> tubes;
  std::vector<double> radii;
  for (const std::size_t i : cable) {
    tubes.push_back(equivalent_tube(item, bodies[i]));
    radii.insert(radii.end(), {tubes.back().inner_radius_m, tubes.back().outer_radius_m});
  }
  radii.push_back(outermost_radius_m(bodies[cable.back()], tubes.back()));

  std::vector<double> materials;
  for (std::size_t k = 0; k < cable.size(); ++k) {
    const Body& body = bodies[cable[k]];
    const double gap = std::log(radii[(2 * k) + 2] / radii[(2 * k) + 1]);
    Complex elastance = coat_elastance(body);
    if (k + 1 < cable.size()) {
      const std::size_t next = cable[k + 1];
      elastance = 2.0 * pi * eps0 * (potentials(cable[k], cable[k]) - potentials(next, next));
    }
    double permeability = 1.0;
    if (gap != 0.0)
      permeability =
          k == 0 ? fitted_permeability(body, tubes[0], gap, s) : 1.0 + (coat_flux(body) / gap);
    if (gap == 0.0 && k == 0 && std::abs(missing_flux(body, tubes[0], s)) > 1e-9) {
      item.warn({"deck-bare-core", "bare core {0} gets the internal inductance of a plain tube",
                 "atp-pi and atp-bergeron hold its own.",
                 "나도체 {0}에는 단순한 관의 내부 인덕턴스가 쓰인다",
                 "본래의 값은 atp-pi와 atp-bergeron에 담긴다."},
                body.row.phase);
    }
    materials.insert(materials.end(), {tubes[k].resistivity_ohm_m, tubes[k].relative_permeability,
                                       permeability, permittivity_of(gap, elastance)});
  }
  radii.front() = tubes.front().inner_radius_m;
  if (radii.back() == tubes.back().outer_radius_m) radii.pop_back();  // Blank means bare.
  return cards(radii) + cards(materials);
}

std::string pipe_cards(ExportItem& item, const Layout& layout, const Body& pipe) {
  const Tube tube = equivalent_tube(item, pipe);
  // EMTP needs some coating; a micrometre is what it gives a bare cable.
  const double outer = std::max(outermost_radius_m(pipe, tube), tube.outer_radius_m + 1e-6);
  std::vector<double> places;
  for (const Bodies& cable : layout.cables) {
    const Body& core = item.line.section.bodies[cable.front()];
    const Complex offset(core.x_m - pipe.x_m, core.y_m - pipe.y_m);
    places.insert(places.end(), {std::abs(offset), std::arg(offset) * 180.0 / pi});
  }
  return cards({tube.inner_radius_m, tube.outer_radius_m, outer, tube.resistivity_ohm_m,
                tube.relative_permeability, pipe.filling.value_or(1.0).real(),
                permittivity_of(std::log(outer / tube.outer_radius_m), coat_elastance(pipe))}) +
         cards(places);
}

}  // namespace

Complex coat_elastance(const Body& body) {
  Complex sum;
  for (const Coat& coat : body.coats) {
    if (coat.permittivity) sum += logarithm_of(coat) / *coat.permittivity;
  }
  return sum;
}

double coat_flux(const Body& body) {
  double sum = 0.0;
  for (const Coat& coat : body.coats)
    sum += (coat.relative_permeability - 1.0) * logarithm_of(coat);
  return sum;
}

std::string cable_constants_cards(ExportItem& item) {
  const CrossSection& section = item.line.section;
  const std::vector<Body>& bodies = section.bodies;
  if (section.earth.carson_terms)
    item.cannot_hold(
        {"cables and a cut Carson series", "케이블이 있는데 Carson 급수의 항 수를 제한하였다"});
  const Layout layout = layout_of(item);
  const std::size_t kept = kept_rows(item, layout);
  const auto [ground_code, ground_card] = grounding(layout, kept);
  if (section.transposition.kind != TranspositionKind::none) {
    item.warn(deck_transposition,
              Phrase("EMTP does not transpose cables, so the deck is untransposed",
                     "EMTP는 케이블을 연가하지 않으므로 덱은 비연가이다"));
  }
  item.notes.emplace_back("Each permittivity includes any semiconducting screens and gaps.");

  std::vector<std::string> labels(kept);
  for (std::size_t k = 0; k < kept; ++k)
    labels[k] = item.constants.primitive.labels[layout.order[k]];
  const ComplexMatrix potentials = potential_coefficients(bodies);
  std::vector<long long> counts;
  std::vector<double> places;
  std::string cables;
  for (const Bodies& cable : layout.cables) {
    counts.push_back(static_cast<long long>(cable.size()));
    cables += cable_cards(item, cable, potentials);
    places.insert(places.end(), {std::abs(bodies[cable[0]].y_m), bodies[cable[0]].x_m});
  }
  const Body& outermost = bodies.back();
  std::string text = "CABLE CONSTANTS\n" + branch_requests(item, labels);
  if (text.find("BRANCH") != npos)
    item.notes.emplace_back("BRANCH in a cable case is ATP's; remove it for BPA's EMTP.");
  text += integer_card({layout.pipe ? 3 : 2, outermost.y_m < 0.0 ? -1 : 1,
                        static_cast<long long>(counts.size()), 0, 0, 1, 1, layout.pipe ? 1 : 0,
                        ground_code});
  if (layout.pipe) {
    text += pipe_cards(item, layout, outermost);
    places = {std::abs(outermost.y_m), outermost.x_m};
  }
  text += integer_card(counts) + cables + cards(places) + ground_card +
          real_field(section.earth.resistivity_ohm_m, 15) + real_field(section.frequency_hz, 15);
  if (section.length_m) text += std::string(10, ' ') + real_field(*section.length_m, 8);
  return text + "\n";
}

}  // namespace lineconst
