#include "engine/thermal/wire_heat.hpp"

#include <cmath>

#include "engine/physics/internal_impedance.hpp"
#include "math/roots.hpp"

namespace lineconst {
namespace {

/// All follows from the surface's temperature, since what leaves it has come through the covering.
WireState state_under_surface(const HeatedWire& wire, const Weather& weather, double surface_c) {
  const HeatFlows flows = heat_flows(weather, wire.surface, surface_c);
  return {.metal_c = surface_c + (wire.covering_k_m_per_w * flows.net_loss()),
          .surface_c = surface_c,
          .flows = flows};
}

}  // namespace

double HeatedWire::resistance_ohm_per_m(double celsius) const {
  return internal_impedance(metal.at(celsius), laplace_variable(frequency_hz)).real();
}

std::optional<WireState> wire_at_temperature(const HeatedWire& wire, const Weather& weather,
                                             double metal_c) {
  if (heat_flows(weather, wire.surface, metal_c).net_loss() <= 0.0) return {};
  const auto excess = [&](double surface_c) {
    return state_under_surface(wire, weather, surface_c).metal_c - metal_c;
  };
  WireState state =
      state_under_surface(wire, weather, root_between(excess, weather.air_c, metal_c));
  state.metal_c = metal_c;
  state.current_a = std::sqrt(state.flows.net_loss() / wire.resistance_ohm_per_m(metal_c));
  return state;
}

std::optional<WireState> wire_at_current(const HeatedWire& wire, const Weather& weather,
                                         double current_a) {
  const auto surplus = [&](double metal_c) {
    const double joule = current_a * current_a * wire.resistance_ohm_per_m(metal_c);
    const double surface_c = std::max(metal_c - (wire.covering_k_m_per_w * joule), weather.air_c);
    return joule - heat_flows(weather, wire.surface, surface_c).net_loss();
  };
  if (surplus(hottest_c) >= 0.0) return {};
  const double metal_c = root_between(surplus, weather.air_c, hottest_c);
  const double joule = current_a * current_a * wire.resistance_ohm_per_m(metal_c);
  WireState state = state_under_surface(wire, weather, metal_c - (wire.covering_k_m_per_w * joule));
  state.metal_c = metal_c;
  state.current_a = current_a;
  return state;
}

double warming_rate(const HeatedWire& wire, const Weather& weather, double current_a,
                    double metal_c) {
  const double surplus = (current_a * current_a * wire.resistance_ohm_per_m(metal_c)) -
                         heat_flows(weather, wire.surface, metal_c).net_loss();
  return surplus / (wire.capacity_j_per_m_k + (wire.capacity_rise * (metal_c - 20.0)));
}

}  // namespace lineconst
