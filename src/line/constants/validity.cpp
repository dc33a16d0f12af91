#include "line/constants/validity.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/quantity.hpp"
#include "engine/physics/proximity/estimate.hpp"

namespace lineconst {
namespace {

constexpr Message tolerance_missed{
    "tolerance-missed",
    "the field solver did not reach its tolerance of {0}: its last step was within {1} only",
    "Trust no more digits than that. Metals that nearly touch, and sharp corners, are the usual "
    "cause.",
    "전자계 해석이 허용오차 {0}에 이르지 못했고, 마지막 단계의 변화는 {1} 이내이다",
    "그 이상의 자릿수는 믿을 수 없다. 거의 닿은 도체나 날카로운 모서리가 흔한 원인이다."};
constexpr Message proximity_left_out{
    "proximity-range", "{0} is so close to {1} that proximity effect adds over 3 % to its loss",
    "The resistances leave that out. Set proximity = true.",
    "{0}, {1} 사이가 가까워 근접효과로 손실이 3 % 넘게 늘어난다",
    "저항에는 반영되지 않았다. proximity = true로 지정한다."};
constexpr Message permittivity_not_given{
    "earth-permittivity", "above {0}, the permittivity of this earth starts to matter",
    R"(Take Z and Y there as rough, or set earth.model = "wideband", which counts it in both.)",
    "{0} 초과에서는 대지 유전율의 영향이 나타난다",
    R"(그 범위의 Z와 Y는 개략치이다. earth.model = "wideband"로 하면 둘 다에 반영된다.)"};
constexpr Message permittivity_not_taken{
    "earth-permittivity", "above {0}, the permittivity of this earth starts to matter",
    "Take Z and Y there as rough: this line's earth formulas leave it out.",
    "{0} 초과에서는 대지 유전율의 영향이 나타난다",
    "이 선로에 쓰인 대지 계산식은 유전율을 고려하지 않으므로 그 범위의 Z와 Y는 개략치이다."};
constexpr Message permittivity_not_in_y{
    "earth-admittance-range",
    "above {0}, the permittivity of this earth matters, but Y takes the earth as a perfect "
    "conductor",
    R"(Only Z includes it. Take Y there as rough, or set earth.model = "wideband".)",
    "{0} 초과에서는 대지 유전율의 영향이 나타나지만 Y는 대지를 완전 도체로 본다",
    R"(유전율은 Z에만 반영되어 그 범위의 Y는 개략치이다. earth.model = "wideband"는 Y에도 반영한다.)"};
constexpr Message line_radiates{"radiation",
                                "above {0}, the line is higher than a tenth of a wavelength",
                                "It radiates, which constants per length cannot describe.",
                                "{0} 초과에서는 선로 높이가 파장의 1/10을 넘는다",
                                "선로정수로 나타낼 수 없는 전자파 방사가 생긴다."};
constexpr Message ground_wire_floats{
    "ground-wire-range",
    "above {0}, a ground wire or neutral is not at earth potential between supports",
    "Keep it as a row with grounded = false, and ground it in the network model.",
    "{0} 초과에서는 지지물 사이의 가공지선과 중성선을 대지 전위로 볼 수 없다",
    "grounded = false로 남기고 계통 모델에서 접지한다."};
constexpr Message beyond_data_sheet{
    "data-sheet-range", "the data-sheet values of {0} hold from about {1} to {2} only",
    R"(Give its dc_resistance and diameters, with internal_inductance = "bessel".)",
    "{0}: 자료의 값은 약 {1}~{2}에서만 유효하다",
    R"(dc_resistance와 지름을 주고 internal_inductance = "bessel"로 지정한다.)"};

constexpr Message thick_in_soil{
    "buried-radius-range",
    "above {0}, a buried conductor is not thin against the depth that the field reaches in the "
    "soil",
    "The earth's formulas take it as a thin wire, so R there may be far off, or even negative.",
    "{0} 초과에서는 매설 도체의 굵기를 토양의 침투 깊이에 비해 무시할 수 없다",
    "대지 계산식은 도체를 가는 선으로 보므로 그 범위의 R은 크게 틀리거나 음수가 될 수 있다."};
constexpr Message not_passive{
    "passivity-range", "Y or Z is not passive: it has a negative conductance or resistance",
    "No line is so. The earth's formulas are past their range at this frequency; do not use these "
    "values.",
    "Y 또는 Z가 수동성을 잃었다. 음의 컨덕턴스나 저항이 있다",
    "실제 선로에는 없는 일이다. 이 주파수는 대지 계산식의 범위 밖이므로 이 값을 쓰지 않는다."};

/// Carson's integral has a positive definite real part, and so has the exact Z of a tube.
bool must_be_passive(const CrossSection& section, const EarthMethods& earth) {
  const EarthFormulation* in_air = earth.of(PairKind::in_air);
  return !section.proximity_tolerance && earth.of(PairKind::buried) == nullptr &&
         in_air != nullptr && in_air->has_carsons_integral;
}

LineExtent extent_of(const std::vector<Body>& bodies) {
  LineExtent extent;
  double left = bodies.front().x_m;
  double right = left;
  for (const Body& body : bodies) {
    left = std::min(left, body.x_m);
    right = std::max(right, body.x_m);
    extent.height_m = std::max(extent.height_m, body.y_m);
    extent.depth_m = std::max(extent.depth_m, -body.y_m);
    extent.lowest_m = std::min(extent.lowest_m, std::abs(body.y_m));
  }
  extent.width_m = right - left;
  return extent;
}

/// Calls see(warning, frequency) for each limit that holds whatever the formulation. `plain` is one
/// of the cases that `section` stands for.
template <typename T, typename See>
void for_each_limit(const CrossSectionOf<T>& section, const CrossSection& plain,
                    const EarthMethods& earth, const See& see) {
  using std::max;
  using std::min;
  // The lowest frequencies at which a soil's displacement current is a tenth of its conduction
  // current: among those with a permittivity, and among the others if theirs were 10.
  std::optional<T> given_hz;
  std::optional<T> neglected_hz;
  const auto add_soil = [&](const SoilOf<T>& soil) {
    std::optional<T>& lowest = soil.has_permittivity() ? given_hz : neglected_hz;
    const T permittivity = soil.relative_permittivity.value_or(usual_soil_permittivity) * eps0;
    const T own = 0.1 / (2.0 * pi * permittivity * soil.resistivity_ohm_m);
    lowest = lowest ? min(*lowest, own) : own;
  };
  add_soil(section.earth);
  for (const SoilOf<T>& layer : section.earth.layers) add_soil(layer);
  if (neglected_hz)
    see(is_wideband_earth(plain.earth) ? permittivity_not_given : permittivity_not_taken,
        *neglected_hz);
  if (given_hz && earth.have_constant_potential()) see(permittivity_not_in_y, *given_hz);

  T radius_m = 0.0;
  T height_m = 0.0;
  bool has_eliminated_wire = false;
  for (const BodyOf<T>& body : section.bodies) {
    if (body.y_m > 0.0) {
      height_m = max(height_m, body.y_m);
      has_eliminated_wire = has_eliminated_wire ||
                            (body.row.role < Role::screen && body.connection != Connection::kept);
    } else if (!body.enclosure) {
      radius_m = max(radius_m, body.coat_radius_m());
    }
  }
  // The formulas have K0(gamma r) for the exact K0(gamma r) / (gamma r K1(gamma r)) of a body that
  // displaces the soil. At |gamma| r = 0.1, that puts R 4 % too high.
  if (earth.of(PairKind::buried) != nullptr) {
    T resistivity = section.earth.resistivity_ohm_m;
    for (const SoilOf<T>& layer : section.earth.layers)
      resistivity = min(resistivity, layer.resistivity_ohm_m);
    see(thick_in_soil, 0.1 * 0.1 * resistivity / (2.0 * pi * mu0 * radius_m * radius_m));
  }
  if (earth.of(PairKind::in_air) != nullptr) see(line_radiates, 0.1 * light_speed / height_m);
  if (has_eliminated_wire) see(ground_wire_floats, T{100e3});
}

constexpr double most_proximity_share = 0.03;

std::optional<std::pair<std::size_t, std::size_t>> too_close(const CrossSection& section,
                                                             double frequency_hz) {
  if (section.proximity_tolerance) return {};
  return proximity::close_pair(section, frequency_hz, most_proximity_share);
}

bool has_own_range(const EarthFormulation* formulation) {
  return formulation != nullptr && &formulation->range != &exact_range;
}

}  // namespace

std::string hertz(double frequency_hz) {
  if (frequency_hz >= 999.5e3) return significant_text(frequency_hz / 1e6, 3) + " MHz";
  if (frequency_hz >= 999.5) return significant_text(frequency_hz / 1e3, 3) + " kHz";
  return significant_text(frequency_hz, 3) + " Hz";
}

bool is_passive(const Pipeline& pipeline, std::size_t lane) {
  // No bonding or reduction of a passive Z can give one that is not.
  return must_be_passive(pipeline.plan().section, pipeline.plan().earth) ||
         ((pipeline.resistive_lanes() >> lane) & 1U) != 0;
}

template <typename... Values>
void RangeWatch::warn(const ResolvedLine& line, const Seen& seen, const Kind& kind,
                      const Values&... values) {
  keep({kind, seen.number, warning_at(line.origin, *kind.message, values...)});
}

void RangeWatch::check(const ResolvedLine& line, const Seen& seen, const RangeLimit& limit) {
  if (seen.frequency_hz <= limit.above_hz || !is_news({limit.warning}, seen.number)) return;
  if (limit.above_hz > 0.0) {
    warn(line, seen, {limit.warning}, hertz(limit.above_hz));
  } else {
    warn(line, seen, {limit.warning});
  }
}

void RangeWatch::look(const ResolvedLine& line, const EarthMethods& earth, const Seen& seen) {
  const CrossSection& section = line.section;
  const double frequency_hz = seen.frequency_hz;
  const std::optional<double> tolerance = section.proximity_tolerance;
  if (tolerance && seen.field_error > *tolerance && is_news({&tolerance_missed}, seen.number)) {
    // In whole decades, so that a sweep gives few different warnings.
    const double reached = std::pow(10.0, std::ceil(std::log10(std::min(seen.field_error, 1.0))));
    warn(line, seen, {&tolerance_missed}, significant_text(*tolerance, 3),
         significant_text(reached, 1));
  }
  for (const EarthFormulation* formulation : earth.by_kind) {
    if (!has_own_range(formulation)) continue;
    limits_.clear();
    formulation->range(extent_of(section.bodies), section.earth, limits_);
    for (const RangeLimit& limit : limits_) check(line, seen, limit);
  }
  if (seen.crowded && is_news({&proximity_left_out}, seen.number)) {
    if (const auto pair = too_close(section, frequency_hz)) {
      const std::vector<std::string> labels = labels_of(section.rows());
      warn(line, seen, {&proximity_left_out}, labels[pair->first], labels[pair->second]);
    }
  }
  for_each_limit(section, section, earth, [&](const Message& warning, double above_hz) {
    check(line, seen, {&warning, above_hz});
  });
  if (!seen.passive) check(line, seen, {&not_passive});
  for (const RatedConductor& rated : line.rated) {
    if (frequency_hz >= rated.lowest_hz() && frequency_hz <= rated.highest_hz()) continue;
    if (const Kind kind{&beyond_data_sheet, rated.name}; is_news(kind, seen.number))
      warn(line, seen, kind, rated.name, hertz(rated.lowest_hz()), hertz(rated.highest_hz()));
  }
}

RangeSigns::RangeSigns(const Blueprint& blueprint, const Plan& plan, Replay& replay)
    : has_own_ranges_(
          std::any_of(plan.earth.by_kind.begin(), plan.earth.by_kind.end(), has_own_range)),
      must_be_passive_(must_be_passive(plan.section, plan.earth)) {
  const TracedSection& section = blueprint.section;
  const Traced& hz = section.frequency_hz;
  const auto add = [&](RangeWatch::Kind kind, const Traced& excess) {
    if (excess.varies() || excess >= 0.0)
      signs_.push_back({std::move(kind), excess.varies() ? replay.lanes_of(excess) : nullptr});
  };
  for_each_limit(
      section, plan.section, plan.earth,
      [&](const Message& warning, const Traced& above_hz) { add({&warning}, hz - above_hz); });
  for (const RatedConductorOf<Traced>& rated : blueprint.rated)
    add({&beyond_data_sheet, rated.name}, max(rated.lowest_hz() - hz, hz - rated.highest_hz()));
  if (section.proximity_tolerance) {
    add({&tolerance_missed}, 0.0);
  } else if (hz.varies() || any_varies(section.bodies)) {
    add({&proximity_left_out}, proximity::closeness(section, most_proximity_share));
  } else if (too_close(plan.section, plan.section.frequency_hz)) {
    add({&proximity_left_out}, 0.0);
  }
}

RangeSigns::Flags RangeSigns::in_block(const Pipeline& pipeline, std::size_t first,
                                       const RangeWatch& watch, std::size_t number) const {
  constexpr unsigned all = (1U << block_lanes) - 1;
  Flags flags{.any = has_own_ranges_ ? all : 0U};
  if (!must_be_passive_ && watch.is_news({&not_passive}, number))
    flags.any |= all & ~pipeline.resistive_lanes();
  for (const Sign& sign : signs_) {
    unsigned lanes = all;
    for (std::size_t lane = 0;
         sign.excess != nullptr && lane < Pipeline::block_size(pipeline.plan()); ++lane)
      lanes ^= sign.excess[first + lane] < 0.0 ? 1U << lane : 0U;
    if (lanes == 0 || !watch.is_news(sign.kind, number)) continue;
    flags.any |= lanes;
    if (sign.kind.message == &proximity_left_out) flags.crowded = lanes;
  }
  return flags;
}

bool RangeWatch::is_news(const Kind& kind, std::size_t number) const {
  return std::none_of(found_.begin(), found_.end(), [&](const Found& known) {
    return known.number <= number && known.kind == kind;
  });
}

void RangeWatch::keep(Found found) {
  std::erase_if(found_, [&](const Found& known) { return known.kind == found.kind; });
  found_.push_back(std::move(found));
}

void RangeWatch::merge(const RangeWatch& other) {
  for (const Found& found : other.found_) {
    if (is_news(found.kind, found.number)) keep(found);
  }
  std::sort(found_.begin(), found_.end(), [](const Found& a, const Found& b) {
    return std::tie(a.number, a.warning.message) < std::tie(b.number, b.warning.message);
  });
}

std::vector<Diagnostic> RangeWatch::warnings() const {
  std::vector<Diagnostic> all;
  all.reserve(found_.size());
  for (const Found& found : found_) all.push_back(found.warning);
  return all;
}

std::vector<Diagnostic> range_warnings(const ResolvedLine& line, double frequency_hz,
                                       double field_error, bool passive) {
  RangeWatch watch;
  watch.look(line, EarthMethods(line.section),
             {.frequency_hz = frequency_hz, .field_error = field_error, .passive = passive});
  return watch.warnings();
}

std::vector<Diagnostic> scan_warnings(const ResolvedLine& line, double to_hz) {
  bool passive = true;
  if (!must_be_passive(line.section, EarthMethods(line.section))) {
    // Four points a decade, for eight decades down; but the field solver is too slow for more than
    // one.
    std::vector<Complex> points(line.section.proximity_tolerance ? 1 : 32);
    for (std::size_t k = 0; k < points.size(); ++k)
      points[k] = laplace_variable(to_hz * std::pow(10.0, -0.25 * static_cast<double>(k)));
    matrices_at(prepare(line.section), points,
                [&](std::size_t, const Pipeline& pipeline, std::size_t lane) {
                  passive = passive && is_passive(pipeline, lane);
                });
  }
  return range_warnings(line, to_hz, 0.0, passive);
}

}  // namespace lineconst
