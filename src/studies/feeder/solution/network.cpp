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

}  // namespace

SparsePattern pattern_of(const Model& model) {
  std::vector<SparsePattern::Edge> edges;
  edges.reserve(model.sections.size());
  for (const Section& section : model.sections) edges.emplace_back(section.from, section.to);
  return {model.buses.size(), edges};
}

Network::Network(const Model& model, const SparsePattern& pattern, Case which,
                 const std::vector<Shunt>& shunts) {
  const bool by_phase = model.method == Method::phase;
  for (const LineType& type : model.types) {
    const Block& z = type.z_ohm_per_m[which];
    z_ohm_per_m_.push_back(by_phase ? z : balanced(sequence_of(z, type.phases)));
    y_s_m_.push_back(reciprocal(z_ohm_per_m_.back(), by_phase ? type.phases : all_phases));
  }
  if (by_phase) {
    phases_.emplace(pattern);
    // An absent phase is tied to earth, apart from the others, to keep the pivots regular.
    for (std::size_t k = 0; k < model.buses.size(); ++k) {
      phases_->add_anchor(k, identity(~model.buses[k].phases));
    }
  } else {
    sequences_.assign(2, SparseFactor<Complex>(pattern));
  }
  for (const Section& section : model.sections) {
    if (phases_) {
      phases_->add_link(section.from, section.to, series_s(section));
    } else {
      const Sequence y = sequence_of(series_s(section));
      sequences_[0].add_link(section.from, section.to, y.positive);
      sequences_[1].add_link(section.from, section.to, y.zero);
    }
  }
  const Sequence& source = model.conditions[which].source_ohm;
  add_shunt({source_bus, balanced({1.0 / source.positive, 1.0 / source.zero})});
  for (const Shunt& shunt : shunts) add_shunt(shunt);
  if (phases_) phases_->factorise();
  for (SparseFactor<Complex>& factor : sequences_) factor.factorise();
}

void Network::add_shunt(const Shunt& shunt) {
  if (phases_) {
    phases_->add_anchor(shunt.bus, shunt.y_s);
    return;
  }
  const Sequence y = sequence_of(shunt.y_s);
  sequences_[0].add_anchor(shunt.bus, y.positive);
  sequences_[1].add_anchor(shunt.bus, y.zero);
}

Block Network::series_ohm(const Section& section) const {
  return z_ohm_per_m_[section.type] * section.length_m;
}

Block Network::series_s(const Section& section) const {
  return y_s_m_[section.type] * (1.0 / section.length_m);
}

std::vector<Phasors> Network::solve(std::vector<Phasors> currents) const {
  if (phases_) {
    phases_->solve(currents);
    return currents;
  }
  std::vector<Phasors> voltages(currents.size());
  std::vector<Complex> component(currents.size());
  const auto add = [&](const Phasors& set, const SparseFactor<Complex>& factor) {
    for (std::size_t k = 0; k < currents.size(); ++k) component[k] = inner(currents[k], set) / 3.0;
    factor.solve(component);
    for (std::size_t k = 0; k < currents.size(); ++k)
      voltages[k] = voltages[k] + (set * component[k]);
  };
  add(positive_set, sequences_[0]);
  add(conjugate(positive_set), sequences_[0]);
  add({{1.0, 1.0, 1.0}}, sequences_[1]);
  return voltages;
}

void Network::invert() {
  if (phases_) phases_->invert();
  for (SparseFactor<Complex>& factor : sequences_) factor.invert();
}

Block Network::impedance_ohm(std::size_t i, std::size_t j) const {
  if (phases_) return phases_->inverse_at(i, j);
  return balanced({sequences_[0].inverse_at(i, j), sequences_[1].inverse_at(i, j)});
}

Block Network::share_of(std::size_t bus) const {
  if (phases_) return phases_->share_of(bus);
  return balanced({sequences_[0].share_of(bus), sequences_[1].share_of(bus)});
}

SectionFlow section_flow(const Model& model, const Section& section, const Phasors& current_a,
                         double noise_a) {
  return {.from = model.buses[section.from].name,
          .to = model.buses[section.to].name,
          .current_a = magnitudes(current_a, model.phases_of(section), noise_a),
          .residual_a = above_noise(std::abs(current_a.sum()), noise_a)};
}

std::vector<NodeVoltage> node_voltages(const Model& model, const std::vector<Phasors>& voltages_v) {
  std::vector<NodeVoltage> nodes;
  nodes.reserve(model.buses.size());
  for (std::size_t k = 0; k < model.buses.size(); ++k) {
    const Bus& bus = model.buses[k];
    nodes.push_back({.name = bus.name,
                     .distance_km = bus.distance_m / 1e3,
                     .voltage_pu = magnitudes(voltages_v[k] * (1.0 / model.phase_voltage_v()),
                                              bus.phases, 1e-9)});
  }
  return nodes;
}

}  // namespace lineconst::feeder
