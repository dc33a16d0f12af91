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

/// In H/m, for a uniform current. The closed form cancels in a thin wall, so this takes the
/// exact impedance at a frequency where its skin effect is below rounding.
double dc_inductance(const Tube& tube) {
  const double omega =
      1e-9 * tube.resistivity_ohm_m / (mu0 * tube.relative_permeability * tube.area_m2());
  return tube_impedances(tube, {0.0, omega}).outer.imag() / omega;
}

double resistance_at(const Metal& metal, double omega) {
  switch (metal.resistance) {
    case ResistanceModel::bessel: return tube_impedances(metal.tube, {0.0, omega}).outer.real();
    case ResistanceModel::square_root:
      return square_root_impedance(metal.tube, {0.0, omega}).real();
    case ResistanceModel::constant: break;
  }
  return metal.tube.resistance_ohm_per_m();
}

double inductance_at(const Metal& metal, double omega) {
  switch (metal.inductance) {
    case InductanceModel::bessel:
      return tube_impedances(metal.tube, {0.0, omega}).outer.imag() / omega;
    case InductanceModel::square_root:
      return square_root_impedance(metal.tube, {0.0, omega}).imag() / omega;
    case InductanceModel::constant: return dc_inductance(metal.tube);
    case InductanceModel::gmr:
      return mu0 / (2.0 * pi) * std::log(metal.tube.outer_radius_m / metal.gmr_m);
    case InductanceModel::none: break;
  }
  return 0.0;
}

}  // namespace

Complex internal_impedance(const Metal& metal, Complex s) {
  if (metal.skin_factor == 1.0) {
    if (metal.resistance == ResistanceModel::bessel &&
        metal.inductance == InductanceModel::bessel) {
      return tube_impedances(metal.tube, s).outer;
    }
    if (metal.resistance == ResistanceModel::square_root &&
        metal.inductance == InductanceModel::square_root) {
      return square_root_impedance(metal.tube, s);
    }
  }
  // IEC 60287-1-1 gives a segmental core the skin effect of a plain one at k_s times the frequency.
  const double omega = metal.skin_factor * std::abs(s);
  return resistance_at(metal, omega) + s * inductance_at(metal, omega);
}

double ring_logarithm(const Ring& ring, double wire_radius_m) {
  return std::log(ring.radius_m / (ring.count * wire_radius_m)) / ring.count;
}

Complex core_impedance(const Body& body, Complex s) {
  const Complex wire = internal_impedance(body.metal, s);
  if (!body.ring) return wire;
  return wire / static_cast<double>(body.ring->count) +
         inductive_factor(s) * ring_logarithm(*body.ring, body.metal.tube.outer_radius_m);
}

SurfaceImpedances enclosure_impedances(const Body& body, Complex s) {
  if (body.ring) {
    const Complex sheet = core_impedance(body, s);
    return {.outer = sheet, .inner = sheet, .transfer = sheet};
  }
  return tube_impedances(body.metal.tube, s);
}

}  // namespace lineconst
