#include "studies/equivalent/fit/fit_terms.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/rational/normal_equations.hpp"
#include "math/real_algebra.hpp"

namespace lineconst {
namespace {

std::vector<double> products(const RealMatrix& rows, std::span<const double> vector) {
  std::vector<double> result(rows.rows());
  for (std::size_t k = 0; k < result.size(); ++k) result[k] = dot_product(row_of(rows, k), vector);
  return result;
}

void keep_in_bounds(const BranchTarget& target, BranchTerm& term) {
  const double least = 1e-9 * target.slowest_rate;
  if (term.decay > 0.0) term.decay = std::clamp(term.decay, least, target.most_decay);
  if (term.resonant()) {
    term.natural = std::clamp(term.natural, least, std::hypot(term.decay, target.most_ringing));
  }
}

/// `step` is in the order of the Jacobian's rows.
BranchFit stepped(const BranchTarget& target, const BranchFit& fit, std::span<const double> step) {
  std::vector<BranchTerm> terms = fit.terms;
  std::size_t k = terms.size();
  for (BranchTerm& term : terms) {
    if (term.decay > 0.0) term.decay *= std::exp(step[k++]);
    if (term.resonant()) term.natural *= std::exp(step[k++]);
  }
  std::optional<double> rise_s = fit.rise_s;
  if (rise_s) *rise_s += step[k] / target.fastest_rate;
  return with_best_gains(target, std::move(terms), rise_s);
}

}  // namespace

double BranchTerm::fast_rate() const {
  return overdamped() ? decay + std::sqrt((decay - natural) * (decay + natural)) : decay;
}

double BranchTerm::slow_rate() const {
  return overdamped() ? natural * natural / fast_rate() : decay;
}

double BranchTerm::ringing() const {
  return natural > decay ? std::sqrt((natural - decay) * (natural + decay)) : 0.0;
}

RlcBranch BranchTerm::elements() const {
  switch (kind) {
    case TermKind::r: return {.r_ohm = 1.0 / gain};
    case TermKind::l: return {.l_h = 1.0 / gain};
    case TermKind::rl: return {.r_ohm = decay / gain, .l_h = 1.0 / gain};
    case TermKind::c: return {.c_f = gain};
    case TermKind::rc: return {.r_ohm = 1.0 / gain, .c_f = gain / decay};
    case TermKind::lc: return {.l_h = 1.0 / gain, .c_f = gain / (natural * natural)};
    case TermKind::rlc: break;
  }
  return {.r_ohm = 2.0 * decay / gain, .l_h = 1.0 / gain, .c_f = gain / (natural * natural)};
}

bool BranchFit::all_conduct_dc() const {
  return std::all_of(terms.begin(), terms.end(),
                     [](const BranchTerm& term) { return term.conducts_dc(); });
}

BranchTerm overdamped_term(double one_rate, double other_rate) {
  return {.decay = 0.5 * (one_rate + other_rate), .natural = std::sqrt(one_rate * other_rate)};
}

BranchFit with_best_gains(const BranchTarget& target, std::vector<BranchTerm> terms,
                          std::optional<double> rise_s) {
  RealMatrix shapes(terms.size(), target.values.size());
  std::vector<double> gains;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    keep_in_bounds(target, terms[k]);
    target.shape(terms[k], rise_s.value_or(0.0), {.value = row_of(shapes, k)});
    gains.push_back(terms[k].gain);
  }
  gains = nonnegative_minimum(gram_matrix(shapes), products(shapes, target.values), gains);
  BranchFit fit{.rise_s = rise_s, .residual = target.values};
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (gains[k] <= 0.0) continue;
    add_scaled(fit.residual, -gains[k], row_of(shapes, k));
    fit.terms.push_back(terms[k]);
    fit.terms.back().gain = gains[k];
  }
  fit.squares = dot_product(fit.residual, fit.residual);
  return fit;
}

RealMatrix branch_jacobian(const BranchTarget& target, const BranchFit& fit, bool with_rise) {
  std::size_t count = with_rise ? 1 : 0;
  for (const BranchTerm& term : fit.terms) {
    count += 1U + (term.decay > 0.0 ? 1U : 0U) + (term.resonant() ? 1U : 0U);
  }
  RealMatrix rows(count, target.values.size());
  const double rise_s = fit.rise_s.value_or(0.0);
  std::size_t next = fit.terms.size();
  std::vector<double> later(with_rise ? rows.columns() : 0);
  for (std::size_t k = 0; k < fit.terms.size(); ++k) {
    const BranchTerm& term = fit.terms[k];
    TermShape shape{.value = row_of(rows, k)};
    if (term.decay > 0.0) shape.by_decay = row_of(rows, next++);
    if (term.resonant()) shape.by_natural = row_of(rows, next++);
    target.shape(term, rise_s, shape);
    for (double& value : shape.by_decay) value *= term.gain;
    for (double& value : shape.by_natural) value *= term.gain;
    if (!with_rise) continue;
    const double nudge = 1e-6;  // In units of 1 / fastest_rate, as the derivative is.
    target.shape(term, rise_s + (nudge / target.fastest_rate), {.value = later});
    add_scaled(later, -1.0, shape.value);
    add_scaled(row_of(rows, count - 1), term.gain / nudge, later);
  }
  return rows;
}

BranchFit refined(const BranchTarget& target, BranchFit fit, double least_gain, int most_steps) {
  const double rounding = 1e-22 * dot_product(target.values, target.values);
  double damping = 1e-2;
  for (int steps = 0; steps < most_steps && fit.squares > rounding; ++steps) {
    const RealMatrix jacobian = branch_jacobian(target, fit, fit.rise_s.has_value());
    const RealMatrix normal = gram_matrix(jacobian);
    const std::vector<double> slope = products(jacobian, fit.residual);
    while (true) {
      // A damping that falls with the residual holds back the numbers that barely act, and does
      // not slow the last steps to an exact fit.
      RealMatrix damped = normal;
      for (std::size_t k = fit.terms.size(); k < slope.size(); ++k) {
        damped(k, k) += damping * (fit.squares + (std::min(damping, 1.0) * 1e-4 * normal(k, k)));
      }
      GramFactor factor(damped);
      factor.add_all();
      const std::vector<double> step = factor.solve(slope);
      const double promise = dot_product(step, slope);
      if (!(promise > least_gain * fit.squares) || damping > 1e8) return fit;
      const std::span<const double> moves = std::span(step).subspan(fit.terms.size());
      if (std::all_of(moves.begin(), moves.end(), [](double x) { return std::abs(x) < 2.0; })) {
        BranchFit trial = stepped(target, fit, step);
        if (trial.squares < fit.squares) {
          damping *= fit.squares - trial.squares > 0.3 * promise ? 0.1 : 2.0;
          fit = std::move(trial);
          break;
        }
      }
      damping = std::max(8.0 * damping, 1e-6);
    }
  }
  return fit;
}

}  // namespace lineconst
