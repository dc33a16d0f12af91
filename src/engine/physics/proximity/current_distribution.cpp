#include "engine/physics/proximity/current_distribution.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/linear.hpp"

namespace lineconst::proximity {
namespace {

/// A real matrix times a column.
std::vector<Complex> applied(const RealMatrix& matrix, const ComplexMatrix& column) {
  std::vector<Complex> result(matrix.rows());
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) result[i] += matrix(i, j) * column(j, 0);
  }
  return result;
}

/// The mean E on both surfaces of a round part.
Waves mean_fields(const SurfaceImpedances& z, Complex loop_a, Complex inside_a) {
  return {.outside = z.outer * loop_a - z.transfer * inside_a,
          .inside = z.transfer * loop_a - z.inner * inside_a};
}

}  // namespace

CurrentDistribution::CurrentDistribution(FieldImpedance solved, Complex s,
                                         const std::vector<Complex>& loops_a)
    : solved_(std::move(solved)), s_(s), states_(parts().size()) {
  ComplexMatrix given(loops_a.size(), 1);
  std::copy(loops_a.begin(), loops_a.end(), given.entries().begin());
  const ComplexMatrix loops = product(solved_.shares, given);
  values_ = product(solved_.field.solution, loops);
  const Coupling& coupling = solved_.field.geometry->coupling;
  std::vector<Complex> arrivals = applied(coupling.among_unknowns, values_);
  const std::vector<Complex> direct = applied(coupling.from_loops, loops);
  for (std::size_t k = 0; k < arrivals.size(); ++k) arrivals[k] += direct[k];

  const std::vector<Complex> currents = applied(solved_.layout.loop_currents, loops);
  for (std::size_t p = parts().size(); p-- > 0;) {
    State& state = states_[p];
    state.current_a = currents[p];
    for (const std::size_t inner : parts()[p].inside) state.inside_a += currents[inner];
    find_waves(p, arrivals);
    const PartUnknowns& own = solved_.field.unknowns().parts[p];
    state.boundary = ComplexMatrix(own.mesh.size(), 1);
    for (std::size_t k = 0; k < own.mesh.size(); ++k) {
      state.boundary(k, 0) =
          values_(own.voltage(), 0) - inductive_factor(s) * arrivals[own.first_node + k];
    }
  }
}

void CurrentDistribution::find_waves(std::size_t part, const std::vector<Complex>& arrivals) {
  const Response& response = solved_.field.responses[part];
  const PartUnknowns& own = solved_.field.unknowns().parts[part];
  const std::optional<std::size_t> wall = parts()[part].wall;
  for (std::size_t k = 0; k < 2 * response.harmonics.size(); ++k) {
    const auto arriving_at = [&](const Surface& surface) {
      return k < surface.size() ? arrivals[surface.first + k] / harmonic_of(k) : Complex();
    };
    Waves waves{.outside = arriving_at(own.outer), .inside = arriving_at(own.bore)};
    if (wall && parts()[*wall].is_coaxial) {
      const Scattering& outer = solved_.field.responses[*wall].harmonics[k / 2];
      waves.outside = outer.leaving(states_[*wall].arriving[k]).inside *
                      std::pow(parts()[part].radius_m() / parts()[*wall].bore_m(), harmonic_of(k));
    }
    if (parts()[part].is_coaxial) waves = response.coaxial_arrivals(k / 2, waves.outside);
    states_[part].arriving.push_back(waves);
  }
}

double CurrentDistribution::loss(std::size_t part) const {
  const State& state = states_[part];
  const Response& response = solved_.field.responses[part];
  const Waves mean = mean_fields(response.impedances, state.current_a, state.inside_a);
  Complex power =
      mean.outside * std::conj(state.current_a) - mean.inside * std::conj(state.inside_a);
  for (std::size_t k = 0; k < state.arriving.size(); ++k) {
    const Waves& in = state.arriving[k];
    const Waves out = response.harmonics[k / 2].leaving(in);
    power += 0.5 * harmonic_of(k) * inductive_factor(s_) *
             ((in.outside + out.outside) * std::conj(in.outside - out.outside) +
              (in.inside + out.inside) * std::conj(in.inside - out.inside));
  }
  const std::size_t first = solved_.field.unknowns().parts[part].first_node;
  for (std::size_t k = 0; k < state.boundary.rows(); ++k) {
    power += state.boundary(k, 0) * std::conj(values_(first + k, 0));
  }
  return power.real();
}

std::vector<Complex> CurrentDistribution::density_round(std::size_t part, double radius_m,
                                                        const std::vector<double>& angles) const {
  const State& state = states_[part];
  const Metal& metal = parts()[part].metal;
  const std::vector<Scattering>& harmonics = solved_.field.responses[part].harmonics;
  const auto at = [](const Profile& profile, Complex outer, Complex inner) {
    return profile.of_outer * outer + profile.of_inner * inner;
  };
  const Complex skin_s = s_ * metal.skin_factor;
  const Waves mean =
      mean_fields(tube_impedances(metal.tube, skin_s), state.current_a, state.inside_a);
  std::vector<Complex> densities(
      angles.size(),
      at(tube_profiles(metal.tube, skin_s, 0, radius_m)[0], mean.outside, mean.inside));

  const std::vector<Profile> profiles =
      tube_profiles(metal.tube, skin_s, harmonics.size(), radius_m);
  for (std::size_t k = 0; k < state.arriving.size(); ++k) {
    const Waves& in = state.arriving[k];
    const Waves out = harmonics[k / 2].leaving(in);
    const Complex field =
        -inductive_factor(skin_s) *
        at(profiles[(k / 2) + 1], in.outside + out.outside, in.inside + out.inside);
    for (std::size_t i = 0; i < angles.size(); ++i) {
      const double phase = harmonic_of(k) * angles[i];
      densities[i] += field * (k % 2 == 0 ? std::cos(phase) : std::sin(phase));
    }
  }
  for (Complex& density : densities) density /= metal.tube.resistivity_ohm_m;
  return densities;
}

std::vector<Complex> CurrentDistribution::density_at(std::size_t part,
                                                     const std::vector<Complex>& points) const {
  const std::shared_ptr<const SurfaceAdmittance>& shape = solved_.field.responses[part].shape;
  if (!shape) return {};
  std::vector<Complex> densities = shape->field_inside(solved_.field.unknowns().parts[part].mesh,
                                                       states_[part].boundary, points);
  for (Complex& density : densities) density /= parts()[part].metal.tube.resistivity_ohm_m;
  return densities;
}

}  // namespace lineconst::proximity
