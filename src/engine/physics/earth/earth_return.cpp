// Each function here gives an impedance divided by s mu0 / 2 pi.
#include "engine/physics/earth/earth_return.hpp"

#include <algorithm>
#include <cmath>

#include "engine/model/constants.hpp"
#include "engine/physics/earth/layered_earth.hpp"
#include "engine/physics/earth/overhead.hpp"
#include "math/bessel.hpp"
#include "math/quadrature.hpp"

namespace lineconst {
namespace {

constexpr double negligible_exponent = 40.0;  // exp(-40) is 4e-18.

double height_sum(const ConductorPair& pair) { return std::abs(pair.y1_m) + std::abs(pair.y2_m); }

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
Complex pollaczek(const ConductorPair& pair, Complex gamma) {
  const double image = std::sqrt(std::norm(Complex(height_sum(pair), pair.x_m)));
  const double sine = pair.x_m / image;
  const double cosine = height_sum(pair) / image;
  const Complex z = gamma * image;
  const Complex sum = bessel_k0(gamma * pair.distance_m) +
                      (cosine - sine) * (cosine + sine) * bessel_k2_remainder(z);
  if (sine == 0.0) return sum;
  return sum + (std::norm(z) <= 16.0 ? arc_series(z, sine, cosine) : arc_panels(z, sine, cosine));
}

/// EMTP's stand-in for Pollaczek's integral: Carson's correction, with depths for heights.
Complex emtp_buried(const ConductorPair& pair, Complex gamma) {
  return bessel_k0(gamma * pair.distance_m) -
         bessel_k0(gamma * std::hypot(pair.x_m, height_sum(pair))) +
         carson_correction(gamma, height_sum(pair), pair.x_m);
}

/// One at height h, one at depth t: 2 integral of exp(-h l - t u) cos(x l) / (l + u) dl.
/// Each exponential of the cosine goes along a ray on which it decays. The rays stay clear of
/// the branch points of u, which are at least 45 degrees off the real axis.
Complex overhead_to_buried(const ConductorPair& pair, Complex gamma) {
  const double h = std::max(pair.y1_m, pair.y2_m);
  const double t = -std::min(pair.y1_m, pair.y2_m);
  constexpr double angle = pi / 8;
  const double decay = ((h + t) * std::cos(angle)) + (pair.x_m * std::sin(angle));
  const Ray ray{.angle = angle,
                .margin = angle,
                .scale = 0.1 * std::min(std::abs(gamma), 1.0 / (h + t + pair.x_m)),
                .reach = (negligible_exponent + (t * std::abs(gamma))) / decay};
  const auto integrand = [&](Complex l, double x) {
    const Complex u = std::sqrt(l * l + gamma * gamma);
    return std::exp(-Complex(h, -x) * l - t * u) / (l + u);
  };
  Complex sum;
  for (const QuadratureNode& node : ray_rule(ray)) {
    sum += node.weight * integrand(node.point, pair.x_m) +
           std::conj(node.weight) * integrand(std::conj(node.point), -pair.x_m);
  }
  return sum;
}

/// A perfect earth at the complex depth 1 / gamma. A. Deri, G. Tevan, A. Semlyen and
/// A. Castanheira, IEEE Transactions on Power Apparatus and Systems 100(8), 1981.
Complex deri(const ConductorPair& pair, Complex gamma) {
  const Complex depth = height_sum(pair) + 2.0 / gamma;
  return std::log(std::sqrt(depth * depth + pair.x_m * pair.x_m) / pair.distance_m);
}

/// The first terms of Carson's series. For a sinusoid this is omega mu0 / 8 in resistance and a
/// return conductor 658.9 sqrt(rho / f) metres deep.
Complex modified_carson(const ConductorPair& pair, Complex gamma) {
  return 0.5 - std::numbers::egamma - std::log(0.5 * gamma * pair.distance_m);
}

/// The ascending series of struve_remainder, through z^(terms - 1).
Complex ascending_series(Complex z, int terms) {
  const Complex step = -0.25 * z * z;
  Complex even = 1.0;
  Complex odd = z / 3.0;
  Complex logarithm = 0.5 * (0.5 - std::numbers::egamma - std::log(0.5 * z));
  Complex sum;
  for (int k = 0; 2 * k < terms; ++k) {
    sum += even * logarithm + ((2 * k) + 1 < terms ? odd : 0.0);
    even *= step / ((k + 1.0) * (k + 2.0));
    odd *= step / ((k + 1.5) * (k + 2.5));
    logarithm += 0.25 * ((1.0 / (k + 1)) + (1.0 / (k + 2)));
  }
  return sum;
}

/// Carson's correction as EMTP's FCAR cuts it short. EMTP leaves the series at |gamma| D = 5.
Complex truncated_carson(const ConductorPair& pair, Complex gamma, int terms) {
  const Complex image(height_sum(pair), pair.x_m);
  if (terms > 0 && std::abs(gamma * image) > 5.0) {
    return carson_correction(gamma, height_sum(pair), pair.x_m);
  }
  return ascending_series(gamma * image, terms) + ascending_series(gamma * std::conj(image), terms);
}

Complex earth_return_logarithm(const ConductorPair& pair, const Earth& earth, EarthModel model,
                               Complex s) {
  if (!earth.is_plain()) {
    return image_logarithm(pair) + layered_correction(earth, s, height_sum(pair), pair.x_m);
  }
  const Complex gamma = earth_propagation(earth, s);
  if (model == EarthModel::emtp && earth.carson_terms) {
    return image_logarithm(pair) + truncated_carson(pair, gamma, *earth.carson_terms);
  }
  if (model == EarthModel::deri) return deri(pair, gamma);
  if (model == EarthModel::modified_carson) return modified_carson(pair, gamma);
  if (pair.y1_m > 0.0 && pair.y2_m > 0.0) {
    return image_logarithm(pair) + carson_correction(gamma, height_sum(pair), pair.x_m);
  }
  if (pair.y1_m > 0.0 || pair.y2_m > 0.0) return overhead_to_buried(pair, gamma);
  return model == EarthModel::emtp ? emtp_buried(pair, gamma) : pollaczek(pair, gamma);
}

}  // namespace

double image_logarithm(const ConductorPair& pair) {
  const double product = 4.0 * pair.y1_m * pair.y2_m / (pair.distance_m * pair.distance_m);
  const bool self = pair.x_m == 0.0 && pair.y1_m == pair.y2_m;
  // D^2 = d^2 + 4 y1 y2 between two axes; log1p keeps the digits when they are far apart.
  return 0.5 * (self ? std::log(product) : std::log1p(product));
}

Complex earth_propagation(const Earth& earth, Complex s) {
  return std::sqrt(s * (mu0 / earth.resistivity_ohm_m));
}

Complex earth_return_impedance(const ConductorPair& pair, const Earth& earth, EarthModel model,
                               Complex s) {
  return inductive_factor(s) * earth_return_logarithm(pair, earth, model, s);
}

}  // namespace lineconst
