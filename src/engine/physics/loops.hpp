// Every body heads one loop: the current of the body and of all that it encloses, flowing out on
// its outer surface and back on its enclosure's inner surface, or through the earth. Only loops
// that share a space or a wall couple, so wires, cables and pipes need one formulation.
// A. Ametani, IEEE Transactions on Power Apparatus and Systems 99(3), 1980, for cables.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/model/traced_section.hpp"
#include "engine/physics/earth/earth_return.hpp"

namespace lineconst {

/// An addition to entry (i, j) of a loop matrix, with j <= i, and to its mirror image.
struct LoopTerm {
  std::size_t i = 0;
  std::size_t j = 0;
  Complex value{};
};

struct TracedTerm {
  std::size_t i = 0;
  std::size_t j = 0;
  TracedComplex value{};
};

/// In the case that was traced.
[[nodiscard]] std::vector<LoopTerm> first_values(const std::vector<TracedTerm>& terms);

[[nodiscard]] ComplexMatrix matrix_of(const std::vector<LoopTerm>& terms, std::size_t size);

/// For each body, the bodies directly inside it; and last, those in the open air or earth.
using Contents = std::vector<std::vector<std::size_t>>;

[[nodiscard]] Contents contents_of(const std::vector<Body>& bodies);

/// From axes given as x + jy.
[[nodiscard]] ConductorPair pair_of(Complex first, Complex second);
[[nodiscard]] ConductorPair own_pair(Complex axis, double radius_m);

/// Two bodies of the same space, or one body twice.
[[nodiscard]] ConductorPair pair_of(const Body& first, const Body& second);

/// The distance of that pair.
[[nodiscard]] Traced distance_between(const TracedBody& first, const TracedBody& second);

/// A body's axis as x + jy from its enclosure's axis, over the radius of the bore.
[[nodiscard]] TracedComplex place_in_bore(const TracedBody& inner, const TracedBody& enclosure);

/// An impedance or potential-coefficient matrix of the loops, as one of the conductors.
[[nodiscard]] ComplexMatrix conductor_impedance(const std::vector<Body>& bodies,
                                                ComplexMatrix loops);

/// An admittance or capacitance matrix of the loops, as the conductors' nodal matrix.
[[nodiscard]] ComplexMatrix conductor_admittance(const std::vector<Body>& bodies,
                                                 ComplexMatrix loops);

/// The current of each loop, from that of each conductor.
[[nodiscard]] std::vector<Complex> loop_currents(const std::vector<Body>& bodies,
                                                 std::vector<Complex> currents);

}  // namespace lineconst
