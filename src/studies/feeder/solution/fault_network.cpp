#include "studies/feeder/solution/fault_network.hpp"

#include <algorithm>

#include "studies/feeder/solution/poles.hpp"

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
      case_(which),
      network_(model, pattern, which, shunts_of(model, generation)),
      before_v_(positive_set * (model.conditions[which].voltage_pu * model.phase_voltage_v())),
      injected_a_(model.terminal_count()),
      rise_v_(model.terminal_count()) {
  network_.invert();
  if (generation != Generation::running || model.generators.empty()) return;
  for (const Generator& generator : model.generators) {
    const std::size_t bus = generator.bus;
    const double angle = std::arg(sequence_of(network_.impedance_ohm(bus, bus)).positive);
    injected_a_[bus] =
        injected_a_[bus] + (positive_set * std::polar(model.limit_a(generator), -angle));
  }
  rise_v_ = network_.solve(injected_a_);
}

Thevenin FaultNetwork::at(std::size_t bus, ReturnPath path) const {
  Thevenin point{network_.impedance_ohm(bus, bus), before_v_ + rise_v_[bus],
                 model_->buses[bus].phases, path};
  if (path == ReturnPath::perfect) return point;
  const std::size_t neutral = model_->buses[bus].neutral;
  Block to_neutral_ohm = network_.impedance_ohm(neutral, bus);
  if (path == ReturnPath::neutral) {
    point.z_ohm = point.z_ohm - transposed(to_neutral_ohm);
    to_neutral_ohm = to_neutral_ohm - network_.impedance_ohm(neutral, neutral);
    point.z_ohm = point.z_ohm - to_neutral_ohm;
    point.open_v = point.open_v - rise_v_[neutral];
  }
  point.neutral_open_v = rise_v_[neutral][0];
  point.neutral_ohm = to_neutral_ohm[0];
  return point;
}

std::vector<Thevenin> FaultNetwork::at(std::size_t bus) const {
  std::vector<Thevenin> points;
  points.reserve(model_->paths().size());
  for (const ReturnPath path : model_->paths()) points.push_back(at(bus, path));
  return points;
}

std::vector<InnerPoint> FaultNetwork::along(const Section& section, double x) const {
  std::vector<InnerPoint> points;
  for (const ReturnPath path : model_->paths()) {
    if (path == ReturnPath::neutral && !section.is_switch()) {
      const Ladder& ladder = network_.route(section.route).ladder;
      if (ladder.span_s == 0.0 && ladder.earth_s == 0.0) continue;
    }
    points.push_back(section.is_switch() ? InnerPoint{.thevenin = at(section.from, path)}
                                         : inner_point(section, x, path));
  }
  return points;
}

// A current I drawn at x acts on the rest as 1 - x of it at one end and x at the other, and it
// meets the two parts of the section in parallel. It also draws w' I from the ladder there, with
// w = k, less 1 if it returns to the neutral.
InnerPoint FaultNetwork::inner_point(const Section& section, double x, ReturnPath path) const {
  const auto lines = static_cast<double>(model_->types[section.type].parallel);
  InnerPoint point{{network_.series_ohm(section) * (lines * x * (1.0 - x)), before_v_,
                    model_->phases_of(section), path},
                   {{section.from, identity() * (1.0 - x)}, {section.to, identity() * x}}};
  Thevenin& seen = point.thevenin;
  if (path != ReturnPath::perfect) {
    const RouteTerms& terms = network_.route(section.route);
    const std::size_t i = member_of(*model_, section);
    const Route::Member& member = model_->routes[section.route].members[i];
    const double place = member.from == section.from ? x : 1.0 - x;
    const Cut cut = terms.ladder.cut(place);
    const Block k = diagonal(terms.coupling[i]);
    const Block w = path == ReturnPath::neutral ? k - identity() : k;
    point.taps.push_back(
        {model_->buses[member.from].neutral, (w * cut.from) - (k * (1.0 - place))});
    point.taps.push_back({model_->buses[member.to].neutral, (w * cut.to) - (k * place)});
    const Phasors local_ohm = in_each_phase(cut.local_ohm);
    seen.z_ohm = seen.z_ohm + (w * Block{{local_ohm, local_ohm, local_ohm}} * w);
  }
  for (const auto& [terminal, share] : point.taps) {
    seen.open_v = seen.open_v + (share * rise_v_[terminal]);
    for (const InnerPoint::Tap& other : point.taps)
      seen.z_ohm =
          seen.z_ohm + (share * network_.impedance_ohm(terminal, other.terminal) * other.share);
  }
  return point;
}

DeviceView FaultNetwork::view(const Device& device, std::size_t end) const {
  const Gauge gauge = network_.gauge(device);
  Block transfer;
  for (const auto& [y_s, from, to] : gauge.branches) {
    const Block far = to == no_index ? Block() : network_.impedance_ohm(to, end);
    transfer = transfer + (y_s * (far - network_.impedance_ohm(from, end)));
  }
  if (std::find(gauge.beyond.begin(), gauge.beyond.end(), end) != gauge.beyond.end())
    transfer = transfer + (identity() * gauge.drawn_share);
  return {gauge.current_a(rise_v_, injected_a_), transfer};
}

// By reciprocity, row p of T(k) = Y (Z(to, k) - Z(from, k)) is the voltage at k when row p of Y is
// driven from one end to the other.
void FaultNetwork::find_transfers(const Device& device, const std::vector<std::size_t>& buses,
                                  Network::Local& local, std::vector<Block>& transfers) const {
  const Gauge gauge = network_.gauge(device);
  std::vector<std::size_t> terminals = buses;
  terminals.insert(terminals.end(), gauge.beyond.begin(), gauge.beyond.end());
  for (const std::size_t bus : buses) terminals.push_back(model_->buses[bus].neutral);
  for (const Gauge::Branch& branch : gauge.branches)
    terminals.insert(terminals.end(), {branch.from, branch.to});
  std::erase(terminals, no_index);
  local.choose(terminals);
  transfers.resize(model_->terminal_count());
  for (std::size_t p = 0; p < 3; ++p) {
    local.drive(gauge.branches, p);
    for (const std::size_t k : terminals) transfers[k][p] = local.voltage(k);
  }
  for (const std::size_t bus : gauge.beyond)
    transfers[bus] = transfers[bus] + (identity() * gauge.drawn_share);
}

// The parent p and its neutral n are all that join the tree to the rest. So a current at t acts as
// those currents at p and n that give both the same voltages; n is eliminated first.
void FaultNetwork::pass_on(std::size_t bus, std::vector<Block>& transfers) const {
  const std::size_t p = model_->parent_of(bus);
  if (!model_->has_earthing || model_->buses[bus].inward_switch != no_index) {
    transfers[bus] = transfers[p] * network_.share_of(bus);
    return;
  }
  const std::size_t n = model_->buses[p].neutral;
  const Block n_from_p = network_.impedance_ohm(n, p);
  // A product over a neutral's three like rows counts each thrice.
  const Complex n_per_volt = 1.0 / (3.0 * network_.impedance_ohm(n, n)[0][0]);
  const Block through_n = transposed(n_from_p) * n_per_volt;
  const Block p_per_volt = reciprocal(network_.impedance_ohm(p, p) - (through_n * n_from_p));
  for (const std::size_t t : {bus, model_->buses[bus].neutral}) {
    const Block n_from_t = network_.impedance_ohm(n, t);
    const Block at_p = p_per_volt * (network_.impedance_ohm(p, t) - (through_n * n_from_t));
    const Block at_n = (n_from_t - (n_from_p * at_p)) * n_per_volt;
    transfers[t] = (transfers[p] * at_p) + (transfers[n] * at_n);
  }
}

std::vector<Phasors> FaultNetwork::injected_in(std::size_t bus, ReturnPath path,
                                               const Fault& fault) const {
  std::vector<Phasors> injected = injected_a_;
  draw_current(injected, bus, model_->return_of(bus, path), fault.current_a);
  return injected;
}

FaultFlow FaultNetwork::flow(std::size_t bus, ReturnPath path, const Fault& fault) const {
  const std::vector<Phasors> injected = injected_in(bus, path, fault);
  std::vector<Phasors> voltages = network_.solve(injected);
  const bool is_to_ground = is_earthed(fault.kind);
  FaultFlow flow{
      .kind = fault.kind,
      .node = model_->buses[bus].name,
      .phases = letters_of(fault.phases),
      .path = is_to_ground ? path : ReturnPath::perfect,
      .current_a = is_to_ground ? std::abs(fault.current_a.sum()) : fault.current_a.highest()};
  if (flow.path != ReturnPath::perfect) add_poles(*model_, network_, case_, voltages, flow);
  for (const Section& section : model_->sections) {
    const Phasors current = network_.series_a(section, voltages, injected);
    flow.sections.push_back(
        section_flow(*model_, section, current, 1e-8 * fault.current_a.highest()));
  }
  for (std::size_t k = 0; k < model_->buses.size(); ++k) voltages[k] = voltages[k] + before_v_;
  flow.nodes = node_voltages(*model_, voltages);
  return flow;
}

}  // namespace lineconst::feeder
