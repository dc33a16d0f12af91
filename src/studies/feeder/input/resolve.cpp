#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "line/input/phasing.hpp"
#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

constexpr double shortest_m = 0.01;

std::optional<double> voltage_limit_pu(const Node* limit, double nominal_v) {
  if (limit == nullptr) return {};
  const ComplexText given = read_complex(*limit);
  double pu = given.value.real() / (given.unit == "%" ? 100.0 : 1.0);
  if (!is_one_of(lower_case(given.unit), {"%", "pu"})) {
    const std::optional<Unit> unit = find_unit(given.unit, Dimension::voltage);
    pu = unit ? unit->in_si(pu) / nominal_v : 0.0;
  }
  if (pu >= 0.7 && pu <= 1.3 && !given.has_imaginary) return pu;
  refuse(*limit,
         {"out-of-range", R"("{0}" lacks its unit, or is over 30 % from the nominal voltage)",
          R"(Write it as "95 %", "0.95 pu", or in kV between phases.)",
          "“{0}”: 단위가 없거나 공칭전압과 30 % 넘게 다르다",
          R"("95 %", "0.95 pu"처럼 적거나 선간전압을 kV로 적는다.)"},
         limit->text);
}

void read_conditions(const Node& root, Model& model) {
  const auto value = [&](std::string_view table, std::string_view key) {
    return root.at(table).value(key);
  };
  model.name = root.has("name") ? root.at("name").text : root.position.source->name;
  model.base_va = value("base", "power").value_or(1.0);
  model.voltage_v = value("base", "voltage").value_or(1.0);
  model.conditions[Case::maximum] = {value("maximum", "voltage_factor").value_or(1.0),
                                     value("maximum", "temperature")};
  model.conditions[Case::minimum] = {value("minimum", "voltage_factor").value_or(1.0),
                                     value("minimum", "temperature")};
  const double bus_pu = value("losses", "bus_voltage").value_or(model.voltage_v) / model.voltage_v;
  if (bus_pu < 0.7 || bus_pu > 1.3) {
    refuse(root.at("losses").place_of("bus_voltage"),
           {"out-of-range", "it is over 30 % from the nominal voltage", "Give it between phases.",
            "공칭전압과 30 % 넘게 다르다", "선간전압으로 준다."});
  }
  model.conditions[Case::loaded] = {bus_pu, value("losses", "temperature")};
  model.resistance = {value("fault", "resistance").value_or(0.0),
                      value("fault", "phase_resistance").value_or(0.0)};
  model.has_earthing = root.has("earthing");
  model.station_ohm = value("earthing", "station").value_or(0.0);
  model.min_voltage_pu = voltage_limit_pu(root.at("losses").find("min_voltage"), model.voltage_v);
  model.max_voltage_pu = voltage_limit_pu(root.at("losses").find("max_voltage"), model.voltage_v);
  if (model.min_voltage_pu >= model.max_voltage_pu.value_or(2.0)) {
    refuse(root.at("losses").place_of("min_voltage"),
           {"swapped-limits", "it is not below max_voltage", "Check that they are not swapped.",
            "max_voltage보다 낮지 않다", "서로 바뀌지 않았는지 확인한다."});
  }
  model.load_factor = value("losses", "load_factor");
  model.loss_weight = value("losses", "loss_weight").value_or(model.loss_weight);
  if (model.load_factor) return;
  pass_over(root.peek("losses"), "loss_weight",
            Phrase("there is no load_factor", "load_factor가 없다"));
}

/// Equal for sections that have the same constants per length.
std::string type_key(const Node& section) {
  std::string key;
  bool is_total = false;
  for (const Node& child : section.children) {
    if (is_one_of(child.key, {"from", "to", "length", "open"}) || is_route_key(child.key)) continue;
    key.append(child.key).append("=").append(child.text).append("\n");
    is_total = is_total || (is_impedance_key(child.key) && child.text.find('/') == npos);
  }
  if (section.value("length") == 0.0) return key + "switch";
  return is_total ? key + section.peek("length").text : key;
}

class Resolver {
 public:
  Resolver(FeederSpec& spec, LineTypeReader read_type, Log& log)
      : spec_(&spec), model_(&spec.model), read_type_(std::move(read_type)), log_(&log) {}

  std::size_t open_bus(const Node& name) {
    const std::string text(trimmed(name.text));
    if (text.empty())
      refuse(name, {"empty-name", "the node has no name", "Give it one.", "노드에 이름이 없다",
                    "이름을 붙인다."});
    const auto [entry, added] = buses_.emplace(text, model_->buses.size());
    if (!added) return entry->second;
    model_->buses.push_back({.name = text});
    const auto [alike, fresh] =
        spellings_.emplace(replaced(lower_case(text), " ", ""), entry->second);
    if (!fresh) {
      log_->warn(
          name,
          {"alike-names", R"("{0}" and "{1}" are two nodes)", "If they are one, spell them alike.",
           "“{0}”, “{1}”은(는) 서로 다른 노드이다", "같은 노드이면 똑같이 적는다."},
          text, model_->buses[alike->second].name);
    }
    return entry->second;
  }

  void add_section(const Node& table) {
    const Section section{.from = open_bus(table.at("from")),
                          .to = open_bus(table.at("to")),
                          .length_m = table.value("length").value_or(0.0),
                          .is_open = table.value("open") == 1.0,
                          .entry = model_->sections.size()};
    if (section.from == section.to) {
      refuse(table.place_of("to"),
             {"section-to-itself", "{0} ends where it starts", "Mend one of the names.",
              "{0}의 시점과 종점이 같다", "한쪽 이름을 고친다."},
             section_name(*model_, section));
    }
    if (!section.is_switch() && section.length_m < shortest_m) {
      refuse(table.place_of("length"),
             {"out-of-range", "it is under 1 cm", "Check its unit. A switch has a length of 0.",
              "1 cm보다 짧다", "단위를 확인한다. 개폐기는 긍장을 0으로 적는다."});
    }
    model_->sections.push_back(section);
    spec_->sections.push_back(table.position);
    const bool is_bare = section.is_open && !has_impedance(table);
    model_->sections.back().type = is_bare ? no_index : type_of(table);
    if (is_bare) table.peek("phases").given.use();
  }

  /// After the last section.
  void open_switches() {
    take_out_of_service(*spec_, *log_);
    for (std::size_t k = 0; k < model_->sections.size(); ++k) enter_ends(k);
    if (model_->out_of_service.empty()) return;
    for (auto& entry : buses_) entry.second = no_index;
    for (std::size_t k = 0; k < model_->buses.size(); ++k) buses_[model_->buses[k].name] = k;
    for (const OutOfService& item : model_->out_of_service) {
      if (item.length_m) dead_sections_.insert(std::minmax(item.node, item.to));
    }
  }

  void add_device(const Node& table) {
    Device device{.name = std::string(trimmed(table.word("name"))),
                  .from = find_bus(table.at("from")),
                  .to = find_bus(table.at("to"))};
    const std::string from(trimmed(table.word("from")));
    const std::string to(trimmed(table.word("to")));
    const auto [first, end] = by_ends_.equal_range(ends_key(device.from, device.to));
    const bool is_dead = first == end;
    if (is_dead && !dead_sections_.contains(std::minmax(from, to))) {
      refuse(table.place_of("to"),
             {"no-such-section", R"(no section joins "{0}" and "{1}")",
              "A device stands at the head of one section: give that section's two ends.",
              "“{0}”~“{1}” 구간이 없다",
              "보호기기는 한 구간의 시점에 있으므로 그 구간의 양 끝을 준다."},
             table.word("from"), table.word("to"));
    }
    if (!device_names_.insert(device.name).second || !device_places_.emplace(from, to).second) {
      refuse(table.place_of("name"),
             {"duplicate-device", R"(an earlier device has the name or the place of "{0}")",
              "Remove or rename one.", "“{0}”: 앞의 보호기기와 이름 또는 위치가 같다",
              "하나를 지우거나 이름을 바꾼다."},
             device.name);
    }
    if (is_dead) {
      model_->out_of_service.push_back({OutOfService::Kind::device, device.name, from, to});
      return;
    }
    for (auto entry = first; entry != end; ++entry) device.sections.push_back(entry->second);
    std::sort(device.sections.begin(), device.sections.end());
    device.section = device.sections.front();
    model_->devices.push_back(std::move(device));
    spec_->devices.push_back(table.position);
  }

  void add_generator(const Node& table) {
    Generator generator = read_generator(table, *model_, *log_);
    ++generators_;
    generator.name = table.has("name") ? table.at("name").text : filled("G{0}", generators_);
    generator.bus = find_bus(table.at("node"));
    if (generator.bus == no_index) {
      leave_out(table, OutOfService::Kind::generator, generator.name, generator.output_va);
      return;
    }
    require_phases(table.at("node"), generator.bus, all_phases);
    model_->generators.push_back(std::move(generator));
  }

  void add_load(const Node& table) {
    if (table.has("power"))
      refuse_idle_keys(table, {"rating"}, {"power is given", "power를 주었다"});
    if (!table.has("power") && !table.has("rating")) {
      refuse(table,
             {"missing-key", "the load has no power", R"(Add power, as "500 kW" or "1 MVA".)",
              "부하에 전력이 없다", R"(power를 "500 kW"나 "1 MVA"처럼 추가한다.)"});
    }
    Load load{.bus = find_bus(table.at("node")),
              .power_va = read_power(table, table.at(table.has("power") ? "power" : "rating"))};
    const std::string name(table.word("name"));
    if (load.bus == no_index) {
      leave_out(table, OutOfService::Kind::load, name, load.power_va);
      return;
    }
    load.phases = read_phases(table, model_->buses[load.bus].phases);
    require_phases(table.place_of("phases"), load.bus, load.phases);
    if (!table.has("power_factor") && !table.has("reactive_power") && ++assumed_factors_ <= 20) {
      log_->warn(table, {"assumed-power-factor", "a load without a power_factor is taken to have 1",
                         "Give its power_factor or its reactive_power.",
                         "power_factor가 없는 부하는 역률을 1로 본다",
                         "power_factor나 reactive_power를 준다."});
    }
    model_->loads.push_back(load);
  }

 private:
  static std::uint64_t ends_key(std::uint64_t a, std::uint64_t b) {
    return (std::max(a, b) << 32U) | std::min(a, b);
  }

  /// A row that is there by mistake looks just like a second cable, so each gets a warning.
  void enter_ends(std::size_t k) {
    const Section& section = model_->sections[k];
    const std::uint64_t ends = ends_key(section.from, section.to);
    const auto earlier = by_ends_.find(ends);
    if (earlier == by_ends_.end()) {
      by_ends_.emplace(ends, k);
      return;
    }
    const Phases others = model_->phases_of(model_->sections[earlier->second]);
    if (others != model_->phases_of(section)) {
      log_->error(
          spec_->sections[k],
          {"duplicate-section", "{0} joins the same nodes as an earlier one of phases {1}",
           "Give all the phases of one line in one section.",
           "{0}은 앞의 {1}상 구간과 같은 노드를 잇는다", "한 선로의 상은 한 구간에 모두 적는다."},
          section_name(*model_, section), letters_of(others));
    }
    log_->warn(
        spec_->sections[k],
        {"parallel-sections",
         "{0} joins the same nodes as an earlier one, so they are in parallel, and not coupled",
         "If it is there twice by mistake, remove one. Like cables can be one section with "
         "parallel = 2.",
         "{0}은 앞의 구간과 같은 노드를 이으므로 상호 임피던스 없는 병렬로 계산하였다",
         "실수로 두 번 적었으면 하나를 지운다. 같은 케이블은 한 행에 조수를 2로 적어도 된다."},
        section_name(*model_, section));
    by_ends_.emplace(ends, k);
  }

  std::size_t type_of(const Node& section) {
    const auto [type, added] = types_.emplace(type_key(section), model_->types.size());
    if (added) {
      first_of_type_.push_back(&section);
      model_->types.emplace_back();
      model_->types.back() = read_type_(section, *model_);
    }
    // The first section of a type is read for them all.
    for (const Node& child : section.children) {
      const Node& read = first_of_type_[type->second]->peek(child.key);
      if (!is_route_key(child.key) && !read.given.is_unused()) child.given.use();
    }
    return type->second;
  }

  void leave_out(const Node& table, OutOfService::Kind kind, std::string name, Complex power_va) {
    table.peek("phases").given.use();
    model_->out_of_service.push_back({.kind = kind,
                                      .name = std::move(name),
                                      .node = std::string(trimmed(table.word("node"))),
                                      .power_w = power_va.real()});
  }

  /// It is no_index for a node that is cut off.
  [[nodiscard]] std::size_t find_bus(const Node& name) const {
    const auto found = buses_.find(std::string(trimmed(name.text)));
    return found != buses_.end() ? found->second : index_named(model_->buses, name.text, name);
  }

  void require_phases(const Subject& subject, std::size_t index, Phases needed) const {
    const Bus& bus = model_->buses[index];
    if ((needed & ~bus.phases).none()) return;
    refuse(subject,
           {"missing-phase", R"(it needs phases {0}, and "{1}" has only {2})",
            "Check its phases, or move it. A generator on a lateral can stand in a load flow as a "
            "negative load.",
            "{0}상이 필요한데 “{1}”에는 {2}상만 있다",
            "상을 확인하거나 위치를 옮긴다. 분기선의 발전기는 조류계산에서 음의 부하로 나타낼 수 "
            "있다."},
           letters_of(needed), bus.name, letters_of(bus.phases));
  }

  FeederSpec* spec_;
  Model* model_;
  LineTypeReader read_type_;
  Log* log_;
  std::unordered_map<std::string, std::size_t> buses_;
  std::unordered_map<std::string, std::size_t> spellings_;
  std::unordered_map<std::string, std::size_t> types_;
  std::unordered_multimap<std::uint64_t, std::size_t> by_ends_;  ///< The live sections.
  std::set<std::string> device_names_;
  std::vector<const Node*> first_of_type_;
  std::set<std::pair<std::string, std::string>> dead_sections_;  ///< By their ends, in order.
  std::set<std::pair<std::string, std::string>> device_places_;
  int generators_ = 0;
  int assumed_factors_ = 0;
};

/// Sequence networks would carry current round a loop in phases that it lacks.
void choose_method(const Node& root, FeederSpec& spec) {
  Model& model = spec.model;
  const auto lateral =
      std::find_if(model.sections.begin(), model.sections.end(), [&](const Section& section) {
        return !model.phases_of(section).all() && model.buses[section.from].meshed &&
               model.buses[section.to].meshed;
      });
  const bool needs_phases = lateral != model.sections.end();
  model.method = root.choice<Method>("method").value_or(
      needs_phases || model.has_earthing ? Method::phase : Method::sequence);
  if (needs_phases && model.method == Method::sequence) {
    refuse(root.place_of("method"),
           {"lateral-in-loop",
            "{0} lacks a phase and is part of a loop, which sequences cannot describe",
            R"(Use the method "phase".)",
            "{0}은 3상이 아닌데 루프에 속하므로 대칭좌표법으로 풀 수 없다",
            R"(method를 "phase"로 한다.)"},
           section_name(model, *lateral));
  }
}

}  // namespace

bool has_impedance(const Node& section) {
  return std::any_of(section.children.begin(), section.children.end(), [](const Node& child) {
    return is_one_of(child.key, {"line", "phase_conductor", "r_matrix", "x_matrix"}) ||
           is_impedance_key(child.key);
  });
}

Phases read_phases(const Node& table, Phases if_absent) {
  if (!table.has("phases")) return if_absent;
  const Node& node = table.at("phases");
  const std::optional<Phasing> phasing = phasing_of(node.text);
  if (!phasing) {
    refuse(node,
           {"bad-phases", R"("{0}" does not name phases)", R"(Write "ABC", "BC", "A" or the like.)",
            "“{0}”: 상 표기가 아니다", R"("ABC", "BC", "A"처럼 적는다.)"},
           node.text);
  }
  if (!phasing->neutral.value_or(true) && table.has("line") &&
      lower_case(table.peek("neutral_conductor").text) != "none") {
    refuse(node,
           {"bad-phases", R"("{0}" has no neutral, and the section's line may have one)",
            R"(Set its neutral_conductor to "none".)",
            "“{0}”: 중성선이 없는 방식인데 구간의 선로에는 중성선이 있을 수 있다",
            "구간의 중성선을 “없음”으로 적는다."},
           node.text);
  }
  Phases phases = phasing->count == 3 ? all_phases : Phases();
  for (const char letter : phasing->letters) phases.set(static_cast<std::size_t>(letter - 'A'));
  if (phases.any()) return phases;
  if (phasing->count == if_absent.count()) return if_absent;
  refuse(node,
         {"bad-phases", R"("{0}" does not say which phases)", R"(Name them, as "B" or "AC".)",
          "“{0}”: 어느 상인지 알 수 없다", R"x("B", "AC", "단상(B)"처럼 상을 적는다.)x"},
         node.text);
}

FeederSpec resolve_feeder(const Node& root, const LoadOptions& options, Log& log) {
  const Node& source = root.at("source");
  FeederSpec spec{.source = source.position, .has_fault_level = source.has("fault_level")};
  Resolver resolver(spec, line_type_reader(root, options, log), log);
  read_conditions(root, spec.model);
  if (spec.model.conditions[Case::minimum].voltage_pu >
      spec.model.conditions[Case::maximum].voltage_pu) {
    log.warn(root.place_of("minimum"),
             {"swapped-cases", "the minimum case has the higher voltage factor",
              "Check that they are not swapped.", "최소 조건의 전압계수가 더 크다",
              "서로 바뀌지 않았는지 확인한다."});
  }
  logging(log, [&] { read_source_table(source, spec.model, log); });
  resolver.open_bus(source.at("node"));
  if (root.entries("section").empty()) {
    log.error(root,
              {"no-sections", "the feeder has no sections",
               R"(Add a [[section]], or sections = "sections.xlsx".)", "배전선로에 구간이 없다",
               R"([[section]] 또는 sections = "sections.xlsx"를 추가한다.)"});
  }
  const auto add_each = [&](std::string_view key, void (Resolver::*add)(const Node&)) {
    for (const Node& table : root.entries(key)) logging(log, [&] { (resolver.*add)(table); });
  };
  add_each("section", &Resolver::add_section);
  log.throw_errors();
  resolver.open_switches();
  log.throw_errors();
  trace_feeder(spec, log);
  log.throw_errors();
  find_routes(root, spec, log);
  log.throw_errors();
  if (spec.model.has_earthing) join_neutrals(spec, log);
  add_each("device", &Resolver::add_device);
  add_each("generator", &Resolver::add_generator);
  add_each("load", &Resolver::add_load);
  log.throw_errors();
  if (root.has("frequency")) spec.model.frequency_hz = root.peek("frequency").number;
  for (const LineType& type : spec.model.types) {
    if (type.frequency_hz) spec.model.frequency_hz = type.frequency_hz;
  }
  choose_method(root, spec);
  find_zones(spec.model);
  warn_of_layout(root, spec, log);
  return spec;
}

}  // namespace lineconst::feeder
