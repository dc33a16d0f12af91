#include "studies/fields/sources.hpp"

#include <algorithm>

#include "base/log.hpp"
#include "engine/physics/shunt_admittance.hpp"
#include "math/linear.hpp"
#include "math/roots.hpp"

namespace lineconst {
namespace {

/// r / |r|², as x + jy. Inside a conductor it is that of its surface.
Complex spreading(Complex offset, double radius_m) {
  const double square = std::norm(offset);
  if (square >= radius_m * radius_m) return offset * (1.0 / square);
  return std::polar(1.0 / radius_m, std::arg(offset));
}

}  // namespace

FieldSizes FieldVector::sizes() const {
  const double sum = std::norm(x) + std::norm(y);
  return {std::sqrt(sum), std::sqrt((sum + std::abs((x * x) + (y * y))) / 2.0), std::abs(x),
          std::abs(y)};
}

std::vector<LineSource> sources_of(const CrossSection& section,
                                   const std::vector<Complex>& currents_a,
                                   const std::vector<Complex>& charges) {
  const std::vector<Body>& bodies = section.bodies;
  const std::vector<Complex> net_a = loop_currents(bodies, currents_a);
  const std::vector<Complex> net_charges =
      charges.empty() ? std::vector<Complex>(bodies.size()) : loop_currents(bodies, charges);
  std::vector<LineSource> sources;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].enclosure) continue;
    sources.push_back({i, bodies[i].axis(), bodies[i].overall_radius_m(), net_a[i],
                       bodies[i].y_m > 0.0 ? net_charges[i] / two_pi_eps0 : 0.0});
  }
  return sources;
}

FieldVector FieldSources::magnetic_ut(Complex point) const {
  FieldVector sum;
  for (const LineSource& source : all) {
    const Complex away = spreading(point - source.axis, source.radius_m);
    FieldVector per_ampere{-away.imag(), away.real()};
    if (penetration_m) {
      const Complex down = point.imag() + source.axis.imag() + (2.0 * *penetration_m);
      const double across = point.real() - source.axis.real();
      const Complex square = plain_product(down, down) + (across * across);
      const Complex inverse = std::conj(square) * (1.0 / std::norm(square));
      per_ampere.x += plain_product(down, inverse);
      per_ampere.y -= across * inverse;
    }
    sum.x += plain_product(source.current_a, per_ampere.x);
    sum.y += plain_product(source.current_a, per_ampere.y);
  }
  constexpr double ut_m_per_a = 1e6 * mu0 / (2.0 * pi);
  return {sum.x * ut_m_per_a, sum.y * ut_m_per_a};
}

FieldVector FieldSources::electric_kv_per_m(Complex point, const LineSource* but) const {
  FieldVector sum;
  if (point.imag() < 0.0) return sum;
  for (const LineSource& source : all) {
    Complex away = -spreading(point - std::conj(source.axis), source.radius_m);
    if (&source != but) away += spreading(point - source.axis, source.radius_m);
    sum.x += source.charge_v * away.real();
    sum.y += source.charge_v * away.imag();
  }
  return {sum.x * 1e-3, sum.y * 1e-3};
}

Complex FieldSources::potential_v(Complex point) const {
  Complex sum;
  for (const LineSource& source : all) {
    if (point.imag() > 0.0 && source.axis.imag() > 0.0)
      sum += source.charge_v * image_logarithm(pair_of(point, source.axis));
  }
  return sum;
}

// A cylinder in an even field doubles that field at its surface.
double FieldSources::gradient_kv_per_m(const LineSource& wire) const {
  const FieldVector others = electric_kv_per_m(wire.axis, &wire);
  const auto at = [&](double angle) {
    return std::abs((1e-3 * wire.charge_v / wire.radius_m) +
                    (2.0 * ((others.x * std::cos(angle)) + (others.y * std::sin(angle)))));
  };
  constexpr double step = pi / 12.0;
  double best = 0.0;
  for (int k = 1; k < 24; ++k) {
    if (at(k * step) > at(best)) best = k * step;
  }
  return at(summit_between(at, best - step, best + step));
}

const LineSource* source_at(const std::vector<LineSource>& sources, Complex point) {
  const auto found = std::find_if(sources.begin(), sources.end(), [&](const LineSource& source) {
    return std::norm(point - source.axis) < source.radius_m * source.radius_m;
  });
  return found == sources.end() ? nullptr : &*found;
}

std::vector<Complex> mutual_impedances(const CrossSection& section,
                                       const std::vector<LineSource>& sources, Complex point) {
  // The formulas tell air from earth by the sign of the height.
  if (point.imag() == 0.0) point.imag(1e-6);
  const Complex s = laplace_variable(section.frequency_hz);
  std::vector<Complex> mutual;
  mutual.reserve(sources.size());
  for (const LineSource& source : sources) {
    ConductorPair pair = pair_of(point, source.axis);
    pair.distance_m = std::max(pair.distance_m, source.radius_m);
    const EarthFormulation* exact = formulation_for(EarthModel::carson, pair.kind(), section.earth);
    if (exact == nullptr) exact = formulation_for(section.earth_model, pair.kind(), section.earth);
    if (exact == nullptr) {
      refuse(position_named("--height"),
             {"buried-in-layers", "no formula reaches a wire at this level in the line's earth",
              "Describe the earth by its resistivity, with one layer at most.",
              "이 선로의 대지 조건에서는 그 높이의 전선에 대한 식이 없다",
              "대지를 고유저항과 많아야 한 개의 층으로 적는다."});
    }
    mutual.push_back(inductive_factor(s) * exact->impedance(pair, section.earth, s));
  }
  return mutual;
}

Complex emf_v_per_m(const std::vector<Complex>& mutual_ohm_per_m,
                    const std::vector<LineSource>& sources) {
  Complex sum;
  for (std::size_t k = 0; k < sources.size(); ++k)
    sum += mutual_ohm_per_m[k] * sources[k].current_a;
  return sum;
}

}  // namespace lineconst
