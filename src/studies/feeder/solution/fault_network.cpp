#include "studies/feeder/solution/fault_network.hpp"

namespace lineconst::feeder {
namespace {

std::vector<Shunt> shunts_of(const Model& model, Generation generation) {
  std::vector<Shunt> shunts;
  if (generation == Generation::disconnected) return shunts;
  for (Generator generator : model.generators) {
    if (generation == Generation::idle) generator.z1_ohm.reset();
    shunts.push_back({generator.bus, generator.admittance_s()});
  }
  return shunts;
}

}  // namespace

FaultNetwork::FaultNetwork(const Model& model, const SparsePattern& pattern, Case which,
                           Generation generation)
    : model_(&model),
      network_(model, pattern, which, shunts_of(model, generation)),
      before_v_(positive_set * (model.conditions[which].voltage_pu * model.phase_voltage_v())),
      rise_v_(model.buses.size()) {
  network_.invert();
  if (generation != Generation::running || model.generators.empty()) return;
  std::vector<Phasors> currents(model.buses.size());
  for (const Generator& generator : model.generators) {
    const std::size_t bus = generator.bus;
    const double limit_a =
        generator.current_limit_pu * generator.rating_va / (3.0 * model.phase_voltage_v());
    const double angle = std::arg(sequence_of(network_.impedance_ohm(bus, bus)).positive);
    currents[bus] = currents[bus] + (positive_set * std::polar(limit_a, -angle));
  }
  rise_v_ = network_.solve(std::move(currents));
}

Thevenin FaultNetwork::at(std::size_t bus) const {
  return {network_.impedance_ohm(bus, bus), before_v_ + rise_v_[bus], model_->buses[bus].phases};
}

// A current drawn at x acts on the rest as 1 - x of it at one end and x at the other, and it meets
// the two parts of the section in parallel.
Thevenin FaultNetwork::along(const Section& section, double x) const {
  const Thevenin near = at(section.from);
  const Thevenin far = at(section.to);
  const Block across = network_.impedance_ohm(section.from, section.to);
  const double rest = 1.0 - x;
  return {(near.z_ohm * (rest * rest)) + (far.z_ohm * (x * x)) +
              ((across + transposed(across) + network_.series_ohm(section)) * (x * rest)),
          (near.open_v * rest) + (far.open_v * x), model_->phases_of(section)};
}

DeviceView FaultNetwork::view(const Device& device, std::size_t end) const {
  const Block y = network_.series_s(model_->sections[device.section]);
  return {y * (rise_v_[device.from] - rise_v_[device.to]),
          y * (network_.impedance_ohm(device.to, end) - network_.impedance_ohm(device.from, end))};
}

// By reciprocity, row p of T(k) = Y (Z(to, k) - Z(from, k)) is the voltage at k when row p of Y is
// driven from one end to the other.
std::vector<Block> FaultNetwork::transfers(const Device& device) const {
  const Block y = network_.series_s(model_->sections[device.section]);
  std::vector<Block> all(model_->buses.size());
  for (std::size_t p = 0; p < 3; ++p) {
    std::vector<Phasors> currents(all.size());
    currents[device.to] = y[p];
    currents[device.from] = y[p] * -1.0;
    const std::vector<Phasors> voltages = network_.solve(std::move(currents));
    for (std::size_t k = 0; k < all.size(); ++k) all[k][p] = voltages[k];
  }
  return all;
}

FaultFlow FaultNetwork::flow(std::size_t bus, const Fault& fault) const {
  std::vector<Phasors> drawn(model_->buses.size());
  drawn[bus] = fault.current_a;
  std::vector<Phasors> voltages = network_.solve(std::move(drawn));
  for (std::size_t k = 0; k < voltages.size(); ++k) voltages[k] = rise_v_[k] - voltages[k];
  FaultFlow flow{
      .kind = fault.kind, .node = model_->buses[bus].name, .phases = letters_of(fault.phases)};
  for (const Section& section : model_->sections) {
    const Phasors current =
        network_.series_s(section) * (voltages[section.from] - voltages[section.to]);
    flow.sections.push_back(
        section_flow(*model_, section, current, 1e-8 * fault.current_a.highest()));
  }
  for (Phasors& voltage : voltages) voltage = voltage + before_v_;
  flow.nodes = node_voltages(*model_, voltages);
  return flow;
}

}  // namespace lineconst::feeder
