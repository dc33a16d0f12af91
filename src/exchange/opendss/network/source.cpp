// The grid, what lies between it and the substation's transformer, and that transformer.
#include <algorithm>
#include <cmath>

#include "exchange/opendss/network/layout.hpp"

namespace lineconst::opendss {
namespace {

constexpr double base_mva = 100.0;

constexpr Treatment into_source{
    {"added to the source's impedance", "전원 임피던스에 합산"},
    {"They count with their sequence values, as if transposed, and their buses have no results.",
     "연가된 것으로 보아 대칭분 값을 쓰며, 그 모선의 결과는 없다."}};
constexpr Treatment beside_feeder{
    {"left out, as they are on the grid's side of the substation's transformer",
     "주변압기 1차 측에 있어 제외"},
    {"They feed no fault, and the load flow does not have them.",
     "고장전류를 공급하지 않으며 조류계산에도 넣지 않는다."}};
constexpr Treatment neutral_tap_changer{
    {"the substation's tap changer is at its neutral tap", "주변압기 탭 절환기는 중립 탭으로 계산"},
    {"Currents go with the tap. For another, change the voltage factors and losses.bus_voltage.",
     "전류는 탭에 따라 달라진다. 다른 탭은 전압계수와 losses.bus_voltage로 반영한다."}};

constexpr Treatment default_z0{
    {"the source's Z0 is OpenDSS's default", "전원의 Z0은 OpenDSS의 기본값"},
    {"Earth faults depend on it. Give MVAsc1, Isc1 or Z0.",
     "지락전류가 이 값에 달려 있다. MVAsc1, Isc1 또는 Z0을 준다."}};
constexpr Treatment mixed_source{
    {"the source is given in several forms", "전원이 여러 형식으로 적혀 있음"},
    {"The last form counts, as in OpenDSS, and may undo the others. Check the source's Z1 and Z0.",
     "OpenDSS와 같이 마지막 형식이 적용되어 앞의 값이 무효가 될 수 있다. 전원의 Z1과 Z0을 "
     "확인한다."}};

void check_source(CircuitLayout& layout, bool takes_z0) {
  const Element& source = *layout.source;
  const std::array forms{source.last({"mvasc3", "mvasc1"}), source.last({"isc3", "isc1"}),
                         source.last({"r1", "x1", "r0", "x0", "z1", "z0", "puz1", "puz0"})};
  if (std::count(forms.begin(), forms.end(), nullptr) < 2) layout.list(mixed_source, source);
  if (!takes_z0) return;
  if (layout.grid.z0_ohm.real() < 0.0 || layout.grid.z0_ohm.imag() < 0.0) {
    source.cannot_hold({"has a negative Z0", "Z0이 음수이다"},
                       {"Give a line-ground level under 1.5 times the three-phase one. Without "
                        "MVAsc1, OpenDSS takes 2100.",
                        "1선 지락용량을 3상 단락용량의 1.5배 미만으로 준다. MVAsc1이 없으면 "
                        "OpenDSS는 2100으로 본다."});
  }
  if (source.last({"mvasc1", "isc1", "x0", "z0", "puz0"}) == nullptr)
    layout.list(default_z0, source);
}

/// Adds the links on the one way from the source to the bus.
void add_way(CircuitLayout& layout, const std::string& goal, Grid& grid) {
  std::map<std::string, const Link*> feeds{{lower_case(grid.bus), nullptr}};
  std::vector<std::string> reached{lower_case(grid.bus)};
  for (std::size_t k = 0; k < reached.size(); ++k) {
    const std::string bus = reached[k];
    for (const Link* link : layout.supply.links) {
      if ((link->from != bus && link->to != bus) || link == feeds[bus]) continue;
      reached.push_back(link->from == bus ? link->to : link->from);
      if (feeds.emplace(reached.back(), link).second) continue;
      link->element->cannot_hold(
          {"closes a loop on the grid's side of the substation", "변전소 1차 측에서 루프를 이룬다"},
          {"Put the source at the transformer, with the impedance that it has there.",
           "전원을 변압기 모선으로 옮기고 그 지점의 임피던스를 준다."});
    }
  }
  std::set<const Link*> way;
  for (std::string bus = goal; feeds[bus] != nullptr;) {
    const Link& link = **way.insert(feeds[bus]).first;
    const Series series = layout.series_of(link);
    if (series.phases != "ABC") {
      link.element->cannot_hold({"feeds the substation with fewer than three phases",
                                 "변전소에 공급하는 상이 3상이 아니다"},
                                {"Check its phases.", "상을 확인한다."});
    }
    const ComplexMatrix z = series.z_ohm * Complex(series.units_long() / 3.0);
    const Complex self = z(0, 0) + z(1, 1) + z(2, 2);
    const Complex mutual = z(0, 1) + z(1, 2) + z(0, 2);
    grid.z1_ohm += self - mutual;
    grid.z0_ohm += self + (2.0 * mutual);
    bus = link.from == bus ? link.to : link.from;
  }
  for (const Link* link : layout.supply.links)
    layout.list(way.contains(link) ? into_source : beside_feeder, *link->element);
}

/// One transformer, in ohms on the feeder's side.
struct Bank {
  std::string grid_bus{};
  double ratio = 1.0;  ///< The feeder's voltage over the grid's.
  Complex z1{};
  Complex z0{};  ///< With that of the grid behind a tertiary, and without the feeder's neutral.
  Complex neutral{};
  std::string winding{};
};

/// `grid` is at the source, and comes back at the transformer.
Bank bank_of(CircuitLayout& layout, const Tap& tap, Grid& grid, bool is_first) {
  const Transformer& transformer = *tap.transformer;
  const Element& element = *transformer.element;
  const std::vector<TransformerWinding>& windings = transformer.windings;
  const std::size_t high = tap.side == 0 ? 1 : 0;
  const std::size_t third = 3 - high - tap.side;
  if (transformer.phases != 3 || windings.size() > 3 || windings[high].kv < 0.7 * grid.kv ||
      (windings.size() == 3 && (!windings[third].delta || windings[high].delta))) {
    element.cannot_hold({"is not one three-phase unit of two windings, or of two wyes and a delta",
                         "3상 2권선 변압기도, Y-Y-Δ 3권선 변압기도 아니다"},
                        {"Give the bank as one, with the grid's winding first.",
                         "뱅크를 변압기 하나로 적고 계통 측 권선을 먼저 적는다."});
  }
  const auto control = layout.regulated.find(&element);
  const std::size_t moving = control != layout.regulated.end() ? control->second : npos;
  if (moving != npos) layout.list(neutral_tap_changer, element);
  const auto kv = [&](std::size_t k) {
    return windings[k].kv * (k == moving ? 1.0 : windings[k].tap);
  };
  const double base_ohm = 1e3 * kv(tap.side) * kv(tap.side) / transformer.kva;
  Bank bank{.grid_bus = windings[high].port.key(),
            .ratio = kv(tap.side) / kv(high),
            .z1 = transformer.z_pu(high, tap.side) * base_ohm};
  if (is_first) add_way(layout, bank.grid_bus, grid);
  const std::optional<Complex> low_neutral = layout.neutral_ohm(transformer, tap.side);
  const std::optional<Complex> high_neutral = layout.neutral_ohm(transformer, high);
  if (!low_neutral || (windings.size() == 2 && !windings[high].delta && !high_neutral)) {
    element.cannot_hold({"leaves the feeder unearthed", "배전선로가 비접지 계통이 된다"},
                        {"Faults here leave out the capacitance that decides its earth faults. If "
                         "its neutral is earthed through xneut, give rneut=0 too.",
                         "비접지 계통의 지락전류를 정하는 정전용량은 고장계산에 없다. xneut로 "
                         "접지한 것이면 rneut=0도 적는다."});
  }
  bank.neutral = *low_neutral;
  const Complex high_ohm = 3.0 * high_neutral.value_or(0.0) * bank.ratio * bank.ratio;
  if (windings.size() == 2) {
    bank.winding = windings[high].delta ? "Dyn" : "YNyn";
    bank.z0 = bank.z1 + high_ohm;
    return bank;
  }
  // The star equivalent, in which the delta's arm goes to earth.
  const Complex low_arm =
      (bank.z1 + ((transformer.z_pu(tap.side, third) - transformer.z_pu(high, third)) * base_ohm)) /
      2.0;
  const Complex delta_arm = (transformer.z_pu(tap.side, third) * base_ohm) - low_arm;
  const Complex high_arm = bank.z1 - low_arm + high_ohm + (grid.z0_ohm * bank.ratio * bank.ratio);
  bank.winding = high_neutral ? "YNynd" : "Yynd";
  bank.z0 = low_arm + (high_neutral ? delta_arm * high_arm / (delta_arm + high_arm) : delta_arm);
  return bank;
}

/// Returns their rating in kVA.
double join_banks(CircuitLayout& layout, Grid& grid, Bank& all) {
  double kva = 0.0;
  for (const Tap& tap : layout.supply.taps) {
    const Bank bank = bank_of(layout, tap, grid, kva == 0.0);
    if (kva == 0.0) {
      all = bank;
    } else if (tap.winding().port.key() != layout.head || bank.grid_bus != all.grid_bus ||
               bank.ratio != all.ratio || bank.winding != all.winding ||
               bank.winding.ends_with('d') || bank.neutral != 0.0 || all.neutral != 0.0) {
      tap.transformer->element->cannot_hold(
          {"is a second supply of the feeder", "배전선로의 두 번째 전원이다"},
          {"Only solidly earthed units of one ratio, between the same buses, can be in parallel.",
           "같은 모선 사이에 있고 변압비가 같은 직접접지 변압기만 병렬로 계산할 수 있다."});
    } else {
      all.z1 = all.z1 * bank.z1 / (all.z1 + bank.z1);
      all.z0 = all.z0 * bank.z0 / (all.z0 + bank.z0);
    }
    kva += tap.transformer->kva;
  }
  return kva;
}

void leave_out_neighbours(CircuitLayout& layout, bool takes_z0) {
  constexpr Phrase remedy{"Disable it, and add what it gives to the source's impedance.",
                          "enabled=no로 하고 그 기여분을 전원 임피던스에 반영한다."};
  for (const Element* element : layout.supply.plant) {
    if (element->generates())
      element->cannot_hold({"feeds faults from the grid's side", "계통 측에서 고장전류를 공급한다"},
                           remedy);
    layout.list(beside_feeder, *element);
  }
  for (const Transformer* other : layout.supply.transformers) {
    const bool is_beside = std::any_of(
        other->windings.begin(), other->windings.end(),
        [&](const auto& winding) { return !winding.delta && winding.kv > 0.7 * layout.grid.kv; });
    if (takes_z0 && is_beside && layout.earths(*other))
      other->element->cannot_hold({"earths the grid's side", "계통 측을 접지한다"}, remedy);
    layout.list(beside_feeder, *other->element);
  }
}

}  // namespace

std::pair<double, double> put_source(CircuitLayout& layout, Node& root) {
  Grid grid = layout.grid;
  double nominal_kv = grid.kv;
  DerivedTable source(layout.source->position);
  source.text("node", layout.spellings.at(layout.head));
  Bank bank;
  if (layout.supply.taps.empty()) {
    source.impedance("z1", grid.z1_ohm, "ohm").impedance("z0", grid.z0_ohm, "ohm");
  } else {
    const double kva = join_banks(layout, grid, bank);
    leave_out_neighbours(layout, bank.winding.starts_with("YN"));
    const Tap& first = layout.supply.taps.front();
    nominal_kv = first.winding().kv;
    const double own_pct = 0.1 * kva / (nominal_kv * nominal_kv);
    source.quantity("voltage", nominal_kv / bank.ratio, "kV").impedance("z1", grid.z1_ohm, "ohm");
    if (bank.winding == "YNyn") source.impedance("z0", grid.z0_ohm, "ohm");
    DerivedTable transformer(first.transformer->element->position);
    transformer.quantity("rating", kva, "kVA").text("winding", bank.winding);
    transformer.impedance("impedance", bank.z1 * own_pct, "%");
    if (bank.z0 != bank.z1) transformer.impedance("z0", bank.z0 * own_pct, "%");
    if (bank.neutral != 0.0) transformer.impedance("neutral_impedance", bank.neutral, "ohm");
    source.node.put("transformer", std::move(transformer.node));
  }
  check_source(layout, bank.winding.empty() || bank.winding.starts_with("YN"));
  const Position& at = layout.source->position;
  root.put("base", DerivedTable(at)
                       .quantity("power", base_mva, "MVA")
                       .quantity("voltage", nominal_kv, "kV")
                       .node);
  root.put("source", std::move(source.node));
  const double factor = grid.voltage_pu * grid.kv * bank.ratio / nominal_kv;
  if (std::abs(factor - 1.0) > 1e-12) {
    root.put("maximum", DerivedTable(at).number("voltage_factor", factor).node);
    root.put("minimum", DerivedTable(at).number("voltage_factor", factor).node);
    root.put("losses", DerivedTable(at).quantity("bus_voltage", factor * nominal_kv, "kV").node);
  }
  return {nominal_kv, std::abs((grid.z1_ohm * bank.ratio * bank.ratio) + bank.z1)};
}

}  // namespace lineconst::opendss
