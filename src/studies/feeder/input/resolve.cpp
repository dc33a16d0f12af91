#include "studies/feeder/input/resolve.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "read/values.hpp"
#include "studies/feeder/input/plant.hpp"
#include "studies/feeder/input/topology.hpp"

namespace lineconst::feeder {
namespace {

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
           {"out-of-range", "it is over 30 % from the nominal voltage", "Give it between phases."});
  }
  model.conditions[Case::loaded] = {bus_pu, value("losses", "temperature")};
  model.resistance = {value("fault", "resistance").value_or(0.0),
                      value("fault", "phase_resistance").value_or(0.0)};
  model.load_factor = value("losses", "load_factor");
  model.loss_weight = value("losses", "loss_weight").value_or(model.loss_weight);
}

/// Equal for sections that have the same constants per length.
std::string type_key(const Node& section) {
  std::string key;
  bool is_total = false;
  for (const Node& child : section.children) {
    if (child.key == "from" || child.key == "to" || child.key == "length") continue;
    key.append(child.key).append("=").append(child.text).append("\n");
    is_total = is_total || (child.key.size() == 2 && child.text.find('/') == std::string::npos);
  }
  return is_total ? key + section.at("length").text : key;
}

class Resolver {
 public:
  Resolver(FeederSpec& spec, Log& log) : spec_(&spec), model_(&spec.model), log_(&log) {}

  std::size_t open_bus(const Node& name) {
    const std::string text(trimmed(name.text));
    if (text.empty()) refuse(name, {"empty-name", "the node has no name", "Give it one."});
    const auto [entry, added] = buses_.emplace(text, model_->buses.size());
    if (!added) return entry->second;
    model_->buses.push_back({.name = text});
    const auto [alike, fresh] =
        spellings_.emplace(replaced(lower_case(text), " ", ""), entry->second);
    if (!fresh) {
      log_->warn(
          name,
          {"alike-names", R"("{0}" and "{1}" are two nodes)", "If they are one, spell them alike."},
          text, model_->buses[alike->second].name);
    }
    return entry->second;
  }

  void add_section(const Node& table, const LineTypeReader& read_type) {
    Section section{.from = open_bus(table.at("from")),
                    .to = open_bus(table.at("to")),
                    .length_m = table.value("length").value_or(0.0)};
    if (section.from == section.to) {
      refuse(table.place_of("to"),
             {"section-to-itself", "{0} ends where it starts", "Mend one of the names."},
             section_name(*model_, section));
    }
    if (!by_ends_.emplace(ends_key(section.from, section.to), model_->sections.size()).second) {
      refuse(table,
             {"duplicate-section", "{0} joins the same nodes as an earlier one",
              "Remove one. For two circuits in parallel, put a node halfway along one of them."},
             section_name(*model_, section));
    }
    const auto [type, added] = types_.emplace(type_key(table), model_->types.size());
    section.type = type->second;
    model_->sections.push_back(section);
    spec_->sections.push_back(table.position);
    if (!added) return;
    model_->types.emplace_back();
    model_->types.back() = read_type(table, *model_);
  }

  void add_device(const Node& table) {
    Device device{.name = std::string(trimmed(table.word("name"))),
                  .from = find_bus(table.at("from")),
                  .to = find_bus(table.at("to"))};
    const auto section = by_ends_.find(ends_key(device.from, device.to));
    if (section == by_ends_.end()) {
      refuse(table.place_of("to"),
             {"no-such-section", R"(no section joins "{0}" and "{1}")",
              "A device stands at the head of one section: give that section's two ends."},
             table.word("from"), table.word("to"));
    }
    device.section = section->second;
    if (!device_names_.insert(device.name).second ||
        !device_places_.emplace(device.section, device.from).second) {
      refuse(table.place_of("name"),
             {"duplicate-device", R"(an earlier device has the name or the place of "{0}")",
              "Remove or rename one."},
             device.name);
    }
    model_->devices.push_back(std::move(device));
  }

  void add_generator(const Node& table) {
    Generator generator = read_generator(table, *model_, *log_);
    generator.name =
        table.has("name") ? table.at("name").text : filled("G{0}", model_->generators.size() + 1);
    generator.bus = find_bus(table.at("node"));
    require_phases(table.at("node"), generator.bus, all_phases);
    model_->generators.push_back(std::move(generator));
  }

  void add_load(const Node& table) {
    if (table.has("power")) refuse_idle_key(table, "rating", "power is given");
    if (!table.has("power") && !table.has("rating")) {
      refuse(table,
             {"missing-key", "the load has no power", R"(Add power, as "500 kW" or "1 MVA".)"});
    }
    Load load{.bus = find_bus(table.at("node")),
              .power_va = read_power(table, table.at(table.has("power") ? "power" : "rating"))};
    load.phases =
        table.has("phases") ? read_phases(table.at("phases")) : model_->buses[load.bus].phases;
    require_phases(table.place_of("phases"), load.bus, load.phases);
    if (!table.has("power_factor") && !table.has("reactive_power") && ++assumed_factors_ <= 20) {
      log_->warn(table, {"assumed-power-factor", "a load without a power_factor is taken to have 1",
                         "Give its power_factor or its reactive_power."});
    }
    model_->loads.push_back(load);
  }

 private:
  static std::uint64_t ends_key(std::uint64_t a, std::uint64_t b) {
    return (std::max(a, b) << 32U) | std::min(a, b);
  }

  [[nodiscard]] std::size_t find_bus(const Node& name) const {
    const auto found = buses_.find(std::string(trimmed(name.text)));
    if (found != buses_.end()) return found->second;
    std::vector<std::string> names;
    names.reserve(model_->buses.size());
    for (const Bus& bus : model_->buses) names.push_back(bus.name);
    refuse(name, {"unknown-name", R"(the feeder has no node "{0}")", "{1}"}, name.text,
           name_advice(name.text, names));
  }

  void require_phases(const Subject& subject, std::size_t index, Phases needed) const {
    const Bus& bus = model_->buses[index];
    if ((needed & ~bus.phases).none()) return;
    refuse(subject,
           {"missing-phase", R"(it needs phases {0}, and "{1}" has only {2})",
            "Move it. A generator on a lateral can stand in a load flow as a negative load."},
           letters_of(needed), bus.name, letters_of(bus.phases));
  }

  FeederSpec* spec_;
  Model* model_;
  Log* log_;
  std::unordered_map<std::string, std::size_t> buses_;
  std::unordered_map<std::string, std::size_t> spellings_;
  std::unordered_map<std::string, std::size_t> types_;
  std::unordered_map<std::uint64_t, std::size_t> by_ends_;
  std::set<std::string> device_names_;
  std::set<std::pair<std::size_t, std::size_t>> device_places_;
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
  model.method =
      root.choice<Method>("method").value_or(needs_phases ? Method::phase : Method::sequence);
  if (needs_phases && model.method == Method::sequence) {
    refuse(root.place_of("method"),
           {"lateral-in-loop",
            "{0} lacks a phase and is part of a loop, which sequences cannot describe",
            R"(Use the method "phase".)"},
           section_name(model, *lateral));
  }
}

void warn_of_bypassed_devices(const Node& root, const Model& model, Log& log) {
  for (std::size_t k = 0; k < model.devices.size(); ++k) {
    const Device& device = model.devices[k];
    if (model.buses[device.from].feed == device.section && !model.buses[device.from].meshed) {
      log.warn(root.entries("device")[k],
               {"reversed-device", R"("{0}" looks towards the source)",
                "Swap its from and to: from is the supply side."},
               device.name);
    }
    const std::size_t zone = model.buses[device.to].zone;
    if (zone != model.buses[source_bus].zone && zone != model.buses[device.from].zone) continue;
    log.warn(root.entries("device")[k],
             {"open-zone", R"(no device parts the zone of "{0}" from what feeds it)",
              "Check that from is its supply side. A closed loop needs a device at each end."},
             device.name);
  }
}

}  // namespace

Phases read_phases(const Node& node) {
  Phases phases;
  bool valid = true;
  for (const char letter : lower_case(node.text)) {
    if (std::string_view(" ,-+/n").find(letter) != std::string_view::npos) continue;
    const std::size_t p = std::string_view("abc").find(letter);
    valid = valid && p != std::string_view::npos && !phases[p];
    if (valid) phases.set(p);
  }
  if (!valid || phases.none()) {
    refuse(
        node,
        {"bad-phases", R"("{0}" does not name phases)", R"(Write "ABC", "BC", "A" or the like.)"},
        node.text);
  }
  return phases;
}

FeederSpec resolve_feeder(const Node& root, const LineTypeReader& read_type, Log& log) {
  const Node& source = root.at("source");
  FeederSpec spec{.source = source.position};
  read_conditions(root, spec.model);
  if (spec.model.conditions[Case::minimum].voltage_pu >
      spec.model.conditions[Case::maximum].voltage_pu) {
    log.warn(root.place_of("minimum"),
             {"swapped-cases", "the minimum case has the higher voltage factor",
              "Check that they are not swapped."});
  }
  logging(log, [&] { read_source_table(source, spec.model, log); });
  Resolver resolver(spec, log);
  resolver.open_bus(source.at("node"));
  if (root.entries("section").empty()) {
    log.error(root, {"no-sections", "the feeder has no sections",
                     R"(Add a [[section]], or sections = "sections.xlsx".)"});
  }
  for (const Node& table : root.entries("section"))
    logging(log, [&] { resolver.add_section(table, read_type); });
  log.throw_errors();
  trace_feeder(spec, log);
  log.throw_errors();
  for (const Node& table : root.entries("device"))
    logging(log, [&] { resolver.add_device(table); });
  for (const Node& table : root.entries("generator"))
    logging(log, [&] { resolver.add_generator(table); });
  for (const Node& table : root.entries("load")) logging(log, [&] { resolver.add_load(table); });
  log.throw_errors();
  choose_method(root, spec);
  find_zones(spec.model);
  warn_of_bypassed_devices(root, spec.model, log);
  return spec;
}

}  // namespace lineconst::feeder
