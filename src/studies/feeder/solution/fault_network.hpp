#pragma once

#include "studies/feeder/solution/fault_point.hpp"
#include "studies/feeder/solution/network.hpp"

namespace lineconst::feeder {

/// An idle generator gives nothing, but its transformer still earths the feeder.
enum class Generation : std::uint8_t { running, idle, disconnected };
inline constexpr std::array<Phrase, 3> generation_names{
    {{"running", "운전"}, {"idle", "정지"}, {"disconnected", "분리"}}};

/// Of the faults at the nodes.
[[nodiscard]] inline Generation generation_in(Case which) {
  return which == Case::maximum ? Generation::running : Generation::disconnected;
}

/// The current through a device is `standing_a` + T I, for a fault current I.
struct DeviceView {
  Phasors standing_a{};
  Block transfer{};

  [[nodiscard]] Phasors current_a(const Fault& fault) const {
    return standing_a + (transfer * fault.current_a);
  }
};

/// A fault between two buses, as the rest of the feeder sees it.
struct InnerPoint {
  /// The terminal gives `share` times the fault's currents.
  struct Tap {
    std::size_t terminal = 0;
    Block share{};
  };

  Thevenin thevenin{};
  std::vector<Tap> taps{};
};

/// The feeder as a fault finds it: no load and no capacitance, so one voltage throughout.
///
/// A synchronous machine is that voltage behind its subtransient impedance. An inverter is a
/// positive-sequence source of its limit current, lagging by the angle of Z1 at its bus, so that it
/// adds in phase to a fault there. Being linear, all inverters together take one solution.
class FaultNetwork {
 public:
  /// The model and the pattern must outlive it.
  FaultNetwork(const Model& model, const SparsePattern& pattern, Case which, Generation generation);

  [[nodiscard]] const Network& network() const { return network_; }

  [[nodiscard]] Thevenin at(std::size_t bus, ReturnPath path) const;
  /// On each of the model's paths.
  [[nodiscard]] std::vector<Thevenin> at(std::size_t bus) const;
  /// At the share x of a section's length, from its `from` end; on one of its lines, if it has
  /// several in parallel. On each path that it has.
  [[nodiscard]] std::vector<InnerPoint> along(const Section& section, double x) const;

  /// For a current drawn from a terminal at either end of its own section, on the bus's side of the
  /// device, and returned to the earth.
  [[nodiscard]] DeviceView view(const Device& device, std::size_t end) const;
  /// Sets T for such a current at each of these buses and at their neutrals. `local` is of this
  /// network.
  void find_transfers(const Device& device, const std::vector<std::size_t>& buses,
                      Network::Local& local, std::vector<Block>& transfers) const;
  /// In a tree beyond a device: T of a bus and its neutral, from those of its parent.
  void pass_on(std::size_t bus, std::vector<Block>& transfers) const;

  /// Into each terminal, by the inverters and by that fault.
  [[nodiscard]] std::vector<Phasors> injected_in(std::size_t bus, ReturnPath path,
                                                 const Fault& fault) const;
  [[nodiscard]] FaultFlow flow(std::size_t bus, ReturnPath path, const Fault& fault) const;

 private:
  [[nodiscard]] InnerPoint inner_point(const Section& section, double x, ReturnPath path) const;

  const Model* model_;
  Case case_;
  Network network_;
  Phasors before_v_;
  std::vector<Phasors> injected_a_;  ///< By the inverters.
  std::vector<Phasors> rise_v_;      ///< From those currents.
};

/// Widens each device's range of currents by those of one network: the most and the reverse
/// currents in the maximum case, and the least and the backup currents in the minimum case. The
/// network of the maximum case with running generators also gives the nodes their device's
/// currents.
///
/// The work is linear in the size of the zones. A device that has a loop beyond it adds the
/// junctions that its zones reach, which in a ring are few.
void survey_devices(const Model& model, const FaultNetwork& network, Case which,
                    Generation generation, FaultStudy& study);

/// Where a fault through the feeder's resistances gives `measured_a`: through the device, or in the
/// fault itself if that is null.
[[nodiscard]] std::vector<FaultPlace> find_places(const Model& model, const FaultNetwork& network,
                                                  Case which, const Device* device,
                                                  const FaultOptions& options);

struct ProfilePoint {
  double distance_km = 0.0;
  FaultCurrents currents{};
};

/// The buses from the source to this one.
[[nodiscard]] std::vector<std::size_t> way_to(const Model& model, std::size_t bus);

/// The fault currents of a case at close points on the way to a bus.
[[nodiscard]] std::vector<ProfilePoint> fault_profile(const Model& model, std::size_t bus,
                                                      Case which,
                                                      const FaultResistance& resistance);

}  // namespace lineconst::feeder
