#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace lineconst {

/// The order of elimination of a connected graph, by least degree, and the entries that it fills.
/// A tree is peeled from its leaves in linear time, with no fill. Vertex 0 goes last.
class SparsePattern {
 public:
  using Edge = std::pair<std::size_t, std::size_t>;

  SparsePattern(std::size_t size, const std::vector<Edge>& edges);

  [[nodiscard]] const std::vector<std::size_t>& order() const { return order_; }
  [[nodiscard]] bool precedes(std::size_t i, std::size_t j) const { return rank_[i] < rank_[j]; }

  /// The neighbours that a vertex has when its turn comes, in the order of their own turns. Their
  /// slots run on from first_slot.
  [[nodiscard]] std::span<const std::size_t> later(std::size_t vertex) const {
    return {later_.data() + first_slot(vertex), later_.data() + starts_[rank_[vertex] + 1]};
  }
  [[nodiscard]] std::size_t first_slot(std::size_t vertex) const { return starts_[rank_[vertex]]; }
  /// Of the entry between two vertices, of which one is among the other's later neighbours.
  [[nodiscard]] std::size_t slot(std::size_t i, std::size_t j) const;
  [[nodiscard]] std::size_t slot_count() const { return later_.size(); }
  /// Calls use(b, slot) for each later neighbour b of a vertex after its neighbour a, with the slot
  /// of the entry between those two. Both count among the vertex's neighbours.
  template <typename Use>
  void for_slots_after(std::span<const std::size_t> around, std::size_t a, const Use& use) const {
    for (std::size_t b = a + 1, slot = first_slot(around[a]); b < around.size(); ++b) {
      while (later_[slot] != around[b]) ++slot;
      use(b, slot);
    }
  }
  /// These vertices and all that they lead to as later neighbours, in the order of elimination.
  [[nodiscard]] std::vector<std::size_t> reach_of(const std::vector<std::size_t>& vertices) const;
  /// Those that a factorisation takes.
  [[nodiscard]] double products() const { return products_; }

 private:
  std::vector<std::size_t> order_;
  std::vector<std::size_t> rank_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::size_t> later_;
  double products_ = 0.0;
};

}  // namespace lineconst
