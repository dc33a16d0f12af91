#include "studies/equivalent/fit/fit_moves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/rational/normal_equations.hpp"
#include "math/real_algebra.hpp"
#include "studies/equivalent/fit/fit_groupings.hpp"

namespace lineconst {
namespace {

/// There is one R0 L0 and one R C branch at most, and nothing is lost by that: two of a kind are
/// the same as one of them beside an overdamped RLC branch. A resistor takes either place.
bool has_room(const std::vector<BranchTerm>& terms, const BranchTerm& term) {
  if (term.resonant()) return true;
  int places = 0;
  for (const BranchTerm& other : terms) {
    if (other.kind == term.kind || (other.inductive() && term.inductive())) return false;
    if (!other.resonant() && other.kind != TermKind::c) ++places;
  }
  return places < 2 || term.kind == TermKind::c;
}

std::vector<BranchTerm> without(std::vector<BranchTerm> terms, std::size_t k) {
  terms.erase(terms.begin() + static_cast<std::ptrdiff_t>(k));
  return terms;
}

void sort_by_change(std::vector<BranchMove>& moves) {
  std::stable_sort(moves.begin(), moves.end(),
                   [](const BranchMove& a, const BranchMove& b) { return a.change < b.change; });
}

RealMatrix regular_gram(const RealMatrix& jacobian) {
  RealMatrix gram = gram_matrix(jacobian);
  for (std::size_t k = 0; k < gram.rows(); ++k) gram(k, k) *= 1.0 + 1e-12;
  return gram;
}

/// For each row of the Jacobian, what a change of 1 in its number adds to the sum of squares once
/// the others have followed.
std::vector<double> stiffnesses(const BranchTarget& target, const BranchFit& fit) {
  const RealMatrix gram = regular_gram(branch_jacobian(target, fit, fit.rise_s.has_value()));
  GramFactor factor(gram);
  factor.add_all();
  std::vector<double> result(gram.rows());
  for (const std::size_t k : factor.chosen()) {
    std::vector<double> unit(gram.rows());
    unit[k] = 1.0;
    result[k] = 1.0 / factor.projected_square(unit);
  }
  return result;
}

/// What the target suggests, a coarse net of terms that ring little or not at all, and neighbours
/// of the terms that are there: one of those may be standing in for two.
std::vector<BranchTerm> candidates(const BranchTarget& target, const BranchFit& fit,
                                   std::vector<BranchTerm> terms) {
  const std::vector<BranchTerm> suggested = target.suggest(fit.residual);
  terms.insert(terms.end(), suggested.begin(), suggested.end());
  const auto steps = static_cast<int>(std::log(target.fastest_rate / target.slowest_rate));
  for (int k = -1; k <= steps + 1; ++k) {
    const double rate = target.slowest_rate * std::exp(k);
    terms.push_back({.kind = TermKind::rl, .decay = rate});
    terms.push_back({.kind = TermKind::rc, .decay = rate});
    terms.push_back({.decay = 0.7 * rate, .natural = rate});
    if (k + 2 <= steps) terms.push_back(overdamped_term(rate, 20.0 * rate));
  }
  if (target.shows_capacitor) terms.push_back({.kind = TermKind::c});
  for (const BranchTerm& term : fit.terms) {
    if (!term.resonant() || term.overdamped()) continue;
    const double width = std::min(term.decay + (2.0 * target.slowest_rate), 0.5 * term.natural);
    terms.push_back({.decay = term.decay, .natural = term.natural + width});
    terms.push_back({.decay = term.decay, .natural = term.natural - width});
    terms.push_back({.decay = 3.0 * width, .natural = term.natural});
    terms.push_back({.decay = 0.3 * term.decay, .natural = term.natural});
  }
  std::erase_if(terms, [&](const BranchTerm& term) {
    return !has_room(fit.terms, term) || term.ringing() > target.most_ringing;
  });
  return terms;
}

}  // namespace

std::vector<BranchMove> additions(const BranchTarget& target, const BranchFit& fit,
                                  const std::vector<BranchTerm>& seeds, std::size_t batch) {
  const std::vector<BranchTerm> terms = candidates(target, fit, seeds);
  const RealMatrix jacobian = branch_jacobian(target, fit, fit.rise_s.has_value());
  const RealMatrix gram = regular_gram(jacobian);
  GramFactor factor(gram);
  factor.add_all();
  RealMatrix shapes(terms.size(), target.values.size());
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const std::span<double> shape = row_of(shapes, k);
    target.shape(terms[k], fit.rise_s.value_or(0.0), {.value = shape});
    const double length = std::sqrt(dot_product(shape, shape));
    for (double& value : shape) value = length > 0.0 ? value / length : 0.0;
  }
  // A candidate is worth the part of it that the present terms cannot imitate. `caution` keeps a
  // near copy of one from promising what only a gain larger than the whole signal could give.
  const RealMatrix overlaps = row_products(shapes, jacobian);
  const double caution = 1e-10 + (fit.squares / dot_product(target.values, target.values));
  std::vector<std::pair<double, std::size_t>> ranking;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const double match = dot_product(row_of(shapes, k), fit.residual);
    const double novelty = std::max(0.0, 1.0 - factor.projected_square(row_of(overlaps, k)));
    if (match > 0.0) ranking.emplace_back(-match * match / (novelty + caution), k);
  }
  std::sort(ranking.begin(), ranking.end());

  const auto unlike = [&](std::size_t k, const std::vector<std::size_t>& taken, double most) {
    return std::all_of(taken.begin(), taken.end(), [&](std::size_t other) {
      return std::abs(dot_product(row_of(shapes, k), row_of(shapes, other))) < most;
    });
  };
  std::vector<BranchMove> moves{{.terms = fit.terms}};
  std::vector<std::size_t> together;
  std::vector<std::size_t> alone;
  for (const auto& [change, k] : ranking) {
    if (together.size() < batch && change < 0.15 * ranking[0].first &&
        has_room(moves[0].terms, terms[k]) && unlike(k, together, 0.2)) {
      together.push_back(k);
      moves[0].terms.push_back(terms[k]);
      moves[0].change += change;
    }
    if (alone.size() < 4 && unlike(k, alone, 0.9)) {
      alone.push_back(k);
      moves.push_back({.terms = fit.terms, .change = change});
      moves.back().terms.push_back(terms[k]);
    }
  }
  if (together.size() < 2) moves.erase(moves.begin());
  return moves;
}

std::vector<BranchMove> removals(const BranchTarget& target, const BranchFit& fit) {
  const std::vector<double> stiffness = stiffnesses(target, fit);
  std::vector<BranchMove> moves;
  for (std::size_t k = 0; k < fit.terms.size(); ++k) {
    const double gain = fit.terms[k].gain;
    moves.push_back({.terms = without(fit.terms, k), .change = gain * gain * stiffness[k]});
  }
  sort_by_change(moves);
  return moves;
}

std::vector<BranchMove> simplifications(const BranchTarget& target, const BranchFit& fit) {
  const std::vector<double> stiffness = stiffnesses(target, fit);
  std::vector<BranchMove> moves;
  std::size_t row = fit.terms.size();
  for (std::size_t k = 0; k < fit.terms.size(); ++k) {
    const BranchTerm& term = fit.terms[k];
    const double change = term.decay > 0.0 ? stiffness[row++] : 0.0;
    if (term.resonant()) ++row;
    const auto offer = [&](const BranchTerm& simpler) {
      std::vector<BranchTerm> terms = without(fit.terms, k);
      if (!has_room(terms, simpler)) return;
      terms.push_back(simpler);
      moves.push_back({.terms = std::move(terms), .change = change});
    };
    if (term.kind == TermKind::rl) offer({.kind = TermKind::l});
    if (term.kind == TermKind::rl || term.kind == TermKind::rc) offer({.kind = TermKind::r});
    if (term.kind == TermKind::rc && target.shows_capacitor) offer({.kind = TermKind::c});
    if (term.kind == TermKind::rlc && !term.overdamped() && change < 4.0 * fit.squares) {
      offer({.kind = TermKind::lc, .natural = term.natural});
    }
  }
  sort_by_change(moves);
  return moves;
}

std::vector<BranchMove> regroupings(const BranchTarget& target, const BranchFit& fit) {
  std::vector<BranchMove> moves;
  for (std::vector<BranchTerm>& terms : other_groupings(fit.terms)) {
    const double change = with_best_gains(target, terms, fit.rise_s).squares - fit.squares;
    moves.push_back({.terms = std::move(terms), .change = change});
  }
  sort_by_change(moves);
  return moves;
}

}  // namespace lineconst
