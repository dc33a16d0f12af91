#include "math/rational/normal_equations.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "math/real_algebra.hpp"

namespace lineconst {
namespace {

/// Moves x towards the minimum over the chosen rows, giving up each that reaches zero.
void step_down(GramFactor& factor, std::span<const double> b, std::vector<double>& x) {
  while (true) {
    const std::vector<double> goal = factor.solve(b);
    double share = 1.0;
    std::optional<std::size_t> blocking;
    for (std::size_t place = 0; place < factor.chosen().size(); ++place) {
      const std::size_t k = factor.chosen()[place];
      if (goal[k] > 0.0) continue;
      const double reach = x[k] > 0.0 ? x[k] / (x[k] - goal[k]) : 0.0;
      if (reach > share) continue;
      share = reach;
      blocking = place;
    }
    if (!blocking) {
      x = goal;
      return;
    }
    for (const std::size_t k : factor.chosen()) x[k] += share * (goal[k] - x[k]);
    x[factor.chosen()[*blocking]] = 0.0;
    factor.remove(*blocking);
  }
}

}  // namespace

std::vector<double> GramFactor::forward(std::span<const double> b) const {
  std::vector<double> y(chosen_.size());
  for (std::size_t i = 0; i < y.size(); ++i) y[i] = b[chosen_[i]];
  solve_lower(l_, y);
  return y;
}

bool GramFactor::add(std::size_t row) {
  const std::vector<double> y = forward(row_of(*gram_, row));
  const double diagonal = (*gram_)(row, row);
  const double rest = diagonal - dot_product(y, y);
  if (!std::isfinite(rest) || rest <= 1e-14 * diagonal) return false;
  std::copy(y.begin(), y.end(), row_of(l_, y.size()).begin());
  l_(y.size(), y.size()) = std::sqrt(rest);
  chosen_.push_back(row);
  return true;
}

void GramFactor::add_all() {
  for (std::size_t row = 0; row < l_.rows(); ++row) add(row);
}

void GramFactor::remove(std::size_t place) {
  chosen_.erase(chosen_.begin() + static_cast<std::ptrdiff_t>(place));
  // Each later row moves up and then reaches one column too far; rotations take that away.
  std::vector<Complex> turns;
  for (std::size_t i = place; i < chosen_.size(); ++i) {
    const std::span<double> row = row_of(l_, i);
    std::copy_n(row_of(l_, i + 1).begin(), i + 2, row.begin());
    for (std::size_t j = place; j <= i; ++j) {
      if (j == i) turns.push_back(Complex(row[j], row[j + 1]) / std::hypot(row[j], row[j + 1]));
      const Complex turn = turns[j - place];
      const double first = row[j];
      row[j] = (turn.real() * first) + (turn.imag() * row[j + 1]);
      row[j + 1] = (turn.real() * row[j + 1]) - (turn.imag() * first);
    }
  }
}

std::vector<double> GramFactor::solve(std::span<const double> b) const {
  std::vector<double> y = forward(b);
  solve_lower_transposed(l_, y);
  std::vector<double> x(b.size());
  for (std::size_t i = 0; i < y.size(); ++i) x[chosen_[i]] = y[i];
  return x;
}

double GramFactor::projected_square(std::span<const double> b) const {
  const std::vector<double> y = forward(b);
  return dot_product(y, y);
}

std::vector<double> nonnegative_minimum(const RealMatrix& gram, std::span<const double> b,
                                        std::vector<double> x) {
  GramFactor factor(gram);
  for (std::size_t k = 0; k < x.size(); ++k) {
    if (x[k] > 0.0 && !factor.add(k)) x[k] = 0.0;
  }
  step_down(factor, b, x);
  std::vector<bool> barred(x.size());  // By rounding, these would enter and leave for ever.
  for (std::size_t round = 0; round < 3 * x.size(); ++round) {
    std::optional<std::size_t> steepest;
    double slope = 1e-13 * std::sqrt(std::abs(dot_product(b, x)));
    for (std::size_t k = 0; k < x.size(); ++k) {
      if (x[k] > 0.0 || barred[k] || gram(k, k) <= 0.0) continue;
      const double own = (b[k] - dot_product(row_of(gram, k), x)) / std::sqrt(gram(k, k));
      if (own <= slope) continue;
      slope = own;
      steepest = k;
    }
    if (!steepest) break;
    if (factor.add(*steepest)) step_down(factor, b, x);
    barred[*steepest] = x[*steepest] <= 0.0;
  }
  return x;
}

}  // namespace lineconst
