#include <algorithm>
#include <cmath>

#include "line/input/line_reference.hpp"
#include "studies/twoport/input/steps.hpp"

namespace lineconst::twoport {
namespace {

/// Taps and operating voltages stay well within this factor of the nominal voltage.
constexpr double same_level = 1.25;

void check_level(const Subject& subject, double kv, std::optional<double> nominal_kv, Log& log) {
  if (!nominal_kv || std::max(kv / *nominal_kv, *nominal_kv / kv) <= same_level) return;
  log.warn(
      subject,
      {"voltage-level", "{0} kV stands where the nominal voltage is {1} kV",
       "Voltages are between phases. Check them, and which way each transformer faces.",
       "공칭전압이 {1} kV인 곳에 {0} kV가 주어졌다", "선간전압인지와 변압기의 방향을 확인한다."},
      kv, *nominal_kv);
}

/// Between two transformers there is one nominal voltage: the file's, at the sending end, or else
/// the first that a line's base gives, or else a winding's.
void set_levels(const Node& root, ChainSpec& chain, Log& log) {
  const std::vector<Node>& tables = root.entries("element");
  std::vector<Element>& elements = chain.elements;
  for (std::size_t first = 0; first <= elements.size();) {
    std::size_t end = first;
    std::vector<std::pair<Subject, double>> claims;
    const auto claim = [&](const Node& table, std::string_view key) {
      if (const auto kv = kilovolts(table, key)) claims.emplace_back(table.at(key), *kv);
    };
    if (first == 0) claim(root, "voltage");
    for (; end < elements.size() && elements[end].kind != ElementKind::transformer; ++end) {
      if (const auto kv = elements[end].nominal_kv) claims.emplace_back(tables[end], *kv);
    }
    if (first > 0) claim(tables[first - 1], "receiving_voltage");
    if (end < elements.size()) claim(tables[end], "sending_voltage");
    const auto nominal = claims.empty() ? std::nullopt : std::optional(claims.front().second);
    for (const auto& [subject, kv] : claims) check_level(subject, kv, nominal, log);
    for (std::size_t k = first; k <= end && k < elements.size(); ++k)
      elements[k].nominal_kv = nominal;
    chain.receiving_nominal_kv = nominal;
    first = end + 1;
  }
}

/// Of an element that names a cross-section, or is given one.
void read_section(const Node& root, const Node& table, const LoadOptions& options,
                  const Line* given, Element& element, Log& log) {
  const bool named = table.has("line");
  if (!named && given == nullptr) return;
  refuse_idle_keys(table, {"z", "y", "capacitance"},
                   {"the line has a cross-section", "선로에 전선 배치가 있다"});
  LineSpec line =
      changed_line(named ? named_line(root, table, options) : given->spec(), root, table);
  if (table.has("length")) line.root.put("length", table.at("length"));
  take_cross_section(Line(std::move(line)), table, element, log);
}

double read_tolerance(const Node& node) {
  const ComplexText given = read_complex(node);
  const double percent = given.value.real();
  if (given.unit != "%" || given.has_imaginary || percent < 1e-8 || percent > 50.0) {
    refuse(node,
           {"bad-tolerance", R"("{0}" is not a tolerance from 1e-8 % to 50 %)",
            R"(Write it with its sign, as "0.5 %".)", "“{0}”: 1e-8 %~50 %의 허용오차가 아니다",
            R"("0.5 %"처럼 %를 붙여 적는다.)"},
           node.text);
  }
  return percent / 100.0;
}

void read_model(const Node& root, ChainSpec& chain) {
  chain.model = root.choice<LineModel>("model").value_or(LineModel::exact);
  if (chain.model == LineModel::exact || chain.model == LineModel::short_line) {
    refuse_idle_keys(root, {"sections"},
                     {"the exact and short models have no cells",
                      "분포정수와 단거리 모델은 구간을 나누지 않는다"});
  }
  chain.sections = static_cast<int>(root.value("sections").value_or(1.0));
  if (root.has("tolerance")) chain.tolerance = read_tolerance(root.at("tolerance"));
}

void read_powers(const Node& load, Demand& demand) {
  if (!load.has("power_factor") && load.value("leading") == 1.0)
    refuse_idle_keys(load, {"leading"}, {"no power_factor is given", "power_factor가 없다"});
  if (!load.has("power"))
    refuse_idle_keys(load, {"power_at"}, {"no power is given", "power가 없다"});
  const Node watts = Node::of_text("0 W", load.position);
  demand.power_mva = read_power(load, load.has("power") ? load.at("power") : watts) / 1e6;
  const Complex along = demand.power_mva != 0.0
                            ? demand.power_mva
                            : read_power(load, Node::of_text("1 W", load.position));
  demand.direction = along / std::abs(along);
  demand.at_sending_end = load.word("power_at") == "sending";
}

std::optional<Demand> read_demand(const Node& root, const ChainSpec& chain, Log& log) {
  const Node& load = root.at("load");
  Demand demand{.asked = !load.children.empty(),
                .sending_kv = kilovolts(load, "sending_voltage"),
                .receiving_kv = kilovolts(load, "receiving_voltage"),
                .hold_kv = kilovolts(load, "hold_voltage"),
                .position = load.place_of("power").position,
                .hold_position = load.place_of("hold_voltage").position};
  read_powers(load, demand);
  const std::optional<double> sending_nominal = chain.elements.front().nominal_kv;
  if (demand.sending_kv)
    check_level(load.at("sending_voltage"), *demand.sending_kv, sending_nominal, log);
  for (const char* key : {"receiving_voltage", "hold_voltage"}) {
    if (const auto kv = kilovolts(load, key))
      check_level(load.at(key), *kv, chain.receiving_nominal_kv, log);
  }
  if (demand.receiving_kv && (demand.sending_kv || demand.at_sending_end)) {
    refuse(load.place_of("receiving_voltage"),
           {"two-voltages", "the receiving voltage follows from what is given at the sending end",
            "Remove it, or make it hold_voltage to find the compensation that holds it.",
            "수전단 전압은 송전단에 준 값으로 정해진다",
            "지우거나, 그 전압을 유지할 보상량을 구하려면 hold_voltage로 바꾼다."});
  }
  if (!demand.sending_kv && !demand.receiving_kv) {
    if (demand.power_mva != 0.0 && !demand.at_sending_end && !demand.hold_kv) {
      demand.receiving_kv = chain.receiving_nominal_kv;
    } else {
      demand.sending_kv = sending_nominal;
    }
  }
  const bool three_phase = std::all_of(chain.elements.begin(), chain.elements.end(),
                                       [](const Element& each) { return each.three_phase; });
  if (three_phase && (demand.sending_kv || demand.receiving_kv)) return demand;
  if (!demand.asked) return {};
  if (!three_phase) {
    refuse(load.children.front(), {"not-three-phase", "a load needs three phases in every line",
                                   R"(For a lateral, run "lineconst losses" on its feeder.)",
                                   "부하가 있으면 모든 선로가 3상이어야 한다",
                                   R"(분기선은 배전선로 파일로 "lineconst losses"를 실행한다.)"});
  }
  refuse(load.children.front(),
         {"no-voltage", "a load needs a voltage",
          R"(Give the nominal voltage, the sending voltage or the receiving voltage, as "345 kV".)",
          "부하에는 전압이 필요하다",
          R"(공칭전압, 송전단 전압 또는 수전단 전압을 "345 kV"처럼 준다.)"});
}

}  // namespace

ChainSpec resolve_chain(const Node& root, const LoadOptions& options, const Line* first, Log& log) {
  ChainSpec chain{.name = std::string(root.word("name")),
                  .frequency_hz = root.value("frequency"),
                  .origin = {.source = root.position.source}};
  logging(log, [&] { read_model(root, chain); });
  const std::vector<Node>& tables = root.entries("element");
  for (const Node& table : tables) {
    Element element{.kind = table.choice<ElementKind>("kind").value_or(ElementKind::line),
                    .name = std::string(table.word("name")),
                    .position = table.position};
    Node values = table;
    values.erase("kind");
    values.erase("name");
    element.given = values_text(values);
    logging(log, [&] {
      if (!element.is_line()) return;
      read_section(root, table, options, chain.elements.empty() ? first : nullptr, element, log);
      if (!element.constants) return;
      take_frequency(chain.frequency_hz, element.constants->frequency_hz, table.position,
                     {"chain", "종속 접속"});
    });
    chain.elements.push_back(std::move(element));
  }
  if (std::none_of(chain.elements.begin(), chain.elements.end(),
                   [](const Element& element) { return element.is_line(); })) {
    log.error(
        root.place_of("element"),
        {"no-line", "the chain has no line or cable", R"(Add an [[element]] with kind = "line".)",
         "종속 접속에 선로나 케이블이 없다", R"(kind = "line"인 [[element]]를 추가한다.)"});
  }
  log.throw_errors();
  set_levels(root, chain, log);
  for (std::size_t k = 0; k < tables.size(); ++k) {
    Element& element = chain.elements[k];
    if (element.constants) continue;
    logging(log, [&] {
      (element.is_line() ? read_given_line : read_lumped)(tables[k], chain.frequency_hz, element);
    });
  }
  logging(log, [&] { chain.demand = read_demand(root, chain, log); });
  log.throw_errors();
  if (chain.name.empty() && chain.elements.size() == 1) chain.name = chain.elements.front().name;
  chain.warnings = log.warnings();
  return chain;
}

}  // namespace lineconst::twoport
