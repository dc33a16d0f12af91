#include "math/sparse_pattern.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "lineconst/internal/progress.hpp"

namespace lineconst {
namespace {

/// Gives the vertex of least degree, and among equals the one that has waited longest. A ring is
/// then halved again and again, so that few vertices lie between any one and the last.
class ByDegree {
 public:
  explicit ByDegree(std::size_t size) : queues_(size + 1), turns_(size) {}

  void file(std::size_t vertex, std::size_t degree) {
    queues_[degree].waiting.emplace_back(vertex, ++turns_[vertex]);
    least_ = std::min(least_, degree);
  }

  std::size_t next() {
    while (true) {
      while (queues_[least_].first == queues_[least_].waiting.size()) ++least_;
      const auto [vertex, turn] = queues_[least_].waiting[queues_[least_].first++];
      if (turn == turns_[vertex]) return vertex;  // Otherwise it has been filed anew.
    }
  }

 private:
  struct Queue {
    std::vector<std::pair<std::size_t, std::size_t>> waiting{};
    std::size_t first = 0;
  };

  std::vector<Queue> queues_;
  std::vector<std::size_t> turns_;
  std::size_t least_ = 0;
};

/// Each vertex's neighbours, rising. Those that are gone stay in a list until it is rewritten, so
/// that a leaf costs its parent nothing, however many leaves that has.
class ShrinkingGraph {
 public:
  ShrinkingGraph(std::size_t size, const std::vector<SparsePattern::Edge>& edges)
      : lists_(size), degrees_(size), is_gone_(size) {
    for (const auto& [i, j] : edges) {
      lists_[i].push_back(j);
      lists_[j].push_back(i);
    }
    for (std::size_t i = 0; i < size; ++i) {
      std::sort(lists_[i].begin(), lists_[i].end());
      lists_[i].erase(std::unique(lists_[i].begin(), lists_[i].end()), lists_[i].end());
      degrees_[i] = lists_[i].size();
    }
  }

  [[nodiscard]] std::size_t degree(std::size_t vertex) const { return degrees_[vertex]; }

  /// Returns its neighbours, which are then joined to one another.
  std::vector<std::size_t> eliminate(std::size_t vertex) {
    std::vector<std::size_t> around = std::exchange(lists_[vertex], {});
    std::erase_if(around, [&](std::size_t i) { return is_gone_[i] != 0; });
    is_gone_[vertex] = 1;
    for (const std::size_t i : around) {
      --degrees_[i];
      if (has_all(i, around)) continue;
      merged_.clear();
      std::set_union(lists_[i].begin(), lists_[i].end(), around.begin(), around.end(),
                     std::back_inserter(merged_));
      std::erase_if(merged_, [&](std::size_t j) { return j == i || is_gone_[j] != 0; });
      lists_[i] = merged_;
      degrees_[i] = merged_.size();
    }
    return around;
  }

 private:
  [[nodiscard]] bool has_all(std::size_t i, const std::vector<std::size_t>& others) const {
    return others.size() <= 4 && std::all_of(others.begin(), others.end(), [&](std::size_t j) {
             return j == i || std::binary_search(lists_[i].begin(), lists_[i].end(), j);
           });
  }

  std::vector<std::vector<std::size_t>> lists_;
  std::vector<std::size_t> degrees_;
  std::vector<char> is_gone_;
  std::vector<std::size_t> merged_;
};

}  // namespace

SparsePattern::SparsePattern(std::size_t size, const std::vector<Edge>& edges) : rank_(size) {
  const Stage stage({"ordering the nodes", "노드 순서 결정"});
  ShrinkingGraph graph(size, edges);
  ByDegree queue(size);
  for (std::size_t vertex = 1; vertex < size; ++vertex) queue.file(vertex, graph.degree(vertex));
  while (order_.size() < size) {
    const std::size_t vertex = order_.size() + 1 < size ? queue.next() : 0;
    rank_[vertex] = order_.size();
    order_.push_back(vertex);
    const std::vector<std::size_t> around = graph.eliminate(vertex);
    later_.insert(later_.end(), around.begin(), around.end());
    starts_.push_back(later_.size());
    products_ += static_cast<double>(around.size() * around.size());
    for (const std::size_t i : around) {
      if (i != 0) queue.file(i, graph.degree(i));
    }
  }
  for (std::size_t rank = 0; rank < size; ++rank) {
    const auto row = std::span(later_).subspan(starts_[rank], starts_[rank + 1] - starts_[rank]);
    std::sort(row.begin(), row.end(), [&](std::size_t i, std::size_t j) { return precedes(i, j); });
  }
}

std::vector<std::size_t> SparsePattern::reach_of(const std::vector<std::size_t>& vertices) const {
  std::set<std::size_t> ranks;
  for (std::size_t vertex : vertices) {
    while (ranks.insert(rank_[vertex]).second && !later(vertex).empty())
      vertex = later(vertex).front();
  }
  std::vector<std::size_t> reach;
  reach.reserve(ranks.size());
  for (const std::size_t rank : ranks) reach.push_back(order_[rank]);
  return reach;
}

std::size_t SparsePattern::slot(std::size_t i, std::size_t j) const {
  if (precedes(j, i)) std::swap(i, j);
  const std::span<const std::size_t> row = later(i);
  return first_slot(i) +
         static_cast<std::size_t>(
             std::lower_bound(row.begin(), row.end(), j,
                              [&](std::size_t a, std::size_t b) { return precedes(a, b); }) -
             row.begin());
}

}  // namespace lineconst
