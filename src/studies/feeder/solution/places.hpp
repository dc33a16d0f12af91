#pragma once

#include "studies/feeder/solution/fault_network.hpp"

namespace lineconst::feeder {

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
