#include "math/rational/vector_fit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lineconst/internal/progress.hpp"
#include "math/real_algebra.hpp"

namespace lineconst {
namespace {

constexpr double basis_ridge = 1e-10;
constexpr double rounding_error = 1e-11;

double lowest_omega(const WeightedSamples& samples) {
  return samples.omega[samples.omega[0] > 0.0 ? 0 : 1];
}

/// The combinations of the entries that matter at this error. A matrix with symmetries has far
/// fewer of them than entries, and relocation costs the same for each. Beyond eight, they are added
/// to the earlier ones, which keeps every pole in sight.
RealMatrix principal_rows(const WeightedSamples& samples, double error) {
  // It is one step, whose time grows as the sixth power of the ports.
  Stage stage(Phrase{});
  stage.expect(5e-10 * std::pow(static_cast<double>(samples.values.rows()), 3));
  const SymmetricEigensystem system = symmetric_eigensystem(gram_matrix(samples.values));
  const double least = 0.01 * error * error * static_cast<double>(samples.omega.size());
  std::size_t count = 1;
  const std::size_t last = system.values.size() - 1;
  while (count <= last && system.values[last - count] > least) ++count;
  RealMatrix rows(std::min<std::size_t>(count, 8), samples.values.columns());
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t e = 0; e <= last; ++e) {
      add_scaled(row_of(rows, k % rows.rows()), system.vectors(last - k, e),
                 row_of(samples.values, e));
    }
  }
  return rows;
}

/// Each row of `basis` times the complex factor at each sample.
RealMatrix times(const RealMatrix& basis, std::size_t count, std::span<const double> factor) {
  RealMatrix result(count, basis.columns());
  for (std::size_t n = 0; n < count; ++n) {
    const std::span<const double> from = row_of(basis, n);
    const std::span<double> to = row_of(result, n);
    for (std::size_t i = 0; i < from.size(); i += 2) {
      to[i] = (from[i] * factor[i]) - (from[i + 1] * factor[i + 1]);
      to[i + 1] = (from[i] * factor[i + 1]) + (from[i + 1] * factor[i]);
    }
  }
  return result;
}

/// Of the basis, how many functions a fit of these poles has at least.
std::size_t least_functions(const WeightedSamples& samples, const PoleSet& poles) {
  return pole_count(poles) + (samples.asymptote == Asymptote::zero ? 0 : 1);
}

/// The coefficients of the function sigma that brings sigma f nearest to the span of the basis,
/// for every entry f, while the mean of its real part is fixed.
std::vector<double> scaling_function(const WeightedSamples& samples, const VectorFit& fit) {
  const PoleSet& poles = fit.model.poles;
  const std::size_t count = pole_count(poles) + 1;
  const std::size_t own =
      least_functions(samples, poles) + (fit.model.coefficients(0, count) != 0.0 ? 1 : 0);
  const RealMatrix basis = weighted_basis(poles, samples, count);
  const RealMatrix q = orthonormal_rows(weighted_basis(poles, samples, own), basis_ridge).q;
  RealMatrix entries = principal_rows(samples, fit.error);
  // The triangle of all that no entry's own fractions explain, one entry after another.
  RealMatrix l(count, count);
  RealMatrix stacked(count, basis.columns() + count);
  for (std::size_t e = 0; e < entries.rows(); ++e) {
    for (std::size_t i = 0; i < basis.columns(); ++i) entries(e, i) /= samples.weight[i / 2];
    const RealMatrix scaled = times(basis, count, row_of(entries, e));
    const RealMatrix explained = real_product(row_products(scaled, q), q);
    for (std::size_t n = 0; n < count; ++n) {
      const std::span<double> row = row_of(stacked, n);
      std::copy_n(row_of(scaled, n).begin(), basis.columns(), row.begin());
      add_scaled(row.first(basis.columns()), -1.0, row_of(explained, n));
      // This leaves a pole in place if the data do not move it.
      if (e == 0) l(n, n) = 1e-8 * std::sqrt(dot_product(row_of(scaled, n), row_of(scaled, n)));
      std::copy_n(row_of(l, n).begin(), count, row.last(count).begin());
    }
    l = triangular_factor(stacked, 0.0);
  }
  std::vector<double> mean(count);
  for (std::size_t n = 0; n < count; ++n) {
    for (std::size_t k = 0; k < samples.omega.size(); ++k) {
      mean[n] += basis(n, 2 * k) / samples.weight[k];
    }
  }
  solve_lower(l, mean);
  solve_lower_transposed(l, mean);
  return mean;
}

/// Where only real poles will do, a pair becomes two, one on each side of its size.
PoleSet allowed_poles(const WeightedSamples& samples, const PoleSet& poles) {
  if (!samples.has_real_poles) return poles;
  PoleSet real;
  for (const Complex pole : poles) {
    if (pole.imag() > 0.0) real.emplace_back(-std::abs(pole) / 1.2);
    real.emplace_back(-std::abs(pole) * (pole.imag() > 0.0 ? 1.2 : 1.0));
  }
  return real;
}

/// The zeros of sigma, mirrored into the left half-plane.
PoleSet relocated(const WeightedSamples& samples, const VectorFit& fit) {
  const std::vector<double> sigma = scaling_function(samples, fit);
  PoleRealisation form = realisation(fit.model.poles);
  for (std::size_t i = 0; i < form.b.size(); ++i) {
    add_scaled(row_of(form.a, i), -form.b[i] / sigma.back(), sigma);
  }
  PoleSet poles;
  for (Complex zero : real_matrix_eigenvalues(form.a)) {
    if (zero.imag() < 0.0) continue;
    zero /= std::max(1.0, std::abs(zero) / (1e4 * samples.omega.back()));
    const double least = 1e-9 * std::max(zero.imag(), lowest_omega(samples));
    poles.emplace_back(-std::max(std::abs(zero.real()), least), zero.imag());
  }
  std::sort(poles.begin(), poles.end(), [](Complex a, Complex b) {
    return std::pair(a.imag(), -a.real()) < std::pair(b.imag(), -b.real());
  });
  return poles.empty() ? fit.model.poles : poles;
}

/// With `more` poles, at the peaks of the error.
PoleSet extended(const WeightedSamples& samples, const VectorFit& fit, std::size_t more) {
  std::vector<double> errors = squared_errors(fit.model, samples);
  PoleSet poles = fit.model.poles;
  const std::size_t goal = pole_count(poles) + more;
  const std::size_t apart = errors.size() / (2 * goal);
  while (pole_count(poles) < goal) {
    const auto peak =
        static_cast<std::size_t>(std::max_element(errors.begin(), errors.end()) - errors.begin());
    const double omega = std::max(samples.omega[peak], lowest_omega(samples));
    poles.push_back(pole_count(poles) + 1 == goal ? Complex(-omega, 0.0)
                                                  : Complex(-0.02 * omega, omega));
    const std::size_t end = std::min(errors.size(), peak + apart + 1);
    for (std::size_t k = peak - std::min(peak, apart); k < end; ++k) errors[k] = 0.0;
  }
  return poles;
}

/// Schwarz's criterion: a fit is the better for a lower value.
double information(const WeightedSamples& samples, const VectorFit& fit) {
  const auto values = static_cast<double>(samples.values.entries().size());
  const auto unknowns =
      static_cast<double>(pole_count(fit.model.poles) * (samples.values.rows() + 1));
  return (2.0 * values * std::log(std::max(fit.error, rounding_error))) +
         (unknowns * std::log(values));
}

/// How much each pole's removal would add to the sum of squares, with the others held in place.
std::vector<double> pole_worth(const WeightedSamples& samples, const PartialFractions& model) {
  const std::size_t count = least_functions(samples, model.poles);
  const RealMatrix l = triangular_factor(weighted_basis(model.poles, samples, count), basis_ridge);
  std::vector<double> worth;
  std::size_t n = 0;
  for (const Complex pole : model.poles) {
    worth.push_back(0.0);
    for (const std::size_t end = n + pole_count({pole}); n < end; ++n) {
      std::vector<double> unit(count);
      unit[n] = 1.0;
      solve_lower(l, unit);
      double square = 0.0;
      for (std::size_t e = 0; e < model.coefficients.rows(); ++e)
        square += model.coefficients(e, n) * model.coefficients(e, n);
      worth.back() += square / dot_product(unit, unit);
    }
  }
  return worth;
}

}  // namespace

VectorFit fit_coefficients(const WeightedSamples& samples, const PoleSet& poles) {
  const std::size_t count = pole_count(poles) + 2;
  const OrthonormalRows basis =
      orthonormal_rows(weighted_basis(poles, samples, count), basis_ridge);
  const RealMatrix parts = row_products(samples.values, basis.q);
  const auto solved = [&](std::size_t functions) {
    VectorFit fit{.model = {.poles = poles, .coefficients = RealMatrix(parts.rows(), count)}};
    for (std::size_t e = 0; e < parts.rows(); ++e) {
      const std::span<double> row = row_of(fit.model.coefficients, e).first(functions);
      std::copy_n(row_of(parts, e).begin(), functions, row.begin());
      solve_lower_transposed(basis.l, row);
    }
    fit.error = rms_error(fit.model, samples);
    return fit;
  };
  if (samples.asymptote != Asymptote::proportional) return solved(least_functions(samples, poles));
  VectorFit with = solved(count);
  VectorFit without = solved(count - 1);
  const bool helps = with.error < 0.9 * without.error && without.error > rounding_error;
  if (helps && symmetric_eigensystem(with.model.coefficient(count - 1)).values[0] > 0.0) {
    return with;
  }
  return without;
}

VectorFit settled_fit(const WeightedSamples& samples, const PoleSet& poles, int rounds,
                      double least_gain) {
  VectorFit fit = fit_coefficients(samples, allowed_poles(samples, poles));
  VectorFit best = fit;
  for (int round = 0; round < rounds && !poles.empty(); ++round) {
    const double before = fit.error;
    fit = fit_coefficients(samples, allowed_poles(samples, relocated(samples, fit)));
    if (fit.error < best.error) best = fit;
    if (round > 0 && std::abs(before - fit.error) < least_gain * before) break;
  }
  return best;
}

PoleSet spread_poles(const WeightedSamples& samples, std::size_t count) {
  const double lowest = lowest_omega(samples);
  PoleSet poles;
  for (std::size_t k = 0; k < count; ++k) {
    const double share = (static_cast<double>(k) + 0.5) / static_cast<double>(count);
    poles.emplace_back(-lowest * std::pow(samples.omega.back() / lowest, share));
  }
  return poles;
}

VectorFit smooth_vector_fit(const WeightedSamples& samples, double target, std::size_t most) {
  const double decades = std::log10(samples.omega.back() / lowest_omega(samples));
  most = std::min(most, samples.omega.size() * 2 / 3);
  std::size_t count = std::clamp<std::size_t>(static_cast<std::size_t>(decades), 1, most);
  VectorFit best = settled_fit(samples, spread_poles(samples, count), 6, 0.05);
  for (int idle = 0; best.error > target && count < most && idle < 3; ++idle) {
    // The error falls about as an exponential of the count.
    const double share = std::log(best.error / target) / -std::log(target);
    const auto more = static_cast<std::size_t>(static_cast<double>(count) * std::min(share, 0.5));
    count = std::min(most, count + more + 1);
    VectorFit trial = settled_fit(samples, spread_poles(samples, count), 6, 0.05);
    if (trial.error > 0.9 * best.error && trial.error > target) continue;
    best = std::move(trial);
    idle = -1;
  }
  return best;
}

VectorFit grow_vector_fit(const WeightedSamples& samples, VectorFit fit, double target,
                          std::size_t most, const std::function<void(const VectorFit&)>& watch) {
  VectorFit best = fit;
  for (int idle = 0; best.error > std::max(target, rounding_error);) {
    const std::size_t count = pole_count(fit.model.poles);
    // A large error that more poles do not lower is a dense spectrum sooner than noise.
    if (count >= most || idle >= (best.error > 0.2 ? 12 : 3)) break;
    const std::size_t pairs = 1 + (count / (fit.error > 5.0 * target ? 6 : 24));
    fit = settled_fit(samples, extended(samples, fit, std::min(2 * pairs, most - count)),
                      count < 30 ? 8 : 3, 0.1);
    if (watch) watch(fit);
    ++idle;
    if (fit.error <= target || information(samples, fit) < information(samples, best)) {
      best = fit;
      idle = 0;
    }
  }
  if (best.error <= target) return best;
  return settled_fit(samples, best.model.poles, 8, 0.01);
}

VectorFit trim_vector_fit(const WeightedSamples& samples, VectorFit fit, double target) {
  while (!fit.model.poles.empty()) {
    const std::vector<double> worth = pole_worth(samples, fit.model);
    const auto weakest = std::min_element(worth.begin(), worth.end()) - worth.begin();
    PoleSet poles = fit.model.poles;
    const Complex removed = poles[static_cast<std::size_t>(weakest)];
    poles.erase(poles.begin() + weakest);
    const auto serves = [&](const VectorFit& fewer) {
      return fewer.error <= target ||
             (fit.error > target && information(samples, fewer) < information(samples, fit));
    };
    VectorFit fewer = fit_coefficients(samples, poles);
    if (!serves(fewer)) fewer = settled_fit(samples, poles, 3, 0.1);
    if (!serves(fewer) && removed.imag() > 0.0) {
      poles.emplace_back(-std::abs(removed), 0.0);
      fewer = settled_fit(samples, poles, 3, 0.1);
    }
    if (!serves(fewer)) break;
    fit = std::move(fewer);
  }
  return fit;
}

}  // namespace lineconst
