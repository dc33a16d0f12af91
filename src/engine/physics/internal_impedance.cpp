#include "engine/physics/internal_impedance.hpp"

#include <cmath>

namespace lineconst {
namespace {

/// The quick form R sqrt(1 + s mu S / (R l^2)) for area S and perimeter l: right at DC and at
/// high frequency, and only roughly between. A. Ametani and I. Fuse, Electrical Engineering in
/// Japan 112(2), 1992.
Complex square_root_impedance(const Tube& tube, Complex s) {
  const double resistance = tube.resistance_ohm_per_m();
  const double perimeter = 2.0 * pi * tube.outer_radius_m;
  const double mu = mu0 * tube.relative_permeability;
  return resistance *
         std::sqrt(1.0 + s * (mu * tube.area_m2() / (resistance * perimeter * perimeter)));
}

Tube tube_in(const TubeOf<PerLane>& tube, std::size_t lane) {
  return {tube.inner_radius_m.of[lane], tube.outer_radius_m.of[lane],
          tube.resistivity_ohm_m.of[lane], tube.relative_permeability.of[lane]};
}

/// In H/m, for a uniform current. The closed form cancels in a thin wall, so this takes the
/// exact impedance at a frequency where its skin effect is below rounding.
PerLane dc_inductance(const TubeOf<PerLane>& lanes, std::size_t width, SurfaceLanes& scratch) {
  ComplexPerLane slow;
  for (std::size_t lane = 0; lane < width; ++lane) {
    const Tube tube = tube_in(lanes, lane);
    slow.im.of[lane] =
        1e-9 * tube.resistivity_ohm_m / (mu0 * tube.relative_permeability * tube.area_m2());
  }
  tube_impedances(lanes, slow, width, scratch);
  PerLane inductance;
  for (std::size_t lane = 0; lane < width; ++lane)
    inductance.of[lane] = scratch.outer.im.of[lane] / slow.im.of[lane];
  return inductance;
}

/// R and L each from its own model, at a real frequency. IEC 60287-1-1 gives a segmental core the
/// skin effect of a plain one at k_s times the frequency.
void impedance_by_parts(const MetalOf<PerLane>& metal, const ComplexPerLane& s, std::size_t width,
                        SurfaceLanes& surfaces) {
  const ResistanceModel r_model = metal.resistance;
  const InductanceModel l_model = metal.inductance;
  const PerLane fixed_l =
      l_model == InductanceModel::constant ? dc_inductance(metal.tube, width, surfaces) : PerLane{};
  ComplexPerLane at;
  for (std::size_t lane = 0; lane < width; ++lane)
    at.im.of[lane] = metal.skin_factor.of[lane] * std::sqrt(std::norm(s.at(lane)));
  if (r_model == ResistanceModel::bessel || l_model == InductanceModel::bessel)
    tube_impedances(metal.tube, at, width, surfaces);
  for (std::size_t lane = 0; lane < width; ++lane) {
    const Tube tube = tube_in(metal.tube, lane);
    const Complex exact = surfaces.outer.at(lane);
    const double omega = at.im.of[lane];
    double r = tube.resistance_ohm_per_m();
    if (r_model == ResistanceModel::bessel) r = exact.real();
    if (r_model == ResistanceModel::square_root)
      r = square_root_impedance(tube, at.at(lane)).real();
    double l = fixed_l.of[lane];
    if (l_model == InductanceModel::bessel) l = exact.imag() / omega;
    if (l_model == InductanceModel::square_root)
      l = square_root_impedance(tube, at.at(lane)).imag() / omega;
    if (l_model == InductanceModel::gmr)
      l = mu0 / (2.0 * pi) * std::log(tube.outer_radius_m / metal.gmr_m.of[lane]);
    surfaces.outer.set(lane, r + s.at(lane) * l);
  }
}

}  // namespace

void internal_impedance(const MetalOf<PerLane>& metal, bool has_skin_factor,
                        const ComplexPerLane& s, std::size_t width, SurfaceLanes& surfaces) {
  if (!has_skin_factor && metal.resistance == ResistanceModel::bessel &&
      metal.inductance == InductanceModel::bessel) {
    tube_impedances(metal.tube, s, width, surfaces);
  } else if (!has_skin_factor && metal.resistance == ResistanceModel::square_root &&
             metal.inductance == InductanceModel::square_root) {
    for (std::size_t lane = 0; lane < width; ++lane)
      surfaces.outer.set(lane, square_root_impedance(tube_in(metal.tube, lane), s.at(lane)));
  } else {
    impedance_by_parts(metal, s, width, surfaces);
  }
}

Complex internal_impedance(const Metal& metal, Complex s) {
  SurfaceLanes surfaces;
  internal_impedance({in_lanes(metal.tube), metal.resistance, metal.inductance,
                      PerLane::all(metal.gmr_m), PerLane::all(metal.skin_factor)},
                     metal.skin_factor != 1.0, ComplexPerLane::all(s), 1, surfaces);
  return surfaces.outer.at(0);
}

Complex core_impedance(const Body& body, Complex s) {
  const Complex wire = internal_impedance(body.metal, s);
  if (!body.ring) return wire;
  return wire / static_cast<double>(body.ring->count) +
         inductive_factor(s) * ring_logarithm(*body.ring, body.metal.tube.outer_radius_m);
}

}  // namespace lineconst
