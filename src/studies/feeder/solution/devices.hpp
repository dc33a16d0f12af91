#pragma once

#include "studies/feeder/solution/fault_network.hpp"

namespace lineconst::feeder {

/// Widens each device's range of currents by those of one network: the most and the reverse
/// currents in the maximum case, and the least in the minimum case. The network of the maximum case
/// with running generators also gives the nodes their device's currents.
///
/// The work is linear in the size of the zones, but for a device that has a loop beyond it.
void survey_devices(const Model& model, const FaultNetwork& network, Case which,
                    Generation generation, FaultStudy& study);

}  // namespace lineconst::feeder
