
#include <algorithm>
#include <cmath>

#include "line/input/line_schema.hpp"
#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

/// A layer of wires says "wire_" where a whole conductor says "ac_" or nothing.
std::string sheet_resistance_key(const Node& table) {
  return table.word("kind") == "wires" ? "wire_resistance" : "ac_resistance";
}

std::string_view gmr_key(const Node& table) { return table.has("wire_gmr") ? "wire_gmr" : "gmr"; }

std::optional<Material> material_of(const Node& table) {
  const std::optional<std::size_t> index = table.choice<std::size_t>("material");
  return index ? std::optional(materials.at(*index)) : std::nullopt;
}

std::optional<Radii> equivalent_tube(Draft& draft, const Node& table) {
  const bool alone = draft.has_one_of(table, {"area", "inner_diameter"}, false);
  const bool paired = draft.has_one_of(table, {"perimeter"}, true);
  const std::optional<Traced> area = table.quantity("area");
  const std::optional<Traced> perimeter = table.quantity("perimeter");
  if (!alone || !paired || !area || !perimeter) return {};
  const Traced outer = *perimeter / (2.0 * pi);
  const Traced hollow = (outer * outer) - (*area / pi);
  // A round wire's own figures, rounded, may fall a little short of the circle.
  if (hollow < -2e-3 * outer * outer) {
    draft.log.error(table.place_of("perimeter"),
                    {"short-perimeter", "no shape of this area has so short a perimeter",
                     "A circle, the shortest, has {0}. Check both values.",
                     "이 단면적에 둘레가 이렇게 짧은 형상은 없다",
                     "가장 짧은 원의 둘레가 {0}이다. 두 값을 확인한다."},
                    millimetres(2.0 * sqrt(pi * *area)));
    return {};
  }
  return Radii{.inner_m = sqrt(max(hollow, 0.0)), .outer_m = outer};
}

/// Over the tube's whole area, at the reference temperature.
std::optional<Traced> stated_resistivity(Draft& draft, const Node& table, const TracedTube& tube,
                                         Traced path_length) {
  const std::string sheet_key = sheet_resistance_key(table);
  const std::vector<std::string> keys =
      table.word("kind") == "wires"
          ? std::vector<std::string>{"resistivity", sheet_key}
          : std::vector<std::string>{"dc_resistance", "resistivity", sheet_key};
  if (!draft.has_one_of(table, keys, !table.has("material"))) return {};
  if (const auto resistance = table.quantity("dc_resistance")) return *resistance * tube.area_m2();
  if (const auto resistance = table.quantity(sheet_key)) {
    return *resistance * tube.area_m2() * path_length;
  }
  if (const auto resistivity = table.quantity("resistivity")) return *resistivity * path_length;
  if (const auto material = material_of(table)) return material->resistivity_ohm_m * path_length;
  return {};
}

/// R(t) / R(reference), by the straight line through 20 degC.
Traced temperature_factor(Draft& draft, const Node& table, const MetalUse& use) {
  // The material also says what the conductor is, so it is never idle.
  const std::optional<Material> material = material_of(table);
  if (!use.temperature_c) return 1.0;
  const Traced coefficient = temperature_coefficient(table);
  const Traced reference = table.quantity("reference_temperature").value_or(20.0);
  if (!material && !table.has("temperature_coefficient") && *use.temperature_c != reference) {
    draft.log.warn(table,
                   {"assumed-material", "{0} is corrected for temperature as if it were aluminium",
                    "Give its material or its temperature_coefficient.",
                    "{0}: 알루미늄으로 보고 온도를 보정한다",
                    "material 또는 temperature_coefficient를 적는다."},
                   use.owner);
  }
  if (table.has(sheet_resistance_key(table)) && !table.has("reference_temperature")) {
    draft.log.warn(
        table,
        {"assumed-reference", "the data-sheet resistance of {0} is taken to be at 20 degC",
         "Give its reference_temperature; sheets often use 50 or 75 degC.",
         "{0}: 자료의 저항을 20 °C 값으로 본다",
         "50 °C나 75 °C 기준인 자료가 많으므로 reference_temperature를 적는다."},
        use.owner);
  }
  const Traced hot = 1.0 + (coefficient * (*use.temperature_c - 20.0));
  const Traced stated = 1.0 + (coefficient * (reference - 20.0));
  if (hot <= 0.0 || stated <= 0.0) {
    draft.log.error(table.place_of("temperature_coefficient"),
                    {"negative-resistance", "it makes the resistance of {0} negative",
                     "Metals have about 0.004 /K.", "이 값이면 {0}의 저항이 음수가 된다",
                     "금속은 약 0.004 /K이다."},
                    use.owner);
  }
  return hot / stated;
}

/// A table's own choice comes first, then the line's, then what its data suggest.
bool choose_models(Draft& draft, const Node& table, TracedMetal& metal) {
  const Node& root = draft.root;
  const bool from_sheet = table.has(sheet_resistance_key(table));
  const auto own = table.choice<ResistanceModel>("skin_effect");
  if (from_sheet && own && own != ResistanceModel::constant) {
    draft.log.error(table.place_of("skin_effect"),
                    {"double-skin-effect", "ac_resistance already includes the skin effect",
                     "Give dc_resistance instead, or remove skin_effect.",
                     "ac_resistance에는 표피효과가 이미 들어 있다",
                     "대신 dc_resistance를 적거나 skin_effect를 지운다."});
    return false;
  }
  metal.resistance = ResistanceModel::constant;
  if (!from_sheet) {
    metal.resistance = (own ? table : root)
                           .choice<ResistanceModel>("skin_effect")
                           .value_or(ResistanceModel::bessel);
  }

  // The two enumerations start with the same three models.
  const InductanceModel natural = table.has(gmr_key(table))
                                      ? InductanceModel::gmr
                                      : static_cast<InductanceModel>(metal.resistance);
  const Node& chooser = table.has("internal_inductance") ? table : root;
  metal.inductance = chooser.choice<InductanceModel>("internal_inductance").value_or(natural);
  if (metal.inductance == InductanceModel::gmr && !table.has(gmr_key(table))) {
    draft.log.error(table, {"missing-gmr", R"(internal_inductance is "gmr", but it has no gmr)",
                            "Add its gmr, or choose another model.",
                            R"(internal_inductance가 "gmr"인데 gmr이 없다)",
                            "gmr을 적거나 다른 모델을 고른다."});
    return false;
  }
  return true;
}

bool check_gmr(Draft& draft, const Node& table, const MetalUse& use) {
  const std::optional<Traced> gmr = table.quantity(gmr_key(table));
  if (!gmr || *gmr <= use.radii.outer_m * (1.0 + 1e-12)) return true;
  if (table.value("stands_for_bundle") == 1.0) return true;
  draft.log.error(
      table.place_of(gmr_key(table)),
      {"gmr-above-radius", R"(the GMR "{0}" is above the radius of {1}, which is {2})",
       "It is about 0.8 of the radius of one wire. Check its unit, and that it is not the GMR of "
       "a whole bundle or neutral.",
       "GMR “{0}”이(가) {1}의 반경 {2}보다 크다",
       "GMR은 한 가닥 반경의 약 0.8배이다. 단위와, 다도체나 중성선 전체의 값이 아닌지 확인한다."},
      table.word(gmr_key(table)), use.owner, millimetres(use.radii.outer_m));
  return false;
}

bool refuse_core_keys(Draft& draft, const Node& table) {
  return draft.lacks(table,
                     {"ac_resistance", "gmr", "area", "perimeter", "skin_factor", "shape",
                      "skin_effect", "internal_inductance", "rated_frequency"},
                     {"core-only", "{0} is for a wire or a core, not for a layer round others",
                      "Describe a sheath by its size and its resistivity or dc_resistance.",
                      "{0}: 바깥 층이 아니라 전선이나 중심 도체에 쓰는 항목이다",
                      "시스는 치수와 resistivity 또는 dc_resistance로 적는다."});
}

void note_rated_frequency(Draft& draft, const Node& table, const TracedMetal& metal,
                          std::string_view owner) {
  if (metal.inductance != InductanceModel::gmr && !table.has(sheet_resistance_key(table))) return;
  std::vector<RatedConductorOf<Traced>>& rated = draft.rated;
  if (std::any_of(rated.begin(), rated.end(), [&](auto& other) { return other.name == owner; })) {
    return;
  }
  rated.push_back({std::string(owner), table.quantity("rated_frequency").value_or(60.0)});
}

/// From its diameters, or as the tube of its area and perimeter.
std::optional<Radii> core_radii(Draft& draft, const Node& table) {
  if (!draft.has_one_of(table, {"diameter", "area", "shape"}, true)) return {};
  if (table.has("area")) return equivalent_tube(draft, table);
  const std::optional<Traced> outer = table.quantity("diameter");
  const Traced inner = table.quantity("inner_diameter").value_or(0.0);
  if (!draft.has_one_of(table, {"diameter", "perimeter"}, false) || !outer) return {};
  if (inner >= *outer) {
    draft.log.error(
        table.place_of("inner_diameter"),
        {"no-wall", R"("{0}" is not less than the diameter, "{1}")", "Check both, and their units.",
         "“{0}”: 외경 “{1}”보다 작지 않다", "두 값과 단위를 확인한다."},
        table.word("inner_diameter"), table.word("diameter"));
    return {};
  }
  // A bore this small changes no digit, and its square would underflow.
  return Radii{.inner_m = inner < 1e-12 * *outer ? 0.0 : inner / 2, .outer_m = *outer / 2};
}

}  // namespace

Traced temperature_coefficient(const Node& table) {
  return table.quantity("temperature_coefficient")
      .value_or(material_of(table).value_or(materials[0]).temperature_per_kelvin);
}

std::optional<TracedBody> bare_core(Draft& draft, const Node& table) {
  if (table.has("shape")) return shaped_core(draft, table);
  const std::optional<Radii> radii = core_radii(draft, table);
  if (!radii) return {};
  return TracedBody{
      .metal = {.tube = {.inner_radius_m = radii->inner_m, .outer_radius_m = radii->outer_m}}};
}

std::optional<TracedMetal> read_metal(Draft& draft, const Node& table, const MetalUse& use) {
  TracedMetal metal{
      .tube = {.inner_radius_m = use.radii.inner_m,
               .outer_radius_m = use.radii.outer_m,
               .relative_permeability = table.quantity("relative_permeability").value_or(1.0)},
      .gmr_m = table.quantity(gmr_key(table)).value_or(0.0),
      .skin_factor = table.quantity("skin_factor").value_or(1.0)};
  const bool modelled =
      use.encloses ? refuse_core_keys(draft, table) : choose_models(draft, table, metal);
  const bool gmr_fits = check_gmr(draft, table, use);
  const auto resistivity = stated_resistivity(draft, table, metal.tube, use.path_length);
  if (!modelled || !gmr_fits || !resistivity || !table.valid) return {};

  metal.tube.resistivity_ohm_m = *resistivity * temperature_factor(draft, table, use);
  note_rated_frequency(draft, table, metal, use.owner);
  if (metal.skin_factor != 1.0 && metal.resistance == ResistanceModel::constant) {
    draft.log.warn(
        table.place_of("skin_factor"),
        {"idle-skin-factor", "skin_factor does not change the resistance of {0}",
         "That is fixed by ac_resistance or skin_effect. Give dc_resistance instead.",
         "skin_factor는 {0}의 저항에 영향을 주지 않는다",
         "저항이 ac_resistance나 skin_effect로 고정되어 있다. 대신 dc_resistance를 적는다."},
        use.owner);
  }
  if (table.word("material") == "steel" && !table.has("relative_permeability")) {
    draft.log.warn(table,
                   {"steel-not-magnetic", "the steel of {0} is taken as not magnetic",
                    "Give its relative_permeability.", "{0}: 강재를 비자성체로 본다",
                    "relative_permeability를 적는다."},
                   use.owner);
  }
  // Silver has 1.6e-8, and heating alloys 1.5e-6.
  if (*resistivity < 1.2e-8 || *resistivity > 2e-6) {
    draft.log.warn(
        table,
        {"unusual-resistivity",
         "the size and resistance of {0} mean {1} ohm*m, which fits no common metal",
         "Check their units.", "{0}: 치수와 저항으로 구한 고유저항 {1} Ω·m에 맞는 일반 금속이 없다",
         "단위를 확인한다."},
        use.owner, significant_text(shown(*resistivity), 3));
  }
  return metal;
}

}  // namespace lineconst
