#include <algorithm>
#include <cmath>
#include <utility>

#include "math/rational/normal_equations.hpp"
#include "math/real_algebra.hpp"
#include "studies/equivalent/fit/fit_terms.hpp"

namespace lineconst {
namespace {

using Terms = std::vector<BranchTerm>;

/// There is one R0 L0 and one R C branch at most, and nothing is lost by that: two of a kind are
/// the same as one of them beside an overdamped RLC branch. A resistor takes either place.
bool has_room(const Terms& terms, const BranchTerm& term) {
  if (term.resonant()) return true;
  int places = 0;
  for (const BranchTerm& other : terms) {
    if (other.kind == term.kind || (other.inductive() && term.inductive())) return false;
    if (!other.resonant() && other.kind != TermKind::c) ++places;
  }
  return places < 2 || term.kind == TermKind::c;
}

Terms without(Terms terms, std::size_t k) {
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
Terms candidates(const BranchTarget& target, const BranchFit& fit, Terms terms) {
  const Terms suggested = target.suggest(fit.residual);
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

/// With R0 L0 and R C at these rates in place of their own. Zero keeps what there is.
Terms with_rates(Terms terms, double rl_rate, double rc_rate) {
  std::erase_if(terms, [&](const BranchTerm& term) {
    return term.kind == TermKind::r || (rl_rate > 0.0 && term.inductive()) ||
           (rc_rate > 0.0 && term.kind == TermKind::rc);
  });
  if (rl_rate > 0.0) terms.push_back({.kind = TermKind::rl, .decay = rl_rate});
  if (rc_rate > 0.0) terms.push_back({.kind = TermKind::rc, .decay = rc_rate});
  return terms;
}

struct RealModes {
  std::vector<double> positive{};  ///< Rates, rising.
  std::vector<double> negative{};
  Terms others{};  ///< The terms that have none of them.
};

/// Modes of nearly one rate count as one, and as none if they cancel.
RealModes real_modes(const Terms& terms) {
  RealModes result;
  std::vector<std::pair<double, double>> modes;  // Rate and amplitude.
  for (const BranchTerm& term : terms) {
    if (term.kind == TermKind::rl) {
      modes.emplace_back(term.decay, -term.gain / term.decay);
    } else if (term.kind == TermKind::rc) {
      modes.emplace_back(term.decay, term.gain);
    } else if (term.overdamped()) {
      const double amplitude = term.gain / (term.fast_rate() - term.slow_rate());
      modes.emplace_back(term.slow_rate(), amplitude);
      modes.emplace_back(term.fast_rate(), -amplitude);
    } else {
      result.others.push_back(term);
    }
  }
  std::sort(modes.begin(), modes.end());
  for (std::size_t k = 0; k < modes.size();) {
    const double rate = modes[k].first;
    double sum = 0.0;
    double size = 0.0;
    for (; k < modes.size() && modes[k].first < 1.08 * rate; ++k) {
      sum += modes[k].second;
      size += std::abs(modes[k].second);
    }
    if (std::abs(sum) > 0.02 * size)
      (sum > 0.0 ? result.positive : result.negative).push_back(rate);
  }
  return result;
}

/// Every pairing of a positive with a faster negative mode. A rate of zero is no mode: its partner
/// goes to R0 L0 or to R C.
void add_pairings(RealModes modes, std::vector<Terms>& groupings) {
  modes.positive.insert(modes.positive.begin(), 0.0);
  if (modes.negative.size() < modes.positive.size())
    modes.negative.insert(modes.negative.begin(), 0.0);
  if (modes.positive.size() > modes.negative.size()) modes.positive.erase(modes.positive.begin());
  const std::size_t count = modes.positive.size();
  if (count != modes.negative.size() || count > 5) return;
  do {
    Terms terms = modes.others;
    bool valid = true;
    for (std::size_t k = 0; k < count; ++k) {
      const double slow = modes.positive[k];
      const double fast = modes.negative[k];
      if (slow > 0.0 && fast > 0.0) {
        valid = valid && slow < fast;
        terms.push_back(overdamped_term(slow, fast));
      } else if (slow > 0.0 || fast > 0.0) {
        terms = with_rates(std::move(terms), fast, slow);
      }
    }
    if (valid) groupings.push_back(std::move(terms));
  } while (std::next_permutation(modes.negative.begin(), modes.negative.end()));
}

/// Other ways to share out the modes that ring little or not at all among the branches. Refinement
/// cannot reach them, because a gain would have to pass through zero.
///
/// In a step response, the mode of R C and the slow mode of an overdamped branch are positive. The
/// mode of R0 L0 and the fast mode of an overdamped branch are negative.
std::vector<Terms> other_groupings(const Terms& terms) {
  std::vector<Terms> groupings;
  if (std::any_of(terms.begin(), terms.end(),
                  [](const BranchTerm& term) { return term.overdamped(); })) {
    add_pairings(real_modes(terms), groupings);
  }
  double rl_rate = 0.0;
  double rc_rate = 0.0;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const BranchTerm& term = terms[k];
    if (term.kind == TermKind::rl) rl_rate = term.decay;
    if (term.kind == TermKind::rc) rc_rate = term.decay;
    if (!term.resonant() || term.decay < 0.6 * term.natural) continue;
    // It may be standing in for either of the two branches, or for their sum.
    const Terms rest = without(terms, k);
    groupings.push_back(with_rates(rest, term.fast_rate(), 0.0));
    groupings.push_back(with_rates(rest, 0.0, term.slow_rate()));
    groupings.push_back(with_rates(rest, term.fast_rate(), 0.99 * term.slow_rate()));
  }
  // Two modes of opposite sign and similar rate look much the same either way round.
  if (rl_rate > 0.0 && rc_rate > 0.0) {
    const double ratio = rl_rate < rc_rate ? 0.7 : 1.4;
    groupings.push_back(with_rates(terms, rl_rate, rl_rate * ratio));
    groupings.push_back(with_rates(terms, rl_rate, rl_rate / ratio));
    groupings.push_back(with_rates(terms, rc_rate / ratio, rc_rate));
  }
  return groupings;
}

}  // namespace

std::vector<BranchMove> additions(const BranchTarget& target, const BranchFit& fit,
                                  const Terms& seeds, std::size_t batch) {
  const Terms terms = candidates(target, fit, seeds);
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
      Terms terms = without(fit.terms, k);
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
  for (Terms& terms : other_groupings(fit.terms)) {
    const double change = with_best_gains(target, terms, fit.rise_s).squares - fit.squares;
    moves.push_back({.terms = std::move(terms), .change = change});
  }
  sort_by_change(moves);
  return moves;
}

}  // namespace lineconst
