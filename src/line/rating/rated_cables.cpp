// Buried cables and their soil, for a rating: groups of three, as IEC 60287 has them.
#include <algorithm>
#include <map>

#include "line/input/glossary.hpp"
#include "line/rating/rated_draft.hpp"

namespace lineconst {
namespace {

constexpr double typed_rounding = 0.02;  // Of positions and diameters, relative to the spacing.

bool nearly_equal(double first, double second) {
  return std::abs(first - second) <= typed_rounding * std::max(first, second);
}

/// Reads one group, whose cores are in the order A, B, C.
class GroupReader {
 public:
  GroupReader(RatedDraft& rated, const std::array<std::size_t, 3>& cores)
      : rated_(&rated),
        cores_(cores),
        core_(&rated.section.bodies[cores[0]]),
        origin_(&rated.draft->origins[cores[0]]),
        screen_(core_->enclosure ? &rated.section.bodies[core_->enclosure.value_or(0)] : nullptr),
        circuit_(&rated.section.circuits[rated.section.circuit_index(core_->row.circuit)]) {}

  void add() {
    if (screen_ != nullptr && (screen_->row.role != Role::screen || screen_->enclosure)) {
      rated_->cannot_rate(cores_[0],
                          {"is one of three cores, or has armour, a second screen or a pipe",
                           "3심 케이블이거나 외장, 이중 시스 또는 파이프가 있다"});
    }
    if (screen_ != nullptr && screen_->metal.tube.relative_permeability != 1.0)
      rated_->cannot_rate(cores_[0], {"has a magnetic screen", "시스가 자성체이다"});
    group_.circuit = circuit_->number;
    group_.max_c = rated_->max_c(cores_[0]);
    group_.diameter_m = 2.0 * (screen_ != nullptr ? screen_ : core_)->overall_radius_m();
    group_.trio.core = rated_->metal(cores_[0]);
    group_.trio.frequency_hz = rated_->section.frequency_hz;
    group_.trio.proximity_factor =
        rated_->value(origin_->metal(), "proximity_factor").value_or(1.0);
    read_duct();
    read_formation();
    read_coats();
    if (screen_ != nullptr) read_screen();
    read_dielectric_loss();
    rated_->line.groups.push_back(group_);
    rated_->line.cables.push_back(
        {cores_, origin_->definition->key, laying_, origin_->entry->position});
  }

 private:
  [[nodiscard]] bool is_trefoil() const { return group_.cables[0].place == CablePlace::trefoil; }

  void read_duct() {
    const Node& duct = origin_->entry->at("duct");
    for (const std::size_t core : cores_) {
      const Node& own = rated_->draft->origins[core].entry->at("duct");
      for (const char* key : {"diameter", "inner_diameter", "thermal_resistivity"}) {
        if (rated_->value(own, key) == duct.value(key)) continue;
        rated_->cannot_rate(core, {"has another duct than phase A", "관로가 A상과 다르다"},
                            {"Give all three the same.", "세 가닥에 같은 duct를 준다."});
      }
    }
    const std::optional<double> outer_m = duct.value("diameter");
    const double bore_m = duct.value("inner_diameter").value_or(0.0);
    if (!outer_m) return;
    if (bore_m <= group_.diameter_m || bore_m >= *outer_m) {
      refuse(duct.place_of("inner_diameter"),
             {"bad-duct", "the bore must lie between the cable's {0} and the duct's own diameter",
              "Check the two diameters.", "내경은 케이블 외경 {0}과(와) 관의 외경 사이여야 한다",
              "두 지름을 확인한다."},
             millimetres(group_.diameter_m));
    }
    const double resistivity = duct.value("thermal_resistivity").value_or(3.5);
    group_.duct = {*outer_m, resistivity * std::log(*outer_m / bore_m) / (2.0 * pi)};
    if (group_.diameter_m < 0.025 || group_.diameter_m > 0.1) {
      rated_->note(Phrase("The formula for the air in a duct is made for cables of 25 to 100 mm.",
                          "관로 안 공기의 열저항 식은 외경 25~100 mm 케이블에 대한 것이다."));
    }
  }

  void read_formation() {
    std::array<double, 3> across{};  // Between the other two.
    for (std::size_t k = 0; k < 3; ++k) {
      const auto axis = [&](std::size_t step) {
        return rated_->section.bodies[cores_.at((k + step) % 3)].axis();
      };
      group_.cables.at(k) = {.axis = axis(0), .share = rated_->share(cores_.at(k))};
      across.at(k) = std::abs(axis(1) - axis(2));
    }
    const auto middle =
        static_cast<std::size_t>(std::max_element(across.begin(), across.end()) - across.begin());
    const std::size_t lagging = (middle + 1) % 3;
    const std::size_t leading = (middle + 2) % 3;
    const double spacing_m = std::sqrt(across.at(lagging) * across.at(leading));
    const bool is_row = nearly_equal(across.at(middle), 2.0 * spacing_m);
    if (!nearly_equal(across.at(lagging), across.at(leading)) ||
        !(is_row || nearly_equal(across.at(middle), spacing_m))) {
      rated_->cannot_rate(cores_[0],
                          {"lies neither in trefoil nor in an evenly spaced row",
                           "정삼각 배열도 등간격 일렬 배열도 아니다"},
                          {"Lay the three as a [[laying]].", "세 가닥을 [[laying]]으로 적는다."});
    }
    if (is_row) {
      group_.cables.at(middle).place = CablePlace::middle;
      group_.cables.at(lagging).place = CablePlace::lagging;
      group_.cables.at(leading).place = CablePlace::leading;
    }
    group_.trio.spacing_m = spacing_m;
    const Complex row = group_.cables.at(lagging).axis - group_.cables.at(leading).axis;
    read_contact(std::abs(row.imag()) > typed_rounding * spacing_m);
  }

  void read_contact(bool is_stacked) {
    const double spacing_m = group_.trio.spacing_m;
    const double outer_m = group_.duct ? group_.duct->diameter_m : group_.diameter_m;
    const bool touches = nearly_equal(spacing_m, outer_m);
    const auto is_shallow = [&](const BuriedCable& cable) { return -cable.axis.imag() < outer_m; };
    if ((spacing_m < outer_m && !touches) ||
        std::any_of(group_.cables.begin(), group_.cables.end(), is_shallow)) {
      rated_->cannot_rate(cores_[0],
                          {"lies too near the surface, or in ducts that overlap",
                           "지표에 너무 가깝거나 관로가 서로 겹친다"},
                          {"Check the depth, the spacing and the duct's diameter.",
                           "깊이, 간격과 관의 외경을 확인한다."});
    }
    // The standard has no formula of its own for a touching row of ducts, or an upright one.
    group_.touches = touches && (is_trefoil() || (!group_.duct && !is_stacked));
    const Complex centre =
        (group_.cables[0].axis + group_.cables[1].axis + group_.cables[2].axis) / 3.0;
    laying_ =
        worded({"{0}, {1}, {2}, {3} m deep", "{0}, {1}, {2}, 깊이 {3} m"},
               is_trefoil() ? term("trefoil") : Phrase("in a row", "일렬 배열"),
               touches ? worded({"touching", "밀착"})
                       : worded({"{0} apart", "간격 {0}"}, millimetres(spacing_m)),
               group_.duct ? worded({"in ducts of {0}", "관로(외경 {0})"}, millimetres(outer_m))
                           : worded({"directly buried", "직접 매설"}),
               significant_text(-centre.imag(), 4));
    if (group_.touches && is_trefoil() && rated_->line.groups.empty()) return;
    rated_->note(
        Phrase("Only one touching trefoil, of cables or of ducts, has an outside check of "
               "its heat flow.",
               "열 흐름을 외부 자료와 대조한 것은 케이블 또는 관로의 밀착 정삼각 배열 "
               "1회선뿐이다."));
  }

  /// Without a value of its own, a layer has that of IEC 60287-2-1 for what its permittivity shows
  /// it to be: XLPE or PE, or else PVC, EPR or paper.
  double resistivity_of(const Node& table, const Coat& coat) {
    double usual = 2.5;
    if (coat.permittivity) usual = coat.permittivity->real() < 2.7 ? 3.5 : 5.0;
    return rated_->value(table, "thermal_resistivity").value_or(usual);
  }

  /// A corrugated sheath is a tube at its mean diameter, and the coats beside it reach to that.
  void read_coats() {
    std::vector<std::string> resistivities;
    const auto sum = [&](const Body& body, const Node* metal, double from_m, double to_m) {
      double total = 0.0;
      for (std::size_t k = 0; k < body.coats.size(); ++k) {
        const Coat& coat = body.coats[k];
        const double resistivity = resistivity_of(
            metal != nullptr ? metal[k + 1] : origin_->definition->at("covering"), coat);
        resistivities.push_back(significant_text(resistivity));
        const double outer_m =
            std::max(coat.outer_radius_m, k + 1 == body.coats.size() ? to_m : 0.0);
        total += resistivity * std::log(outer_m / (k == 0 ? from_m : coat.inner_radius_m));
      }
      return total / (2.0 * pi);
    };
    const bool is_tube = screen_ != nullptr && !screen_->ring;
    group_.t1 = sum(*core_, origin_->layer, core_->surface_radius_m(),
                    is_tube ? screen_->bore_radius_m() : 0.0);
    if (screen_ != nullptr && !screen_->coats.empty()) {
      group_.t3 =
          sum(*screen_, rated_->draft->origins[cores_[0] + 1].layer,
              is_tube ? screen_->surface_radius_m() : screen_->coats[0].inner_radius_m, 0.0);
    }
    laying_ += worded({"; layers of {0} K*m/W", "; 각 층의 열저항률 {0} K·m/W"},
                      joined(resistivities, ", "));
  }

  void read_screen() {
    const std::optional<Ring>& ring = screen_->ring;
    const Tube& tube = screen_->metal.tube;
    CableTrio& trio = group_.trio;
    trio.screen = {rated_->metal(cores_[0] + 1), ring ? ring->count : 0,
                   ring ? 2.0 * ring->radius_m : tube.inner_radius_m + tube.outer_radius_m};
    if (screen_->connection == Connection::kept) {
      rated_->cannot_rate(
          cores_[0], {"does not say how its screen is bonded", "시스 접지 방식이 없다"},
          {R"(Give a bonding other than "none".)", R"("none"이 아닌 bonding을 준다.)"});
    }
    const bool is_crossed = circuit_->bonding == Bonding::cross_bonded;
    const bool circulates = screen_->connection == Connection::grounded && !is_crossed;
    trio.circulating_share = circulates ? 1.0 : 0.0;
    if (is_crossed && circuit_->minor_sections_m)
      trio.circulating_share = cross_bonded_share(*circuit_->minor_sections_m);
    trio.is_transposed = is_crossed ? circuit_->transposes_cores
                                    : rated_->section.transposition.kind == TranspositionKind::full;
    const Bonding bonding = circulates ? Bonding::both_ends : Bonding::single_point;
    laying_ += worded(
        "; {0}",
        term(bonding_names.at(static_cast<std::size_t>(is_crossed ? circuit_->bonding : bonding))));
    if (group_.touches && is_trefoil() && !group_.duct) {
      group_.t3 *= 1.6;
      if (ring) group_.t1 *= circuit_->base_voltage_v > 35e3 ? 1.16 : 1.07;
    }
    if (ring) {
      rated_->note(
          Phrase("A screen of wires has no eddy loss, and in touching trefoil a factor on "
                 "T1. Neither has an outside check.",
                 "소선 시스는 와전류손이 없고 밀착 정삼각 배열에서 T1에 계수를 곱한다. 둘 "
                 "다 외부 자료와 대조하지 못하였다."));
      return;
    }
    const bool by_iec = !circulates || core_->metal.skin_factor < 1.0;
    trio.has_eddy_losses =
        rated_->value(rated_->draft->root, "eddy_losses").value_or(by_iec ? 1.0 : 0.0) == 1.0;
    laying_ += trio.has_eddy_losses ? Phrase(", with eddy losses", ", 와전류손 포함")
                                    : Phrase(", without eddy losses", ", 와전류손 제외");
  }

  void read_dielectric_loss() {
    Complex elastance;
    for (const Coat& coat : core_->coats) {
      if (coat.permittivity)
        elastance += std::log(coat.outer_radius_m / coat.inner_radius_m) / *coat.permittivity;
    }
    if (elastance.imag() == 0.0) return;
    if (!circuit_->base_voltage_v) {
      rated_->cannot_rate(
          cores_[0], {"has a dielectric loss, and no voltage", "유전체손이 있는데 전압이 없다"},
          {"Add [base], with the line's voltage.", "[base]에 선로의 전압을 적는다."});
    }
    // The standard writes 18e9 for 1 / (2 pi eps0).
    const Complex admittance = laplace_variable(group_.trio.frequency_hz) / (18e9 * elastance);
    group_.dielectric_w_per_m = admittance.real() * std::pow(*circuit_->base_voltage_v, 2) / 3.0;
  }

  RatedDraft* rated_;
  std::array<std::size_t, 3> cores_;
  const Body* core_;
  const Origin* origin_;
  const Body* screen_;  ///< Null if there is none.
  const Circuit* circuit_;
  BuriedGroup group_;
  Text laying_;
};

}  // namespace

void rate_cables(RatedDraft& rated) {
  const std::vector<Body>& bodies = rated.section.bodies;
  const std::vector<Origin>& origins = rated.draft->origins;
  // A laying is a group, and so are the single cables of a circuit.
  std::map<std::pair<int, const Node*>, std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].row.role != Role::phase || bodies[i].y_m > 0.0) continue;
    const Node* entry = origins[i].entry;
    groups[{bodies[i].row.circuit, entry->has("formation") ? entry : nullptr}].push_back(i);
  }
  if (groups.empty()) return;
  const Node& earth = rated.draft->root.at("earth");
  rated.line.soil = {rated.condition(earth, "earth.temperature", 20.0, "degC"),
                     rated.condition(earth, "earth.thermal_resistivity", 1.0, "K*m/W")};
  for (auto& [key, cores] : groups) {
    std::sort(cores.begin(), cores.end(),
              [&](auto i, auto j) { return bodies[i].row.phase < bodies[j].row.phase; });
    std::string phases;
    for (const std::size_t i : cores)
      phases += origins[i].definition == origins[cores[0]].definition ? bodies[i].row.phase : '?';
    if (phases != "ABC") {
      rated.cannot_rate(cores[0],
                        {"is not one of three like cables of phases A, B and C",
                         "A, B, C상의 같은 케이블 세 가닥 중 하나가 아니다"},
                        {"IEC 60287 has those; give each three as a [[laying]].",
                         "IEC 60287은 그런 세 가닥을 다룬다. 세 가닥마다 [[laying]]으로 적는다."});
    }
    GroupReader(rated, {cores[0], cores[1], cores[2]}).add();
  }
  rated.note(
      Phrase("The load is steady and balanced, the soil does not dry out, and the losses are "
             "those of IEC 60287's formulas.",
             "부하는 일정하고 평형이며 토양은 마르지 않는다고 보았다. 손실은 IEC 60287의 식으로 "
             "구하였다."));
  if (groups.size() == 1) return;
  rated.note(
      Phrase("All buried circuits are loaded at once, and warm each other. Currents that one "
             "induces in another's screens are left out.",
             "모든 지중 회선에 동시에 부하가 걸려 서로 가열한다. 다른 회선이 시스에 유도하는 "
             "전류는 넣지 않았다."));
}

}  // namespace lineconst
