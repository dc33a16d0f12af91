#pragma once

#include "lineconst/internal/progress.hpp"
#include "math/sparse_pattern.hpp"

namespace lineconst {

/// L D Lᵀ of a complex symmetric (not Hermitian) matrix that is given as a graph:
///
///   A(i, j) = -link(i, j),   A(i, i) = anchor(i) + the sum of its links.
///
/// An entry is a small matrix with its own `transposed` and `reciprocal`. Each step
/// turns a star into a mesh and builds its pivot as a sum, so strong links never cancel against a
/// weak anchor. There is no pivoting.
template <typename Entry>
class SparseFactor {
 public:
  /// The pattern must outlive it.
  explicit SparseFactor(const SparsePattern& pattern)
      : pattern_(&pattern), diagonal_(pattern.order().size()), links_(pattern.slot_count()) {}

  void add_anchor(std::size_t i, const Entry& value) { diagonal_[i] = diagonal_[i] + value; }
  /// `value` is link(i, j), which must be symmetric unless i precedes j.
  void add_link(std::size_t i, std::size_t j, const Entry& value) {
    Entry& link = links_[pattern_->slot(i, j)];
    link = link + value;
  }

  /// For a caller that gives all of a symmetric matrix: A(i, j), which the anchor of i must count.
  void add_entry(std::size_t i, std::size_t j, const Entry& value) {
    if (pattern_->precedes(i, j)) add_link(i, j, Entry{} - value);
  }

  /// Leaves the inverse pivots in place of the anchors, and the multipliers in place of the links.
  void factorise() {
    std::vector<Entry> star;
    Stage stage({"factorisation", "행렬 분해"}, pattern_->products());
    for (const std::size_t k : pattern_->order()) {
      const auto around = pattern_->later(k);
      const auto row = std::span(links_).subspan(pattern_->first_slot(k), around.size());
      star.assign(row.begin(), row.end());
      const Entry anchor = diagonal_[k];
      for (const Entry& link : star) add_anchor(k, link);
      diagonal_[k] = reciprocal(diagonal_[k]);
      for (std::size_t a = 0; a < around.size(); ++a) {
        row[a] = diagonal_[k] * star[a];
        const Entry share = transposed(row[a]);
        add_anchor(around[a], share * anchor);
        pattern_->for_slots_after(around, a, [&](std::size_t b, std::size_t slot) {
          links_[slot] = links_[slot] + (share * star[b]);
        });
      }
      stage.advance(static_cast<double>(around.size() * around.size()));
    }
  }

  /// Turns b into the x of A x = b. `order` is the pattern's; or else the reach of the vertices
  /// where b is not zero and where x is wanted, and then it touches no others.
  template <typename Value>
  void solve(std::vector<Value>& x, const std::vector<std::size_t>& order) const {
    for (const std::size_t k : order) {
      std::size_t slot = pattern_->first_slot(k);
      for (const std::size_t j : pattern_->later(k))
        x[j] = x[j] + (transposed(links_[slot++]) * x[k]);
    }
    for (std::size_t rank = order.size(); rank-- > 0;) {
      const std::size_t k = order[rank];
      Value sum = diagonal_[k] * x[k];
      std::size_t slot = pattern_->first_slot(k);
      for (const std::size_t j : pattern_->later(k)) sum = sum + (links_[slot++] * x[j]);
      x[k] = sum;
    }
  }

  /// Finds the entries of the inverse that lie on the pattern, at the cost of a factorisation.
  /// From the last vertex back, with the multipliers M (Takahashi's recurrence):
  ///
  ///   Z(k, j) = sum of M(k, i) Z(i, j),   Z(k, k) = 1 / D(k) + sum of M(k, j) Z(j, k).
  void invert() {
    inverse_diagonal_ = diagonal_;
    inverse_links_.assign(links_.size(), Entry{});
    Stage stage({"inversion", "역행렬 계산"}, pattern_->products());
    for (std::size_t rank = diagonal_.size(); rank-- > 0;) {
      const std::size_t k = pattern_->order()[rank];
      const auto around = pattern_->later(k);
      const std::size_t first = pattern_->first_slot(k);
      Entry* const row = inverse_links_.data() + first;
      for (std::size_t a = 0; a < around.size(); ++a) {
        Entry own = row[a] + (links_[first + a] * inverse_diagonal_[around[a]]);
        pattern_->for_slots_after(around, a, [&](std::size_t b, std::size_t slot) {
          row[b] = row[b] + (links_[first + a] * inverse_links_[slot]);
          own = own + (links_[first + b] * transposed(inverse_links_[slot]));
        });
        row[a] = own;
        inverse_diagonal_[k] = inverse_diagonal_[k] + (links_[first + a] * transposed(own));
      }
      stage.advance(static_cast<double>(around.size() * around.size()));
    }
  }

  /// After `invert`, for i = j or for the ends of a link.
  [[nodiscard]] Entry inverse_at(std::size_t i, std::size_t j) const {
    if (i == j) return inverse_diagonal_[i];
    const Entry& entry = inverse_links_[pattern_->slot(i, j)];
    return pattern_->precedes(i, j) ? entry : transposed(entry);
  }

  /// For a vertex in a tree that hangs from the rest: what a right-hand side there amounts to at
  /// its parent.
  [[nodiscard]] Entry share_of(std::size_t vertex) const {
    return transposed(links_[pattern_->first_slot(vertex)]);
  }

 private:
  const SparsePattern* pattern_;
  std::vector<Entry> diagonal_;
  std::vector<Entry> links_;  ///< Each in the row of its earlier vertex.
  std::vector<Entry> inverse_diagonal_;
  std::vector<Entry> inverse_links_;
};

}  // namespace lineconst
