#include "math/rational/positive_real.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lineconst/internal/progress.hpp"
#include "math/rational/normal_equations.hpp"
#include "math/real_algebra.hpp"

namespace lineconst {
namespace {

/// The real parts of the basis functions, but for s, which has none.
std::vector<double> real_basis(const PoleSet& poles, double omega) {
  const std::vector<Complex> basis = fraction_basis(poles, {0.0, omega});
  std::vector<double> parts(basis.size() - 1);
  for (std::size_t n = 0; n < parts.size(); ++n) parts[n] = basis[n].real();
  return parts;
}

SymmetricEigensystem real_part(const PartialFractions& model, double omega) {
  const std::vector<double> basis = real_basis(model.poles, omega);
  std::vector<double> packed(model.coefficients.rows());
  for (std::size_t e = 0; e < packed.size(); ++e) {
    packed[e] = dot_product(basis, row_of(model.coefficients, e));
  }
  return symmetric_eigensystem(unpacked_symmetric(packed));
}

void sort_distinct(std::vector<double>& omegas) {
  std::sort(omegas.begin(), omegas.end());
  omegas.erase(std::unique(omegas.begin(), omegas.end()), omegas.end());
}

/// Zero, a logarithmic grid far past the poles both ways, and points across each resonance.
std::vector<double> probe_grid(const PoleSet& poles) {
  std::vector<double> omegas{0.0};
  if (poles.empty()) return omegas;
  double lowest = std::abs(poles[0]);
  double highest = lowest;
  for (const Complex pole : poles) {
    lowest = std::min(lowest, std::abs(pole));
    highest = std::max(highest, std::abs(pole));
    if (pole.imag() == 0.0) continue;
    omegas.push_back(pole.imag());
    double offset = -0.3 * pole.real();
    while (offset < 0.3 * pole.imag()) {
      omegas.push_back(pole.imag() - offset);
      omegas.push_back(pole.imag() + offset);
      offset *= 2.0;
    }
  }
  const auto steps = static_cast<int>(20.0 * std::log10(1e5 * highest / lowest));
  for (int k = 0; k <= steps; ++k) omegas.push_back(0.01 * lowest * std::pow(10.0, k / 20.0));
  omegas.push_back(1e9 * highest);
  sort_distinct(omegas);
  return omegas;
}

/// Each local minimum among the probes is followed down between its neighbours.
std::vector<RealPartDip> dips_among(const PartialFractions& model,
                                    const std::vector<double>& omegas) {
  const auto at = [&](double omega) {
    return RealPartDip{.omega = omega, .value = real_part(model, omega).values[0]};
  };
  std::vector<RealPartDip> probes(omegas.size());
  std::transform(omegas.begin(), omegas.end(), probes.begin(), at);
  std::vector<RealPartDip> dips;
  for (std::size_t k = 0; k < probes.size(); ++k) {
    RealPartDip left = probes[k == 0 ? 0 : k - 1];
    RealPartDip dip = probes[k];
    RealPartDip right = probes[std::min(k + 1, probes.size() - 1)];
    if (dip.value > left.value || dip.value > right.value) continue;
    for (int step = 0; step < 12; ++step) {
      const bool leftward = dip.omega - left.omega > right.omega - dip.omega;
      RealPartDip& far = leftward ? left : right;
      const RealPartDip trial = at(dip.omega + (0.382 * (far.omega - dip.omega)));
      if (trial.value < dip.value) {
        (leftward ? right : left) = std::exchange(dip, trial);
      } else {
        far = trial;
      }
    }
    if (dip.value < 0.0) dips.push_back(dip);
  }
  return dips;
}

/// The real part is D - C A (omega^2 + A^2)^-1 B, which is singular where omega^2 is an eigenvalue
/// of A (B D^-1 C - A). Rounding can move those off the real axis, so every eigenvalue gives a
/// probe, and so does each gap.
std::optional<std::vector<double>> crossing_probes(const PartialFractions& model) {
  const PoleRealisation form = realisation(model.poles);
  const std::size_t count = form.b.size();
  std::vector<double> omegas = probe_grid(model.poles);
  if (count == 0) return omegas;
  // In the axes of D's eigenvectors. A zero eigenvalue is raised to the level of rounding.
  const SymmetricEigensystem d = symmetric_eigensystem(model.coefficient(count));
  const std::size_t size = d.values.size();
  double least = 0.0;
  for (const Complex pole : model.poles) {
    least = std::max(least, 1e-13 * std::abs(real_part(model, std::abs(pole)).values.back()));
  }
  RealMatrix test(count * size, count * size);
  for (std::size_t m = 0; m < count; ++m) {
    const RealMatrix c = row_products(row_products(d.vectors, model.coefficient(m)), d.vectors);
    for (std::size_t n = 0; n < count; ++n) {
      const double ab = dot_product(row_of(form.a, n), form.b);
      double aa = 0.0;
      for (std::size_t k = 0; k < count; ++k) aa += form.a(n, k) * form.a(k, m);
      for (std::size_t i = 0; i < size; ++i) {
        const double pivot = std::abs(d.values[i]) < least ? least : d.values[i];
        add_scaled(row_of(test, (n * size) + i).subspan(m * size, size), ab / pivot, row_of(c, i));
        test((n * size) + i, (m * size) + i) -= aa;
      }
    }
  }
  const std::vector<Complex> squares = real_matrix_eigenvalues(std::move(test));
  if (squares.empty()) return std::nullopt;
  for (const Complex square : squares) {
    if (square.real() > 0.0) omegas.push_back(std::sqrt(square).real());
  }
  sort_distinct(omegas);
  for (std::size_t k = omegas.size() - 1; k > 0; --k) {
    omegas.push_back(0.5 * (omegas[k - 1] + omegas[k]));
  }
  sort_distinct(omegas);
  return omegas;
}

/// Positive realness is the set of linear bounds v^T Re F(j omega) v >= 0, for every omega and v.
/// This gathers those that are broken and finds the nearest model within them, through the dual
/// problem, where the product of two bounds is that of their basis parts times (v . v')^2.
class CuttingPlanes {
 public:
  CuttingPlanes(const PartialFractions& model, const WeightedSamples& samples)
      : start_(&model),
        samples_(&samples),
        metric_(orthonormal_rows(weighted_basis(model.poles, samples, pole_count(model.poles) + 1),
                                 1e-6)
                    .l) {}

  /// Bounds each eigenvalue at omega that is below `margin` times the size of the samples there.
  void add(const PartialFractions& model, double omega, double margin) {
    const std::vector<double>& omegas = samples_->omega;
    const auto near = std::lower_bound(omegas.begin(), omegas.end() - 1, omega) - omegas.begin();
    const double least = margin / samples_->weight[static_cast<std::size_t>(near)];
    const SymmetricEigensystem system = real_part(model, omega);
    const std::size_t size = system.values.size();
    for (std::size_t k = 0; k < size && system.values[k] < least; ++k) {
      RealMatrix vector(size, 1);
      std::copy_n(row_of(system.vectors, k).begin(), size, vector.entries().begin());
      Bound bound{.basis = real_basis(model.poles, omega),
                  .direction = packed_symmetric(gram_matrix(vector)),
                  .shortfall = least};
      for (std::size_t e = 0; e < bound.direction.size(); ++e) {
        bound.shortfall -=
            bound.direction[e] * dot_product(bound.basis, row_of(start_->coefficients, e));
      }
      solve_lower(metric_, bound.basis);
      bounds_.push_back(std::move(bound));
    }
  }

  [[nodiscard]] PartialFractions nearest() {
    RealMatrix gram(bounds_.size(), bounds_.size());
    std::vector<double> shortfalls;
    std::vector<double> forces;
    for (std::size_t i = 0; i < bounds_.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        gram(i, j) = gram(j, i) = dot_product(bounds_[i].basis, bounds_[j].basis) *
                                  dot_product(bounds_[i].direction, bounds_[j].direction);
      }
      gram(i, i) *= 1.0 + 1e-12;  // Bounds outnumber the coefficients of a small model.
      shortfalls.push_back(bounds_[i].shortfall);
      forces.push_back(bounds_[i].force);
    }
    forces = nonnegative_minimum(gram, shortfalls, forces);
    for (std::size_t i = 0; i < bounds_.size(); ++i) {
      bounds_[i].force = forces[i];
      bounds_[i].idle = forces[i] > 0.0 ? 0 : bounds_[i].idle + 1;
    }
    std::erase_if(bounds_, [](const Bound& bound) { return bound.idle > 3; });
    PartialFractions model = *start_;
    for (std::size_t e = 0; e < model.coefficients.rows(); ++e) {
      std::vector<double> change(metric_.rows());
      for (const Bound& bound : bounds_) {
        add_scaled(change, bound.force * bound.direction[e], bound.basis);
      }
      solve_lower_transposed(metric_, change);
      add_scaled(row_of(model.coefficients, e).first(change.size()), 1.0, change);
    }
    return model;
  }

 private:
  struct Bound {
    std::vector<double> basis{};      ///< In coordinates where the sum of squares is a length.
    std::vector<double> direction{};  ///< v v^T, packed.
    double shortfall = 0.0;           ///< Of the starting model.
    double force = 0.0;               ///< Lagrange's multiplier.
    int idle = 0;                     ///< Rounds since it last had any.
  };

  const PartialFractions* start_;
  const WeightedSamples* samples_;
  RealMatrix metric_;
  std::vector<Bound> bounds_;
};

}  // namespace

std::optional<std::vector<RealPartDip>> negative_dips(const PartialFractions& model) {
  const std::optional<std::vector<double>> probes = crossing_probes(model);
  if (!probes) return std::nullopt;
  return dips_among(model, *probes);
}

PositiveRealFit make_positive_real(const PartialFractions& model, const WeightedSamples& samples,
                                   bool prove) {
  constexpr int most_rounds = 150;
  Stage stage(Phrase{});
  PositiveRealFit result{.model = model};
  CuttingPlanes planes(model, samples);
  std::vector<double> probes = probe_grid(model.poles);
  // The bounds aim a little above zero, or the dips between them would never quite close.
  double margin = std::max(0.02 * rms_error(model, samples), 1e-12);
  for (int round = 0; round < most_rounds; ++round) {
    stage.rename(worded({"passivity, round {0} of at most {1}", "수동성 확보 {0}회째(최대 {1}회)"},
                        round + 1, most_rounds));
    std::vector<RealPartDip> dips = dips_among(result.model, probes);
    if (dips.empty() && prove) {
      const std::optional<std::vector<RealPartDip>> hidden = negative_dips(result.model);
      if (!hidden) break;
      dips = *hidden;
      for (const RealPartDip& dip : dips) probes.push_back(dip.omega);
      sort_distinct(probes);
    }
    result.positive_real = dips.empty();
    if (result.positive_real) break;
    if (!result.deepest) {
      result.deepest = *std::min_element(dips.begin(), dips.end(),
                                         [](auto a, auto b) { return a.value < b.value; });
    }
    for (const RealPartDip& dip : dips) planes.add(result.model, dip.omega, margin);
    result.model = planes.nearest();
    if (round >= 15) margin *= 1.1;
  }
  return result;
}

}  // namespace lineconst
