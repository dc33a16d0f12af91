#include <algorithm>
#include <cmath>

#include "engine/physics/earth/models.hpp"
#include "math/bessel.hpp"
#include "math/quadrature.hpp"

namespace lineconst {
namespace {

bool pollaczek_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::buried && earth.is_plain() && !earth.carson_terms;
}

/// The integral from 0 to theta of sin(2 (theta - p)) exp(-z cos p) dp, in powers of z. Each
/// coefficient follows from the integrals of the powers of cos p, which obey a recurrence.
Complex arc_series(Complex z, double sine, double cosine) {
  double lower = std::atan2(sine, cosine);  // The integral of cos^n,
  double upper = sine;                      // and of cos^(n+1).
  double power = cosine;                    // cos^(n+1) theta
  Complex term = 1.0;                       // (-z)^n / n!
  Complex sum;
  for (int n = 0; std::norm(term) > 1e-34; ++n) {
    const double step = 1.0 / (n + 2.0);
    const double next = ((power * sine) + ((n + 1.0) * lower)) * step;
    power *= cosine;
    sum += term * 2.0 *
           ((sine * cosine * ((2.0 * next) - lower)) -
            ((cosine - sine) * (cosine + sine) * (1.0 - power) * step));
    lower = upper;
    upper = next;
    term *= z * (-1.0 / (n + 1.0));
  }
  return sum;
}

/// The same where the series would cancel: on panels over which the exponent changes by 12, from
/// the end where the integrand is largest.
Complex arc_panels(Complex z, double sine, double cosine) {
  const double theta = std::atan2(sine, cosine);
  const auto integrand = [&](double p) {
    return std::sin(2.0 * (theta - p)) * std::exp(-z * std::cos(p));
  };
  const double panel = 12.0 / std::abs(z);
  Complex sum;
  double upper = theta;
  for (int n = 1; upper > 0.0 && (n - 1) * panel * z.real() < negligible_exponent; ++n) {
    const double lower = std::acos(std::min(1.0, cosine + (n * panel)));
    sum += integrate_smooth(integrand, lower, upper);
    upper = lower;
  }
  return sum;
}

/// Both buried: K0(gamma d) - K0(gamma D) + 2 integral of exp(-H u) cos(x l) / (l + u) dl.
/// F. Pollaczek, Elektrische Nachrichten-Technik 3(9), 1926.
///
/// With l = gamma sinh t, z = gamma D and theta the angle of D from the vertical, the
/// oscillating integral becomes Bessel functions and a smooth integral over a finite arc:
///
///   K0(z) + cos(2 theta) [K2(z) - 2 (1 + z) exp(-z) / z^2]
///         + integral from 0 to theta of sin(2 (theta - p)) exp(-z cos p) dp
Complex pollaczek_impedance(const ConductorPair& pair, const Earth& earth, Complex s) {
  const Complex gamma = earth_propagation(earth, s);
  const double image = std::sqrt(std::norm(Complex(pair.height_sum_m(), pair.x_m)));
  const double sine = pair.x_m / image;
  const double cosine = pair.height_sum_m() / image;
  const Complex z = gamma * image;
  const Complex sum = bessel_k0(gamma * pair.distance_m) +
                      (cosine - sine) * (cosine + sine) * bessel_k2_remainder(z);
  if (sine == 0.0) return sum;
  return sum + (std::norm(z) <= 16.0 ? arc_series(z, sine, cosine) : arc_panels(z, sine, cosine));
}

}  // namespace

constexpr EarthFormulation formulations::pollaczek{
    .accepts = pollaczek_accepts,
    .impedance = pollaczek_impedance,
    .potential = perfect_earth_potential,
    .range = exact_range,
    .formula = {{"Earth return below ground", "지중 도체의 대지귀로"},
                "z_{e} = k [ K_{0}(γd) − K_{0}(γD) + 2 ∫_{0}^{∞} #{e^{−H~u} cos xλ}{λ + u} dλ ]",
                {"Pollaczek's integral in full. Displacement current in the earth is left out.",
                 "Pollaczek 적분을 근사 없이 계산한다. 대지의 변위전류는 고려하지 않는다."},
                pollaczek_paper}};

}  // namespace lineconst
