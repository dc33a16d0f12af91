#include <algorithm>
#include <cmath>

#include "studies/feeder/solution/fault_network.hpp"
#include "studies/feeder/solution/poles.hpp"

namespace lineconst::feeder {
namespace {

class Locator {
 public:
  Locator(const Model& model, const FaultNetwork& network, Case which, const Device* device,
          double measured_a)
      : model_(&model), network_(&network), case_(which), device_(device), measured_a_(measured_a) {
    if (device == nullptr) return;
    standing_a_ = network.view(*device, device->from).standing_a;
    Network::Local local(network.network());
    network.find_transfers(*device, model.outward, local, transfers_);
  }

  /// The shares of the section's length at which a fault gives the measured current.
  [[nodiscard]] std::vector<double> roots(std::size_t section, FaultKind kind) const {
    const Section& own = model_->sections[section];
    if (own.is_switch()) return {};  // Its place is an end of the lines beside it.
    // Fed from both ends, a section may give a current twice.
    const bool one_way = model_->generators.empty() && model_->loop_count() == 0 &&
                         model_->types[own.type].parallel == 1 && model_->routes.empty();
    const int steps = one_way ? 1 : 16;
    std::vector<double> found;
    double before = excess(section, kind, 0.0);
    if (before == 0.0) found.push_back(0.0);
    for (int step = 1; step <= steps; ++step) {
      double low = (step - 1.0) / steps;
      double high = static_cast<double>(step) / steps;
      const double after = excess(section, kind, high);
      if (after == 0.0) found.push_back(high);
      if (before * after < 0.0) {
        while (high - low > 1e-10) {
          const double middle = (low + high) / 2.0;
          (excess(section, kind, middle) * before > 0.0 ? low : high) = middle;
        }
        found.push_back(low);
      }
      before = after;
    }
    return found;
  }

 private:
  [[nodiscard]] DeviceView view(std::size_t index, double x, const InnerPoint& point) const {
    if (device_ == nullptr) return {.transfer = identity()};
    const Section& section = model_->sections[index];
    Block transfer;
    for (const auto& [terminal, share] : point.taps)
      transfer = transfer + (transfers_[terminal] * share);
    // On its own section, the part that is drawn at its end flows through it too.
    if (device_->stands_on(index)) {
      transfer = transfer + (identity() * (device_->from == section.from ? 1.0 - x : x));
    }
    return {standing_a_, transfer};
  }

  /// The current over the measured one, less 1; and 0 within rounding.
  [[nodiscard]] double excess(std::size_t section, FaultKind kind, double x) const {
    std::optional<double> current_a;
    for (const InnerPoint& point : network_->along(model_->sections[section], x)) {
      const DeviceView through = view(section, x, point);
      for (const Fault& fault : faults_at(point.thevenin, model_->resistance)) {
        if (fault.kind != kind) continue;
        const Phasors seen = through.current_a(fault);
        keep_extreme(current_a, is_earthed(kind) ? std::abs(seen.sum()) : seen.highest(), case_);
      }
    }
    const double excess = (current_a.value_or(0.0) / measured_a_) - 1.0;
    return std::abs(excess) < 1e-12 ? 0.0 : excess;
  }

  const Model* model_;
  const FaultNetwork* network_;
  Case case_;
  const Device* device_;
  double measured_a_;
  Phasors standing_a_;
  std::vector<Block> transfers_;
};

FaultPlace place_on(const Model& model, const Section& section, double x) {
  const Bus& from = model.buses[section.from];
  const Bus& to = model.buses[section.to];
  const double along_m = x * section.length_m;
  return {.from = from.name,
          .to = to.name,
          .along_km = along_m / 1e3,
          .distance_km = distance_at(model, section, along_m) / 1e3};
}

}  // namespace

std::vector<FaultPlace> find_places(const Model& model, const FaultNetwork& network, Case which,
                                    const Device* device, const FaultOptions& options) {
  const Locator locator(model, network, which, device, options.measured_a.value_or(0.0));
  std::vector<FaultPlace> places;
  for (const FaultKind kind : fault_kinds) {
    if (options.kind.value_or(kind) != kind) continue;
    for (std::size_t k = 0; k < model.sections.size(); ++k) {
      for (const double x : locator.roots(k, kind)) {
        FaultPlace& place = places.emplace_back(place_on(model, model.sections[k], x));
        place.kind = kind;
        place.minimum_case = which == Case::minimum;
      }
    }
  }
  return places;
}

std::vector<std::size_t> way_to(const Model& model, std::size_t bus) {
  std::vector<std::size_t> way{bus};
  while (way.back() != source_bus) way.push_back(model.parent_of(way.back()));
  std::reverse(way.begin(), way.end());
  return way;
}

std::vector<ProfilePoint> fault_profile(const Model& model, std::size_t bus, Case which,
                                        const FaultResistance& resistance) {
  const SparsePattern pattern = pattern_of(model);
  const FaultNetwork network(model, pattern, which, generation_in(which));
  const std::vector<std::size_t> way = way_to(model, bus);
  constexpr int steps = 200;
  std::vector<ProfilePoint> profile;
  std::size_t next = 1;
  for (int step = 0; step <= steps; ++step) {
    const double distance_m = model.buses[bus].distance_m * step / steps;
    while (next + 1 < way.size() && model.buses[way[next]].distance_m < distance_m) ++next;
    const Bus& ahead = model.buses[way[next]];
    const Section& section = model.sections[ahead.feed];
    const double left =
        section.is_switch() ? 0.0 : (ahead.distance_m - distance_m) / section.length_m;
    std::vector<Thevenin> points;
    for (const InnerPoint& point :
         network.along(section, section.to == way[next] ? 1.0 - left : left))
      points.push_back(point.thevenin);
    profile.push_back(
        {distance_m / 1e3, currents_at(points, resistance, which, model.phase_voltage_v())});
  }
  return profile;
}

}  // namespace lineconst::feeder
