// Soils whose conductivity rises, and whose permittivity falls, with frequency. Each is written as
// what it adds to the conductivity at low frequency, in a form that holds at any complex s.
#include "engine/physics/earth/soil.hpp"

#include <cmath>

namespace lineconst {
namespace {

constexpr double megahertz_omega = 2.0 * pi * 1e6;

/// The mean curve of R. Alipio and S. Visacro, IEEE Trans. EMC 56(5), 2014.
Complex alipio_visacro_excess(double sigma, Complex s) {
  return (12.0 * eps0 * s) + (1.26e-3 * std::pow(1e3 * sigma, 0.27) / std::cos(0.27 * pi) *
                              std::pow(s / megahertz_omega, 0.54));
}

/// CIGRE's brochure 781 rounds that curve's constants, by under 0.3 %. Rounded, it is no function
/// of s, so off the frequency axis it is that curve.
Complex cigre_excess(double sigma, Complex s) {
  if (s.real() != 0.0) return alipio_visacro_excess(sigma, s);
  const double hz = std::abs(s.imag()) / (2.0 * pi);
  const double size = std::pow(sigma, 0.27) * std::pow(hz, 0.54);
  return (4.7e-6 * size) + (s * eps0 * (12.0 + (9.5e4 * size / hz)));
}

/// The medians of C. M. Portela's measurements, IEEE Symposium on EMC, 1999.
Complex portela_excess(Complex s) {
  return 0.01171 / std::sin(0.353 * pi) * std::pow(s / megahertz_omega, 0.706);
}

/// M. A. Messier, JAYCOR, 1985.
Complex messier_excess(double sigma, Complex s) {
  constexpr double highest = 8.0 * eps0;
  return (s * highest) + (2.0 * std::sqrt(s * sigma * highest));
}

/// Thirteen relaxations a decade apart: C. L. Longmire and K. S. Smith, DNA 3788T, 1975.
Complex longmire_smith_excess(double sigma, Complex s) {
  Complex permittivity = 5.0;
  double omega = 2.0 * pi * std::pow(125.0 * sigma, 0.8312);
  for (const double strength :
       {3.4e6, 2.74e5, 2.58e4, 3380.0, 526.0, 133.0, 27.2, 12.5, 4.8, 2.17, 0.98, 0.392, 0.173}) {
    permittivity += strength / (1.0 + (s / omega));
    omega *= 10.0;
  }
  return s * eps0 * permittivity;
}

}  // namespace

Complex dispersive_admittivity(SoilModel model, double conductivity, Complex s) {
  switch (model) {
    case SoilModel::alipio_visacro: return alipio_visacro_excess(conductivity, s);
    case SoilModel::cigre: return cigre_excess(conductivity, s);
    case SoilModel::portela: return portela_excess(s);
    case SoilModel::messier: return messier_excess(conductivity, s);
    case SoilModel::longmire_smith: return longmire_smith_excess(conductivity, s);
    case SoilModel::constant: break;
  }
  return 0.0;
}

}  // namespace lineconst
