#pragma once

#include "lineconst/twoport.hpp"
#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {

/// Adds the state under the demand, the P-V curves and the compensation to a study that has its
/// ABCD. Throws InputError for a demand that cannot be met.
void add_loading(const ChainSpec& chain, const Demand& demand, TwoPortStudy& study, Log& log);

}  // namespace lineconst::twoport
