#include "engine/reduction/kron.hpp"

#include <algorithm>

namespace lineconst {

Terminals terminals_of(const std::vector<Body>& bodies) {
  Terminals terminals;
  std::vector<Row>& rows = terminals.rows;
  for (const Body& body : bodies) {
    if (body.connection == Connection::kept) rows.push_back(body.row.terminal());
  }
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());

  terminals.row_of.resize(bodies.size());
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].connection == Connection::kept) {
      const auto row = std::lower_bound(rows.begin(), rows.end(), bodies[i].row.terminal());
      terminals.row_of[i] = static_cast<std::size_t>(row - rows.begin());
    }
  }
  return terminals;
}

std::vector<Combination> current_paths(const std::vector<Body>& bodies,
                                       const Terminals& terminals) {
  std::vector<Combination> paths;
  std::vector<Combination> driven(terminals.rows.size());
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const auto row = terminals.row_of[i];
    if (!row) {
      if (bodies[i].connection == Connection::grounded) paths.push_back({{.index = i}});
    } else if (driven[*row].empty()) {
      driven[*row] = {{.index = i}};
    } else {
      paths.push_back({{.index = i}, {.index = driven[*row].front().index, .factor = -1.0}});
    }
  }
  paths.insert(paths.end(), driven.begin(), driven.end());
  return paths;
}

ComplexMatrix current_shares(const std::vector<Combination>& paths, const Terminals& terminals,
                             const LaneMatrix& eliminated) {
  const std::size_t closed = paths.size() - terminals.rows.size();
  ComplexMatrix shares(terminals.row_of.size(), terminals.rows.size());
  for (std::size_t row = 0; row < terminals.rows.size(); ++row) {
    // Back substitution with L'.
    std::vector<Complex> currents(paths.size());
    currents[closed + row] = 1.0;
    for (std::size_t k = paths.size(); k-- > 0;) {
      for (std::size_t j = 0; j < std::min(k, closed); ++j)
        currents[j] -= eliminated.at(k, j, 0) * currents[k];
      for (const Summand& body : paths[k]) shares(body.index, row) += body.factor * currents[k];
    }
  }
  return shares;
}

}  // namespace lineconst
