#include "studies/feeder/solution/spans.hpp"

#include "studies/feeder/solution/fault_network.hpp"
#include "studies/feeder/solution/load_flow.hpp"
#include "studies/feeder/solution/poles.hpp"

namespace lineconst::feeder {
namespace {

void add_spans(const FeederSpec& spec, const Network& network, Case which, std::size_t bus,
               const std::vector<Phasors>& voltages_v, WayCurrents& way) {
  const Model& model = spec.model;
  const std::vector<std::size_t> buses = way_to(model, bus);
  for (std::size_t k = 1; k < buses.size(); ++k) {
    const std::size_t index = model.buses[buses[k]].feed;
    const Section& section = model.sections[index];
    if (section.is_switch()) continue;
    const WholeLine* line = model.types[section.type].line.get();
    if (line == nullptr) {
      refuse(spec.sections[index],
             {"no-geometry", "{0} has impedances but no positions, so what it induces is unknown",
              "Give it a line.", "{0}에는 임피던스만 있고 배치가 없어 유도전압을 구할 수 없다",
              "구간에 line을 준다."},
             section_name(model, section));
    }
    if (std::count(way.lines.begin(), way.lines.end(), line) == 0) way.lines.push_back(line);
    const Route& route = model.routes[section.route];
    const RouteCurrents currents(model, network, which, section.route, voltages_v);
    const bool is_forward = route.members[member_of(model, section)].from == buses[k - 1];
    const double span_m = route.length_m / static_cast<double>(route.spans);
    for (std::size_t span = 1; span <= route.spans; ++span) {
      const Complex neutral_a = currents.neutral_a(is_forward ? span : route.spans + 1 - span);
      std::vector<Complex> bodies_a(line->section.bodies.size());
      for (std::size_t i = 0; i < bodies_a.size(); ++i)
        bodies_a[i] = (is_forward ? 1.0 : -1.0) * currents.body_a(i, neutral_a);
      way.spans.push_back(
          {line, span_m,
           model.buses[buses[k - 1]].distance_m + (span_m * static_cast<double>(span)),
           std::move(bodies_a)});
    }
  }
}

}  // namespace

std::vector<WayCurrents> currents_on_way(const FeederSpec& spec, const std::string& node,
                                         Log& log) {
  const Model& model = spec.model;
  const Position flag = position_named("--at");
  if (!model.has_earthing) {
    refuse(
        spec.source,
        {"no-earthing", "the feeder has no [earthing], on which the current in the earth depends",
         "Add it. For perfect earthing, give a line and its fault current in place of the feeder.",
         "대지 전류를 정하는 [earthing]이 배전선로에 없다",
         "[earthing]을 추가한다. 이상적 접지이면 배전선로 대신 선로와 그 고장전류를 준다."});
  }
  require_in_service(model, OutOfService::Kind::node, node, flag);
  const std::size_t bus = index_named(model.buses, node, flag);
  if (model.buses[bus].distance_m == 0.0) {
    refuse(flag,
           {"no-exposure", "no line lies between the source and that node", "Name one further out.",
            "전원과 그 노드 사이에 선로가 없다", "더 먼 노드를 지정한다."});
  }
  require_few_poles(model);
  if (model.resistance.earth_ohm > 0.0) {
    log.warn(Position{.source = spec.source.source},
             {"resistive-fault",
              "the faults are through the feeder's {0} ohm, and a bolted one induces more",
              R"(For the worst case, add --set fault.resistance="0 ohm".)",
              "배전선로의 고장저항 {0} Ω을 거친 고장이며, 완전 지락이면 유도전압이 더 크다",
              R"(최악 조건은 --set fault.resistance="0 ohm"으로 구한다.)"},
             model.resistance.earth_ohm);
  }
  const SparsePattern pattern = pattern_of(model);
  const FaultNetwork faulted(model, pattern, Case::maximum, Generation::running);
  std::vector<WayCurrents> ways;
  for (const Thevenin& point : faulted.at(bus)) {
    const std::optional<Fault> fault = first_fault(point, FaultKind::line_ground, model.resistance);
    if (!fault) continue;
    ways.push_back({point.path, std::abs(fault->current_a.sum())});
    add_spans(spec, faulted.network(), Case::maximum, bus,
              faulted.network().solve(faulted.injected_in(bus, point.path, *fault)), ways.back());
  }
  if (!model.has_load_flow()) return ways;
  const LoadFlow flow(spec, pattern);
  try {
    const LoadedState state = flow.solve();
    add_spans(spec, flow.network(), Case::loaded, bus, state.voltages_v, ways.emplace_back());
  } catch (const InputError& error) {
    log.add(as_warnings(error));
  }
  return ways;
}

}  // namespace lineconst::feeder
