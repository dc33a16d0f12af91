// ITYPE 2 and 3: single-core cables, by themselves or in a pipe.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/model/constants.hpp"
#include "exchange/emtp/case.hpp"
#include "line/input/line_schema.hpp"

namespace lineconst::emtp {
namespace {

constexpr int snaked = -99;
constexpr int most_cables = 77;  ///< What the card of grounded conductors can hold.
/// The widest pipe that a line file takes stands for one with an infinite wall.
constexpr double infinite_radius_m = 4.9;

struct Cable {
  Node entry;
  std::vector<Node> layers;  ///< A metal and its insulation, one to three times.
  std::array<bool, 3> grounded{};

  [[nodiscard]] std::size_t metals() const { return layers.size() / 2; }
};

Node diameter_node(const Field& radius) { return quantity_node(2.0 * radius.number, "m", radius); }

Node metal_layer(const Field& outer, const Field& resistivity, const Field& permeability) {
  Node layer = card_table(outer);
  put_word(layer, "kind", "conductor");
  layer.put("diameter", diameter_node(outer));
  layer.put("resistivity", quantity_node(resistivity, "ohm*m"));
  layer.put("relative_permeability", number_node(permeability));
  return layer;
}

Node insulation_layer(const Field& inner, const Field& outer, const Field& permittivity,
                      bool is_last) {
  Node layer = card_table(outer);
  put_word(layer, "kind", "insulation");
  if (is_last && (outer.number == 0.0 || outer.number == inner.number)) {
    layer.put("thickness", quantity_node(film_m, "m", outer));
    layer.put("relative_permittivity", Node::of_number(1.0, outer.position));
    if (permittivity.number == 1.0) permittivity.given.use();
  } else {
    layer.put("diameter", diameter_node(outer));
    layer.put("relative_permittivity", number_node(permittivity));
  }
  return layer;
}

/// What IYG adds across an insulation. Capacitance is the same as more permittivity in it.
void add_admittance(Node& layer, const CableOptions& options, double inner_radius_m,
                    const Field& conductance, const Field& capacitance, bool ends_in_space) {
  if (options.adds_conductance()) layer.put("conductance", quantity_node(conductance, "S/m"));
  if (!options.adds_capacitance() || capacitance.number == 0.0) return;
  if (ends_in_space || !layer.has("diameter")) {
    refuse_value(
        capacitance,
        {"0 here: capacitance can be added only to an insulation that reaches from one metal to "
         "the next, or to the soil",
         "0. 정전용량은 금속층에서 다음 금속층이나 토양까지 닿는 절연체에만 더할 수 있다"});
  }
  const double logarithm = std::log(layer.at("diameter").number / (2.0 * inner_radius_m));
  const double more = capacitance.used() * logarithm / (2.0 * pi * eps0);
  layer.put("relative_permittivity",
            Node::of_number(layer.at("relative_permittivity").number + more, capacitance.position));
}

/// A deck may give an insulation constants that no material has, to make up for a core or a screen
/// that EMTP lacks, as our own decks do. Such a permittivity becomes a capacitance, which warns.
void allow_fitted_constants(Node& layer, double inner_radius_m, const Field& permeability,
                            const Field& permittivity, Log& log) {
  if (permeability.number >= least_insulation_permeability && permeability.number < 0.9) {
    permeability.warn(
        log,
        {"fitted-permeability", "{0} is {1}, which no insulation has",
         "It is used, as EMTP uses it. Unless it was fitted to a core's GMR, write 1.",
         "{0}: 비투자율이 {1}인 절연체는 없다",
         "EMTP와 같이 그대로 쓴다. 심선의 GMR에 맞춘 값이 아니라면 1로 적는다."},
        permeability.number);
  }
  const double relative = layer.at("relative_permittivity").number;
  const double gap = std::log(layer.at("diameter").number / (2.0 * inner_radius_m));
  if (relative <= 0.0 || relative >= 1.0 || !std::isfinite(gap) || gap <= 0.0) return;
  layer.erase("relative_permittivity");
  layer.put("capacitance", quantity_node(2.0 * pi * eps0 * relative / gap, "F/m", permittivity));
}

Cable read_cable(CardGroup& cards, const CableOptions& options, int metals, bool in_pipe,
                 Log& log) {
  const std::vector<Field> radii =
      cards.read_row({"a cable's card of radii", "케이블의 반경 카드"}, {{"a radius", "반경"}}, 7);
  const std::vector<Field> materials =
      cards.read_row({"a cable's card of materials", "케이블의 재질 카드"},
                     {{"the resistivity", "고유저항"}, "mu_r", "mu_r", "eps_r"}, 4 * metals);
  const std::vector<Field> added =
      cards.read_row({"a cable's card of added G and C", "케이블의 추가 G, C 카드"}, {"G", "C"},
                     options.additions.number > 0 ? 6 : 0);
  Cable cable{.entry = card_table(radii[0]), .layers = {}};
  for (std::size_t k = 0; std::cmp_less(k, metals); ++k) {
    const bool is_last = std::cmp_equal(k + 1, metals);
    const Field& surface = radii[(2 * k) + 1];
    const Field& over = radii[(2 * k) + 2];
    Node metal = metal_layer(surface, materials[4 * k], materials[(4 * k) + 1]);
    if (k == 0 && radii[0].number != 0.0) metal.put("inner_diameter", diameter_node(radii[0]));
    Node insulation = insulation_layer(surface, over, materials[(4 * k) + 3], is_last);
    if (insulation.has("diameter")) {
      insulation.put("relative_permeability", number_node(materials[(4 * k) + 2]));
    } else if (materials[(4 * k) + 2].number == 1.0) {
      materials[(4 * k) + 2].given.use();
    }
    if (!added.empty()) {
      add_admittance(insulation, options, surface.number, added[2 * k], added[(2 * k) + 1],
                     is_last && (in_pipe || options.system.number >= 0));
    }
    if (insulation.has("diameter"))
      allow_fitted_constants(insulation, surface.number, materials[(4 * k) + 2],
                             materials[(4 * k) + 3], log);
    cable.layers.push_back(std::move(metal));
    cable.layers.push_back(std::move(insulation));
  }
  return cable;
}

Node read_pipe(CardGroup& cards, const CableOptions& options) {
  std::vector<Field> f = cards.read_row(
      {"the pipe's card", "파이프 카드"},
      {"RP1", "RP2", "RP3", {"the resistivity", "고유저항"}, "mu_r", "eps_r", "eps_r"}, 7);
  if (options.has_infinite_pipe()) {
    for (Field* radius : {&f[1], &f[2]}) {
      radius->given.pass_over(
          Phrase{"NPP = 0 makes the wall infinite", "NPP = 0이어서 벽 두께가 무한대이다"});
      *radius = {.name = radius->name, .number = infinite_radius_m, .position = radius->position};
    }
  }
  if (f[6].number == 0.0) f[6].number = 1.0;
  Node pipe = card_table(f[0]);
  pipe.put("inner_diameter", diameter_node(f[0]));
  pipe.put("relative_permittivity", number_node(f[5]));
  append(pipe, "layers", metal_layer(f[1], f[3], f[4]));
  append(pipe, "layers", insulation_layer(f[1], f[2], f[6], true));
  return pipe;
}

void put_place(Node& entry, const CableOptions& options, const Field& level, const Field& x) {
  entry.position = card_table(level).position;
  entry.put("x", quantity_node(x, "m"));
  entry.put(options.system.number < 0 ? "depth" : "height", quantity_node(level, "m"));
}

void read_pipe_surroundings(CardGroup& cards, const CableOptions& options, Node& pipe) {
  if (options.additions.number > 0) {
    const auto added = cards.read_row(
        {"the pipe's card of added G and C", "파이프의 추가 G, C 카드"}, {"G", "C"}, 2);
    std::vector<Node>& layers = pipe.open("layers").children;
    add_admittance(layers.back(), options, layers.front().at("diameter").number / 2, added[0],
                   added[1], options.system.number >= 0);
  }
  const auto place = cards.read_row({"the pipe's position", "파이프의 위치 카드"},
                                    {"VERT", "HORIZ", {"a third value", "셋째 값"}}, 3);
  // With NPP = 0, BPA's EMTP reads a position and ATP does not: a frequency card may stand here.
  if (options.pipe.number == 0 && place[2].number != 0.0) {
    refuse_value(options.pipe,
                 {"1, with the pipe's position; an infinite wall needs CABLE PARAMETERS",
                  "1(파이프의 위치와 함께). 두께가 무한대인 파이프는 CABLE PARAMETERS로 적는다"});
  }
  put_place(pipe, options, place[0], place[1]);
}

/// CABLE PARAMETERS counts back from the pipe, through the armours, the sheaths and the cores.
/// This and the next two tell whether the pipe is grounded.
bool ground_by_count(const CableOptions& options, bool has_pipe_row, std::vector<Cable>& cables) {
  int rows = has_pipe_row ? 1 : 0;
  for (const Cable& cable : cables) rows += static_cast<int>(cable.metals());
  int left = integer_in(options.grounding, 0, rows - 1) - (has_pipe_row ? 1 : 0);
  const bool pipe_grounded = left >= 0;
  for (std::size_t layer = 3; layer-- > 0;) {
    for (std::size_t k = cables.size(); k-- > 0;) {
      if (layer < cables[k].metals()) cables[k].grounded.at(layer) = left-- > 0;
    }
  }
  return pipe_grounded;
}

bool ground_by_card(CardGroup& cards, bool has_pipe, std::vector<Cable>& cables) {
  constexpr std::array<std::string_view, 8> meanings{"", "c", "s", "a", "sa", "cs", "ca", "csa"};
  std::vector<Slot> slots;
  for (int column = 3; slots.size() <= cables.size(); ++column) {
    slots.push_back({{"a grounding digit", "접지 코드"}, column, column});
  }
  const std::vector<Field> digits =
      cards.read({"the card of grounded conductors", "접지 도체 카드"}, slots);
  for (std::size_t k = 0; k < cables.size(); ++k) {
    const std::string_view meaning =
        meanings.at(static_cast<std::size_t>(integer_in(digits[k], 0, 7)));
    const auto has = [&](char metal) { return meaning.find(metal) != npos; };
    cables[k].grounded = {has('c'), has('s'), has('a')};
  }
  return has_pipe && digits.back().used() > 0;
}

bool ground_by_kind(CardGroup& cards, const CableOptions& options, bool has_pipe,
                    std::vector<Cable>& cables) {
  const int level = options.grounding.integer();
  if (level < 0) refuse_value(options.grounding, {"0 or more", "0 이상"});
  if (level > 3 || has_pipe) options.grounding.given.use();
  if (level > 3) return ground_by_card(cards, has_pipe, cables);
  options.grounding.given.pass_over(
      Phrase{"there is no such conductor: 1 grounds a pipe, 2 also armours, and 3 also sheaths",
             "해당하는 도체가 없다. 1은 파이프, 2는 외장까지, 3은 시스까지 접지한다"});
  for (Cable& cable : cables) {
    cable.grounded = {false, level > 2, level > 1};
    if (cable.metals() > 1 && cable.grounded.at(cable.metals() - 1)) options.grounding.given.use();
  }
  return level > 0;
}

/// The usual case, every screen grounded, is the line's bonding; any other is told layer by layer.
void add_cables(std::vector<Cable> cables, bool keeps_pipe, Node& root) {
  const bool keeps_screens =
      keeps_pipe || std::any_of(cables.begin(), cables.end(), [](const Cable& c) {
        return (c.metals() > 1 && !c.grounded[1]) || (c.metals() > 2 && !c.grounded[2]);
      });
  put_word(root, "bonding", keeps_screens ? "none" : "both-ends");
  int phase = 0;
  for (Cable& cable : cables) {
    Node type{.position = cable.layers.front().position};
    for (std::size_t k = 1; keeps_screens && k < cable.metals(); ++k) {
      if (cable.grounded.at(k))
        cable.layers[2 * k].put("grounded", Node::of_boolean(true, type.position));
    }
    type.open("layers", Node::Kind::list).children = std::move(cable.layers);
    put_word(cable.entry, "phase", "N");
    if (!cable.grounded[0]) put_phase(cable.entry, ++phase);
    cable.entry.put("type", defined(root, "cables", std::move(type)));
    append(root, "cable", std::move(cable.entry));
  }
}

void check_misc_card(const CableOptions& options, bool in_pipe) {
  integer_in(options.system, -1, 1);
  if (options.shapes.number != 0)
    refuse_value(options.shapes,
                 {"0 for cables, given by their radii", "반경으로 적는 케이블에서는 0"});
  integer_in(options.additions, 0, 3);
  if (options.pipe.used() != snaked) {
    integer_in(options.pipe, 0, 1);
  } else if (in_pipe || !options.is_parameters || options.count.integer() % 3 != 0) {
    refuse_value(options.pipe,
                 {"-99 only for sets of three cables with no pipe, in CABLE PARAMETERS",
                  "-99는 CABLE PARAMETERS에서 파이프 없이 3개씩 한 조인 케이블에만 쓴다"});
  }
}

}  // namespace

void read_cable_cards(CardGroup& cards, const CableOptions& options, bool in_pipe, Node& root,
                      Log& log) {
  const int count = integer_in(options.count, 1, most_cables);
  check_misc_card(options, in_pipe);
  Node pipe = in_pipe ? read_pipe(cards, options) : Node{};
  std::vector<Field> places =
      cards.read_row({"a card of places in the pipe", "파이프 내 위치 카드"}, {"DIST", "THETA"},
                     in_pipe ? 2 * count : 0);
  std::vector<Cable> cables;
  for (const Field& metals :
       cards.read_row({"the card of conductor counts", "도체 수 카드"}, {"NCPP"}, count, 5, 16)) {
    cables.push_back(read_cable(cards, options, integer_in(metals, 1, 3), in_pipe, log));
  }
  const bool has_pipe_row = in_pipe && !options.has_infinite_pipe();
  if (!in_pipe) {
    places = cards.read_row({"a card of positions", "위치 카드"}, {"VERT", "HORIZ"}, 2 * count);
  } else if (has_pipe_row) {
    read_pipe_surroundings(cards, options, pipe);
  } else {
    put_word(pipe, "x", "0 m");
    put_word(pipe, "height", "10 m");  // No field passes its wall, so any place would do.
  }
  for (std::size_t k = 0; k < cables.size(); ++k) {
    Node& entry = cables[k].entry;
    if (in_pipe) {
      entry.put("pipe", Node::of_number(1.0, pipe.position));
      entry.put("offset", quantity_node(places[2 * k], "m"));
      entry.put("angle", quantity_node(places[(2 * k) + 1], "deg"));
    } else {
      put_place(entry, options, places[2 * k], places[(2 * k) + 1]);
    }
  }
  const bool pipe_grounded = options.is_parameters
                                 ? ground_by_count(options, has_pipe_row, cables)
                                 : ground_by_kind(cards, options, in_pipe, cables);
  add_cables(std::move(cables), in_pipe && !pipe_grounded, root);
  if (in_pipe && pipe_grounded) {
    pipe.open("layers").children.front().put("grounded", Node::of_boolean(true, pipe.position));
  }
  if (in_pipe) append(root, "pipe", std::move(pipe));
  if (options.pipe.number == snaked) {
    root.put("transposition", Node::of_text("circuit-wise", options.pipe.position));
  }
}

}  // namespace lineconst::emtp
