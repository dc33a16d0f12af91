#include "engine/waves/wave_passivity.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/eigensystem.hpp"
#include "math/linear.hpp"
#include "math/rational/normal_equations.hpp"
#include "math/real_algebra.hpp"

namespace lineconst {
namespace {

ComplexMatrix adjoint_of(const ComplexMatrix& a) {
  ComplexMatrix adjoint(a.columns(), a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < a.columns(); ++j) adjoint(j, i) = std::conj(a(i, j));
  }
  return adjoint;
}

/// By Cholesky's method, of the Hermitian part less `floor`.
bool is_above(ComplexMatrix a, double floor) {
  a = (a + adjoint_of(a)) * 0.5;
  for (std::size_t k = 0; k < a.rows(); ++k) {
    const double pivot = a(k, k).real() - floor;
    if (!std::isfinite(pivot) || pivot <= 0.0) return false;
    for (std::size_t i = k + 1; i < a.rows(); ++i) {
      const Complex share = a(i, k) / pivot;
      for (std::size_t j = k + 1; j <= i; ++j) a(i, j) -= share * std::conj(a(j, k));
    }
  }
  return true;
}

/// How an eigenvalue changes with one function's coefficients: by Re(entries[e] basis[n]) for that
/// of entry e and basis function n. The basis is the one that is orthonormal at the samples.
struct EigenSlope {
  std::vector<Complex> entries{};
  std::vector<Complex> basis{};
};

struct EigenBound {
  std::array<EigenSlope, 2> slopes{};  ///< For Yc, and for H.
  double rise = 0.0;                   ///< That it needs, from the model as it was fitted.
};

/// Two rows for each bound: the real parts, and the imaginary parts.
RealMatrix slope_rows(const std::vector<EigenBound>& bounds, std::size_t function,
                      std::vector<Complex> EigenSlope::* which) {
  RealMatrix rows(2 * bounds.size(), (bounds.front().slopes.at(function).*which).size());
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    const std::vector<Complex>& values = bounds[k].slopes.at(function).*which;
    for (std::size_t i = 0; i < values.size(); ++i) {
      rows(2 * k, i) = values[i].real();
      rows((2 * k) + 1, i) = which == &EigenSlope::basis ? -values[i].imag() : values[i].imag();
    }
  }
  return rows;
}

class PassivityMender {
 public:
  PassivityMender(WaveModel& model, const WaveSamples& samples, double ratio_cost, double margin)
      : model_(&model),
        fitted_(model),
        samples_(&samples),
        margin_(margin),
        triangles_{
            triangular_factor(
                weighted_basis(model.yc.poles, samples.yc, pole_count(model.yc.poles) + 1), 1e-7),
            triangular_factor(penalised_basis(model, samples.h, ratio_cost), 0.0)} {}

  /// Adds a bound for each dip below a fifth of the margin, and returns whether there was none.
  bool sweep(double density) {
    const std::size_t before = bounds_.size();
    const std::vector<double> omegas = swept_omegas(density);
    // Of each run of neighbours that dip, the deepest.
    const auto run = static_cast<std::size_t>(2.0 * density);
    bool is_clear = true;
    for (std::size_t first = 0; first < omegas.size(); first += run) {
      std::array<std::pair<double, double>, 2> deepest{};
      for (std::size_t k = first; k < std::min(first + run, omegas.size()); ++k) {
        const WaveFunctions at = model_->at({0.0, omegas[k]});
        const double size = samples_->least_admittance(omegas[k]);
        for (std::size_t side = 0; side < 2; ++side) {
          const ComplexMatrix form = power_form(at, side == 0 ? 1.0 : -1.0);
          if (is_above(form, 0.2 * margin_ * size)) continue;
          is_clear = false;
          const double depth = (hermitian_eigensystem(form).values.front().real() / size) - margin_;
          deepest.at(side) = std::min(deepest.at(side), std::pair(depth, omegas[k]));
        }
      }
      for (std::size_t side = 0; side < 2 && bounds_.size() < before + 400; ++side) {
        if (deepest.at(side).first < 0.0)
          add_bounds(deepest.at(side).second, side == 0 ? 1.0 : -1.0);
      }
    }
    return is_clear;
  }

  /// The least change that meets the bounds, by its dual. Those that do not bind are then let go.
  [[nodiscard]] bool mend() {
    if (bounds_.empty() || bounds_.size() > 2000) return false;
    RealMatrix gram(bounds_.size(), bounds_.size());
    std::array<RealMatrix, 2> entries;
    std::array<RealMatrix, 2> bases;
    for (std::size_t f = 0; f < 2; ++f) {
      entries.at(f) = slope_rows(bounds_, f, &EigenSlope::entries);
      bases.at(f) = slope_rows(bounds_, f, &EigenSlope::basis);
      const RealMatrix first = gram_matrix(entries.at(f));
      const RealMatrix second = gram_matrix(bases.at(f));
      for (std::size_t i = 0; i < first.rows(); ++i) {
        for (std::size_t j = 0; j < first.rows(); ++j)
          gram(i / 2, j / 2) += first(i, j) * second(i, j);
      }
    }
    std::vector<double> rises;
    for (std::size_t k = 0; k < bounds_.size(); ++k) {
      rises.push_back(bounds_[k].rise);
      gram(k, k) *= 1.0 + 1e-12;
    }
    forces_.resize(rises.size());
    forces_ = nonnegative_minimum(gram, rises, forces_);
    *model_ = fitted_;
    for (std::size_t f = 0; f < 2; ++f) apply_forces(f, entries.at(f), bases.at(f));
    std::size_t kept = 0;
    for (std::size_t k = 0; k < bounds_.size(); ++k) {
      if (forces_[k] <= 0.0) continue;
      std::swap(bounds_[kept], bounds_[k]);
      forces_[kept++] = forces_[k];
    }
    bounds_.resize(kept);
    forces_.resize(kept);
    return true;
  }

 private:
  static ComplexMatrix power_form(const WaveFunctions& at, double sign) {
    const ComplexMatrix unit = unit_matrix(at.h.rows());
    return product(product(unit + (at.h * -sign), at.yc), adjoint_of(unit + (at.h * sign)));
  }

  /// The steps are a share of a radian of the longest delay through the first resonances. Beyond
  /// them, the losses outweigh all that depends on the phase of H.
  [[nodiscard]] std::vector<double> swept_omegas(double density) const {
    double end = 100.0 * samples_->top;
    const auto reach = [&](const PoleSet& poles) {
      for (const Complex pole : poles) end = std::max(end, 10.0 * std::abs(pole));
    };
    reach(model_->yc.poles);
    for (const DelayGroup& group : model_->groups) reach(group.fractions.poles);
    const double delay = model_->longest_delay();
    std::vector<double> omegas{0.0, 0.03 * leakage_rate};
    while (omegas.back() < end) {
      const double omega = omegas.back();
      omegas.push_back(omega + (std::clamp(0.5 / delay, 0.04 * omega, 0.2 * omega) / density));
    }
    return omegas;
  }

  [[nodiscard]] std::vector<Complex> orthonormal(std::size_t f, std::vector<Complex> basis) const {
    const RealMatrix& l = triangles_.at(f);
    basis.resize(l.rows());
    for (std::size_t i = 0; i < basis.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) basis[i] -= l(i, j) * basis[j];
      basis[i] /= l(i, i);
    }
    return basis;
  }

  /// With a = (I + H)* v and b = (I - H)* v, the eigenvalue of v is Re(b* Yc a).
  void add_bounds(double omega, double sign) {
    const Complex s(0.0, omega);
    const std::size_t n = model_->rows;
    const WaveFunctions at = model_->at(s);
    const WaveFunctions was = fitted_.at(s);
    const ComplexMatrix moved_yc = at.yc + (was.yc * -1.0);
    const ComplexMatrix moved_h = at.h + (was.h * -1.0);
    const Eigensystem system = hermitian_eigensystem(power_form(at, sign));
    const ComplexMatrix& v = system.vectors;
    const ComplexMatrix turned = product(adjoint_of(at.h), v) * sign;
    const ComplexMatrix a = v + turned;
    const ComplexMatrix b = v + (turned * -1.0);
    const ComplexMatrix w = (product(adjoint_of(at.yc), b) + (product(at.yc, a) * -1.0)) * sign;
    const double size = samples_->least_admittance(omega);
    const EigenBound bound{
        .slopes = {EigenSlope{.basis = orthonormal(0, fraction_basis(model_->yc.poles, s))},
                   EigenSlope{.basis = orthonormal(1, model_->delayed_basis(s))}}};
    for (std::size_t m = 0; m < n && system.values[m].real() < margin_ * size; ++m) {
      EigenBound& own = bounds_.emplace_back(bound);
      Complex moved;
      for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
          const Complex by_yc = std::conj(b(i, m)) * a(j, m) / size;
          const Complex by_h = std::conj(v(i, m)) * w(j, m) / size;
          moved += (by_yc * moved_yc(i, j)) + (by_h * moved_h(i, j));
          own.slopes[1].entries.push_back(by_h);
          const Complex both = by_yc + (std::conj(b(j, m)) * a(i, m) / size);
          if (j <= i) own.slopes[0].entries.push_back(i == j ? by_yc : both / std::numbers::sqrt2);
        }
      }
      own.rise = margin_ - (system.values[m].real() / size) + moved.real();
    }
  }

  void apply_forces(std::size_t f, const RealMatrix& entries, const RealMatrix& bases) {
    for (std::size_t e = 0; e < entries.columns(); ++e) {
      std::vector<double> change(bases.columns());
      for (std::size_t k = 0; k < entries.rows(); ++k) {
        if (forces_[k / 2] > 0.0)
          add_scaled(change, forces_[k / 2] * entries(k, e), row_of(bases, k));
      }
      solve_lower_transposed(triangles_.at(f), change);
      if (f == 0) add_scaled(row_of(model_->yc.coefficients, e).first(change.size()), 1.0, change);
      for (std::size_t g = 0, first = 0; f == 1 && g < model_->groups.size(); ++g) {
        PartialFractions& own = model_->groups[g].fractions;
        const std::size_t count = pole_count(own.poles);
        add_scaled(row_of(own.coefficients, e).first(count), 1.0, std::span(change).subspan(first));
        first += count;
      }
    }
  }

  WaveModel* model_;
  WaveModel fitted_;
  const WaveSamples* samples_;
  double margin_;
  std::array<RealMatrix, 2> triangles_;
  std::vector<EigenBound> bounds_;
  std::vector<double> forces_;
};

}  // namespace

bool make_passive(WaveModel& model, const WaveSamples& samples, double ratio_cost, double margin) {
  PassivityMender mender(model, samples, ratio_cost, margin);
  for (int round = 0; round < 40; ++round) {
    if (mender.sweep(1.0) && mender.sweep(3.7)) return true;
    if (!mender.mend()) break;
  }
  return false;
}

}  // namespace lineconst
