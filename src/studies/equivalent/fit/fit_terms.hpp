// Parallel branches as terms of a least-squares fit, and the changes that a search may make to
// them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lineconst/equivalent.hpp"

namespace lineconst {

/// The most RLC branches that a tolerance alone leads to.
inline constexpr std::size_t most_chosen_branches = 60;

/// The elements that a branch has. Its admittance is the gain times:
enum class TermKind : std::uint8_t {
  r,    ///< 1
  l,    ///< 1 / s
  rl,   ///< 1 / (s + decay)
  c,    ///< s
  rc,   ///< s / (s + decay)
  lc,   ///< s / (s^2 + natural^2)
  rlc,  ///< s / (s^2 + 2 decay s + natural^2)
};

struct BranchTerm {
  TermKind kind = TermKind::rlc;
  double decay = 0.0;    ///< In 1/s; zero if the kind has none.
  double natural = 0.0;  ///< In rad/s; zero if the kind has none.
  double gain = 0.0;

  [[nodiscard]] bool resonant() const { return kind >= TermKind::lc; }
  [[nodiscard]] bool conducts_dc() const { return kind <= TermKind::rl; }
  [[nodiscard]] bool inductive() const { return conducts_dc() && kind != TermKind::r; }
  [[nodiscard]] bool overdamped() const { return resonant() && decay > natural; }
  /// The rates at which its two modes die away; they differ only if it is overdamped.
  [[nodiscard]] double fast_rate() const;
  [[nodiscard]] double slow_rate() const;
  [[nodiscard]] double ringing() const;  ///< In rad/s; zero if it does not ring.
  [[nodiscard]] RlcBranch elements() const;
};

/// The overdamped term whose modes have these rates.
[[nodiscard]] BranchTerm overdamped_term(double one_rate, double other_rate);

/// A term's values for a gain of 1, and their derivatives by the logarithms of its two numbers.
/// An empty span is not wanted.
struct TermShape {
  std::span<double> value{};
  std::span<double> by_decay{};
  std::span<double> by_natural{};
};

struct BranchFit {
  std::vector<BranchTerm> terms{};
  /// The time that the source took to rise, if it is fitted. Negative if it rose before time zero.
  std::optional<double> rise_s{};
  std::vector<double> residual{};
  double squares = 0.0;

  /// Whether no branch has a capacitor.
  [[nodiscard]] bool all_conduct_dc() const;
};

/// What the branches are fitted to, as a real vector with the weights already in it.
class BranchTarget {
 public:
  virtual ~BranchTarget() = default;

  virtual void shape(const BranchTerm& term, double rise_s, const TermShape& out) const = 0;
  /// Terms that resemble a part of the residual.
  [[nodiscard]] virtual std::vector<BranchTerm> suggest(std::span<const double> residual) const = 0;
  /// The sum of squares that the fit's error is relative to.
  [[nodiscard]] virtual double reference(const BranchFit& fit) const = 0;

  std::vector<double> values;
  double independent_values = 0.0;   ///< Fewer than there are, if the weights differ.
  double slowest_rate = 0.0;         ///< That the samples resolve, in 1/s.
  double fastest_rate = 0.0;         ///< The same.
  double most_decay = 0.0;           ///< A bound on every term.
  double most_ringing = 0.0;         ///< The same.
  bool shows_capacitor = false;      ///< One alone; its step response is over at time zero.
  std::vector<double> rise_guesses;  ///< In seconds; empty for a scan.
};

/// The terms with their best gains, less those whose gain would not be positive.
[[nodiscard]] BranchFit with_best_gains(const BranchTarget& target, std::vector<BranchTerm> terms,
                                        std::optional<double> rise_s);

/// The rows are the derivatives by each gain, then by the logarithms of each term's decay and
/// natural frequency where it has them, and last by the rise time if `with_rise`.
[[nodiscard]] RealMatrix branch_jacobian(const BranchTarget& target, const BranchFit& fit,
                                         bool with_rise);

/// Levenberg and Marquardt's method, with the gains solved anew at each point. It ends when a step
/// promises less than `least_gain` of the sum of squares.
[[nodiscard]] BranchFit refined(const BranchTarget& target, BranchFit fit, double least_gain,
                                int most_steps);

/// The fewest branches within the tolerance, or the given number, starting from `seeds`.
[[nodiscard]] BranchFit search_branches(const BranchTarget& target,
                                        const std::vector<BranchTerm>& seeds,
                                        const EquivalentOptions& options);

/// Other terms to start a refinement from.
struct BranchMove {
  std::vector<BranchTerm> terms{};
  double change = 0.0;  ///< In the sum of squares, as the linearised fit predicts it.
};

/// Moves that add branches, the most promising first. The first adds up to `batch` that are
/// unlike one another, and the others one each.
[[nodiscard]] std::vector<BranchMove> additions(const BranchTarget& target, const BranchFit& fit,
                                                const std::vector<BranchTerm>& seeds,
                                                std::size_t batch);

/// Moves that take away one branch, the cheapest first.
[[nodiscard]] std::vector<BranchMove> removals(const BranchTarget& target, const BranchFit& fit);

/// Moves that take away one element, the cheapest first.
[[nodiscard]] std::vector<BranchMove> simplifications(const BranchTarget& target,
                                                      const BranchFit& fit);

/// Moves that share out the modes among the branches in another way, the best first.
[[nodiscard]] std::vector<BranchMove> regroupings(const BranchTarget& target, const BranchFit& fit);

}  // namespace lineconst
