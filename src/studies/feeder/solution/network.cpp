#include "studies/feeder/solution/network.hpp"

namespace lineconst::feeder {
namespace {

PhaseValues magnitudes(const Phasors& phasors, Phases phases, double noise) {
  PhaseValues values;
  for (std::size_t p = 0; p < 3; ++p) {
    if (phases[p]) values.at(p) = above_noise(std::abs(phasors[p]), noise);
  }
  return values;
}

/// Of a switch, in the tree of its junction.
std::size_t far_end(const Model& model, const Section& section) {
  const std::size_t k = model.buses[section.to].inward_switch;
  const bool leads_back = k != no_index && model.sections[k].other_end(section.to) == section.from;
  return leads_back ? section.to : section.from;
}

/// Of the matrix: the junctions, and then the neutrals.
std::size_t vertex_of(const Model& model, std::size_t terminal) {
  if (terminal == no_index) return no_index;
  return terminal < model.buses.size() ? model.buses[terminal].junction
                                       : terminal - model.buses.size() + model.junction_count;
}

std::size_t vertex_count(const Model& model) { return vertex_of(model, model.terminal_count()); }

/// In the matrix a neutral has only the first row and column of its blocks.
Block rows_summed(const Block& block) { return {{block[0] + block[1] + block[2]}}; }

Block columns_summed(const Block& block) { return transposed(rows_summed(transposed(block))); }

Block first_row_in_each(const Block& block) { return {{block[0], block[0], block[0]}}; }

}  // namespace

SparsePattern pattern_of(const Model& model) {
  std::vector<SparsePattern::Edge> edges;
  edges.reserve(model.sections.size());
  const auto join = [&](std::size_t a, std::size_t b) {
    const std::size_t i = vertex_of(model, a);
    const std::size_t j = vertex_of(model, b);
    if (i != j && i != no_index && j != no_index) edges.emplace_back(i, j);
  };
  for (const Section& section : model.sections) join(section.from, section.to);
  for (std::size_t k = 0; k < model.buses.size(); ++k) join(k, model.buses[k].neutral);
  for (const Route& route : model.routes) {
    const Route::Member& first = route.members.front();
    std::vector<std::size_t> ends{model.buses[first.from].neutral, model.buses[first.to].neutral};
    for (const Route::Member& member : route.members)
      ends.insert(ends.end(), {member.from, member.to});
    for (std::size_t i = 0; i < ends.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) join(ends[i], ends[j]);
    }
  }
  return {vertex_count(model), edges};
}

Phasors Gauge::current_a(const std::vector<Phasors>& voltages_v,
                         const std::vector<Phasors>& injected_a) const {
  Phasors sum;
  for (const auto& [y_s, from, to] : branches)
    sum = sum + (y_s * (to == no_index ? voltages_v[from] : voltages_v[from] - voltages_v[to]));
  for (const std::size_t bus : beyond) sum = sum - (injected_a[bus] * drawn_share);
  return sum;
}

Network::Network(const Model& model, const SparsePattern& pattern, Case which,
                 const std::vector<Shunt>& shunts)
    : model_(&model), pattern_(&pattern) {
  const bool by_phase = model.needs_blocks();
  for (const LineType& type : model.types) {
    z_ohm_per_m_.push_back(impedance_per_m(model, type, which));
    y_s_m_.push_back(type.is_switch
                         ? Block()
                         : reciprocal(z_ohm_per_m_.back(), by_phase ? type.phases : all_phases));
  }
  routes_.reserve(model.routes.size());
  for (const Route& each : model.routes) routes_.emplace_back(model, each, which);
  if (by_phase) {
    phases_.emplace(pattern);
    // An absent phase is tied to earth, apart from the others, to keep the pivots regular.
    std::vector<Phases> present(model.junction_count);
    present.resize(vertex_count(model), Phases().set(0));
    for (const Bus& bus : model.buses) present[bus.junction] |= bus.phases;
    for (std::size_t k = 0; k < present.size(); ++k) phases_->add_anchor(k, identity(~present[k]));
  } else {
    sequences_.emplace(pattern);
  }
  for (const Section& section : model.sections) add_section(section);
  if (model.has_earthing) add_neutrals();
  const Sequence& source = model.conditions[which].source_ohm;
  add_shunt({source_bus, balanced({1.0 / source.positive, 1.0 / source.zero})});
  for (const Shunt& shunt : shunts) add_shunt(shunt);
  if (phases_) phases_->factorise();
  if (sequences_) sequences_->factorise();
}

void Network::add_section(const Section& section) {
  if (section.is_switch()) {
    const std::size_t far = far_end(*model_, section);
    outlets_[section.other_end(far)].switched.push_back(far);
    return;
  }
  const std::size_t from = vertex_of(*model_, section.from);
  const std::size_t to = vertex_of(*model_, section.to);
  if (from == to && section.route == no_index) return;  // Switches short it.
  for (const Gauge::Branch& branch : gauge(section, section.from).branches) {
    add_outlet(section.from, branch);
    add_outlet(section.to, {branch.y_s, branch.to, branch.from});
    if (sequences_) {
      sequences_->add_link(from, to, sequence_of(branch.y_s));
      continue;
    }
    stamp(section.from, section.to, branch);
    if (!model_->has_earthing) continue;
    // The share k of its current comes back in the neutral.
    const Block k = diagonal(routes_[section.route].coupling[member_of(*model_, section)]);
    stamp(model_->buses[section.to].neutral, model_->buses[section.from].neutral,
          {k * branch.y_s, branch.from, branch.to});
  }
}

void Network::add_neutrals() {
  const auto add = [&](std::size_t from, std::size_t to, Complex y_s) {
    stamp(from, to, {diagonal({{y_s}}), from, to});
  };
  add(model_->buses[source_bus].neutral, no_index, conductance_of(model_->station_ohm));
  for (std::size_t k = 0; k < routes_.size(); ++k) {
    const Route::Member& member = model_->routes[k].members.front();
    const std::size_t from = model_->buses[member.from].neutral;
    const std::size_t to = model_->buses[member.to].neutral;
    const Pi whole = routes_[k].ladder.whole();
    add(from, no_index, whole.from_s);
    add(from, to, whole.series_s);
    add(to, no_index, whole.to_s);
  }
}

void Network::add_shunt(const Shunt& shunt) {
  const std::size_t to = shunt.is_to_earth ? no_index : model_->buses[shunt.bus].neutral;
  if (!is_neutral(shunt.bus)) add_outlet(shunt.bus, {shunt.y_s, shunt.bus, to});
  stamp(shunt.bus, to, {shunt.y_s, shunt.bus, to});
  if (sequences_) sequences_->add_anchor(vertex_of(*model_, shunt.bus), sequence_of(shunt.y_s));
}

void Network::add_outlet(std::size_t bus, const Gauge::Branch& branch) {
  if (model_->buses[bus].inward_switch != no_index) outlets_[bus].branches.push_back(branch);
}

// The branch's current leaves one terminal and enters another. An anchor is the sum of its row, so
// a drop between like terminals adds exactly nothing to it.
void Network::stamp(std::size_t leaves, std::size_t enters, const Gauge::Branch& branch) {
  const auto vertex = [&](std::size_t terminal) { return vertex_of(*model_, terminal); };
  if (!phases_ || vertex(leaves) == vertex(enters) || vertex(branch.from) == vertex(branch.to))
    return;
  for (const std::size_t row : {leaves, enters}) {
    if (row == no_index) continue;
    const Block y_s = is_neutral(row) ? rows_summed(branch.y_s) : branch.y_s;
    Block anchor;
    for (const std::size_t column : {branch.from, branch.to}) {
      if (column == no_index) continue;
      Block entry = is_neutral(column) ? columns_summed(y_s) : y_s;
      if ((row == leaves) != (column == branch.from)) entry = Block() - entry;
      anchor = anchor + entry;
      phases_->add_entry(vertex(row), vertex(column), entry);
    }
    phases_->add_anchor(vertex(row), anchor);
  }
}

Block Network::series_ohm(const Section& section) const {
  return z_ohm_per_m_[section.type] * section.length_m;
}

Block Network::series_s(const Section& section) const {
  return y_s_m_[section.type] * (1.0 / section.length_m);
}

Gauge Network::gauge(const Section& section, std::size_t from) const {
  if (section.route != no_index) {
    const std::vector<Route::Member>& members = model_->routes[section.route].members;
    const RouteTerms& terms = routes_[section.route];
    const std::size_t i = member_of(*model_, section);
    Gauge found;
    found.branches.reserve(members.size() + 1);
    Block induced_s;
    for (std::size_t j = 0; j < members.size(); ++j) {
      found.branches.push_back({terms.admittance_s(i, j), members[j].from, members[j].to});
      induced_s = induced_s - (terms.admittance_s(i, j) * diagonal(terms.coupling[j]));
    }
    if (model_->has_earthing) {
      found.branches.push_back({induced_s, model_->buses[members[i].from].neutral,
                                model_->buses[members[i].to].neutral});
    }
    if (from == members[i].from) return found;
    for (Gauge::Branch& branch : found.branches) std::swap(branch.from, branch.to);
    return found;
  }
  if (!section.is_switch())
    return {.branches = {{series_s(section), from, section.other_end(from)}}};
  const std::size_t far = far_end(*model_, section);
  Gauge found{.beyond = {far}, .drawn_share = far == from ? -1.0 : 1.0};
  for (std::size_t k = 0; k < found.beyond.size(); ++k) {
    const auto outlets = outlets_.find(found.beyond[k]);
    if (outlets == outlets_.end()) continue;
    for (const Gauge::Branch& branch : outlets->second.branches)
      found.branches.push_back({branch.y_s * found.drawn_share, branch.from, branch.to});
    const std::vector<std::size_t>& further = outlets->second.switched;
    found.beyond.insert(found.beyond.end(), further.begin(), further.end());
  }
  return found;
}

Gauge Network::gauge(const Device& device) const {
  Gauge all;
  for (const std::size_t k : device.sections) {
    Gauge own = gauge(model_->sections[k], device.from);
    if (model_->sections[k].is_switch()) return own;  // It shorts the others.
    all.branches.insert(all.branches.end(), own.branches.begin(), own.branches.end());
  }
  return all;
}

Phasors Network::series_a(const Section& section, const std::vector<Phasors>& voltages_v,
                          const std::vector<Phasors>& injected_a) const {
  if (section.is_switch() || section.route != no_index)
    return gauge(section, section.from).current_a(voltages_v, injected_a);
  return (y_s_m_[section.type] * (voltages_v[section.from] - voltages_v[section.to])) *
         (1.0 / section.length_m);
}

void Network::inject(std::vector<Phasors>& vertices, std::size_t terminal,
                     const Phasors& current_a) const {
  Phasors& sum = vertices[vertex_of(*model_, terminal)];
  sum = sum + (is_neutral(terminal) ? Phasors{{current_a.sum()}} : current_a);
}

Phasors Network::voltage_in(const std::vector<Phasors>& vertices, std::size_t terminal) const {
  const Phasors& own = vertices[vertex_of(*model_, terminal)];
  return is_neutral(terminal) ? in_each_phase(own[0]) : own;
}

std::vector<Phasors> Network::solve(std::vector<Phasors> currents) const {
  if (model_->junction_count == currents.size()) {
    solve_vertices(currents, pattern_->order());
    return currents;
  }
  std::vector<Phasors> joint(vertex_count(*model_));
  for (std::size_t k = 0; k < currents.size(); ++k) inject(joint, k, currents[k]);
  solve_vertices(joint, pattern_->order());
  for (std::size_t k = 0; k < currents.size(); ++k) currents[k] = voltage_in(joint, k);
  return currents;
}

void Network::solve_vertices(std::vector<Phasors>& values,
                             const std::vector<std::size_t>& order) const {
  if (phases_) phases_->solve(values, order);
  if (!sequences_) return;
  for (const std::size_t k : order) values[k] = clarke_components(values[k]);
  sequences_->solve(values, order);
  for (const std::size_t k : order) values[k] = from_clarke_components(values[k]);
}

Network::Local::Local(const Network& network)
    : network_(&network), values_(vertex_count(*network.model_)) {}

void Network::Local::choose(const std::vector<std::size_t>& terminals) {
  std::vector<std::size_t> vertices;
  vertices.reserve(terminals.size());
  for (const std::size_t terminal : terminals)
    vertices.push_back(vertex_of(*network_->model_, terminal));
  reach_ = network_->pattern_->reach_of(vertices);
}

void Network::Local::drive(const std::vector<Gauge::Branch>& branches, std::size_t p) {
  for (const std::size_t vertex : reach_) values_[vertex] = {};
  for (const auto& [y_s, from, to] : branches) {
    network_->inject(values_, from, Phasors() - y_s[p]);
    if (to != no_index) network_->inject(values_, to, y_s[p]);
  }
  network_->solve_vertices(values_, reach_);
}

Phasors Network::Local::voltage(std::size_t terminal) const {
  return network_->voltage_in(values_, terminal);
}

void Network::invert() {
  if (phases_) phases_->invert();
  if (sequences_) sequences_->invert();
}

Block Network::impedance_ohm(std::size_t i, std::size_t j) const {
  const std::size_t at = vertex_of(*model_, i);
  const std::size_t into = vertex_of(*model_, j);
  if (sequences_) return balanced(sequences_->inverse_at(at, into));
  Block z = phases_ ? phases_->inverse_at(at, into) : Block();
  if (is_neutral(j)) {
    for (Phasors& row : z.rows) row = in_each_phase(row[0]);
  }
  return is_neutral(i) ? first_row_in_each(z) : z;
}

Block Network::share_of(std::size_t bus) const {
  if (model_->buses[bus].inward_switch != no_index) return identity();
  const std::size_t own = vertex_of(*model_, bus);
  if (sequences_) return balanced(sequences_->share_of(own));
  return phases_ ? phases_->share_of(own) : Block();
}

SectionFlow section_flow(const Model& model, const Section& section, const Phasors& current_a,
                         double noise_a) {
  return {.from = model.buses[section.from].name,
          .to = model.buses[section.to].name,
          .current_a = magnitudes(current_a, model.phases_of(section), noise_a),
          .residual_a = above_noise(std::abs(current_a.sum()), noise_a)};
}

Phasors to_neutral(const Model& model, const std::vector<Phasors>& voltages_v, std::size_t bus) {
  return model.has_earthing ? voltages_v[bus] - voltages_v[model.buses[bus].neutral]
                            : voltages_v[bus];
}

void draw_current(std::vector<Phasors>& injected_a, std::size_t bus, std::size_t into,
                  const Phasors& current_a) {
  injected_a[bus] = injected_a[bus] - current_a;
  if (into != no_index) injected_a[into] = injected_a[into] + current_a;
}

std::vector<NodeVoltage> node_voltages(const Model& model, const std::vector<Phasors>& voltages_v) {
  std::vector<NodeVoltage> nodes;
  nodes.reserve(model.buses.size());
  for (std::size_t k = 0; k < model.buses.size(); ++k) {
    const Bus& bus = model.buses[k];
    nodes.push_back({.name = bus.name,
                     .distance_km = bus.distance_m / 1e3,
                     .voltage_pu = magnitudes(
                         to_neutral(model, voltages_v, k) * (1.0 / model.phase_voltage_v()),
                         bus.phases, 1e-9)});
    if (model.has_earthing) nodes.back().neutral_voltage_v = voltages_v[bus.neutral][0];
  }
  return nodes;
}

}  // namespace lineconst::feeder
