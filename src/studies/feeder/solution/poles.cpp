#include "studies/feeder/solution/poles.hpp"

#include <algorithm>

#include "base/log.hpp"

namespace lineconst::feeder {
namespace {

/// The place of each label among `all`, which gains those that it lacks.
std::vector<std::size_t> places_among(const std::vector<std::string>& labels,
                                      std::vector<std::string>& all) {
  std::vector<std::size_t> places;
  for (const std::string& label : labels) {
    places.push_back(
        static_cast<std::size_t>(std::find(all.begin(), all.end(), label) - all.begin()));
    if (places.back() == all.size()) all.push_back(label);
  }
  return places;
}

void add_route(const Model& model, const Network& network, Case which, std::size_t index,
               const std::vector<Phasors>& voltages_v, FaultFlow& flow) {
  const Route& route = model.routes[index];
  const Route::Member& first = route.members.front();
  const Section& section = model.sections[first.section];
  const Ladder& ladder = network.route(index).ladder;
  const WholeLine* line = model.type_of(first).line.get();
  const RouteCurrents currents(model, network, which, index, voltages_v);
  std::vector<std::size_t> places;
  if (line != nullptr) places = places_among(line->earthed[which].labels, flow.conductors);
  const auto size = [&](Complex current_a) {
    return above_noise(std::abs(current_a), 1e-8 * flow.current_a);
  };
  for (std::size_t k = 1; k <= route.spans; ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(route.spans);
    const double along_m = section.length_m * (first.from == section.from ? share : 1.0 - share);
    const Complex own_v = currents.pole_v(k);
    Pole& pole =
        flow.poles.emplace_back(Pole{.section = first.section,
                                     .along_km = along_m / 1e3,
                                     .distance_km = distance_at(model, section, along_m) / 1e3,
                                     .neutral_voltage_v = above_noise(std::abs(own_v), noise_v),
                                     .electrode_a = size(own_v * ladder.earth_s)});
    if (line == nullptr) continue;
    const Complex neutral_a = currents.neutral_a(k);
    pole.neutral_a = size(neutral_a);
    pole.earth_a = size(neutral_a + currents.phases_a());
    pole.conductor_a.resize(flow.conductors.size());
    for (std::size_t c = 0; c < places.size(); ++c)
      pole.conductor_a[places[c]] =
          size(currents.body_a(line->earthed[which].bodies[c], neutral_a));
  }
}

}  // namespace

RouteCurrents::RouteCurrents(const Model& model, const Network& network, Case which,
                             std::size_t index, const std::vector<Phasors>& voltages_v)
    : ladder_(&network.route(index).ladder) {
  const std::vector<Route::Member>& members = model.routes[index].members;
  from_v_ = voltages_v[model.buses[members.front().from].neutral][0];
  to_v_ = voltages_v[model.buses[members.front().to].neutral][0];
  const WholeLine* line = model.type_of(members.front()).line.get();
  if (line == nullptr) return;
  shares_ = &line->earthed[which].shares;
  bodies_a_.resize(shares_->rows());
  for (std::size_t i = 0; i < members.size(); ++i) {
    const Phasors current_a = network.gauge(model.sections[members[i].section], members[i].from)
                                  .current_a(voltages_v, {});
    phases_a_ += current_a.sum();
    induced_a_ += inner(network.route(index).coupling[i], conjugate(current_a));
    const LineType& type = model.type_of(members[i]);
    const ComplexMatrix& shares = type.line->earthed[which].shares;
    for (std::size_t body = 0; body < std::min(shares.rows(), bodies_a_.size()); ++body) {
      for (std::size_t p = 0; p < 3; ++p) {
        if (type.phases[p]) bodies_a_[body] += shares(body, type.rows.at(p)) * current_a[p];
      }
    }
  }
}

Complex RouteCurrents::pole_v(std::size_t pole) const {
  return pole == 0 ? from_v_ : ladder_->at_pole(pole).voltage(from_v_, to_v_);
}

Complex RouteCurrents::neutral_a(std::size_t span) const {
  return (ladder_->span_s * (pole_v(span - 1) - pole_v(span))) - induced_a_;
}

Complex RouteCurrents::body_a(std::size_t body, Complex in_neutral_a) const {
  return bodies_a_[body] + ((*shares_)(body, shares_->columns() - 1) * in_neutral_a);
}

void require_few_poles(const Model& model) {
  if (pole_count(model) > most_listed_poles) {
    refuse(position_named("--at"),
           {"too-many-poles", "the feeder has {0} earths, too many to list",
            "Check the unit of earthing.spacing.", "접지가 {0}곳이어서 모두 나열할 수 없다",
            "earthing.spacing의 단위를 확인한다."},
           pole_count(model));
  }
}

std::size_t pole_count(const Model& model) {
  std::size_t count = 0;
  for (const Route& route : model.routes) count += route.spans;
  return model.has_earthing ? count : 0;
}

void add_poles(const Model& model, const Network& network, Case which,
               const std::vector<Phasors>& voltages_v, FaultFlow& flow) {
  const Complex station_v = voltages_v[model.buses[source_bus].neutral][0];
  flow.station_a = std::abs(station_v) * conductance_of(model.station_ohm);
  flow.split_factor = flow.station_a / flow.current_a;
  for (std::size_t k = 0; k < model.routes.size(); ++k)
    add_route(model, network, which, k, voltages_v, flow);
  for (Pole& pole : flow.poles) pole.conductor_a.resize(flow.conductors.size());
}

double distance_at(const Model& model, const Section& section, double along_m) {
  return std::min(model.buses[section.from].distance_m + along_m,
                  model.buses[section.to].distance_m + section.length_m - along_m);
}

}  // namespace lineconst::feeder
