#include <algorithm>

#include "lineconst/internal/progress.hpp"
#include "studies/feeder/solution/fault_network.hpp"

namespace lineconst::feeder {
namespace {

struct Seen {
  double phase_a = 0.0;
  double residual_a = 0.0;
};

Seen seen_through(const DeviceView& view, const Fault& fault) {
  const Phasors current = view.current_a(fault);
  const double noise = 1e-8 * fault.current_a.highest();
  return {above_noise(current.highest(), noise), above_noise(std::abs(current.sum()), noise)};
}

DeviceCurrents* find_kind(DeviceFaults& device, FaultKind kind) {
  const auto found = std::find_if(device.faults.begin(), device.faults.end(),
                                  [&](const DeviceCurrents& entry) { return entry.kind == kind; });
  return found == device.faults.end() ? nullptr : &*found;
}

/// By zone, the devices that stand in it and look into another.
std::vector<std::vector<const Device*>> exits_of_zones(const Model& model) {
  std::vector<std::vector<const Device*>> exits(model.zones.size());
  for (const Device& device : model.devices) {
    const std::size_t zone = model.buses[device.from].zone;
    if (zone != model.buses[device.to].zone) exits[zone].push_back(&device);
  }
  return exits;
}

class Survey {
 public:
  Survey(const Model& model, const FaultNetwork& network, Case which, Generation generation)
      : model_(&model),
        network_(&network),
        case_(which),
        generation_(generation),
        exits_(exits_of_zones(model)),
        local_(network.network()) {}

  void run(const Device& device, DeviceFaults& result, std::vector<NodeFaults>& nodes) {
    find_transfers(device);
    for (Thevenin point : network_->at(device.from)) {
      const DeviceView behind = view(device.from, point);
      if (case_ == Case::maximum) take_reverse(point, behind, result);
      point.phases = phases_of(device);
      take(point, {standing_a_, behind.transfer + identity()}, device.from, result);
    }
    for (const std::size_t bus : zone_of(device)) {
      const bool is_its_node =
          case_ == Case::maximum && generation_ == Generation::running && !nodes[bus].device_3i0_a;
      if (is_its_node) nodes[bus].device = device.name;
      for (const Thevenin& point : network_->at(bus)) {
        take(point, view(bus, point), bus, result);
        if (is_its_node) take_line_ground(point, view(bus, point), nodes[bus]);
      }
    }
    if (case_ == Case::minimum) back_up(device, result);
  }

 private:
  [[nodiscard]] const std::vector<std::size_t>& zone_of(const Device& device) const {
    return model_->zones[model_->buses[device.to].zone];
  }

  [[nodiscard]] Phases phases_of(const Device& device) const {
    return model_->phases_of(model_->sections[device.section]);
  }

  /// Whether all that lies beyond it is a tree, which it alone feeds.
  [[nodiscard]] bool feeds_a_tree(const Device& device) const {
    const Bus& head = model_->buses[device.to];
    return !head.meshed && !head.coupled && head.feed == device.section;
  }

  /// Of the device in hand, for a fault on the bus's side of any device there.
  [[nodiscard]] DeviceView view(std::size_t bus, const Thevenin& point) const {
    const std::size_t into = model_->return_of(bus, point.path);
    return {standing_a_, into == no_index ? transfers_[bus] : transfers_[bus] - transfers_[into]};
  }

  void find_transfers(const Device& device) {
    standing_a_ = network_->view(device, device.from).standing_a;
    if (!feeds_a_tree(device)) {
      std::vector<std::size_t> buses = zone_of(device);
      buses.push_back(device.from);
      for (const Device* next : exits_[model_->buses[device.to].zone]) {
        if (case_ == Case::minimum)
          buses.insert(buses.end(), zone_of(*next).begin(), zone_of(*next).end());
      }
      network_->find_transfers(device, buses, local_, transfers_);
      return;
    }
    transfers_.resize(model_->terminal_count());
    for (const std::size_t bus : {device.from, device.to}) {
      for (const std::size_t end : {bus, model_->buses[bus].neutral}) {
        if (end != no_index) transfers_[end] = network_->view(device, end).transfer;
      }
    }
    for (const std::size_t bus : zone_of(device)) {
      if (bus != device.to) network_->pass_on(bus, transfers_);
    }
  }

  /// Faults at the places of each next device's own least current, as this one sees them.
  void back_up(const Device& device, DeviceFaults& result) {
    for (const Device* next : exits_[model_->buses[device.to].zone]) {
      if (device.stands_on(next->section)) continue;  // It looks back at this one.
      const auto take_at = [&](std::size_t bus, Phases phases) {
        for (Thevenin point : network_->at(bus)) {
          point.phases = phases;
          take_backup(point, bus, *next, result);
        }
      };
      take_at(next->from, phases_of(*next));
      for (const std::size_t bus : zone_of(*next)) {
        if (feeds_a_tree(device)) network_->pass_on(bus, transfers_);
        take_at(bus, model_->buses[bus].phases);
      }
    }
  }

  void take_backup(const Thevenin& point, std::size_t bus, const Device& next,
                   DeviceFaults& result) const {
    const DeviceView through = view(bus, point);
    for (const Fault& fault : faults_at(point, model_->resistance)) {
      DeviceCurrents* range = find_kind(result, fault.kind);
      if (range == nullptr) continue;
      const Seen seen = seen_through(through, fault);
      lower(range->backup_phase, seen.phase_a, bus, next.name);
      lower(range->backup_3i0, seen.residual_a, bus, next.name);
    }
  }

  void take(const Thevenin& point, const DeviceView& through, std::size_t bus,
            DeviceFaults& result) const {
    const bool most = case_ == Case::maximum;
    for (const Fault& fault : faults_at(point, most ? FaultResistance{} : model_->resistance)) {
      DeviceCurrents* range = find_kind(result, fault.kind);
      if (range == nullptr) continue;
      const Seen seen = seen_through(through, fault);
      if (most) {
        range->most_phase_a = std::max(range->most_phase_a, seen.phase_a);
        range->most_3i0_a = std::max(range->most_3i0_a, seen.residual_a);
      } else {
        lower(range->least_phase, seen.phase_a, bus);
        lower(range->least_3i0, seen.residual_a, bus);
      }
    }
  }

  void lower(LeastCurrent& least, double current_a, std::size_t bus,
             std::string_view backed_up = {}) const {
    if (!least.node.empty() && current_a >= least.current_a * (1.0 - 1e-12)) return;
    least.current_a = current_a;
    least.node = model_->buses[bus].name;
    least.backed_up = backed_up;
    if (!model_->generators.empty())
      least.generators = generation_names.at(static_cast<std::size_t>(generation_)).english;
  }

  static void take_reverse(const Thevenin& point, const DeviceView& through, DeviceFaults& result) {
    for (const Fault& fault : faults_at(point, {})) {
      DeviceCurrents* range = find_kind(result, fault.kind);
      if (range == nullptr) continue;
      const Seen seen = seen_through(through, fault);
      range->reverse_phase_a = std::max(range->reverse_phase_a, seen.phase_a);
      range->reverse_3i0_a = std::max(range->reverse_3i0_a, seen.residual_a);
    }
  }

  void take_line_ground(const Thevenin& point, const DeviceView& through, NodeFaults& node) const {
    for (const Fault& fault : faults_at(point, model_->resistance)) {
      if (fault.kind != FaultKind::line_ground) continue;
      const Seen seen = seen_through(through, fault);
      keep_extreme(node.device_phase_a, seen.phase_a, case_);
      keep_extreme(node.device_3i0_a, seen.residual_a, case_);
    }
  }

  const Model* model_;
  const FaultNetwork* network_;
  Case case_;
  Generation generation_;
  std::vector<std::vector<const Device*>> exits_;
  Network::Local local_;
  Phasors standing_a_;
  std::vector<Block> transfers_;  ///< By terminal; only those of the zones in hand hold.
};

DeviceFaults empty_ranges(const Model& model, const Device& device) {
  DeviceFaults result{.name = device.name,
                      .from = model.buses[device.from].name,
                      .to = model.buses[device.to].name};
  const std::size_t phases = model.phases_of(model.sections[device.section]).count();
  for (const FaultKind kind : fault_kinds) {
    const bool possible = kind == FaultKind::three_phase ? phases == 3 : phases > 1;
    if (possible || kind == FaultKind::line_ground) result.faults.push_back({.kind = kind});
  }
  return result;
}

}  // namespace

void survey_devices(const Model& model, const FaultNetwork& network, Case which,
                    Generation generation, FaultStudy& study) {
  Survey survey(model, network, which, generation);
  Stage stage({"devices", "보호기기별 계산"}, model.devices.size());
  for (std::size_t k = 0; k < model.devices.size(); ++k, stage.advance()) {
    if (k == study.devices.size()) study.devices.push_back(empty_ranges(model, model.devices[k]));
    survey.run(model.devices[k], study.devices[k], study.nodes);
  }
}

}  // namespace lineconst::feeder
