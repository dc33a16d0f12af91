// A round wire or tube in a field that varies round it as cos(n theta) or sin(n theta). Outside
// the metal, each such harmonic of the vector potential is a wave that grows with the radius, as
// r^n, and one that falls, as r^-n. Both are measured at the surface that they touch.
#pragma once

#include <vector>

#include "engine/model/metal.hpp"

namespace lineconst::proximity {

/// The waves of one harmonic at both surfaces.
struct Waves {
  Complex outside{};  ///< Growing if it arrives, and falling if it leaves.
  Complex inside{};   ///< In the bore: falling if it arrives, and growing if it leaves.
};

/// What leaves the metal when a wave of size 1 arrives on one side.
struct Scattering {
  Waves from_outside{};
  Waves from_inside{};

  [[nodiscard]] Waves leaving(const Waves& arriving) const {
    return {
        .outside = from_outside.outside * arriving.outside + from_inside.outside * arriving.inside,
        .inside = from_outside.inside * arriving.outside + from_inside.inside * arriving.inside};
  }
};

/// For harmonics 1 to `order`. This is the surface admittance of U. R. Patel, B. Gustavsen and
/// P. Triverio (IEEE Transactions on Power Delivery 28(4), 2013 and 29(5), 2014), written for
/// waves, so that every coefficient stays near or below 1.
[[nodiscard]] std::vector<Scattering> tube_scattering(const Tube& tube, Complex s,
                                                      std::size_t order);

/// The field of one harmonic within the metal, for a value of 1 on one surface and 0 on the other.
struct Profile {
  Complex of_outer{};
  Complex of_inner{};
};

/// For harmonics 0 to `order`, at a radius above zero.
[[nodiscard]] std::vector<Profile> tube_profiles(const Tube& tube, Complex s, std::size_t order,
                                                 double radius_m);

}  // namespace lineconst::proximity
