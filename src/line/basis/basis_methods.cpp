// methods_of: what a line's plan records, and what its keys and its metals select.
#include <algorithm>

#include "engine/physics/proximity/electric_field.hpp"
#include "engine/pipeline.hpp"
#include "line/basis/basis.hpp"

namespace lineconst {
namespace {

/// What is applied before there is a cross-section shows only in the keys.
void add_input_methods(const Node& table, Methods& methods) {
  methods.add(Method::sag, table.has("sag") || table.has("midspan_height"));
  methods.add(Method::bundle, table.key == "bundle" && table.value("count") > 1.0);
  methods.add(Method::equivalent_tube, table.has("perimeter"));
  methods.add(Method::lay, table.has("lay_length"));
  methods.add(Method::corrugation, table.has("corrugation"));
  methods.add(Method::temperature, table.has("temperature") || table.has("sheath_temperature"));
  for (const Node& child : table.children) {
    if (child.key != "conductors" && child.key != "cables") add_input_methods(child, methods);
  }
}

void add_wire_methods(const Metal& metal, Methods& methods) {
  methods.add(
      metal.tube.inner_radius_m > 0.0 ? Method::tube_bessel : Method::solid_bessel,
      metal.resistance == ResistanceModel::bessel || metal.inductance == InductanceModel::bessel);
  methods.add(Method::square_root, metal.resistance == ResistanceModel::square_root ||
                                       metal.inductance == InductanceModel::square_root);
  methods.add(Method::constant_resistance, metal.resistance == ResistanceModel::constant);
  methods.add(Method::constant_inductance, metal.inductance == InductanceModel::constant);
  methods.add(Method::gmr, metal.inductance == InductanceModel::gmr);
  methods.add(Method::skin_factor, metal.skin_factor != 1.0);
}

void add_body_methods(const Body& body, const std::vector<std::size_t>& inside, Methods& methods) {
  if (inside.empty() || body.ring) {
    if (body.outline.empty()) add_wire_methods(body.metal, methods);
  } else {
    methods.add(Method::tube_bessel);
    methods.add(Method::wall);
  }
  methods.add(Method::ring, body.ring.has_value());
  methods.add(Method::bore, !inside.empty());
  methods.add(Method::loops, !inside.empty());
  methods.add(Method::bore_potential, !inside.empty() && body.filling);
  for (const Coat& coat : body.coats) {
    methods.add(Method::coat_flux);
    methods.add(Method::coat_potential, coat.permittivity.has_value());
  }
  methods.add(Method::open, body.connection == Connection::open);
  methods.add(Method::kron, body.connection == Connection::grounded);
}

void add_circuit_methods(const CrossSection& section, const Terminals& terminals,
                         Methods& methods) {
  const auto kept = std::count_if(terminals.row_of.begin(), terminals.row_of.end(),
                                  [](const auto& row) { return row.has_value(); });
  methods.add(Method::parallel, static_cast<std::size_t>(kept) > terminals.rows.size());
  methods.add(Method::transposition, section.transposition.kind != TranspositionKind::none);
  int three_phase = 0;
  for (const Circuit& circuit : section.circuits) {
    const auto phases = std::count_if(terminals.rows.begin(), terminals.rows.end(), [&](Row row) {
      return row.role == Role::phase && row.circuit == circuit.number;
    });
    three_phase += phases == 3 ? 1 : 0;
    methods.add(phases == 3 ? Method::sequence : Method::lateral);
    methods.add(Method::cross_bonding, circuit.bonding == Bonding::cross_bonded);
    methods.add(Method::earthing, circuit.earthing_resistance_ohm > 0.0 && circuit.bonded_length_m);
    methods.add(Method::percent, section.base_power_va && circuit.base_voltage_v);
  }
  methods.add(Method::mutual, three_phase > 1);
}

/// The field solver takes the place of the formulas for the spaces between the metals.
void use_field_methods(const CrossSection& section, Methods& methods) {
  for (const Method method : {Method::ring, Method::coat_flux, Method::bore, Method::images}) {
    methods.used.erase(method);
  }
  methods.add(Method::magnetic_field);
  methods.add(Method::electric_field, !proximity::electric_spaces(section.bodies).empty());
}

}  // namespace

void Methods::add(Method method, bool applies) {
  if (applies) used.insert(method);
}

void Methods::add(const EarthFormulation* formulation) {
  if (formulation != nullptr && std::find(earth.begin(), earth.end(), formulation) == earth.end())
    earth.push_back(formulation);
}

void Methods::merge(const Methods& other) {
  used.insert(other.used.begin(), other.used.end());
  for (const EarthFormulation* formulation : other.earth) add(formulation);
}

Methods input_methods(const Layout& layout) {
  Methods methods;
  add_input_methods(layout.inputs, methods);
  for (const Node& definition : layout.definitions) add_input_methods(definition, methods);
  return methods;
}

Methods methods_of(const Layout& layout) {
  const CrossSection& section = layout.line.section;
  const Plan plan = prepare(section);
  Methods methods = input_methods(layout);
  methods.used.insert({Method::primitive, Method::admittance});
  for (std::size_t i = 0; i < section.bodies.size(); ++i) {
    add_body_methods(section.bodies[i], plan.contents[i], methods);
  }
  methods.add(Method::finite_pipe, plan.pipe_wall == PipeWall::finite);
  methods.add(Method::infinite_pipe, plan.pipe_wall == PipeWall::infinite);
  for (const EarthFormulation* formulation : plan.earth.by_kind) methods.add(formulation);
  const EarthFormulation* in_air = plan.earth.of(PairKind::in_air);
  methods.add(Method::images, in_air != nullptr && in_air->has_constant_potential());
  add_circuit_methods(section, plan.terminals, methods);
  if (section.proximity_tolerance) use_field_methods(section, methods);
  return methods;
}

}  // namespace lineconst
