#include "studies/twoport/power_circle.hpp"

#include <algorithm>
#include <cmath>

#include "engine/model/constants.hpp"

namespace lineconst::twoport {
namespace {

constexpr int steps_to_nose = 40;

/// At a fixed receiving voltage, the loads lie on a circle.
struct Locus {
  Complex centre{};
  double radius = 0.0;
};

Locus locus_of(const PowerCircle& port, double kv) {
  return {-kv * kv * std::conj(port.a / port.b), kv * port.sending_kv / std::abs(port.b)};
}

}  // namespace

double PowerCircle::nose_mva(Complex direction) const {
  const Complex k = a * std::conj(b);
  return sending_kv * sending_kv / (2.0 * std::max(std::abs(k) + (k * direction).real(), 0.0));
}

double PowerCircle::critical_kv(double mva) const { return std::sqrt(mva * std::abs(b / a)); }

std::optional<double> PowerCircle::receiving_kv(Complex load_mva) const {
  // |A|^2 V^4 - 2 h V^2 + |B S|^2 = 0, solved for V^2 over Vs^2 / |A|^2.
  const Complex k = a * std::conj(b) * load_mva / (sending_kv * sending_kv);
  const double h = 0.5 - k.real();
  // The nose itself, as printed, must not be refused for its rounding.
  if (h < std::abs(k) * (1.0 - 1e-12)) return {};
  const double root = std::sqrt(std::max((h - std::abs(k)) * (h + std::abs(k)), 0.0));
  return sending_kv / std::abs(a) * std::sqrt(h + root);
}

std::optional<PvCurve> PowerCircle::curve(Complex direction) const {
  const double nose = nose_mva(direction);
  if (!(nose < 1e12 * sending_kv * sending_kv / std::abs(a * b))) return {};
  PvCurve result{.power_factor = std::abs(direction.real()),
                 .leading = direction.imag() < 0.0,
                 .sending_voltage_kv = sending_kv,
                 .nose_power_mw = nose * direction.real(),
                 .nose_reactive_power_mvar = nose * direction.imag(),
                 .nose_voltage_kv = critical_kv(nose)};
  // By the load's admittance, which is |A / B| at the nose and passes it smoothly.
  for (int k = 0; k < 2 * steps_to_nose; ++k) {
    const double siemens = std::abs(a / b) * std::tan(pi / 4.0 * k / steps_to_nose);
    const double kv = sending_kv / std::abs(a + (b * siemens * std::conj(direction)));
    result.power_mw.push_back(kv * kv * siemens * direction.real());
    result.voltage_kv.push_back(kv);
  }
  result.power_mw.push_back(0.0);
  result.voltage_kv.push_back(0.0);
  return result;
}

std::pair<double, double> PowerCircle::power_range_mw(double kv) const {
  const Locus locus = locus_of(*this, kv);
  return {locus.centre.real() - locus.radius, locus.centre.real() + locus.radius};
}

double PowerCircle::reactive_mvar(double kv, double mw) const {
  const Locus locus = locus_of(*this, kv);
  const double across = mw - locus.centre.real();
  const double up = std::sqrt(std::max((locus.radius - across) * (locus.radius + across), 0.0));
  // Each Mvar adds Im(B) / V to the real part of Vs.
  return locus.centre.imag() + std::copysign(up, b.imag());
}

}  // namespace lineconst::twoport
