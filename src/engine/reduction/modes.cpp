#include "engine/reduction/modes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/eigensystem.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

using Vector = std::vector<Complex>;

/// Eigenvalues this close count as one. Rounding mixes two eigenvectors by 1e-16 over their gap,
/// and merging them errs by the gap itself.
constexpr double same_value = 1e-8;

Vector column_of(const ComplexMatrix& matrix, std::size_t k) {
  Vector column(matrix.rows());
  for (std::size_t i = 0; i < column.size(); ++i) column[i] = matrix(i, k);
  return column;
}

Vector times(const ComplexMatrix& matrix, const Vector& vector) {
  Vector result(vector.size());
  for (std::size_t i = 0; i < vector.size(); ++i) {
    for (std::size_t j = 0; j < vector.size(); ++j) result[i] += matrix(i, j) * vector[j];
  }
  return result;
}

/// With no conjugate.
Complex dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), Complex());
}

/// Makes currents orthogonal under Z to a mode, given by its currents and their voltage drops.
void remove_mode(Vector& vector, const Vector& currents, const Vector& drops) {
  const Complex share = dot(drops, vector) / dot(drops, currents);
  for (std::size_t i = 0; i < vector.size(); ++i) vector[i] -= share * currents[i];
}

/// Of unit length, with the least imaginary part, and positive in its first sizeable entry.
Vector normalised(Vector vector) {
  Complex squares;
  double norm = 0.0;
  for (const Complex entry : vector) {
    squares += entry * entry;
    norm += std::norm(entry);
  }
  Complex factor = std::polar(1.0, -0.5 * std::arg(squares)) / std::sqrt(norm);
  const auto first = std::find_if(vector.begin(), vector.end(), [&](Complex entry) {
    return std::abs((entry * factor).real()) > 1e-4;
  });
  if (first != vector.end() && (*first * factor).real() < 0.0) factor = -factor;
  for (Complex& entry : vector) entry *= factor;
  return vector;
}

/// A basis of the eigenvectors in `group`, orthogonal under Z. It starts from the columns of their
/// projector, which do not depend on the solver's choice, and are real if a real basis exists.
std::vector<Vector> shared_basis(const std::vector<std::size_t>& group, const ComplexMatrix& right,
                                 const ComplexMatrix& left, const ComplexMatrix& z) {
  const std::size_t n = z.rows();
  std::vector<Vector> candidates(n, Vector(n));
  for (const std::size_t k : group) {
    for (std::size_t j = 0; j < n; ++j) {
      for (std::size_t i = 0; i < n; ++i) candidates[j][i] += right(i, k) * left(k, j);
    }
  }
  std::vector<Vector> basis;
  while (basis.size() < group.size()) {
    Vector pivot = candidates.front();
    Complex size;
    for (const Vector& candidate : candidates) {
      const Complex own = dot(candidate, times(z, candidate));
      if (std::abs(own) <= 1.001 * std::abs(size)) continue;  // The first of equals wins.
      pivot = candidate;
      size = own;
    }
    const Vector drops = times(z, pivot);
    for (Vector& candidate : candidates) remove_mode(candidate, pivot, drops);
    basis.push_back(pivot);
  }
  return basis;
}

void put_column(ComplexMatrix& matrix, std::size_t k, const Vector& column) {
  for (std::size_t i = 0; i < column.size(); ++i) matrix(i, k) = column[i];
}

/// For each mode, the first that has its eigenvalue.
std::vector<std::size_t> groups_of(const std::vector<Mode>& modes) {
  std::vector<std::size_t> groups(modes.size());
  for (std::size_t k = 1; k < modes.size(); ++k) {
    const Complex value = modes[k].z * modes[k].y;
    const Complex before = modes[k - 1].z * modes[k - 1].y;
    // modes_of gives a group one value, and its members one after another.
    groups[k] = std::abs(value - before) <= 1e-14 * std::abs(value) ? groups[k - 1] : k;
  }
  return groups;
}

/// The new mode that follows each earlier one. `ahead` has the earlier modes in terms of the new,
/// and `back` is its inverse. Their products sum to 1 over either set, whatever the modes' scales,
/// so they tell what share of an earlier mode lies in a group. The largest shares pair first.
std::vector<std::size_t> successors(const ComplexMatrix& ahead, const ComplexMatrix& back,
                                    const std::vector<std::size_t>& groups) {
  const std::size_t n = groups.size();
  ComplexMatrix shares(n, n);
  for (std::size_t old = 0; old < n; ++old) {
    for (std::size_t k = 0; k < n; ++k) shares(old, groups[k]) += back(old, k) * ahead(k, old);
  }
  std::vector<std::size_t> pairs(n * n);
  std::iota(pairs.begin(), pairs.end(), 0);
  const auto share = [&](std::size_t pair) { return std::abs(shares(pair / n, groups[pair % n])); };
  std::stable_sort(pairs.begin(), pairs.end(),
                   [&](std::size_t i, std::size_t j) { return share(i) > share(j); });
  std::vector<std::size_t> next(n, n);
  std::vector<bool> taken(n);
  for (const std::size_t pair : pairs) {
    if (next[pair / n] < n || taken[pair % n]) continue;
    next[pair / n] = pair % n;
    taken[pair % n] = true;
  }
  return next;
}

Modes modes_after(const Modes& earlier, const ComplexMatrix& z, const ComplexMatrix& y) {
  const Modes found = modes_of(z, y);
  const std::size_t n = found.modes.size();
  const std::vector<std::size_t> groups = groups_of(found.modes);
  const ComplexMatrix ahead = solve(found.ti, earlier.ti);
  const std::vector<std::size_t> next = successors(ahead, solve(earlier.ti, found.ti), groups);
  Modes result{.modes = {}, .ti = ComplexMatrix(n, n)};
  for (std::size_t old = 0; old < n; ++old) {
    // The part of the earlier mode that lies in its successor's group.
    const std::size_t group = groups[next[old]];
    Vector weights(n);
    for (std::size_t k = 0; k < n; ++k) weights[k] = groups[k] == group ? ahead(k, old) : 0.0;
    Vector column = times(found.ti, weights);
    for (std::size_t other = 0; other < old; ++other) {
      if (groups[next[other]] != group) continue;
      const Vector currents = column_of(result.ti, other);
      remove_mode(column, currents, times(z, currents));
    }
    column = normalised(column);
    double likeness = 0.0;
    for (std::size_t i = 0; i < n; ++i)
      likeness += (std::conj(earlier.ti(i, old)) * column[i]).real();
    for (Complex& entry : column) entry *= std::copysign(1.0, likeness);
    put_column(result.ti, old, column);
    const Complex modal_z = dot(column, times(z, column));
    const Mode& mode = found.modes[next[old]];
    result.modes.push_back({.z = modal_z, .y = mode.z * mode.y / modal_z});
  }
  return result;
}

}  // namespace

Modes modes_of(const ComplexMatrix& z, const ComplexMatrix& y) {
  const std::size_t n = z.rows();
  const Eigensystem system = eigensystem(product(y, z));
  const Vector& values = system.values;
  const ComplexMatrix left = inverse(system.vectors);
  std::vector<std::size_t> waiting(n);
  std::iota(waiting.begin(), waiting.end(), 0);
  std::sort(waiting.begin(), waiting.end(), [&](std::size_t i, std::size_t j) {
    return std::abs(std::sqrt(values[i]).imag()) > std::abs(std::sqrt(values[j]).imag());
  });

  Modes result{.modes = {}, .ti = ComplexMatrix(n, n)};
  std::vector<Vector> drops;
  while (!waiting.empty()) {
    const Complex value = values[waiting.front()];
    const auto end = std::stable_partition(waiting.begin() + 1, waiting.end(), [&](std::size_t k) {
      return std::abs(values[k] - value) <= same_value * std::abs(value);
    });
    const std::vector<std::size_t> group(waiting.begin(), end);
    waiting.erase(waiting.begin(), end);
    for (Vector& vector : group.size() == 1
                              ? std::vector<Vector>{column_of(system.vectors, group.front())}
                              : shared_basis(group, system.vectors, left, z)) {
      // Rounding leaves in each eigenvector a trace of those with nearly its eigenvalue.
      for (std::size_t k = 0; k < drops.size(); ++k) {
        remove_mode(vector, column_of(result.ti, k), drops[k]);
      }
      const Vector column = normalised(vector);
      drops.push_back(times(z, column));
      const Complex modal_z = dot(column, drops.back());
      put_column(result.ti, result.modes.size(), column);
      result.modes.push_back({.z = modal_z, .y = value / modal_z});
    }
  }
  return result;
}

std::vector<Modes> modes_along(const std::vector<ComplexMatrix>& z,
                               const std::vector<ComplexMatrix>& y) {
  std::vector<Modes> all;
  all.reserve(z.size());
  for (std::size_t k = 0; k < z.size(); ++k)
    all.push_back(k == 0 ? modes_of(z[k], y[k]) : modes_after(all.back(), z[k], y[k]));
  // Modes that start with one eigenvalue show their true shapes only once they part.
  for (std::size_t k = all.size(); k > 1; --k)
    all[k - 2] = modes_after(all[k - 1], z[k - 2], y[k - 2]);
  return all;
}

Modes with_real_ti(const Modes& exact, const ComplexMatrix& y) {
  Modes real = exact;
  const std::size_t n = exact.modes.size();
  for (std::size_t k = 0; k < n; ++k) {
    Vector column = column_of(exact.ti, k);
    for (Complex& entry : column) entry = entry.real();
    put_column(real.ti, k, normalised(column));
  }
  const ComplexMatrix to_modes = inverse(real.ti);
  for (std::size_t k = 0; k < n; ++k) {
    const auto entries = to_modes.entries().subspan(k * n, n);
    const Vector row(entries.begin(), entries.end());
    const Complex modal_y = dot(row, times(y, row));
    real.modes[k] = {.z = exact.modes[k].z * exact.modes[k].y / modal_y, .y = modal_y};
  }
  return real;
}

ComplexMatrix phase_impedance(const Modes& modes) {
  const std::size_t n = modes.modes.size();
  const ComplexMatrix to_modes = inverse(modes.ti);
  ComplexMatrix scaled(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < n; ++k) scaled(i, k) = to_modes(k, i) * modes.modes[k].z;
  }
  return product(scaled, to_modes);
}

}  // namespace lineconst
