// WireData, CNData and TSData as the conductors and cables of a line file.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/constants.hpp"
#include "engine/physics/internal_impedance.hpp"
#include "exchange/opendss/tree.hpp"

namespace lineconst::opendss {
namespace {

Value scaled(Value value, double factor) {
  value.number *= factor;
  return value;
}

class Definition {
 public:
  Definition(const Object& data, const Conditions& conditions, Log& log)
      : data_(&data), conditions_(&conditions), log_(&log), size_unit_(data.unit("radunits")) {}

  /// The capacitance sets the diameter: the GMR and the resistance alone give the impedance.
  Node wire() {
    const Value radius = needed("radius");
    const Value* stated = data_->find("capradius");
    const Value outer = stated != nullptr && stated->number > 0.0 ? *stated : radius;
    if (outer.filled_in && stated != nullptr && outer.number != radius.number) {
      log_->warn(
          radius.position,
          {"stale-capradius", "the capacitance of {0} still uses its earlier radius, {1} {2}",
           "OpenDSS fills in Capradius only once. Give it too.",
           "{0}: 정전용량에는 이전 반경({1} {2})이 그대로 쓰인다",
           "OpenDSS는 Capradius를 한 번만 채우므로 함께 지정한다."},
          data_->full_name(), outer.number, size_unit_.name);
    }
    Node table{.position = data_->position};
    if (add_metal(table, outer, radius) > outer.number * size_unit_.metres) {
      table.put("stands_for_bundle", Node::of_boolean(true, data_->position));
      log_->warn(table.place_of("gmr"),
                 {"gmr-of-bundle", "the GMR of {0} is above its radius, so it stands for a bundle",
                  "If it is one wire, check GMRunits and Radunits.",
                  "{0}: GMR이 반경보다 커서 다도체의 등가 도체로 보았다",
                  "단도체라면 GMRunits와 Radunits를 확인한다."},
                 data_->full_name());
    }
    return table;
  }

  Node cable() {
    Node table{.position = data_->position};
    std::vector<Node>& layers = table.open("layers", Node::Kind::list).children;
    const Value radius = needed("radius");
    layers.push_back(layer("conductor"));
    add_metal(layers.back(), radius, radius);
    const bool taped = data_->type == Class::ts_data;
    if (const auto jacket = data_->values.find("diacable");
        taped && jacket != data_->values.end()) {
      jacket->second.given.pass_over(Phrase("OpenDSS models no jacket over a tape",
                                            "OpenDSS는 테이프 바깥의 외피를 계산에 넣지 않는다"));
    }
    const Value over = needed(taped ? "diashield" : "diacable");
    const Value thickness = needed(taped ? "tapelayer" : "diastrand");
    add_insulation(layers, 2.0 * radius.number,
                   {.number = over.number - (2.0 * thickness.number), .position = over.position});
    layers.push_back(taped ? tape(over, thickness) : strands(over, thickness));
    return table;
  }

 private:
  Value needed(std::string_view property) {
    const Value* value = data_->find(property);
    if (value != nullptr && value->number > 0.0) return *value;
    log_->error(value != nullptr ? value->position : data_->position,
                {"missing-property", "{0} needs a positive {1}", "Add it to the object.",
                 "{0}: 0보다 큰 {1} 값이 필요하다", "객체에 이 속성을 적는다."},
                data_->full_name(), property);
    return {.number = 1.0};
  }

  [[nodiscard]] Node size(const Value& value) const {
    return quantity_node(value, size_unit_.name);
  }

  Node resistance(std::string_view property) {
    return quantity_node(needed(property), filled("ohm/{0}", data_->unit("runits").name));
  }

  /// `radius` is the size that OpenDSS fills the GMR in from, or the other way round.
  Node gmr(std::string_view property, const Value& radius) {
    const Value value = needed(property);
    const LengthUnit unit = data_->unit("gmrunits");
    if ((value.filled_in || radius.filled_in) && unit.name != size_unit_.name) {
      log_->warn(value.position,
                 {"unconverted-gmr",
                  "OpenDSS fills in the GMR or the radius of {0} without converting {1} and {2}",
                  "Give both, or use one unit for GMRunits and Radunits.",
                  "{0}: OpenDSS는 단위({1}, {2})를 환산하지 않고 GMR 또는 반경을 채운다",
                  "둘 다 지정하거나 GMRunits와 Radunits를 같게 한다."},
                 data_->full_name(), unit.name, size_unit_.name);
    }
    return quantity_node(value, unit.name);
  }

  [[nodiscard]] Node layer(std::string kind) const {
    Node table{.position = data_->position};
    table.put("kind", Node::of_text(std::move(kind), data_->position));
    return table;
  }

  [[nodiscard]] Node layer(std::string kind, const Value& diameter) const {
    Node table = layer(std::move(kind));
    table.put("diameter", size(diameter));
    return table;
  }

  /// The GMR that has the inductance of a solid wire of this radius, at the script's frequency.
  Value gmr_of_solid(const Value& radius) {
    if (conditions_->earth != EarthReturn::deri) return scaled(radius, std::exp(-0.25));
    const double omega = 2.0 * pi * std::clamp(conditions_->frequency_hz.number, 1e-3, 1e9);
    const double ohm_per_m = needed("rdc").number / data_->unit("runits").metres;
    // For a given resistance, the skin effect is the same at any radius.
    const Metal wire{.tube = {.outer_radius_m = 1.0,
                              .resistivity_ohm_m = pi * std::clamp(ohm_per_m, 1e-12, 1e6)}};
    const double inductance = internal_impedance(wire, {0.0, omega}).imag() / omega;
    return scaled(radius, std::exp(-2.0 * pi * inductance / mu0));
  }

  /// Deri takes the skin effect of a solid wire from Rdc; the other two take Rac as it is. Returns
  /// the GMR in metres, or 0 if there is none.
  double add_metal(Node& table, const Value& outer_radius, const Value& radius) {
    const Value& frequency = conditions_->frequency_hz;
    const bool is_deri = conditions_->earth == EarthReturn::deri;
    table.put("diameter", size(scaled(outer_radius, 2.0)));
    table.put(is_deri ? "dc_resistance" : "ac_resistance", resistance(is_deri ? "rdc" : "rac"));
    if (const auto other = data_->values.find(is_deri ? "rac" : "rdc");
        other != data_->values.end()) {
      other->second.given.pass_over(
          is_deri ? Phrase("the earth model Deri takes Rdc", "대지귀로 모델 Deri는 Rdc를 쓴다")
                  : Phrase("the resistance is Rac", "저항은 Rac 값을 쓴다"));
    }
    double gmr_m = 0.0;
    if (conditions_->uses_gmr) {
      table.put("gmr", gmr("gmrac", radius));
      gmr_m = needed("gmrac").number * data_->unit("gmrunits").metres;
    } else {
      static_cast<void>(data_->find("gmrac"));  // The warning below accounts for it.
      if (outer_radius.number != radius.number) {
        const Value solid = gmr_of_solid(radius);
        table.put("gmr", size(solid));
        gmr_m = solid.number * size_unit_.metres;
      }
      log_->warn(frequency.position,
                 {"gmr-unused", "at {0} Hz OpenDSS takes inductance from the radius, not the GMR",
                  "It uses the GMR above 40 Hz and below 1 kHz. The result follows it.",
                  "{0} Hz에서 OpenDSS는 GMR이 아닌 반경으로 인덕턴스를 구한다",
                  "GMR은 40 Hz 초과 1 kHz 미만에서만 쓴다. 결과도 이를 따른다."},
                 frequency.number);
    }
    if (frequency.number != 50.0 && frequency.number != 60.0 && frequency.number >= 1.0 &&
        (gmr_m > 0.0 || !is_deri)) {
      table.put("rated_frequency", quantity_node(frequency, "Hz"));
    }
    return gmr_m;
  }

  /// OpenDSS has the capacitance of a plain coaxial layer, so what lies between that layer and the
  /// metals is semiconducting. A layer that does not fit is trimmed and keeps its capacitance.
  void add_insulation(std::vector<Node>& layers, double core, const Value& screen) {
    constexpr double film = 1.0001;
    Value outer = needed("diains");
    Value inner = needed("inslayer");
    inner.number = outer.number - (2.0 * inner.number);
    const double permittivity = data_->number("epsr", 2.3);
    if (inner.number <= 0.0 || screen.number <= core * film * film) {
      log_->error(inner.number <= 0.0 ? inner.position : screen.position,
                  {"impossible-cable", "the sizes of {0} leave no room for its core",
                   "InsLayer is a thickness and the others are diameters, all in Radunits.",
                   "{0}: 이 치수로는 심선이 들어갈 자리가 없다",
                   "InsLayer는 두께, 나머지는 지름이며 단위는 모두 Radunits이다."},
                  data_->full_name());
      return;
    }
    const double farads_per_m =
        2.0 * pi * eps0 * permittivity / std::log(outer.number / inner.number);
    const bool fits = inner.number * film > core && outer.number * film < screen.number;
    if (inner.number * film < core || outer.number > screen.number * film) {
      log_->warn(
          outer.position,
          {"insulation-overlaps", "the insulation of {0} reaches into its core or its screen",
           "Its capacitance is kept as OpenDSS has it. Check DiaIns and InsLayer.",
           "{0}: 절연체가 심선 또는 차폐층과 겹친다",
           "정전용량은 OpenDSS의 값을 따랐다. DiaIns와 InsLayer를 확인한다."},
          data_->full_name());
    }
    if (fits && inner.number > core * film) layers.push_back(layer("semiconductor", inner));
    if (!fits) outer.number = std::clamp(outer.number, core * film, screen.number / film);
    layers.push_back(layer("insulation", outer));
    if (fits) {
      const Value* stated = data_->find("epsr");
      layers.back().put(
          "relative_permittivity",
          Node::of_number(permittivity, stated != nullptr ? stated->position : data_->position));
    } else {
      layers.back().put(
          "capacitance",
          quantity_node({.number = farads_per_m * 1e9, .position = outer.position}, "uF/km"));
    }
    layers.push_back(layer("semiconductor", screen));
  }

  Node strands(const Value& over, const Value& diameter) {
    Node table = layer("wires", over);
    if (data_->find("k") == nullptr) {
      log_->warn(data_->position,
                 {"default-strands", "{0} has no k, so it has 2 strands", "Give k.",
                  "{0}: k가 없어 소선을 2가닥으로 보았다", "k를 지정한다."},
                 data_->full_name());
    }
    table.put("count", Node::of_number(std::round(data_->number("k", 2.0)), data_->position));
    table.put("wire_diameter", size(diameter));
    table.put("wire_resistance", resistance("rstrand"));
    table.put("wire_gmr", gmr("gmrstrand", diameter));
    return table;
  }

  /// OpenDSS's resistance of a lapped copper tape.
  Node tape(const Value& over, const Value& thickness) {
    constexpr double resistivity_ohm_m = 2.3718e-8;
    const double lap_pct = data_->number("tapelap", 20.0);
    if (lap_pct < 0.0 || lap_pct >= 100.0) {
      log_->error(
          data_->find("tapelap")->position,
          {"tape-lap", "the TapeLap of {0} is not from 0 to below 100", "It is in per cent.",
           "{0}: TapeLap이 0 이상 100 미만이 아니다", "단위는 %이다."},
          data_->full_name());
    }
    const double section_m2 =
        over.number * thickness.number * size_unit_.metres * size_unit_.metres;
    const double ohm_per_m =
        resistivity_ohm_m / (pi * section_m2 * std::sqrt(50.0 / (100.0 - lap_pct)));
    Node table = layer("tape", over);
    table.put("dc_resistance",
              quantity_node({.number = 1e3 * ohm_per_m, .position = thickness.position}, "ohm/km"));
    return table;
  }

  const Object* data_;
  const Conditions* conditions_;
  Log* log_;
  LengthUnit size_unit_;
};

}  // namespace

Node definition_of(const Object& data, const Conditions& conditions, Log& log) {
  data.report_to(log);
  Definition definition(data, conditions, log);
  return data.type == Class::wire_data ? definition.wire() : definition.cable();
}

}  // namespace lineconst::opendss
