#include "studies/equivalent/fit/fit_groupings.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lineconst {
namespace {

using Terms = std::vector<BranchTerm>;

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

}  // namespace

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
    Terms rest = terms;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(k));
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

}  // namespace lineconst
