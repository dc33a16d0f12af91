#include "studies/feeder/input/geometric_type.hpp"

#include <algorithm>
#include <map>

#include "line/constants/line_constants.hpp"
#include "line/input/glossary.hpp"
#include "line/rating/rating.hpp"
#include "read/values.hpp"

namespace lineconst::feeder {
namespace {

Rows rows_of(const LineConstants& line, const Node& section, Phases wanted) {
  const int circuit = static_cast<int>(section.value("circuit").value_or(1.0));
  const std::vector<std::string>& labels = line.phase.labels;
  Rows rows{no_index, no_index, no_index};
  Phases present;
  for (std::size_t p = 0; p < 3; ++p) {
    const std::string letter(1, static_cast<char>('A' + p));
    const auto found = std::find_if(labels.begin(), labels.end(), [&](const std::string& label) {
      return label == letter + std::to_string(circuit) || (circuit == 1 && label == letter);
    });
    present[p] = found != labels.end();
    if (present[p]) rows.at(p) = static_cast<std::size_t>(found - labels.begin());
  }
  if ((wanted & ~present).none()) return rows;
  if (wanted.count() != present.count()) {
    refuse(section.place_of("line"),
           {"too-few-phases", "the section has phases {0}, and circuit {1} of its line has {2}",
            "Set the section's phases and circuit, or name another line.",
            "구간의 상은 {0}인데 선로 제{1}회선의 상은 {2}이다",
            "구간의 phases와 circuit을 맞추거나 다른 선로를 지정한다."},
           letters_of(wanted), circuit,
           present.any() ? Phrase::of(letters_of(present)) : term("none"));
  }
  Rows moved{no_index, no_index, no_index};
  std::size_t next = 0;
  for (std::size_t p = 0; p < 3; ++p) {
    if (!wanted[p]) continue;
    while (!present[next]) ++next;
    moved.at(p) = rows.at(next++);
  }
  return moved;
}

Phases phases_in(const Rows& rows) {
  Phases phases;
  for (std::size_t p = 0; p < 3; ++p) phases[p] = rows.at(p) != no_index;
  return phases;
}

void describe(const LineConstants& line, std::string_view file, Case which, LineType& type) {
  const Assumptions& given = line.assumptions;
  std::vector<std::string> names;
  for (const ConductorUse& use : given.conductors) {
    const auto is_phase = [](const std::string& label) { return label.find_first_of("ABC") == 0; };
    if (std::any_of(use.phases.begin(), use.phases.end(), is_phase)) names.push_back(use.name);
  }
  type.name = joined(names, " + ");
  if (!given.neutral.empty() && given.neutral != "none") type.name += " / " + given.neutral;
  type.frequency_hz = line.frequency_hz;
  type.earth_ohm_m = given.earth_resistivity_ohm_m;
  type.temperature[which] = stated(given, &Assumptions::temperature);
  Text& detail = type.detail[which];
  detail = worded({"{0}: {1} Hz, {2} over {3} ohm*m", "{0}: {1} Hz, {2}, 대지고유저항 {3} Ω·m"},
                  file, line.frequency_hz, term(line.earth_model), given.earth_resistivity_ohm_m);
  const auto add = [&](Phrase lead, std::string Assumptions::* words) {
    if (!(given.*words).empty()) detail += Text(lead) + stated(given, words);
  };
  add(", ", &Assumptions::earth_detail);
  add({", ground wire ", ", 가공지선 "}, &Assumptions::ground_wire);
  add({", bonding ", ", 시스 "}, &Assumptions::bonding);
  add(", ", &Assumptions::temperature);
}

/// How far its positions and its conductors have been checked, where their files say so.
Text status_of(const Line& line, const Assumptions& given) {
  std::vector<Text> parts;
  if (const std::optional<std::string> status = line.get("status"))
    parts.push_back(worded({"geometry {0}", "배치 {0}"}, term(*status)));
  std::vector<Text> statuses;
  for (const ConductorUse& use : given.conductors) {
    const Text status = term(use.status);
    if (!use.status.empty() &&
        std::find(statuses.begin(), statuses.end(), status) == statuses.end())
      statuses.push_back(status);
  }
  if (!statuses.empty())
    parts.push_back(worded({"conductors {0}", "전선 {0}"}, joined(statuses, ", ")));
  return joined(parts, "; ");
}

struct Computed {
  LineConstants constants{};
  EarthedConductors earthed{};
  CrossSection section{};
};

/// [earthing] says how the line is earthed, so the line must leave that to it.
void check_earthing(const Plan& plan, const Node& section, Log& log) {
  for (const Circuit& circuit : plan.section.circuits) {
    if (circuit.earthing_resistance_ohm == 0.0) continue;
    refuse(section.place_of("line"),
           {"earthed-twice", "its line has an earthing_resistance, and the feeder has [earthing]",
            "Take it out of the line, and give it as this section's earthing.resistance.",
            "선로에 earthing_resistance가 있는데 배전선로에도 [earthing]이 있다",
            "선로에서 지우고 이 구간의 earthing.resistance로 준다."});
  }
  if (plan.terminals.rows.back().role == Role::phase) return;
  log.warn(
      section.place_of("line"),
      {"unearthed-row", "its line keeps a neutral or a screen as a row, which carries no current",
       "For [earthing] to earth it, take grounded = false or bonding = none out of the line.",
       "선로가 중성선이나 시스를 단자로 유지하므로 그 도체에는 전류가 흐르지 않는다",
       "[earthing]으로 접지하려면 선로에서 grounded = false나 bonding = none을 지운다."});
}

Computed computed_at(Line line, std::optional<double> temperature_c, const Node& section,
                     const Model& model, Log& log) {
  if (temperature_c) line.set("temperature", exact_text(*temperature_c) + " degC", "temperature");
  const ResolvedLine resolved = resolve(line.spec());
  const Plan plan = prepare(resolved.section);
  Computed found{constants_at(resolved, plan, plan.section.frequency_hz)};
  log.add(found.constants.warnings);
  if (!model.has_earthing) return found;
  check_earthing(plan, section, log);
  found.section = plan.section;
  const LineMatrices& all = found.constants.primitive;
  found.earthed = earthed_conductors(plan.section, plan.terminals, plan.stretches,
                                     all.z_ohm_per_km * 1e-3, all.y_us_per_km * 1e-9);
  return found;
}

void warn_of_neighbours(const Node& section, bool has_spare_phases, bool is_cable, Log& log) {
  if (has_spare_phases && is_cable) {
    log.warn(section.place_of("line"),
             {"spare-screens",
              "the screens of the cables that this lateral lacks still carry its return current",
              "Its fault currents come out too high. Give it a line with only its own cables.",
              "이 분기선에 없는 케이블의 시스에도 귀로전류가 흐르는 것으로 계산된다",
              "고장전류가 실제보다 크게 나온다. 실제 케이블만 있는 선로를 지정한다."});
  }
  if (section.value("parallel") > 1.0 && !is_cable) {
    log.warn(section.place_of("parallel"),
             {"uncoupled-circuits", "these overhead lines in parallel are not coupled",
              "If they share poles, currents come out too high: give each a section, and both a "
              "coupling.",
              "병렬 가공선로 사이의 상호 임피던스는 반영하지 않았다",
              "같은 전주에 있으면 고장전류가 실제보다 크게 나온다. 회선마다 구간을 적고 coupling을 "
              "준다."});
  }
}

}  // namespace

void check_voltage(double base_v, const Subject& subject, const Model& model, Log& log) {
  if (std::abs((base_v / model.voltage_v) - 1.0) <= 0.2) return;
  log.warn(subject,
           {"other-voltage", "this line's base is {0} kV, and the feeder's is {1} kV",
            "The line's ohms are used. Check that both are voltages between phases.",
            "이 선로의 기준전압은 {0} kV인데 배전선로는 {1} kV이다",
            "선로의 Ω 값을 쓴다. 둘 다 선간전압인지 확인한다."},
           base_v / 1e3, model.voltage_v / 1e3);
}

LineType geometric_type(const Line& line, const Node& section, Phases phases, const Model& model,
                        std::optional<double>& frequency_hz, Log& log) {
  LineType type{.basis = {"geometry", "배치로 계산"}, .phases = phases};
  const auto whole = std::make_shared<WholeLine>();
  type.line = whole;
  std::map<std::optional<double>, Computed> by_temperature;
  for (const Case which : all_cases) {
    const std::optional<double> temperature_c = model.conditions[which].temperature_c;
    if (!by_temperature.contains(temperature_c))
      by_temperature[temperature_c] = computed_at(line, temperature_c, section, model, log);
    const LineConstants& constants = by_temperature[temperature_c].constants;
    whole->z_ohm_per_m[which] = constants.phase.z_ohm_per_km * 1e-3;
    whole->earthed[which] = by_temperature[temperature_c].earthed;
    const Rows rows = rows_of(constants, section, phases);
    for (std::size_t p = 0; p < 3; ++p) type.rows.at(p) = phases[p] ? rows.at(p) : no_index;
    type.z_ohm_per_m[which] = block_of(whole->z_ohm_per_m[which], type.rows, type.rows);
    describe(constants, section.word("line"), which, type);
    if (which != Case::maximum) continue;
    whole->section = by_temperature[temperature_c].section;
    type.status = status_of(line, constants.assumptions);
    warn_of_neighbours(section, phases != phases_in(rows), !constants.assumptions.bonding.empty(),
                       log);
    // An absent wire has no charge, so it drops out of the potential coefficients.
    const Block potentials =
        reciprocal(block_of(constants.phase.y_us_per_km, rows, rows) * 1e-9, phases_in(rows));
    type.y_s_per_m = reciprocal(potentials, phases);
    take_frequency(frequency_hz, constants.frequency_hz, section.at("line"),
                   {"feeder", "배전선로"});
  }
  if (!section.has("max_current")) {
    const std::vector<Rating> ratings = stated_ratings(line.spec(), log);
    if (const Rating* own =
            rating_of(ratings, static_cast<int>(section.value("circuit").value_or(1.0)))) {
      type.rating_a = own->current_a;
      type.rating_basis = conditions_text(*own);
    }
  }
  if (const std::optional<std::string> voltage = line.get("base.voltage"))
    check_voltage(value_in(*voltage, "V"), section.place_of("line"), model, log);
  return type;
}

}  // namespace lineconst::feeder
