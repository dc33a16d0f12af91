// The assumptions that are printed with every result, worded from the line's values.
#include <algorithm>
#include <atomic>

#include "line/input/glossary.hpp"
#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

template <typename Item>
void add_once(std::vector<Item>& list, const Item& item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

Text model_text(const TracedBody& body) {
  if (!body.outline.empty()) return term("boundary elements");
  constexpr auto models = std::to_array<Phrase>({{"Bessel", "베셀"},
                                                 {"square-root", "제곱근 근사"},
                                                 {"constant", "일정"},
                                                 "GMR",
                                                 {"no internal", "내부 없음"}});
  const auto r = static_cast<std::size_t>(body.metal.resistance);
  const auto l = static_cast<std::size_t>(body.metal.inductance);
  return r == l ? worded({"{0} R and L", "R, L 모두 {0}"}, models.at(r))
                : worded({"{0} R, {1} L", "R: {0}, L: {1}"}, models.at(r), models.at(l));
}

void add_conductors(const Draft& draft, Assumptions& english, Assumptions& korean) {
  std::vector<ConductorUse>& uses = english.conductors;
  for (std::size_t i = 0; i < draft.origins.size(); ++i) {
    const TracedBody& body = draft.section.bodies[i];
    if (body.row.role >= Role::screen) continue;
    const Node& definition = *draft.origins[i].definition;
    auto use = std::find_if(uses.begin(), uses.end(), [&](const ConductorUse& other) {
      return other.name == definition.key;
    });
    if (use == uses.end()) {
      const Text model = model_text(body);
      const Text source = definition.words("source");
      const std::string status(definition.word("status"));
      use = uses.insert(use, {definition.key, {}, model.english, source.english, status});
      korean.conductors.push_back({.model = model.korean, .source = source.korean});
    }
    add_once(use->phases, {body.row.phase});
    std::sort(use->phases.begin(), use->phases.end());
  }
}

Text wires_text(const Draft& draft, Role role) {
  constexpr auto states = std::to_array<Phrase>(
      {{"{0} (kept as a row)", "{0} (단자 유지)"}, "{0}", {"{0} (segmented)", "{0} (구간 절연)"}});
  std::vector<Text> kinds;
  std::size_t count = 0;
  for (std::size_t i = 0; i < draft.origins.size(); ++i) {
    const TracedBody& body = draft.section.bodies[i];
    if (body.row.role != role) continue;
    add_once(kinds, worded(states.at(static_cast<std::size_t>(body.connection)),
                           draft.origins[i].definition->key));
    ++count;
  }
  if (count == 0) return term("none");
  return count > 1 && kinds.size() == 1 ? worded("{0} x {1}", count, kinds[0])
                                        : joined(kinds, ", ");
}

template <typename T>
Text temperature_text(const std::vector<std::optional<T>>& temperatures_c) {
  const auto text_of = [](const std::optional<T>& celsius) {
    return celsius ? worded({"{0} degC", "{0} °C"}, significant_text(shown(*celsius)))
                   : worded({"as given", "자료의 저항값 그대로"});
  };
  if (temperatures_c.size() == 1) return text_of(temperatures_c[0]);
  std::vector<Text> texts;
  for (const std::optional<T>& celsius : temperatures_c) add_once(texts, text_of(celsius));
  return joined(texts, ", ");
}

/// The circuits' texts, each under its number if they differ.
template <typename T>
Text by_circuit(const CrossSectionOf<T>& section,
                Text (*text_of)(const CrossSectionOf<T>&, const CircuitOf<T>&)) {
  if (section.circuits.size() == 1) return text_of(section, section.circuits[0]);
  std::vector<Text> distinct;
  std::vector<Text> numbered;
  for (const CircuitOf<T>& circuit : section.circuits) {
    const Text text = text_of(section, circuit);
    if (text.empty()) continue;
    add_once(distinct, text);
    numbered.push_back(worded({"circuit {0}: {1}", "제{0}회선: {1}"}, circuit.number, text));
  }
  return joined(distinct.size() > 1 ? numbered : distinct, "; ");
}

template <typename T>
Text bonding_text(const CrossSectionOf<T>& section, const CircuitOf<T>& circuit) {
  if (std::none_of(section.bodies.begin(), section.bodies.end(), [&](const BodyOf<T>& body) {
        return body.row.role >= Role::screen && body.row.circuit == circuit.number;
      })) {
    return {};
  }
  Text text = term(bonding_names.at(static_cast<std::size_t>(circuit.bonding)));
  if (const auto lengths = circuit.minor_sections_m) {
    text += worded(" ({0} + {1} + {2} m)", lengths->at(0), lengths->at(1), lengths->at(2));
  } else if (circuit.bonding == Bonding::cross_bonded) {
    text += {" (as one major section of three equal parts)",
             " (같은 길이의 소구간 3개로 된 1개 대구간)"};
  }
  if (circuit.transposes_cores) text += {", cores transposed", ", 도체 연가"};
  if (circuit.earthing_resistance_ohm > 0.0) {
    text +=
        worded({", {0} ohm at each end, in series with the {1}", ", 양단 각각 {0} Ω({1}와 직렬)"},
               shown(circuit.earthing_resistance_ohm),
               term(circuit.earthing_path == EarthingPath::earth ? "earth" : "screens"));
  }
  return text;
}

/// A cable's own earthing resistance stands with its bonding.
template <typename T>
Text earthing_text(const CrossSectionOf<T>& section) {
  const auto has_resistance = [](const CircuitOf<T>& each) {
    return each.earthing_resistance_ohm > 0.0;
  };
  if (std::any_of(section.circuits.begin(), section.circuits.end(), has_resistance)) return {};
  return Phrase("perfect", "이상적 접지");
}

template <typename T>
Text base_text(const CrossSectionOf<T>& section, const CircuitOf<T>& circuit) {
  if (!section.base_power_va || !circuit.base_voltage_v) return {};
  return Phrase::of(quantity_text(shown(*section.base_power_va), Dimension::power) + ", " +
                    quantity_text(shown(*circuit.base_voltage_v), Dimension::voltage));
}

template <typename T>
Text soil_text(const SoilOf<T>& soil) {
  Text text = worded({"{0} ohm*m", "{0} Ω·m"}, shown(soil.resistivity_ohm_m));
  if (soil.dispersion != SoilModel::constant) {
    text += worded({" at low frequency, soil {0}", "(저주파), 토양 모델 {0}"},
                   soil_model_names.at(static_cast<std::size_t>(soil.dispersion)));
  }
  if (soil.relative_permittivity)
    text += worded({", eps_r {0}", ", 비유전율 {0}"}, shown(*soil.relative_permittivity));
  if (soil.relative_permeability != 1.0)
    text += worded({", mu_r {0}", ", 비투자율 {0}"}, shown(soil.relative_permeability));
  return text;
}

template <typename T>
Text earth_text(const EarthOf<T>& earth) {
  if (earth.carson_terms == 0) return worded({"taken as a perfect conductor", "완전 도체로 가정"});
  if (earth.carson_terms) {
    return worded({"Carson's series cut at term {0}", "Carson 급수의 제{0}항까지"},
                  *earth.carson_terms);
  }
  if (earth.is_plain()) return {};
  Text text;
  for (const EarthLayerOf<T>& layer : earth.layers) {
    text += worded({"{0} m of {1}; over ", "{0} m 두께의 {1}, 그 아래 "}, shown(layer.thickness_m),
                   soil_text(layer));
  }
  return text + soil_text(earth);
}

template <typename T>
Text proximity_text(const CrossSectionOf<T>& section) {
  if (!section.proximity_tolerance) return {};
  return worded({"field solution to {0} %", "전자계 해석, 허용오차 {0} %"},
                significant_text(100.0 * shown(*section.proximity_tolerance), 3));
}

constexpr std::array sentences_with_numbers{&Assumptions::temperature, &Assumptions::bonding,
                                            &Assumptions::base, &Assumptions::earth_detail,
                                            &Assumptions::proximity};

/// `line` is a ResolvedLine or a Blueprint.
template <typename Line>
Text sentence_with_numbers(std::string Assumptions::* which, const Line& line) {
  if (which == &Assumptions::temperature) return temperature_text(line.temperatures_c);
  if (which == &Assumptions::bonding) return by_circuit(line.section, bonding_text);
  if (which == &Assumptions::base) return by_circuit(line.section, base_text);
  if (which == &Assumptions::earth_detail) return earth_text(line.section.earth);
  return proximity_text(line.section);
}

}  // namespace

Blueprint described(Draft& draft, const Text& heading, const Tape& tape) {
  const Node& root = draft.root;
  Blueprint blueprint{.line = std::move(draft.line),
                      .section = draft.section,
                      .rated = draft.rated,
                      .warnings_vary = tape.times_shown() > 0};
  for (const Origin& origin : draft.origins) {
    add_once(blueprint.temperatures_c, origin.temperature_c
                                           ? origin.temperature_c
                                           : origin.metal().quantity("reference_temperature"));
  }
  blueprint.copy_first_case();
  ResolvedLine& line = blueprint.line;
  line.name = root.word("name");
  if (!root.has("name") && root.position.source) line.name = root.position.source->name;
  Assumptions& english = line.assumptions;
  Assumptions korean;
  const auto state = [&](std::string Assumptions::* which, Text text) {
    english.*which = std::move(text.english);
    korean.*which = std::move(text.korean);
  };
  english.earth_resistivity_ohm_m = line.section.earth.resistivity_ohm_m;
  english.transposition =
      transposition_names.at(static_cast<std::size_t>(line.section.transposition.kind));
  if (!root.peek("name").korean.empty()) state(&Assumptions::line_name, root.words("name"));
  state(&Assumptions::heading, heading);
  for (const auto which : sentences_with_numbers) {
    const std::size_t before = tape.times_shown();
    state(which, sentence_with_numbers(which, blueprint));
    if (tape.times_shown() > before) blueprint.varying_sentences.push_back(which);
  }
  state(&Assumptions::neutral, wires_text(draft, Role::neutral));
  state(&Assumptions::ground_wire, wires_text(draft, Role::ground_wire));
  state(&Assumptions::earthing, earthing_text(draft.section));
  Text source = root.words("source");
  if (root.has("status"))
    source = Text(term(root.word("status"))) + (source.empty() ? source : worded(": {0}", source));
  state(&Assumptions::geometry_source, source);
  add_conductors(draft, english, korean);
  english.korean = std::make_shared<const Assumptions>(std::move(korean));
  line.warnings = draft.log.warnings();
  return blueprint;
}

void Blueprint::copy_first_case(const VaryingNumber& see) {
  lineconst::copy_first_case(section, line.section, see);
  const auto copy = [&](const Traced& number, double& value) {
    value = number.first_value();
    if (see && number.varies()) see(number, value);
  };
  line.rated.resize(rated.size());
  for (std::size_t k = 0; k < rated.size(); ++k) {
    line.rated[k].name = rated[k].name;
    copy(rated[k].frequency_hz, line.rated[k].frequency_hz);
  }
  line.temperatures_c.resize(temperatures_c.size());
  for (std::size_t k = 0; k < temperatures_c.size(); ++k) {
    if (const std::optional<Traced>& celsius = temperatures_c[k])
      copy(*celsius, line.temperatures_c[k].emplace());
  }
}

void Blueprint::restate() {
  if (varying_sentences.empty()) return;
  // A table's rows let go of theirs in turn, and to use one again saves a dozen allocations.
  constexpr std::size_t most_kept = 2048;
  std::shared_ptr<Assumptions> korean;
  if (!restated.empty() && (restated.front().use_count() == 1 || restated.size() == most_kept)) {
    korean = std::move(restated.front());
    restated.pop_front();
  }
  if (korean.use_count() != 1) korean = std::make_shared<Assumptions>(*line.assumptions.korean);
  std::atomic_thread_fence(std::memory_order_acquire);  // After any other thread's last look at it.
  for (const auto which : varying_sentences) {
    Text text = sentence_with_numbers(which, line);
    line.assumptions.*which = std::move(text.english);
    (*korean).*which = std::move(text.korean);
  }
  line.assumptions.korean = restated.emplace_back(std::move(korean));
}

Text stated(const Assumptions& assumptions, std::string Assumptions::* which) {
  return sentence(assumptions.*which,
                  (assumptions.korean ? *assumptions.korean : assumptions).*which);
}

}  // namespace lineconst
