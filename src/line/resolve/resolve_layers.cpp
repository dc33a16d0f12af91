#include <algorithm>
#include <cmath>

#include "line/input/line_schema.hpp"
#include "line/resolve/draft.hpp"

namespace lineconst {
namespace {

constexpr double rounding = 1e-9;  // Relative: sums of thicknesses against typed diameters.

/// The length of a sine wave over its pitch, by the midpoint rule.
Traced corrugated_length(Traced depth_m, Traced pitch_m) {
  constexpr int points = 64;
  Traced sum = 0.0;
  for (int k = 0; k < points; ++k) {
    const Traced slope = pi * depth_m / pitch_m * std::cos(pi * (k + 0.5) / points);
    sum += sqrt(1.0 + (slope * slope));
  }
  return sum / points;
}

/// Builds shells outward, one layer at a time. Each step returns whether the layer was sound.
class LayerStack {
 public:
  LayerStack(Draft& draft, const LayerUse& use)
      : draft_(&draft), use_(use), radius_m_(use.bore_radius_m) {}

  bool add(const Node& layer) {
    const std::optional<LayerKind> kind = layer.choice<LayerKind>("kind");
    if (!kind) return false;
    const bool is_metal = kind != LayerKind::insulation && kind != LayerKind::semiconductor;
    const bool is_core = radius_m_ == 0.0;
    if (is_core ? kind != LayerKind::conductor : shells_.empty() && !is_metal) {
      draft_->log.error(
          layer,
          {"first-layer", "the first layer of {0} is {1}",
           R"(Layers run from the inside out: start with kind = "conductor".)",
           "{0}의 첫 층이 {1}이다", R"(층은 안쪽부터 적는다. kind = "conductor"로 시작한다.)"},
          use_.owner, layer.word("kind"));
      return false;
    }
    if (is_core) return add_core(layer);
    if (!shells_.empty() && !shells_.back().body.outline.empty() &&
        (kind != LayerKind::insulation || !layer.has("thickness") || layer.has("capacitance"))) {
      draft_->log.error(
          layer,
          {"layer-on-shape", "the core of {0} is not round, so it cannot take this layer",
           "Give it only insulation, by thickness and relative_permittivity. Describe a screen "
           "round it as a [[pipe]].",
           "{0}의 도체는 원형이 아니어서 이 층을 둘 수 없다",
           "thickness와 relative_permittivity로 절연층만 적고, 둘레의 시스는 [[pipe]]로 적는다."},
          use_.owner);
      return false;
    }
    if (!is_metal) return add_coat(layer, kind == LayerKind::insulation);
    if (!shells_.empty() && !is_insulated(shells_.back().body)) {
      draft_->log.error(layer,
                        {"no-insulation", "there is no insulation between this layer and {0}",
                         "Add an insulation layer, or describe metals in contact as one layer.",
                         "이 층과 {0} 사이에 절연체가 없다",
                         "절연층을 추가하거나, 맞닿은 금속을 한 층으로 적는다."},
                        shells_.back().layer->path);
      return false;
    }
    return kind == LayerKind::wires ? add_wires(layer) : add_tube(layer);
  }

  [[nodiscard]] const std::vector<Shell>& shells() const { return shells_; }

 private:
  static bool is_insulated(const TracedBody& body) {
    return std::any_of(body.coats.begin(), body.coats.end(),
                       [](const TracedCoat& coat) { return coat.permittivity.has_value(); });
  }

  bool report_order(const Subject& at, Traced inner_radius_m) {
    draft_->log.error(at,
                      {"layer-order",
                       "this layer of {0} reaches in to a diameter of {1}, inside the {2} below it",
                       "Layers run from the inside out, and each diameter is over the layer.",
                       "{0}의 이 층은 내경이 {1}(으)로, 아래층의 외경 {2}보다 작다",
                       "층은 안쪽부터 적고, diameter는 그 층의 외경이다."},
                      use_.owner, millimetres(2.0 * inner_radius_m), millimetres(2.0 * radius_m_));
    return false;
  }

  /// From `inner_m`, by the layer's diameter, or by its thickness and `extra_m`.
  std::optional<Traced> outer_radius(const Node& layer, Traced inner_m, Traced extra_m = 0.0) {
    if (!draft_->has_one_of(layer, {"diameter", "thickness"}, true)) return {};
    if (const auto thickness = layer.quantity("thickness")) return inner_m + extra_m + *thickness;
    const std::optional<Traced> diameter = layer.quantity("diameter");
    if (!diameter) return {};
    if (*diameter / 2 > (inner_m + extra_m) * (1.0 + rounding)) return *diameter / 2;
    draft_->log.error(layer.place_of("diameter"),
                      {"layer-too-small", R"("{0}" leaves this layer of {1} no thickness over {2})",
                       "Layers run from the inside out, and each diameter is over the layer.",
                       "“{0}”이면 {1}의 이 층은 {2} 위에 두께가 남지 않는다",
                       "층은 안쪽부터 적고, diameter는 그 층의 외경이다."},
                      layer.word("diameter"), use_.owner, millimetres(2.0 * (inner_m + extra_m)));
    return {};
  }

  bool add_shell(const Node& layer, TracedBody body, MetalUse metal_use, Traced outer_m) {
    metal_use.owner = use_.owner;
    metal_use.temperature_c =
        radius_m_ == 0.0 ? use_.core_temperature_c : use_.screen_temperature_c;
    const std::optional<TracedMetal> metal = read_metal(*draft_, layer, metal_use);
    body.metal = metal.value_or(TracedMetal{});
    shells_.push_back({.body = body, .layer = &layer, .temperature_c = metal_use.temperature_c});
    radius_m_ = outer_m;
    return metal.has_value();
  }

  bool add_core(const Node& layer) {
    for (const std::string_view key : {"thickness", "corrugation", "grounded"}) {
      if (!layer.has(key)) continue;
      draft_->log.error(layer.place_of(key),
                        {"screen-only", "{0} is for a layer round others, not for the core",
                         "Give the core's diameter, and its inner_diameter if it is hollow.",
                         "{0}: 중심 도체가 아니라 바깥 층에 쓰는 항목이다",
                         "도체의 diameter를 적고, 중공이면 inner_diameter도 적는다."},
                        key);
      return false;
    }
    const std::optional<TracedBody> core = bare_core(*draft_, layer);
    return core && add_shell(layer, *core, {.radii = radii_of(*core)}, core->surface_radius_m());
  }

  /// A corrugated sheath is the smooth tube of the same wall at its mean diameter.
  bool add_tube(const Node& layer) {
    const Traced inner = layer.quantity("inner_diameter").value_or(2.0 * radius_m_) / 2;
    if (inner < radius_m_ * (1.0 - rounding)) {
      return report_order(layer.place_of("inner_diameter"), inner);
    }
    const Traced depth = layer.at("corrugation").quantity("depth").value_or(0.0);
    const std::optional<Traced> pitch = layer.at("corrugation").quantity("pitch");
    const std::optional<Traced> outer = outer_radius(layer, inner, depth);
    if (!outer) return false;
    TracedBody body;
    // Without a semiconducting screen, a gap under the metal is air in series with the insulation.
    if (inner + (depth / 2) > radius_m_ * (1.0 + rounding) && lies_on_insulation()) {
      body.filling = 1.0;
    }
    return add_shell(layer, body,
                     {.radii = {.inner_m = inner + (depth / 2), .outer_m = *outer - (depth / 2)},
                      .path_length = pitch ? corrugated_length(depth, *pitch) : 1.0,
                      .encloses = true},
                     *outer);
  }

  bool add_wires(const Node& layer) {
    const std::optional<double> count = layer.value("count");
    const std::optional<Traced> wire = layer.quantity("wire_diameter");
    if (!count || !wire) return false;
    const Traced outer = layer.quantity("diameter").value_or(2.0 * (radius_m_ + *wire)) / 2;
    // Data sheets round their diameters, and wires press a little into their bedding.
    if (outer - *wire < radius_m_ - (0.25 * *wire)) {
      return report_order(layer.place_of("diameter"), outer - *wire);
    }
    const RingOf<Traced> ring{.count = static_cast<int>(*count),
                              .radius_m = outer - (*wire / 2),
                              .straight = layer.value("straight") == 1.0};
    if (ring.straight && !draft_->has_one_of(layer, {"lay_length", "straight"}, false))
      return false;
    if (2.0 * ring.radius_m * std::sin(pi / ring.count) < 0.99 * *wire) {
      draft_->log.error(layer.place_of("count"),
                        {"crowded-wires", R"({0} wires of "{1}" do not fit round {2})",
                         "Check the count, and that wire_diameter is that of one wire.",
                         "“{1}” 소선 {0}가닥이 {2}의 둘레에 들어가지 않는다",
                         "가닥 수와, wire_diameter가 소선 하나의 지름인지 확인한다."},
                        ring.count, layer.word("wire_diameter"), use_.owner);
      return false;
    }
    TracedBody body{.ring = ring};
    // On bare insulation the field reaches round each wire, through more of the same material.
    if (lies_on_insulation()) body.filling = shells_.back().body.coats.back().permittivity;
    const std::optional<Traced> lay = layer.quantity("lay_length");
    const Traced slope = lay ? 2.0 * pi * ring.radius_m / *lay : 0.0;
    return add_shell(layer, body,
                     {.radii = {.outer_m = *wire / 2}, .path_length = sqrt(1.0 + (slope * slope))},
                     outer);
  }

  bool add_coat(const Node& layer, bool insulates) {
    const bool stated =
        !insulates || draft_->has_one_of(layer, {"relative_permittivity", "capacitance"}, true);
    const std::optional<Traced> outer = outer_radius(layer, radius_m_);
    if (!stated || !outer) return false;
    TracedCoat coat{.inner_radius_m = radius_m_,
                    .outer_radius_m = *outer,
                    .relative_permeability = layer.quantity("relative_permeability").value_or(1.0)};
    if (insulates) coat.permittivity = lossy_permittivity(permittivity_of(layer, coat), layer);
    shells_.back().body.coats.push_back(coat);
    radius_m_ = *outer;
    return add_leakage(layer) && layer.valid;
  }

  bool add_leakage(const Node& layer) {
    const std::optional<Traced> conductance = layer.quantity("conductance");
    if (!conductance) return true;
    Traced& leakage = shells_.back().body.conductance_s_per_m;
    if (leakage > 0.0) {
      draft_->log.error(layer.place_of("conductance"),
                        {"second-leakage", "a layer below already gives the leakage of {0}",
                         "Give the whole conductance between two metals on one layer.",
                         "{0}의 누설은 아래층에 이미 적혀 있다",
                         "두 금속 사이의 컨덕턴스 전체를 한 층에 적는다."},
                        shells_.back().layer->path);
      return false;
    }
    leakage = *conductance;
    return true;
  }

  Traced permittivity_of(const Node& layer, const TracedCoat& coat) {
    const std::optional<Traced> capacitance = layer.quantity("capacitance");
    if (!capacitance) return layer.quantity("relative_permittivity").value_or(1.0);
    const Traced permittivity =
        *capacitance * log(coat.outer_radius_m / coat.inner_radius_m) / (2.0 * pi * eps0);
    if (permittivity < 1.0 || permittivity > 12.0) {
      draft_->log.warn(layer.place_of("capacitance"),
                       {"unusual-capacitance", "it means a relative permittivity of {0}",
                        "Insulation has 2 to 8. Check the unit.", "이 값이면 비유전율이 {0}이다",
                        "절연체는 보통 2~8이다. 단위를 확인한다."},
                       significant_text(shown(permittivity), 3));
    }
    return permittivity;
  }

  [[nodiscard]] bool lies_on_insulation() const {
    return !shells_.empty() && shells_.back().body.coats.back().permittivity.has_value();
  }

  Draft* draft_;
  LayerUse use_;
  Traced radius_m_;  ///< Over the last layer.
  std::vector<Shell> shells_;
};

}  // namespace

std::vector<Shell> read_layers(Draft& draft, const Node& table, const LayerUse& use) {
  const std::vector<Node>& layers = table.entries("layers");
  if (layers.empty() && table.valid) {
    draft.log.error(table.place_of("layers"),
                    {"no-layers", "{0} has no layers", "List them from the inside out.",
                     "{0}에 층이 없다", "층을 안쪽부터 차례로 적는다."},
                    use.owner);
  }
  LayerStack stack(draft, use);
  // After a fault the radii that follow mean nothing, so the first one ends the stack.
  for (const Node& layer : layers) {
    if (!stack.add(layer)) return {};
  }
  return stack.shells();
}

}  // namespace lineconst
