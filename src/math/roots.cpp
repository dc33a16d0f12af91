#include "math/roots.hpp"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cstdint>

namespace lineconst {

double root_between(const RealFunction& function, double low, double high) {
  std::uintmax_t most_steps = 200;
  const auto [below, above] = boost::math::tools::toms748_solve(
      function, low, high, boost::math::tools::eps_tolerance<double>(48), most_steps);
  return (below + above) / 2.0;
}

double summit_between(const RealFunction& function, double low, double high) {
  // Brent's tolerance is relative, so the search runs over the share of the way.
  const auto at = [&](double share) { return low + (share * (high - low)); };
  return at(boost::math::tools::brent_find_minima(
                [&](double share) { return -function(at(share)); }, 0.0, 1.0, 24)
                .first);
}

}  // namespace lineconst
