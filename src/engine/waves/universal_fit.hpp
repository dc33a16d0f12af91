#pragma once

#include "engine/waves/wave_model.hpp"

namespace lineconst {

struct UniversalFit {
  WaveModel model{};  ///< Its groups are in the order of their delays.
  WaveErrors errors{};
  bool is_passive = false;

  [[nodiscard]] bool meets(double tolerance) const {
    return is_passive && errors.worst() <= tolerance;
  }
};

/// Chooses the delays, the groups and the orders. It is the best of a few attempts, each closer
/// than the last, if none meets the tolerance.
[[nodiscard]] UniversalFit fit_universal_model(const ExactLine& line, const WaveCheck& check,
                                               double tolerance);

}  // namespace lineconst
