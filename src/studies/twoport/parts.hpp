// The parts of a study beyond its ABCD: the lumped models' errors, the load and the modes.
#pragma once

#include "studies/twoport/transfer.hpp"

namespace lineconst::twoport {

/// The largest relative error in A, B, C and D, leaving out the C that the short model lacks.
/// It is infinite where a double cannot hold it.
[[nodiscard]] double model_error(LineModel model, Complex z, Complex y, int sections = 1);

/// The length at which one cell first errs by the tolerance, for z and y per unit of that length.
[[nodiscard]] double length_limit(LineModel model, Complex z, Complex y, double tolerance);

/// Every model, in the order of LineModel. Warns if the chain's own is too coarse.
[[nodiscard]] std::vector<ModelError> compare_models(const ChainSpec& chain, Log& log);

/// Adds the state under the demand, the P-V curves and the compensation to a study that has its
/// ABCD. Throws InputError for a demand that cannot be met.
void add_loading(const ChainSpec& chain, const Demand& demand, TwoPortStudy& study, Log& log);

/// The modes and the exact 2n-port of a line at each frequency, in the order given. Throws
/// InputError.
[[nodiscard]] std::vector<ModalValues> modal_sweep(const Line& line, double length_km,
                                                   const std::vector<double>& frequencies_hz,
                                                   unsigned threads, Log& log);

}  // namespace lineconst::twoport
