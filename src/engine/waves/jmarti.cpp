#include "engine/waves/jmarti.hpp"

#include <algorithm>
#include <cmath>

#include "engine/reduction/line_admittance.hpp"
#include "engine/waves/delays.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_marti_poles = 30;  // ATP's own fitter stops here by default.

RealFractions real_fractions(const PartialFractions& fit) {
  std::vector<std::pair<double, double>> terms;
  terms.reserve(fit.poles.size());
  for (std::size_t n = 0; n < fit.poles.size(); ++n)
    terms.emplace_back(-fit.poles[n].real(), fit.coefficients(0, n));
  std::sort(terms.begin(), terms.end());
  RealFractions fractions{.constant = fit.coefficients(0, terms.size())};
  for (const auto& [pole, residue] : terms) {
    fractions.poles.push_back(pole);
    fractions.residues.push_back(residue);
  }
  return fractions;
}

/// Sets the Ti that leaves the least sum of the mean errors in Yc and H, and that in Z at the
/// line's own frequency.
void choose_ti(MartiFit& fit, const ExactLine& line, const WaveCheck& check) {
  const std::vector<LinePoint>& points = check.points;
  const auto errors_under = [&](const ComplexMatrix& ti, std::size_t k) {
    return check.errors_at(k, [&](Complex) { return wave_functions(modes_under(ti, points[k])); });
  };
  std::size_t first = 0;
  while (first + 1 < points.size() && check.omega[first] < 20.0 * pi) ++first;
  const LinePoint power = line.at_omegas(std::array{check.power_omega}).front();
  const auto power_error = [&](const ComplexMatrix& ti) {
    return modal_error(wave_functions(modes_under(ti, power)).series_impedance(),
                       check.power_impedance);
  };
  const double share = 6.0 / static_cast<double>(points.size() - first);
  double least = 0.0;
  for (std::size_t at = first; at < points.size(); at += 12) {
    const ComplexMatrix ti = with_real_ti(modes_of(points[at].z, points[at].y), points[at].y).ti;
    double sum = power_error(ti);
    for (std::size_t k = first; k < points.size(); k += 6) {
      const WaveErrors errors = errors_under(ti, k);
      sum += share * (errors.yc + errors.h);
    }
    if (at > first && sum >= least - 1e-9) continue;
    least = sum;
    fit.model.ti = ti;
    fit.ti_hz = check.omega[at] / (2.0 * pi);
  }
  for (std::size_t k = first; k < points.size(); ++k) {
    const WaveErrors errors = errors_under(fit.model.ti, k);
    fit.ti_errors.yc = std::max(fit.ti_errors.yc, errors.yc);
    fit.ti_errors.h = std::max(fit.ti_errors.h, errors.h);
  }
  fit.ti_errors.power_impedance = power_error(fit.model.ti);
  std::vector<Complex> conductances;
  conductances.reserve(fit.model.ti.rows());
  for (const Mode& mode : dc_modes_under(fit.model.ti, line).modes)
    conductances.push_back(1.0 / mode.z);
  fit.ti_errors.dc_resistance =
      modal_error(inverse(from_modes(fit.model.ti, conductances)), check.dc_resistance);
}

MartiMode fit_marti_mode(const std::vector<Mode>& along, const std::vector<double>& omega,
                         const ExactLine& line, double target) {
  const double top = 2.0 * pi * line.top_hz();
  ModeCurve curve{.omega = omega};
  for (const Mode& mode : along) curve.exponent.push_back(travel_exponent(mode));
  const double delay = best_delay(curve, line, true);
  WeightedSamples a = unwound_samples({&curve}, delay, 0.0, top);
  WeightedSamples zc{.omega = omega, .values = a.values, .asymptote = Asymptote::constant};
  a.has_real_poles = zc.has_real_poles = true;
  for (std::size_t k = 0; k < omega.size(); ++k) {
    const Complex impedance = along[k].z / curve.exponent[k];
    zc.weight.push_back(band_weight(omega[k], top) / std::abs(impedance));
    zc.set(0, k, impedance);
    // The mode's resistance rests on 1 - A.
    a.weight[k] /= std::min(1.0, std::abs(curve.exponent[k]));
    a.set(0, k, std::exp(Complex(0.0, omega[k] * delay) - curve.exponent[k]));
  }
  return {real_fractions(smooth_vector_fit(zc, target, most_marti_poles).model),
          real_fractions(smooth_vector_fit(a, target, most_marti_poles).model), delay};
}

}  // namespace

Complex RealFractions::at(Complex s) const {
  Complex sum = constant;
  for (std::size_t k = 0; k < poles.size(); ++k) sum += residues[k] / (s + poles[k]);
  return sum;
}

WaveFunctions MartiModel::at(Complex s) const {
  std::vector<Complex> admittances;
  std::vector<Complex> waves;
  for (const MartiMode& mode : modes) {
    admittances.push_back(1.0 / mode.zc.at(s));
    waves.push_back(mode.wave_at(s));
  }
  return wave_functions(ti, admittances, waves);
}

Modes modes_under(const ComplexMatrix& ti, const LinePoint& point) {
  const ComplexMatrix to_modes = inverse(ti);
  const ComplexMatrix drops = product(point.z, ti);
  const ComplexMatrix charges = product(to_modes, point.y);
  Modes modes{.modes = std::vector<Mode>(ti.rows()), .ti = ti};
  for (std::size_t k = 0; k < ti.rows(); ++k) {
    for (std::size_t i = 0; i < ti.rows(); ++i) {
      modes.modes[k].z += ti(i, k) * drops(i, k);
      modes.modes[k].y += charges(k, i) * to_modes(k, i);
    }
  }
  return modes;
}

Modes dc_modes_under(const ComplexMatrix& ti, const ExactLine& line) {
  return modes_under(ti, {.z = line.dc_resistance(), .y = unit_matrix(ti.rows())});
}

MartiFit fit_marti_model(const ExactLine& line, const WaveCheck& check, double tolerance) {
  MartiFit fit;
  choose_ti(fit, line, check);
  const double conductance = marti_conductance_s_per_m * line.least_delay() * light_speed;
  const auto modes_at = [&](const std::vector<LinePoint>& points) {
    std::vector<std::vector<Mode>> modes(fit.model.ti.rows());
    for (const LinePoint& point : points) {
      const Modes own = modes_under(fit.model.ti, point);
      for (std::size_t m = 0; m < modes.size(); ++m)
        modes[m].push_back({own.modes[m].z, own.modes[m].y + conductance});
    }
    return modes;
  };
  const std::vector<double> omega = ratio_steps(1e-3, 20.0 * pi * line.top_hz(), 10);
  const auto checked = modes_at(check.points);
  for (const std::vector<Mode>& along : modes_at(line.at_omegas(omega))) {
    const std::vector<Mode>& exact = checked[fit.model.modes.size()];
    const MartiMode& mode =
        fit.model.modes.emplace_back(fit_marti_mode(along, omega, line, tolerance / 16.0));
    for (std::size_t k = 0; k < exact.size(); ++k) {
      const Complex s(0.0, check.omega[k]);
      const Complex exponent = travel_exponent(exact[k]);
      fit.zc_error =
          std::max(fit.zc_error, std::abs((mode.zc.at(s) * exponent / exact[k].z) - 1.0));
      fit.a_error = std::max(fit.a_error, std::abs(mode.wave_at(s) - std::exp(-exponent)));
    }
    for (const double each : ratio_steps(1.0, 1e12, 20))
      fit.gain = std::max(fit.gain, std::abs(mode.a.at({0.0, each})) - 1.0);
  }
  return fit;
}

}  // namespace lineconst
