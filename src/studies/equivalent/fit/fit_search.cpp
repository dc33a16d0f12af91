// Which branches to have: add those that the residual asks for, then take away what is not needed.
#include <algorithm>
#include <cmath>
#include <utility>

#include "lineconst/internal/progress.hpp"
#include "math/real_algebra.hpp"
#include "studies/equivalent/fit/fit_terms.hpp"

namespace lineconst {
namespace {

std::size_t resonant_count(const std::vector<BranchTerm>& terms) {
  return static_cast<std::size_t>(std::count_if(
      terms.begin(), terms.end(), [](const BranchTerm& term) { return term.resonant(); }));
}

class BranchSearch {
 public:
  BranchSearch(const BranchTarget& target, const EquivalentOptions& options)
      : target_(&target),
        tolerance_(options.order ? 0.0 : options.tolerance),
        rounding_(1e-18 * dot_product(target.values, target.values)),
        fit_(with_best_gains(target, {}, std::nullopt)) {}

  void grow(const std::vector<BranchTerm>& seeds, std::size_t most) {
    if (fit_.terms.empty()) take_if_better(tried(seeds));
    for (std::size_t round = 0; round < 20 + most; ++round) {
      if (within_tolerance(fit_) || fit_.squares <= rounding_) break;
      if (find_rise()) continue;
      const std::size_t count = resonant_count(fit_.terms);
      if (count >= most) break;
      const std::size_t batch = std::min(2 + (count / 3), most - count);
      const bool added = take_first_better(additions(*target_, fit_, seeds, batch));
      if (!regroup(added ? 4 : 12) && !added && !take_if_better(polished(fit_)) && !remove_one())
        break;
    }
  }

  void prune() {
    fit_ = polished(fit_);
    find_rise();
    while (remove_one() || regroup(12)) {
    }
    fit_ = polished(fit_);
    while (simplify_one()) {
      while (remove_one()) {
      }
    }
    if (fit_.rise_s) {
      BranchFit sharp = polished(with_best_gains(*target_, fit_.terms, std::nullopt));
      if (within_tolerance(sharp) || better(sharp)) fit_ = std::move(sharp);
    }
  }

  /// Takes away the RLC branches that do least.
  void cut_to(std::size_t count) {
    while (resonant_count(fit_.terms) > count) {
      std::optional<BranchFit> best;
      int tries = 0;
      for (const BranchMove& move : removals(*target_, fit_)) {
        if (resonant_count(move.terms) == resonant_count(fit_.terms)) continue;
        BranchFit trial = tried(move.terms);
        if (!best || trial.squares < best->squares) best = std::move(trial);
        if (++tries == (small() ? 3 : 1)) break;
      }
      if (best) fit_ = std::move(*best);
    }
  }

  /// Overlapping resonances can be mimicked within 1e-3 by the wrong branches. If a few more bring
  /// the error down a hundredfold, the samples are of just that circuit, and it is the answer.
  void look_for_exact(const std::vector<BranchTerm>& seeds) {
    const double error = std::sqrt(fit_.squares / target_->reference(fit_));
    if (!small() || !within_tolerance(fit_) || tolerance_ > 1e-3 || error < 5e-6) return;
    BranchSearch further = *this;
    further.tolerance_ = std::min(0.01 * error, 1e-6);
    further.grow(seeds, resonant_count(fit_.terms) + 4);
    if (further.fit_.squares > 1e-2 * fit_.squares) return;
    further.tolerance_ = 0.01 * error;
    further.prune();
    if (further.within_tolerance(further.fit_) ||
        (further.fit_.terms.size() <= fit_.terms.size() && better(further.fit_))) {
      fit_ = std::move(further.fit_);
    }
  }

  [[nodiscard]] BranchFit result() const { return polished(fit_); }

 private:
  /// A fit of many branches is an approximation in any case, and each of its steps is dear.
  [[nodiscard]] bool small() const { return fit_.terms.size() <= 24; }

  [[nodiscard]] BranchFit tried(const std::vector<BranchTerm>& terms) const {
    return refined(*target_, with_best_gains(*target_, terms, fit_.rise_s), small() ? 1e-3 : 5e-3,
                   small() ? 20 : 5);
  }

  [[nodiscard]] BranchFit polished(const BranchFit& fit) const {
    return refined(*target_, fit, small() ? 1e-8 : 1e-3, small() ? 60 : 8);
  }

  [[nodiscard]] bool within_tolerance(const BranchFit& fit) const {
    return fit.squares < tolerance_ * tolerance_ * target_->reference(fit);
  }

  /// Schwarz's criterion, with a dearer price: a new branch is the best of about as many
  /// candidates as there are samples, so noise alone would pay the usual one too often.
  [[nodiscard]] double information(const BranchFit& fit) const {
    double price = fit.rise_s ? 1.5 : 0.0;
    for (const BranchTerm& term : fit.terms) {
      price += 2.5 + (term.decay > 0.0 ? 1.5 : 0.0) + (term.resonant() ? 1.5 : 0.0);
    }
    const double count = target_->independent_values;
    return (count * std::log(fit.squares + rounding_)) + (price * std::log(count));
  }

  [[nodiscard]] bool better(const BranchFit& other) const {
    return information(other) < information(fit_) - 1.0;
  }

  /// How much the sum of squares may grow for a branch less, roughly.
  [[nodiscard]] double allowance() const {
    const double count = target_->independent_values;
    return (fit_.squares + rounding_) * 6.0 * std::log(count) / count;
  }

  bool take_if_better(BranchFit other) {
    if (!better(other)) return false;
    fit_ = std::move(other);
    return true;
  }

  /// Within the tolerance, fewer branches beat a smaller error.
  bool take_if_serves(BranchFit other) {
    // Without R0 L0 the error would be relative to more, and only for that reason smaller.
    const bool comparable = target_->reference(other) < 1.5 * target_->reference(fit_);
    if (other.terms.size() < fit_.terms.size() && comparable && within_tolerance(other)) {
      fit_ = std::move(other);
      return true;
    }
    return take_if_better(std::move(other));
  }

  bool take_first_better(const std::vector<BranchMove>& moves) {
    return std::any_of(moves.begin(), moves.end(),
                       [&](const BranchMove& move) { return take_if_better(tried(move.terms)); });
  }

  bool regroup(std::size_t most) {
    if (!small()) return false;
    std::vector<BranchMove> moves = regroupings(*target_, fit_);
    moves.resize(std::min(moves.size(), most));
    return std::any_of(moves.begin(), moves.end(),
                       [&](const BranchMove& move) { return take_if_serves(tried(move.terms)); });
  }

  bool remove_one() {
    const double spare = (tolerance_ * tolerance_ * target_->reference(fit_)) - fit_.squares;
    int tries = 0;
    for (const BranchMove& move : removals(*target_, fit_)) {
      if (++tries > (small() ? 4 : 2)) break;
      if (tries > 1 && move.change > 30.0 * std::max(spare, allowance())) break;
      if (take_if_serves(tried(move.terms))) return true;
    }
    return false;
  }

  bool simplify_one() {
    std::vector<BranchMove> moves = simplifications(*target_, fit_);
    moves.resize(std::min<std::size_t>(moves.size(), small() ? 6 : 2));
    return take_first_better(moves);
  }

  /// A source with a rise time is assumed only if that explains most of what is left.
  bool find_rise() {
    if (fit_.rise_s || target_->rise_guesses.empty() ||
        fit_.squares > 0.3 * target_->reference(fit_)) {
      return false;
    }
    BranchFit best = fit_;
    for (const double guess : target_->rise_guesses) {
      BranchFit trial = with_best_gains(*target_, fit_.terms, guess);
      if (!best.rise_s || trial.squares < best.squares) best = std::move(trial);
    }
    best = refined(*target_, best, 0.05, 8);
    return best.squares < 0.5 * fit_.squares && take_if_better(std::move(best));
  }

  const BranchTarget* target_;
  double tolerance_;
  double rounding_;
  BranchFit fit_;
};

}  // namespace

BranchFit search_branches(const BranchTarget& target, const std::vector<BranchTerm>& seeds,
                          const EquivalentOptions& options) {
  const Stage stage({"fitting branches", "RLC 가지 근사"});
  BranchSearch search(target, options);
  // With a few branches to spare, the strongest are known before any is given up.
  const std::size_t most =
      options.order ? std::max<std::size_t>(*options.order + 3, 12) : most_chosen_branches;
  search.grow(seeds, std::min(most, 1 + (target.values.size() / 6)));
  search.prune();
  search.look_for_exact(seeds);
  if (options.order) search.cut_to(*options.order);
  BranchFit fit = search.result();
  // A loose tolerance can end the growth while R0 L0, and so the error's scale, is still wrong.
  const EquivalentOptions usual;
  const double most_squares = options.tolerance * options.tolerance * target.reference(fit);
  if (!options.order && options.tolerance > usual.tolerance && fit.squares > most_squares) {
    return search_branches(target, seeds, usual);
  }
  std::sort(fit.terms.begin(), fit.terms.end(), [](const BranchTerm& a, const BranchTerm& b) {
    return std::pair(a.natural, a.kind) < std::pair(b.natural, b.kind);
  });
  return fit;
}

}  // namespace lineconst
