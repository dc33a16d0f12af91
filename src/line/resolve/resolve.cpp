#include "line/resolve/resolve.hpp"

#include <algorithm>
#include <utility>

#include "engine/physics/earth/wideband.hpp"
#include "engine/physics/proximity/field_solver.hpp"
#include "line/input/departures.hpp"
#include "line/input/line_schema.hpp"
#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

SoilOf<Traced> read_soil(const Node& table) {
  SoilOf<Traced> soil{
      .resistivity_ohm_m = table.quantity("resistivity").value_or(0.0),
      .relative_permeability = table.quantity("relative_permeability").value_or(1.0),
      .dispersion = table.choice<SoilModel>("soil").value_or(SoilModel::constant)};
  if (soil.dispersion == SoilModel::constant) {
    soil.relative_permittivity = table.quantity("relative_permittivity");
  } else {
    pass_over(table, "relative_permittivity",
              {"this soil has its own", "이 토양 모델에는 자체 유전율이 있다"});
  }
  return soil;
}

TracedEarth read_earth(const Node& table) {
  TracedEarth earth{read_soil(table), {}, table.choice<int>("carson_terms")};
  for (const Node& layer : table.entries("layers"))
    earth.layers.push_back({read_soil(layer), layer.quantity("thickness").value_or(0.0)});
  return earth;
}

/// The key that makes the earth more than one resistivity.
const Node& soil_key(const Node& table, const TracedEarth& earth) {
  if (!earth.layers.empty()) return table.at("layers");
  if (earth.is_magnetic()) return table.at("relative_permeability");
  return table.at(earth.dispersion == SoilModel::constant ? "relative_permittivity" : "soil");
}

void check_wideband_pairs(Draft& draft) {
  const std::vector<TracedBody>& bodies = draft.section.bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    for (std::size_t j = 0; j < i && !bodies[i].enclosure; ++j) {
      const Traced heights = abs(bodies[i].y_m) + abs(bodies[j].y_m);
      if (bodies[j].enclosure ||
          abs(bodies[i].x_m - bodies[j].x_m) <= widest_wideband_pair * heights)
        continue;
      draft.log.error(
          draft.root.at("earth").place_of("model"),
          {"too-wide",
           "two conductors are over {0} times as far apart as their heights or depths together",
           R"(Use the model "carson" for them.)",
           "두 도체의 거리가 높이(깊이)의 합의 {0}배를 넘는다", R"(모델 "carson"을 쓴다.)"},
          widest_wideband_pair);
      return;
    }
  }
}

void check_earth(Draft& draft) {
  TracedSection& section = draft.section;
  TracedEarth& earth = section.earth;
  const Node& table = draft.root.at("earth");
  const auto accepts = [&](PairKind kind) {
    return formulation_for(section.earth_model, kind, earth) != nullptr;
  };
  const bool is_wideband = section.earth_model == EarthModel::wideband;
  if (earth.carson_terms && !accepts(PairKind::in_air)) {
    pass_over(table, "carson_terms",
              {R"(it is for the model "emtp" over a uniform earth)",
               R"(균일한 대지에서 모델 "emtp"에만 쓰인다)"});
    earth.carson_terms.reset();
  }
  const auto any_body = [&](bool buried) {
    return std::any_of(section.bodies.begin(), section.bodies.end(),
                       [&](const TracedBody& body) { return (body.y_m < 0.0) == buried; });
  };
  const Node& key = earth.carson_terms ? table.at("carson_terms") : soil_key(table, earth);
  if (any_body(true) &&
      (!accepts(PairKind::buried) || (any_body(false) && !accepts(PairKind::mixed)))) {
    draft.log.error(
        key,
        {"buried-in-layers", "in this model, {0} is for conductors in the air, and some are buried",
         R"(For those, the model "wideband" takes a permittivity or a soil, and "carson" one layer without either. Remove anything else.)",
         "이 모델에서 {0}은(는) 가공 도체에만 쓸 수 있는데 지중 도체가 있다",
         R"(지중 도체에는 모델 "wideband"로 유전율이나 soil을, "carson"으로 유전율 없는 층 하나를 쓸 수 있다. 그 밖의 값은 지운다.)"},
        key.path);
  } else if (!accepts(PairKind::in_air)) {
    draft.log.error(
        table.place_of("model"),
        {"model-without-layers", R"(the model "{0}" cannot take {1} into account)",
         R"(Use the model "carson", or remove {1}.)", "모델 “{0}”은(는) {1}을(를) 반영할 수 없다",
         R"(모델 "carson"을 쓰거나 {1}을(를) 지운다.)"},
        table.word("model"), key.path);
  } else if (is_wideband) {
    if (!earth.has_permittivity()) earth.relative_permittivity = usual_soil_permittivity;
    check_wideband_pairs(draft);
  }
}

void read_settings(Draft& draft) {
  const Node& root = draft.root;
  TracedSection& section = draft.section;
  section.frequency_hz = root.quantity("frequency").value_or(0.0);
  section.length_m = root.quantity("length");
  section.earth = read_earth(root.at("earth"));
  section.earth_model = root.at("earth").choice<EarthModel>("model").value_or(EarthModel::carson);
  section.pipe_wall = earth_model_row(section.earth_model).pipe_wall;
  section.base_power_va = root.at("base").quantity("power");
}

/// Judged by the entries, because one that is at fault has left no body.
void require_a_phase(Draft& draft) {
  const Node& root = draft.root;
  if (!root.entries("laying").empty()) return;
  for (const std::string_view group : {"wire", "cable"}) {
    if (root.has(group) && !root.at(group).valid) return;
    for (const Node& entry : root.entries(group)) {
      if (entry.word("phase") <= "C") return;
    }
  }
  draft.log.error(root.place_of("wire"),
                  {"no-phase", "the line has no phase conductor",
                   R"(Add a [[wire]] or a [[cable]] with phase = "A".)", "선로에 전력선이 없다",
                   R"(phase = "A"인 [[wire]]나 [[cable]]을 추가한다.)"});
}

/// A path such as conductors.NAME.diameter seems to change a library's entry, but starts a new one.
void explain_hidden_definitions(Draft& draft, const Catalog& libraries) {
  for (const std::string_view group : {"conductors", "cables"}) {
    for (const Node& own : draft.root.entries(group)) {
      const auto is_in_use = [&](const Origin& origin) {
        return origin.definition != nullptr && origin.definition->key == own.key;
      };
      if (own.is_derived || own.position.source == draft.root.position.source ||
          libraries.named(group, own.key).empty() ||
          std::any_of(draft.origins.begin(), draft.origins.end(), is_in_use))
        continue;
      draft.log.error(
          own,
          {"hides-library", R"(this starts a new "{0}", with none of the library's values)",
           R"(To vary one of them, define it in the line file; lineconst conductors "{0}" lists them.)",
           "“{0}”: 등록된 값을 이어받지 않고 새로 정의하게 된다",
           R"(값 하나만 바꾸려면 선로 파일에 정의한다. 등록된 값은 lineconst conductors "{0}"로 본다.)"},
          own.key);
    }
  }
}

}  // namespace

Blueprint bind(const LineSpec& spec, const Tape& tape, Purpose purpose) {
  const Catalog* libraries = spec.catalog.get();
  Draft draft{.root = spec.root,
              .catalog = Catalog([libraries]() -> const Catalog& { return *libraries; })};
  draft.has_libraries = spec.root.has("libraries") || !libraries->options.libraries.empty();
  draft.purpose = purpose;
  draft.section.solver = spec.solver;
  draft.line.origin = {.source = spec.root.position.source};
  draft.log.add(spec.warnings);
  draft.log.add(libraries->warnings);
  draft.log.throw_errors();
  check_table(draft.root, line_schema(), draft.log);
  mark_departures(draft.root, spec.original.get());
  draft.catalog.add(draft.root);

  read_settings(draft);
  require_a_phase(draft);
  add_wires(draft);
  add_cables(draft);
  read_proximity(draft);
  check_clearances(draft);
  check_earth(draft);
  if (draft.log.has_errors()) explain_hidden_definitions(draft, *libraries);
  // What follows reasons about whole circuits, so it needs every conductor to be there.
  draft.log.throw_errors();
  add_circuits(draft);
  read_transposition(draft);
  draft.log.throw_errors();

  if (purpose == Purpose::rating) draft.line.for_rating = read_for_rating(draft);
  draft.log.throw_errors();
  warn_of_unusual_values(draft);
  warn_of_unusual_connections(draft);
  pass_over_idle_keys(draft);
  return described(draft, heading_of(draft.root, spec.original.get()), tape);
}

LineSpec sharing_fields(LineSpec spec) {
  if (!spec.solver) spec.solver = std::make_shared<proximity::FieldSolver>();
  return spec;
}

ResolvedLine resolve(const LineSpec& spec, Purpose purpose) {
  return bind(spec, Tape(), purpose).line;
}

}  // namespace lineconst
