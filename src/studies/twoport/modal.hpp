#pragma once

#include "base/log.hpp"
#include "lineconst/twoport.hpp"

namespace lineconst::twoport {

/// The modes and the exact 2n-port of a line at each frequency, in the order given. Throws
/// InputError.
[[nodiscard]] std::vector<ModalValues> modal_sweep(const Line& line, double length_km,
                                                   const std::vector<double>& frequencies_hz,
                                                   unsigned threads, Log& log);

}  // namespace lineconst::twoport
