#include "engine/thermal/soil_heat.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lineconst {
namespace {

/// T4 of a touching group over the soil's resistivity, for the mean loss of its three cables.
double touching_factor(const BuriedGroup& group, double outer_m) {
  const double depth_m =
      -(group.cables[0].axis + group.cables[1].axis + group.cables[2].axis).imag() / 3.0;
  const double u = 2.0 * depth_m / outer_m;
  const std::optional<HeatedScreen>& screen = group.trio.screen;
  if (group.cables[0].place != CablePlace::trefoil)
    return (0.475 * std::log(2.0 * u)) - (screen && screen->wires == 0 ? 0.346 : 0.142);
  if (group.duct || !screen) return std::log(2.0 * u * u * u) / (2.0 * pi);
  return 1.5 / pi * (std::log(2.0 * u) - 0.630);
}

/// The rise at each cable or duct, for 1 W/m from each.
RealMatrix soil_resistances(const std::vector<BuriedGroup>& groups, double resistivity) {
  RealMatrix rises(3 * groups.size(), 3 * groups.size());
  for (std::size_t i = 0; i < rises.rows(); ++i) {
    const BuriedGroup& group = groups[i / 3];
    const double outer_m = group.duct ? group.duct->diameter_m : group.diameter_m;
    const Complex own = group.cables.at(i % 3).axis;
    for (std::size_t j = 0; j < rises.rows(); ++j) {
      const Complex other = groups[j / 3].cables.at(j % 3).axis;
      const double logarithm =
          i == j ? std::acosh(-2.0 * own.imag() / outer_m)
                 : std::log(std::abs(own - std::conj(other)) / std::abs(own - other));
      rises(i, j) =
          resistivity * (i / 3 == j / 3 && group.touches ? touching_factor(group, outer_m) / 3.0
                                                         : logarithm / (2.0 * pi));
    }
  }
  return rises;
}

/// Holds the losses' coefficients at the last temperatures, which makes the rises linear in I².
class SoilBalance {
 public:
  SoilBalance(const std::vector<BuriedGroup>& groups, const WarmSoil& soil)
      : groups_(&groups),
        ground_c_(soil.temperature_c),
        rises_(soil_resistances(groups, soil.resistivity_k_m_per_w)) {
    state_.cables.assign(rises_.rows(), {ground_c_, ground_c_, ground_c_, ground_c_});
    for (const BuriedGroup& group : groups) state_.currents_a[group.circuit] = 0.0;
  }

  [[nodiscard]] BuriedState& state() { return state_; }

  void find_resistances() {
    std::vector<CableState>& cables = state_.cables;
    for (std::size_t i = 0; i < cables.size(); ++i) {
      const BuriedGroup& group = (*groups_)[i / 3];
      const std::size_t first = i - (i % 3);
      cables[i].core_ohm_per_m = group.trio.core_ohm_per_m(
          std::max({cables[first].core_c, cables[first + 1].core_c, cables[first + 2].core_c}));
      cables[i].screen = group.trio.screen_losses(group.cables.at(i % 3).place, cables[i].screen_c);
    }
  }

  void load_to_limit(int circuit) {
    double& current_a = state_.currents_a[circuit];
    constexpr double trial_a = 1e3;
    current_a = 0.0;
    const std::vector<CableState> idle = warmed();
    current_a = trial_a;
    const std::vector<CableState> loaded = warmed();
    double square = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < idle.size(); ++i) {
      const BuriedGroup& group = (*groups_)[i / 3];
      if (group.circuit != circuit) continue;
      square =
          std::min(square, (group.max_c - idle[i].core_c) / (loaded[i].core_c - idle[i].core_c));
    }
    current_a = trial_a * std::sqrt(std::max(square, 0.0));
  }

  /// The temperatures that the present currents give.
  [[nodiscard]] std::vector<CableState> warmed() const {
    std::vector<CableState> cables = state_.cables;
    for (std::size_t i = 0; i < cables.size(); ++i) {
      const CableTrio::ScreenLosses& screen = cables[i].screen;
      cables[i].loss_w_per_m =
          (square_a(i) *
           (cables[i].core_ohm_per_m + screen.circulating_ohm_per_m + screen.eddy_ohm_per_m)) +
          (*groups_)[i / 3].dielectric_w_per_m;
    }
    for (std::size_t i = 0; i < cables.size(); ++i) {
      const BuriedGroup& group = (*groups_)[i / 3];
      CableState& cable = cables[i];
      cable.surface_c = ground_c_;
      for (std::size_t j = 0; j < cables.size(); ++j)
        cable.surface_c += rises_(i, j) * cables[j].loss_w_per_m;
      if (group.duct) {
        const double gap =
            1.87 / (1.0 + (100.0 * (0.312 + (0.0037 * cable.duct_air_c)) * group.diameter_m));
        cable.surface_c += (group.duct->wall_k_m_per_w + gap) * cable.loss_w_per_m;
        cable.duct_air_c = cable.surface_c - (gap * cable.loss_w_per_m / 2.0);
      }
      cable.screen_c = cable.surface_c + (group.t3 * cable.loss_w_per_m);
      cable.core_c =
          cable.screen_c +
          (group.t1 * ((square_a(i) * cable.core_ohm_per_m) + (group.dielectric_w_per_m / 2.0)));
    }
    return cables;
  }

 private:
  [[nodiscard]] double square_a(std::size_t i) const {
    const BuriedGroup& group = (*groups_)[i / 3];
    return std::pow(state_.currents_a.at(group.circuit) * group.cables.at(i % 3).share, 2);
  }

  const std::vector<BuriedGroup>* groups_;
  double ground_c_;
  RealMatrix rises_;
  BuriedState state_;
};

}  // namespace

BuriedState settle_in_soil(const std::vector<BuriedGroup>& groups, const WarmSoil& soil,
                           const std::map<int, double>& currents_a) {
  SoilBalance balance(groups, soil);
  BuriedState& state = balance.state();
  for (auto& [circuit, current_a] : state.currents_a)
    current_a = currents_a.empty() ? 0.0 : currents_a.at(circuit);
  for (int pass = 0; pass < 5000; ++pass) {
    const std::map<int, double> before = state.currents_a;
    balance.find_resistances();
    double change = 0.0;
    for (const auto& [circuit, current_a] : before) {
      if (currents_a.empty()) balance.load_to_limit(circuit);
      change = std::max(change, std::abs(state.currents_a[circuit] - current_a));
    }
    const std::vector<CableState> cables = balance.warmed();
    for (std::size_t i = 0; i < cables.size(); ++i) {
      change = std::max(change, std::abs(cables[i].core_c - state.cables[i].core_c));
      if (!currents_a.empty() && cables[i].core_c > hottest_c)
        state.runaway = groups[i / 3].circuit;
    }
    state.cables = cables;
    if (state.runaway || change < 1e-9) return state;
  }
  state.runaway = groups.front().circuit;
  return state;
}

}  // namespace lineconst
