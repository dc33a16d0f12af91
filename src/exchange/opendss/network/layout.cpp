#include "exchange/opendss/network/layout.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <limits>

namespace lineconst::opendss {
namespace {

constexpr Treatment out_of_circuit{{"left out, as they are disabled or not joined to the feeder",
                                    "사용 중지되었거나 배전선로와 이어져 있지 않아 제외"},
                                   {"They change no current.", "전류에는 영향이 없다."}};
constexpr Treatment without_effect{
    {"controls, meters, curves and faults are not followed",
     "제어기, 계측기, 곡선, 고장 객체는 반영하지 않음"},
    {"Every load and generator has its stated power, and no control acts.",
     "부하와 발전기는 적힌 전력 그대로이고 제어기는 동작하지 않는다."}};
constexpr Treatment shorted_neutral{
    {"rneut and xneut are idle, since the neutral is on node 0",
     "중성점이 0번 노드에 있어 rneut와 xneut는 효과 없음"},
    {"It is solidly earthed, as in OpenDSS. For them to act, end its bus with .1.2.3.4.",
     "OpenDSS와 같이 직접접지로 계산한다. 반영하려면 모선 이름 뒤에 .1.2.3.4를 붙인다."}};

/// Buses that have been joined. Those that no link or transformer names share one further group.
class Groups {
 public:
  explicit Groups(const std::map<std::string, std::string>& buses) : sets_(buses.size() + 1) {
    for (const auto& bus : buses) indices_.emplace(bus.first, indices_.size());
  }

  std::size_t of(const std::string& bus) {
    const auto found = indices_.find(bus);
    return sets_.find_set(found != indices_.end() ? found->second : indices_.size());
  }
  void join(const std::string& one, const std::string& other) {
    sets_.union_set(of(one), of(other));
  }

 private:
  std::map<std::string, std::size_t> indices_;
  boost::disjoint_sets_with_storage<> sets_;
};

/// The winding that is on the feeder, if any is, and the buses of the others.
std::pair<Tap, std::vector<std::string>> sides_of(const Transformer& step,
                                                  const std::map<std::string, int>& feeder) {
  std::vector<std::string> behind;
  Tap tap{&step};
  for (std::size_t k = 0; k < step.windings.size(); ++k) {
    const std::string bus = step.windings[k].port.key();
    if (feeder.contains(bus)) {
      tap.side = k;
    } else {
      behind.push_back(bus);
    }
  }
  if (behind.size() + 1 < step.windings.size()) {
    step.element->cannot_hold(
        {"has two windings on the feeder's own lines", "두 권선이 모두 배전선로에 연결되어 있다"},
        {"Check its buses and its voltages.", "모선과 전압을 확인한다."});
  }
  return {tap, behind};
}

/// Whether a control leaves its element open.
bool holds_open(const Element& control) {
  const Edit* state = control.last({"action", "state", "normal"});
  if (state == nullptr) return false;
  std::set<bool> states;
  for (const Parameter& item : items_of(lower_case(state->word.value), {}))
    states.insert(item.value.starts_with('o') || item.value.starts_with('t'));
  if (states.size() > 1) control.refuse_open_phases();
  return states.contains(true);
}

}  // namespace

CircuitLayout::CircuitLayout(Circuit& of_circuit, Log& into_log)
    : circuit(&of_circuit), log(&into_log) {
  Elements& elements = of_circuit.elements;
  source = elements.find("vsource.source").get();
  grid = grid_of(*source);
  frequency_hz = circuit->settings.number("basefrequency", frequency_hz);
  head = enter({.bus = grid.bus});
  apply_controls(elements);
  for (const std::shared_ptr<Element>& element : elements.all)
    logging(*log, [&] { sort(*element); });
  log->throw_errors();
  choose_head();
  trace();
  find_pockets();
  log->throw_errors();
}

void CircuitLayout::list(const Treatment& how, const std::string& name, const Position& at) {
  auto found = std::find_if(conversions.begin(), conversions.end(), [&](const Conversion& each) {
    return each.treatment.english == how.treatment.english;
  });
  if (found == conversions.end())
    found =
        conversions.insert(found, {.treatment = how.treatment, .effect = how.effect, .first = at});
  if (found->elements.empty() || found->elements.back() != name) found->elements.push_back(name);
}

std::string CircuitLayout::enter(const Port& port) {
  return spellings.emplace(port.key(), port.bus).first->first;
}

void CircuitLayout::apply_controls(Elements& elements) {
  for (const std::shared_ptr<Element>& control : elements.all) {
    const Edit* transformer = control->last({"transformer"});
    if (transformer != nullptr && !control->is_open()) {
      const Edit* winding = control->last({"winding", "tapwinding"});
      regulated[elements.named_by(*transformer, "Transformer").get()] =
          winding != nullptr ? winding->count(10) - 1 : 0;
    }
    const Edit* switched = control->last({"monitoredobj", "switchedobj"});
    if (switched == nullptr || control->is_open()) continue;
    const std::shared_ptr<Element> element = elements.named_by(*switched);
    if (holds_open(*control)) element->opened[{1, 0}] = true;
  }
}

void CircuitLayout::sort(const Element& element) {
  const std::string& type = element.type;
  if (type == "line") {
    links_.push_back({&element, enter(port_of(element, element.last({"bus1"}), 0, 0)),
                      enter(port_of(element, element.last({"bus2"}), 0, 0)), element.is_open()});
  } else if (&element == source || class_named(type) || type == "xfmrcode") {
    return;
  } else if (element.is_open()) {
    list(out_of_circuit, element);
  } else if (type == "transformer") {
    sort_transformer(element);
  } else if (is_one_of(type, {"reactor", "capacitor"})) {
    sort_shunt(element);
  } else if (type == "load" || element.generates()) {
    all_plant_.push_back(&element);
  } else if (is_one_of(type, {"fuse", "recloser", "relay"})) {
    devices.push_back(&element);
  } else if (is_one_of(type, {"vsource", "isource", "autotrans", "windgen", "vccs", "vsconverter",
                              "upfc", "indmach012", "gicline", "gicsource", "gictransformer"})) {
    element.cannot_hold(
        {"is a further source, or plant of another kind", "별도의 전원이거나 다루지 않는 설비이다"},
        {"Model it as a Generator or a Transformer, or give it enabled=no.",
         "Generator나 Transformer로 나타내거나 enabled=no로 한다."});
  } else if (type != "swtcontrol" && type != "regcontrol") {
    list(without_effect, element);
  }
}

void CircuitLayout::sort_shunt(const Element& element) {
  const Port port = plant_port(element);
  const Edit* other = element.last({"bus2"});
  const Port end = other != nullptr ? port_of(element, other, 1, 1) : Port{port.bus, {0}};
  const bool is_reactor = element.type == "reactor";
  if (end.key() != port.key() && end.nodes.front() != 0) {
    if (!is_reactor) {
      element.cannot_hold(
          {"is a series capacitor", "직렬 커패시터이다"},
          {"To bypass it, put a switch in its place.", "바이패스하려면 개폐기로 바꾼다."});
    }
    links_.push_back({&element, enter(port), enter(end)});
  } else if (is_reactor && port.nodes.size() == 1 && port.nodes[0] > 3 && end.nodes[0] == 0) {
    neutral_reactors_.emplace(std::pair(port.key(), port.nodes[0]), &element);
  } else {
    all_plant_.push_back(&element);
  }
}

void CircuitLayout::sort_transformer(const Element& element) {
  const Transformer& transformer = transformers_.emplace_back(transformer_of(element));
  const std::vector<TransformerWinding>& windings = transformer.windings;
  for (const TransformerWinding& winding : windings) enter(winding.port);
  if (windings.size() > 2 || std::abs((windings[0].kv / windings[1].kv) - 1.0) > 1e-3 ||
      windings[0].delta != windings[1].delta) {
    steps_.push_back(&transformer);
  } else {
    links_.push_back(
        {&element, windings[0].port.key(), windings[1].port.key(), false, &transformer});
  }
}

/// Of the source's own voltage and those one transformer away, the feeder has the most lines.
/// Low voltage counts only if the source's own has none.
void CircuitLayout::choose_head() {
  Groups zones(spellings);
  for (const Link& link : links_) {
    if (!link.is_open) zones.join(link.from, link.to);
  }
  std::map<std::size_t, std::size_t> lines;
  for (const Link& link : links_) {
    if (!link.is_open && link.element->type == "line") ++lines[zones.of(link.from)];
  }
  const std::size_t first = zones.of(head);
  for (const Transformer* step : steps_) {
    const auto is_fed = [&](const auto& winding) { return zones.of(winding.port.key()) == first; };
    if (std::none_of(step->windings.begin(), step->windings.end(), is_fed)) continue;
    for (const TransformerWinding& winding : step->windings) {
      if (winding.kv < 1.0 && lines[first] > 0) continue;
      if (lines[zones.of(winding.port.key())] > lines[zones.of(head)]) head = winding.port.key();
    }
  }
}

void CircuitLayout::trace() {
  std::multimap<std::string, const Link*> at_bus;
  for (const Link& link : links_) {
    at_bus.emplace(link.from, &link);
    at_bus.emplace(link.to, &link);
  }
  // Open links come last, so that a depth is that of the way by which the bus is fed.
  depths[head] = 0;
  std::vector<std::string> reached{head};
  for (const bool through_open : {false, true}) {
    for (std::size_t k = 0; k < reached.size(); ++k) {
      const std::string bus = reached[k];
      for (auto [entry, end] = at_bus.equal_range(bus); entry != end; ++entry) {
        const Link& link = *entry->second;
        const std::string& next = link.from == bus ? link.to : link.from;
        if ((link.is_open && !through_open) || !depths.emplace(next, depths[bus] + 1).second)
          continue;
        reached.push_back(next);
        feeds_[next] = &link;
      }
    }
  }
}

void CircuitLayout::find_pockets() {
  Groups groups(spellings);
  std::vector<std::pair<Tap, std::string>> taps;
  std::vector<const Transformer*> inner;
  for (const Link& link : links_) {
    if (!link.is_open) groups.join(link.from, link.to);
  }
  for (const Transformer* step : steps_) {
    const auto [tap, behind] = sides_of(*step, depths);
    for (const std::string& bus : behind) groups.join(bus, behind.front());
    if (behind.size() == step->windings.size()) {
      inner.push_back(step);
    } else {
      taps.emplace_back(tap, behind.front());
    }
  }
  std::map<std::size_t, Pocket*> by_group;
  pockets.reserve(taps.size());
  if (!depths.contains(lower_case(grid.bus))) by_group[groups.of(lower_case(grid.bus))] = &supply;
  for (const auto& [tap, bus] : taps) {
    Pocket*& pocket = by_group[groups.of(bus)];
    if (pocket == nullptr) pocket = &pockets.emplace_back();
    pocket->taps.push_back(tap);
  }
  const auto place = [&](auto member, auto* item, const Element& element, const std::string& bus) {
    const auto found = by_group.find(groups.of(bus));
    if (found == by_group.end() || element.is_open()) {
      list(out_of_circuit, element);
      return;
    }
    (found->second->*member).push_back(item);
  };
  for (const Transformer* step : inner)
    place(&Pocket::transformers, step, *step->element, step->windings[0].port.key());
  for (const Link& link : links_) {
    if (depths.contains(link.from))
      sections.push_back(&link);
    else
      place(&Pocket::links, &link, *link.element, link.from);
  }
  for (const Element* element : all_plant_) {
    const std::string bus = plant_port(*element).key();
    if (depths.contains(bus))
      plant.push_back(element);
    else
      place(&Pocket::plant, element, *element, bus);
  }
}

Series CircuitLayout::series_of(const Link& link) const {
  const Element& element = *link.element;
  if (element.type == "line") return line_series(element, *circuit, frequency_hz, *log);
  Series lump{.label = element.full_name};
  if (link.regulator == nullptr) {
    lump.z_ohm = reactor_ohm(element, frequency_hz);
    const std::size_t rows = lump.z_ohm.rows();
    return between(lump, element, port_of(element, element.last({"bus1"}), rows, rows),
                   port_of(element, element.last({"bus2"}), rows, rows));
  }
  const Transformer& regulator = *link.regulator;
  std::vector<Port> ports;
  for (const TransformerWinding& winding : regulator.windings) {
    if (winding.port.nodes.back() != 0 || (winding.delta && regulator.phases > 1)) {
      element.cannot_hold(
          {"is a regulator that is not connected from phase to earth",
           "상과 대지 사이에 결선되지 않은 전압조정기이다"},
          {"To bypass it, put a switch in its place.", "바이패스하려면 개폐기로 바꾼다."});
    }
    ports.push_back(winding.port);
    ports.back().nodes.pop_back();
  }
  // The voltage of two phases is that between them, and their rating two thirds of a bank's.
  const double bank_kva = regulator.kva * (regulator.phases == 2 ? 1.5 : 1.0);
  const Complex z = regulator.z_pu(0, 1) * (1e3 * std::pow(regulator.windings[0].kv, 2) / bank_kva);
  lump.z_ohm = balanced_matrix(z, z, regulator.phases);
  return between(lump, element, ports[0], ports[1]);
}

double CircuitLayout::ohm_between(std::string one, std::string other) const {
  double ohm = 0.0;
  while (one != other) {
    if (depths.at(one) < depths.at(other)) std::swap(one, other);
    const Link& link = *feeds_.at(one);
    if (link.is_open) return std::numeric_limits<double>::infinity();
    const Series series = series_of(link);
    ohm += std::abs(series.z_ohm(0, 0)) * series.units_long();
    one = link.from == one ? link.to : link.from;
  }
  return ohm;
}

std::optional<Complex> CircuitLayout::neutral_ohm(const Transformer& transformer,
                                                  std::size_t side) {
  const TransformerWinding& winding = transformer.windings[side];
  if (winding.delta) return {};
  const Complex own(winding.r_neutral_ohm, winding.x_neutral_ohm);
  const int node = winding.port.nodes.back();
  if (node == 0) {
    if (own != -1.0 && own != 0.0) list(shorted_neutral, *transformer.element);
    return 0.0;
  }
  std::vector<Complex> paths;
  if (own.real() >= 0.0) paths.push_back(own);
  for (auto [entry, end] = neutral_reactors_.equal_range({winding.port.key(), node}); entry != end;
       ++entry) {
    paths.push_back(reactor_ohm(*entry->second, frequency_hz)(0, 0));
  }
  if (paths.empty()) return {};
  if (paths.size() == 1) return paths.front();
  Complex siemens;
  for (const Complex path : paths) {
    if (path == 0.0) return 0.0;
    siemens += 1.0 / path;
  }
  return 1.0 / siemens;
}

bool CircuitLayout::earths(const Transformer& transformer) {
  bool has_delta = false;
  bool has_earth = false;
  for (std::size_t k = 0; k < transformer.windings.size() && transformer.phases == 3; ++k) {
    has_delta = has_delta || transformer.windings[k].delta;
    has_earth = has_earth || neutral_ohm(transformer, k);
  }
  return has_delta && has_earth;
}

}  // namespace lineconst::opendss
