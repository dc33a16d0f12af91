#include "math/sparse_pattern.hpp"

#include <algorithm>
#include <set>

#include "lineconst/internal/progress.hpp"

namespace lineconst {

SparsePattern::SparsePattern(std::size_t size, const std::vector<Edge>& edges) : rank_(size, size) {
  const Stage stage({"ordering the nodes", "노드 순서 결정"});
  std::vector<std::set<std::size_t>> neighbours(size);
  for (const auto& [i, j] : edges) {
    neighbours[i].insert(j);
    neighbours[j].insert(i);
  }
  // A vertex is filed anew when its degree may have changed, and stale entries are passed over.
  std::vector<std::vector<std::size_t>> by_degree(size + 1);
  std::size_t degree = 0;
  const auto file = [&](std::size_t vertex) {
    if (vertex == 0) return;
    by_degree[neighbours[vertex].size()].push_back(vertex);
    degree = std::min(degree, neighbours[vertex].size());
  };
  const auto eliminate = [&](std::size_t vertex) {
    rank_[vertex] = order_.size();
    order_.push_back(vertex);
    const std::set<std::size_t> around = std::exchange(neighbours[vertex], {});
    later_.insert(later_.end(), around.begin(), around.end());
    starts_.push_back(later_.size());
    products_ += static_cast<double>(around.size() * around.size());
    for (const std::size_t i : around) {
      neighbours[i].insert(around.begin(), around.end());
      neighbours[i].erase(i);
      neighbours[i].erase(vertex);
      file(i);
    }
  };
  for (std::size_t vertex = 0; vertex < size; ++vertex) file(vertex);
  while (order_.size() + 1 < size) {
    while (by_degree[degree].empty()) ++degree;
    const std::size_t vertex = by_degree[degree].back();
    by_degree[degree].pop_back();
    if (rank_[vertex] == size && neighbours[vertex].size() == degree) eliminate(vertex);
  }
  eliminate(0);
}

std::span<const std::size_t> SparsePattern::later(std::size_t vertex) const {
  const std::size_t start = first_slot(vertex);
  return std::span(later_).subspan(start, starts_[rank_[vertex] + 1] - start);
}

std::size_t SparsePattern::slot(std::size_t i, std::size_t j) const {
  if (precedes(j, i)) std::swap(i, j);
  const std::span<const std::size_t> row = later(i);
  return first_slot(i) +
         static_cast<std::size_t>(std::lower_bound(row.begin(), row.end(), j) - row.begin());
}

}  // namespace lineconst
