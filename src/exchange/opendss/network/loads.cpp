// The feeder's loads and generators, with those behind its transformers.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "exchange/opendss/network/layout.hpp"

namespace lineconst::opendss {
namespace {

constexpr Treatment replaced_by_load{
    {"transformers, and all behind them, are replaced by their load",
     "변압기와 그 2차 측은 부하로 대체"},
    {"Their far side has no results, and their losses are left out. Fault currents do not change.",
     "2차 측의 결과는 없고 그 손실은 빠진다. 고장전류에는 영향이 없다."}};
constexpr Treatment with_generator{
    {"transformers, and all behind them, are one generator with its transformer, and a load",
     "변압기와 그 2차 측은 연계 변압기가 딸린 발전기 하나와 부하로 대체"},
    {"Their far side has no results, and their losses are left out. They still feed faults.",
     "2차 측의 결과는 없고 그 손실은 빠진다. 고장전류의 공급은 반영한다."}};
constexpr Treatment as_constant_power{
    {"taken as constant power, from each phase to the neutral",
     "각 상과 중성선 사이의 정전력 부하로 계산"},
    {"The load flow differs where the voltage is off nominal, and in a delta's phases. Faults "
     "leave out every load.",
     "전압이 공칭값과 다르거나 Δ 결선이면 조류계산이 달라진다. 고장계산은 부하를 무시한다."}};
constexpr Treatment as_reactive_load{{"capacitors and shunt reactors are loads of their rated kvar",
                                      "커패시터와 분로 리액터는 정격 kvar의 부하로 계산"},
                                     {"Faults leave them out, as IEC 60909 does. OpenDSS's own "
                                      "study has them, and can differ by a few per cent.",
                                      "고장계산은 IEC 60909와 같이 이를 무시한다. 이를 포함하는 "
                                      "OpenDSS의 고장계산과는 수 % 다를 수 있다."}};
constexpr Treatment as_inverter{
    {"taken as inverters that feed a fault with 1 / vminpu of their rated current",
     "고장 시 정격전류의 1 / vminpu배를 공급하는 인버터로 계산"},
    {"OpenDSS's own fault study takes them as impedances. Check the limit against the data sheet.",
     "OpenDSS의 고장계산은 이를 임피던스로 본다. 전류 제한값을 제작사 자료와 대조한다."}};
constexpr Treatment as_machine{
    {"taken as synchronous machines behind xdpp and xrdp", "xdpp와 xrdp를 쓰는 동기발전기로 계산"},
    {"OpenDSS's own fault study takes xdp. Their reactive power is fixed, and none holds its "
     "voltage. An inverter needs model=7.",
     "OpenDSS의 고장계산은 xdp를 쓴다. 무효전력은 고정이며 전압은 제어하지 않는다. 인버터는 "
     "model=7로 적는다."}};
constexpr Treatment as_earthing{{"earthing transformers stand as generators of no output",
                                 "접지 변압기는 출력이 없는 발전기로 표시"},
                                {"They carry zero-sequence current in the maximum case, and are "
                                 "disconnected in the minimum case.",
                                 "최대 조건에서는 영상전류를 흘리고 최소 조건에서는 분리된다."}};

constexpr Phrase remodel{
    "Model it as one three-phase transformer with at most one generator, at its terminals, or "
    "disable it.",
    "3상 변압기 하나와 그 단자의 발전기 하나로 나타내거나 enabled=no로 한다."};

void check_voltage(const Machine& machine, double bus_kv) {
  if (std::abs((machine.kv.value_or(bus_kv) / bus_kv) - 1.0) < 0.2) return;
  machine.element->cannot_hold(
      worded({"is rated {0} kV, on a bus of {1} kV", "정격은 {0} kV인데 모선은 {1} kV이다"},
             machine.kv.value_or(0.0), bus_kv),
      {"Give its kV between phases, or add its transformer.",
       "kV를 선간전압으로 적거나 변압기를 추가한다."});
}

class PlantWriter {
 public:
  PlantWriter(CircuitLayout& layout, double nominal_kv, Node& root)
      : layout_(&layout), nominal_kv_(nominal_kv), root_(&root) {}

  void put_direct(const Element& element) {
    const Port port = plant_port(element);
    if (!element.generates()) {
      // An impedance draws its rated power only at its rated voltage.
      const bool is_to_earth = port.nodes.size() == 1;
      const double bus_kv = nominal_kv_ / (is_to_earth ? std::numbers::sqrt3 : 1.0);
      const double rated_kv = element.type == "load" ? bus_kv : element.number("kv", bus_kv);
      put_load(element, port, power_of(element) * std::pow(bus_kv / rated_kv, 2));
      return;
    }
    const Machine machine = machine_at(element);
    check_voltage(machine, nominal_kv_);
    generator_table(element, port, machine, machine.kv.value_or(nominal_kv_) / nominal_kv_,
                    machine.is_earthed)
        .add_to(*root_, "generator");
  }

  void put_pocket(const Pocket& pocket) {
    double rating_kva = 0.0;
    for (const Tap& tap : pocket.taps) {
      check_bypass(pocket.taps.front(), tap);
      rating_kva += tap.transformer->kva;
    }
    Complex kva;
    std::vector<Machine> machines;
    for (const Element* element : pocket.plant) {
      if (element->generates())
        machines.push_back(machine_at(*element));
      else
        kva += power_of(*element);
    }
    for (const Tap& tap : pocket.taps) {
      if (kva != 0.0)
        put_load(*tap.transformer->element, tap.winding().port,
                 kva * (tap.transformer->kva / rating_kva));
    }
    check_earthing(pocket);
    const auto is_earthing = [&](const Tap& tap) { return earths_feeder(tap); };
    const bool feeds_faults =
        !machines.empty() || std::any_of(pocket.taps.begin(), pocket.taps.end(), is_earthing);
    for (const Tap& tap : pocket.taps)
      layout_->list(feeds_faults ? with_generator : replaced_by_load, *tap.transformer->element);
    if (feeds_faults) put_station(pocket, machines);
  }

 private:
  [[nodiscard]] double multiplier(std::string_view option, double otherwise = 1.0) const {
    const auto& options = layout_->circuit->elements.options;
    const auto found = options.find(option);
    return found == options.end() ? otherwise : found->second.number();
  }

  Complex power_of(const Element& element) {
    const bool is_load = element.type == "load";
    if (!is_load) layout_->list(as_reactive_load, element);
    if (is_load && (element.number("model", 1.0) != 1.0 || is_delta(element.word("conn"))))
      layout_->list(as_constant_power, element);
    const bool varies = is_load && element.word("status").find_first_of("fe") != 0;
    const double years = is_load ? std::max(multiplier("year") - 1.0, 0.0) : 0.0;
    return drawn_kva(element) * (varies ? multiplier("loadmult") : 1.0) *
           std::pow(1.0 + (multiplier("%growth", 2.5) / 100.0), years);
  }

  Machine machine_at(const Element& element) {
    if (element.number("phases", 3.0) != 3.0) {
      element.cannot_hold({"feeds faults in fewer than three phases", "3상이 아닌 발전 설비이다"},
                          {"Disable it; in a load flow, a negative Load can stand for it.",
                           "enabled=no로 한다. 조류계산에는 음의 Load로 대신할 수 있다."});
    }
    Machine machine = machine_of(element);
    if (element.type == "generator") machine.output_kva *= multiplier("genmult");
    layout_->list(machine.z_pu ? as_machine : as_inverter, element);
    return machine;
  }

  void put_load(const Element& element, const Port& port, Complex kva) {
    const std::string phases = port.phases();
    if (phases.empty())
      element.cannot_hold({"is on no phase", "어느 상에도 연결되어 있지 않다"},
                          {"Check its nodes.", "노드를 확인한다."});
    DerivedTable table(element.position);
    table.text("name", element.full_name).text("node", layout_->spellings.at(port.key()));
    table.text("phases", phases).quantity("power", kva.real(), "kW");
    table.quantity("reactive_power", kva.imag(), "kvar").add_to(*root_, "load");
  }

  /// `voltage_pu` is its rated voltage, as the feeder sees it.
  [[nodiscard]] DerivedTable generator_table(const Element& element, const Port& port,
                                             const Machine& machine, double voltage_pu,
                                             bool has_z0) const {
    DerivedTable table(element.position);
    table.text("name", element.name).text("node", layout_->spellings.at(port.key()));
    table.text("kind", machine.z_pu ? "synchronous" : "inverter")
        .quantity("rating", machine.kva, "kVA");
    table.quantity("power", machine.output_kva.real(), "kW");
    table.quantity("reactive_power", machine.output_kva.imag(), "kvar");
    if (!machine.z_pu) return table.number("current_limit", machine.limit_pu / voltage_pu);
    const Complex percent = *machine.z_pu * (100.0 * voltage_pu * voltage_pu);
    table.impedance("subtransient_reactance", percent, "%");
    return has_z0 ? table.impedance("z0", percent, "%") : table;
  }

  /// Transformers that share their far side lie in parallel with the feeder between them. That
  /// changes no current by more than the ratio of the two impedances, so 0.5 % is let pass.
  void check_bypass(const Tap& first, const Tap& tap) {
    double through_ohm = 0.0;
    for (const Tap* each : {&first, &tap})
      through_ohm += std::abs(each->transformer->z_pu(0, 1)) * 1e3 *
                     std::pow(each->winding().kv, 2) / each->transformer->kva;
    if (layout_->ohm_between(first.winding().port.key(), tap.winding().port.key()) <=
        5e-3 * through_ohm)
      return;
    tap.transformer->element->cannot_hold(
        {"joins two distant buses of the feeder through another voltage",
         "다른 전압의 계통을 거쳐 배전선로의 떨어진 두 모선을 잇는다"},
        {"Open the tie on its far side.", "2차 측의 연계점을 개방한다."});
  }

  bool earths_feeder(const Tap& tap) {
    return layout_->earths(*tap.transformer) && layout_->neutral_ohm(*tap.transformer, tap.side);
  }

  /// Of the paths to earth that are not one transformer's own.
  void check_earthing(const Pocket& pocket) {
    Port earthed;
    bool passes_z0 = false;
    bool has_delta = false;
    for (const Tap& tap : pocket.taps) {
      const Transformer& transformer = *tap.transformer;
      const std::vector<int>& near = tap.winding().port.nodes;
      if (near.back() != 0 || (transformer.phases > 1 && tap.winding().delta)) continue;
      passes_z0 = true;
      if (transformer.phases > 1) continue;
      earthed.nodes.push_back(near[0]);
      for (const TransformerWinding& winding : transformer.windings)
        has_delta = has_delta || (winding.port.nodes[0] != 0 && winding.port.nodes[1] != 0);
    }
    if (has_delta && earthed.phases() == "ABC") {
      pocket.taps.front().transformer->element->cannot_hold(
          {"is one of three units in wye and delta, which earth the feeder",
           "배전선로를 접지하는 Y-Δ 단상 변압기 3대 가운데 하나이다"},
          remodel);
    }
    for (const Transformer* inner : pocket.transformers) {
      if (passes_z0 && !inner->windings[0].delta && layout_->earths(*inner))
        inner->element->cannot_hold({"may earth the feeder through another transformer",
                                     "다른 변압기를 거쳐 배전선로를 접지할 수 있다"},
                                    remodel);
    }
  }

  /// Inverters add up wherever they stand, but a machine's current depends on the way to it.
  void put_station(const Pocket& pocket, const std::vector<Machine>& machines) {
    const Tap& tap = pocket.taps.front();
    const Transformer& transformer = *tap.transformer;
    const std::size_t far = tap.side == 0 ? 1 : 0;
    const TransformerWinding& low = transformer.windings[far];
    const Element& element = machines.empty() ? *transformer.element : *machines.front().element;
    if (pocket.taps.size() > 1 || transformer.phases != 3 || transformer.windings.size() > 2)
      element.cannot_hold(
          {"reaches the feeder through several windings", "여러 권선을 거쳐 배전선로에 연결된다"},
          remodel);
    Machine all{.kva = machines.empty() ? transformer.kva : 0.0};
    for (const Machine& machine : machines) {
      if (machine.z_pu &&
          (machines.size() > 1 || plant_port(*machine.element).key() != low.port.key()))
        machine.element->cannot_hold({"is not alone at its transformer's terminals",
                                      "변압기 단자에 단독으로 연결되어 있지 않다"},
                                     remodel);
      all.limit_pu =
          ((all.limit_pu * all.kva) + (machine.limit_pu * machine.kva)) / (all.kva + machine.kva);
      all.kva += machine.kva;
      all.output_kva += machine.output_kva;
    }
    if (machines.size() == 1 && pocket.transformers.empty()) all = machines.front();
    check_voltage(all, low.kv);
    if (machines.size() == 1) all.z_pu = machines.front().z_pu;
    if (machines.empty()) layout_->list(as_earthing, element);
    const std::optional<Complex> neutral = layout_->neutral_ohm(transformer, tap.side);
    const std::optional<Complex> low_neutral = layout_->neutral_ohm(transformer, far);
    const bool passes_z0 = neutral && low_neutral && all.is_earthed;
    const double high_pu = tap.winding().kv * tap.winding().tap / nominal_kv_;
    const double low_kv = low.kv * low.tap;
    DerivedTable table = generator_table(element, tap.winding().port, all,
                                         high_pu * all.kv.value_or(low_kv) / low_kv, passes_z0);
    std::string winding = neutral ? "YN" : "Y";
    if (tap.winding().delta) winding = "D";
    winding += low.delta ? "d" : "y";
    DerivedTable own(transformer.element->position);
    own.text("winding", winding + (low_neutral ? "n" : ""))
        .quantity("rating", transformer.kva, "kVA");
    const Complex percent = transformer.z_pu(0, 1) * (100.0 * high_pu * high_pu);
    own.impedance("impedance", percent, "%");
    const Complex ohm = neutral.value_or(0.0) +
                        (low_neutral.value_or(0.0) * std::pow(high_pu * nominal_kv_ / low_kv, 2));
    if (neutral && (low.delta || passes_z0) && ohm != 0.0)
      own.impedance("z0", percent + (0.3 * ohm * transformer.kva / (nominal_kv_ * nominal_kv_)),
                    "%");
    table.node.put("transformer", std::move(own.node));
    table.add_to(*root_, "generator");
  }

  CircuitLayout* layout_;
  double nominal_kv_;
  Node* root_;
};

}  // namespace

void put_plant(CircuitLayout& layout, double nominal_kv, Node& root) {
  PlantWriter writer(layout, nominal_kv, root);
  for (const Element* element : layout.plant)
    logging(*layout.log, [&] { writer.put_direct(*element); });
  for (const Pocket& pocket : layout.pockets)
    logging(*layout.log, [&] { writer.put_pocket(pocket); });
}

}  // namespace lineconst::opendss
