#include "line/rating/rating.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "line/constants/line_constants.hpp"
#include "line/constants/loading.hpp"
#include "line/rating/rated_line.hpp"
#include "line/rating/rating_keys.hpp"

namespace lineconst {
namespace {

constexpr Message burns_out{
    "runaway", "{0} A would heat circuit {1} past {2} degC", "Check the current and its unit.",
    "{0} A이면 제{1}회선의 온도가 {2} °C를 넘는다", "전류와 그 단위를 확인한다."};

Text weather_text(const Weather& weather) {
  const auto degrees = [](double angle) { return significant_text(angle * 180.0 / pi, 4); };
  Text text = worded({"{0}; air {1} degC, wind {2} m/s at {3} deg, sun {4} W/m2, emissivity {5}, "
                      "absorptivity {6}, "
                      "elevation {7} m",
                      "{0}; 기온 {1} °C, 풍속 {2} m/s(풍향 {3}°), 일사량 {4} W/m², 방사율 {5}, "
                      "흡수율 {6}, 해발 {7} m"},
                     weather.method == AirMethod::ieee738 ? "IEEE 738" : "CIGRE TB 601",
                     weather.air_c, weather.wind_m_per_s, degrees(weather.wind_angle),
                     significant_text(weather.sun_w_per_m2, 4), weather.emissivity,
                     weather.absorptivity, weather.elevation_m);
  if (weather.slope != 0.0)
    text += worded({", slope {0} deg", ", 경사 {0}°"}, degrees(weather.slope));
  if (const std::optional<SunPosition>& sun = weather.sun_position) {
    text += worded({"; the sun of day {0} at {1} h, latitude {2} deg, line at {3} deg",
                    "; {0}일째 {1}시의 태양, 위도 {2}°, 선로 방위 {3}°"},
                   sun->day, sun->hour, degrees(sun->latitude), degrees(sun->line_azimuth));
  }
  return text;
}

class Rater {
 public:
  Rater(const ResolvedLine& line, const std::vector<PhaseCurrent>& currents)
      : resolved_(&line), rated_(line.for_rating.get()), terminals_(terminals_of(bodies())) {
    if (!currents.empty()) given_a_ = every_phase_column(line, terminals_.rows, currents);
  }

  /// By circuit.
  [[nodiscard]] std::vector<Rating> ratings() {
    for (const RatedWire& wire : rated_->wires) keep(of_wire(wire));
    if (!rated_->groups.empty()) add_cables();
    std::vector<Rating> all;
    all.reserve(kept_.size());
    for (const auto& entry : kept_) all.push_back(entry.second);
    return all;
  }

  /// Forward Euler steps, as CIGRE TB 601 takes them, with a row for each minute.
  [[nodiscard]] std::vector<TrackedTemperature> track() const {
    std::map<std::pair<int, double>, TrackedTemperature> hottest;
    for (const RatedWire& wire : rated_->wires) {
      if (rated_->periods.empty()) break;
      for (const TrackedTemperature& now : track_of(wire)) {
        TrackedTemperature& kept =
            hottest.try_emplace({now.circuit, now.time_s}, now).first->second;
        if (now.temperature_c > kept.temperature_c) kept = now;
      }
    }
    std::vector<TrackedTemperature> all;
    all.reserve(hottest.size());
    for (const auto& entry : hottest) all.push_back(entry.second);
    return all;
  }

 private:
  [[nodiscard]] const std::vector<Body>& bodies() const { return resolved_->section.bodies; }
  [[nodiscard]] std::size_t row_of(std::size_t body) const {
    return terminals_.row_of[body].value_or(0);
  }
  [[nodiscard]] std::optional<double> given_in(std::size_t body) const {
    return given_a_.empty() ? std::nullopt : std::optional(std::abs(given_a_[row_of(body)]));
  }

  [[nodiscard]] Rating named(std::size_t body, const std::string& conductor, double max_c,
                             const Text& conditions) const {
    const Text text = worded({"{0} degC by {1}", "{0} °C, {1}"}, max_c, conditions);
    return {.circuit = bodies()[body].row.circuit,
            .label = labels_of(terminals_.rows)[row_of(body)],
            .conductor = conductor,
            .max_temperature_c = max_c,
            .conditions = text.english,
            .korean_conditions = text.korean};
  }

  /// Of a circuit's conductors, that which is nearest its limit; among equals, the first.
  void keep(const Rating& rating) {
    Rating& kept = kept_.try_emplace(rating.circuit, rating).first->second;
    const auto margin = [](const Rating& each) {
      return each.max_temperature_c - each.temperature_c;
    };
    const bool by_current = given_a_.empty() && rating.air;
    if (by_current ? rating.current_a < kept.current_a - 1e-6
                   : margin(rating) < margin(kept) - 1e-6)
      kept = rating;
  }

  [[nodiscard]] WireState state_of(const RatedWire& wire, std::optional<double> phase_a) const {
    const Weather& weather = rated_->weather;
    if (phase_a) {
      if (const auto state = wire_at_current(wire.heat, weather, *phase_a * wire.share))
        return *state;
      refuse(wire.position, burns_out, *phase_a, bodies()[wire.body].row.circuit, hottest_c);
    }
    if (const auto state = wire_at_temperature(wire.heat, weather, wire.max_c)) return *state;
    refuse(
        wire.position,
        {"no-rating", "{0} alone brings {1} to its maximum of {2} degC, so it can carry no current",
         "Check max_temperature and the weather.",
         "{0}만으로 {1}이(가) 최고 허용온도 {2} °C에 이르므로 전류를 흘릴 수 없다",
         "max_temperature와 weather를 확인한다."},
        weather.air_c >= wire.max_c ? Phrase("the air", "기온") : Phrase("the sun", "일사"),
        wire.name, wire.max_c);
  }

  [[nodiscard]] Rating of_wire(const RatedWire& wire) const {
    const WireState state = state_of(wire, given_in(wire.body));
    const double ohm_per_m = wire.heat.resistance_ohm_per_m(state.metal_c);
    Rating rating = named(wire.body, wire.name, wire.max_c, weather_text(rated_->weather));
    rating.method = air_method_names.at(static_cast<std::size_t>(rated_->weather.method));
    rating.current_a = given_in(wire.body).value_or(state.current_a / wire.share);
    rating.temperature_c = state.metal_c;
    rating.surface_c = state.surface_c;
    rating.ac_resistance_ohm_per_km = metres_per_km * ohm_per_m;
    rating.joule_w_per_m = state.current_a * state.current_a * ohm_per_m;
    rating.air = {state.flows.convection, state.flows.radiation, state.flows.sun};
    return rating;
  }

  [[nodiscard]] std::vector<TrackedTemperature> track_of(const RatedWire& wire) const {
    TrackedTemperature now{.circuit = bodies()[wire.body].row.circuit};
    now.current_a = given_in(wire.body).value_or(kept_.at(now.circuit).current_a);
    now.temperature_c = state_of(wire, now.current_a).metal_c;
    std::vector<TrackedTemperature> track{now};
    for (const LoadPeriod& period : rated_->periods) {
      now.current_a = period.current_a.value_or(now.current_a);
      const auto rate = [&](double celsius) {
        return warming_rate(wire.heat, period.weather, now.current_a * wire.share, celsius);
      };
      const auto steps =
          static_cast<long long>(std::ceil((period.duration_s / rated_->step_s) - 1e-9));
      const double step_s = period.duration_s / static_cast<double>(steps);
      const long long each = std::max(1LL, std::llround(60.0 / step_s));
      if (step_s * (rate(now.temperature_c) - rate(now.temperature_c + 1.0)) > 0.25) {
        refuse(wire.position,
               {"long-step", "a step of {0} s is over a quarter of the time constant of {1}",
                "Shorten weather.step.", "{0} s 간격은 {1}의 시정수의 1/4보다 길다",
                "weather.step을 줄인다."},
               step_s, wire.name);
      }
      const double start_s = now.time_s;
      for (long long k = 1; k <= steps; ++k) {
        now.temperature_c += step_s * rate(now.temperature_c);
        now.time_s =
            start_s + (period.duration_s * static_cast<double>(k) / static_cast<double>(steps));
        if (!(now.temperature_c < hottest_c))
          refuse(wire.position, burns_out, now.current_a, now.circuit, hottest_c);
        if (k % each == 0 || k == steps) track.push_back(now);
      }
    }
    return track;
  }

  [[nodiscard]] std::map<int, double> balanced_loads() const {
    std::map<int, double> loads;
    for (const RatedCables& cables : rated_->cables) {
      for (const std::size_t core : cables.cores) {
        const std::optional<double> own = given_in(core);
        const int circuit = bodies()[core].row.circuit;
        if (!own || std::abs(loads.emplace(circuit, *own).first->second - *own) <= 1e-9 * *own)
          continue;
        refuse(cables.position,
               {"unbalanced-cables", "the phases of circuit {0} have unequal currents",
                "IEC 60287 is for a balanced load: give the circuit one current.",
                "제{0}회선의 상전류가 서로 다르다",
                "IEC 60287은 평형 부하용이다. 회선에 전류 하나를 준다."},
               circuit);
      }
    }
    return loads;
  }

  void add_cables() {
    const BuriedState state = settle_in_soil(rated_->groups, rated_->soil, balanced_loads());
    if (state.runaway)
      refuse(resolved_->origin, burns_out, state.currents_a.at(*state.runaway), *state.runaway,
             hottest_c);
    for (std::size_t i = 0; i < state.cables.size(); ++i)
      keep(of_cable(i, state.cables[i], state.currents_a.at(rated_->groups[i / 3].circuit)));
  }

  [[nodiscard]] Rating of_cable(std::size_t i, const CableState& cable, double current_a) const {
    const BuriedGroup& group = rated_->groups[i / 3];
    const RatedCables& cables = rated_->cables[i / 3];
    const WarmSoil& soil = rated_->soil;
    if (given_a_.empty() && current_a == 0.0) {
      refuse(
          cables.position,
          {"no-rating",
           "the soil, the dielectric loss and other cables bring {0} to its maximum of {1} degC, "
           "so it can carry no current",
           "Check max_temperature and [earth].",
           "토양, 유전체손과 다른 케이블만으로 {0}이(가) 최고 허용온도 {1} °C에 이르므로 전류를 "
           "흘릴 수 없다",
           "max_temperature와 [earth]를 확인한다."},
          cables.name, group.max_c);
    }
    Rating rating = named(cables.cores.at(i % 3), cables.name, group.max_c,
                          worded({"IEC 60287; soil {0} degC, {1} K*m/W; {2}",
                                  "IEC 60287; 토양 {0} °C, {1} K·m/W; {2}"},
                                 soil.temperature_c, soil.resistivity_k_m_per_w, cables.laying));
    rating.method = "iec60287";
    rating.current_a = current_a;
    rating.temperature_c = cable.core_c;
    rating.surface_c = cable.surface_c;
    rating.ac_resistance_ohm_per_km = metres_per_km * cable.core_ohm_per_m;
    rating.joule_w_per_m =
        std::pow(current_a * group.cables.at(i % 3).share, 2) * cable.core_ohm_per_m;
    const double rise_k = cable.surface_c - soil.temperature_c;
    rating.cable = {
        .sheath_c = cable.screen_c,
        .dielectric_w_per_m = group.dielectric_w_per_m,
        .circulating_loss_factor = cable.screen.circulating_ohm_per_m / cable.core_ohm_per_m,
        .eddy_loss_factor = cable.screen.eddy_ohm_per_m / cable.core_ohm_per_m,
        .t1_k_m_per_w = group.t1,
        .t3_k_m_per_w = group.t3,
        .t4_k_m_per_w = cable.loss_w_per_m > 0.0 ? rise_k / cable.loss_w_per_m : 0.0};
    return rating;
  }

  const ResolvedLine* resolved_;
  const RatedLine* rated_;
  Terminals terminals_;
  std::vector<Complex> given_a_;  ///< By row; empty for a rating.
  std::map<int, Rating> kept_;
};

void warn_of_overheating(const RatingStudy& study, const Position& origin, Log& log) {
  for (const Rating& rating : study.ratings) {
    double highest_c = rating.temperature_c;
    for (const TrackedTemperature& now : study.track) {
      if (now.circuit == rating.circuit) highest_c = std::max(highest_c, now.temperature_c);
    }
    if (highest_c <= rating.max_temperature_c + 1e-6) continue;
    log.warn(origin,
             {"too-hot", "circuit {0} reaches {1} degC, above its maximum of {2} degC", "",
              "제{0}회선의 온도가 {1} °C로 최고 허용온도 {2} °C를 넘는다", ""},
             rating.circuit, significant_text(highest_c, 4), rating.max_temperature_c);
  }
}

}  // namespace

RatingStudy study_rating(const Line& line, const std::vector<PhaseCurrent>& currents) {
  const ResolvedLine resolved = resolve(line.spec(), Purpose::rating);
  if (resolved.section.frequency_hz > 1e3) {
    refuse(line.spec().root.place_of("frequency"),
           {"cannot-rate", "a rating is for a power frequency", "Give 50 Hz or 60 Hz.",
            "허용전류는 상용주파수에서 구한다", "50 Hz 또는 60 Hz를 준다."});
  }
  Rater rater(resolved, currents);
  RatingStudy study{.ratings = rater.ratings(), .track = rater.track()};
  describe_result(study.constants, resolved, resolved.section.frequency_hz);
  for (const Text& note : resolved.for_rating->notes)
    add_sentence(study.notes, study.korean_notes, note);
  Log log;
  log.add(resolved.warnings);
  warn_of_overheating(study, resolved.origin, log);
  study.warnings = log.warnings();
  return study;
}

std::vector<Rating> stated_ratings(const LineSpec& line, Log& log) {
  return states_rating_conditions(line.root) ? ratings_if_any(line, log) : std::vector<Rating>();
}

std::vector<Rating> ratings_if_any(const LineSpec& line, Log& log) {
  try {
    RatingStudy study = study_rating(Line(line));
    log.add(study.warnings);
    return std::move(study.ratings);
  } catch (const InputError& error) {
    log.add(as_warnings(error));
    return {};
  }
}

const Rating* rating_of(const std::vector<Rating>& ratings, int circuit) {
  const auto found = std::find_if(ratings.begin(), ratings.end(),
                                  [&](const Rating& each) { return each.circuit == circuit; });
  return found == ratings.end() ? nullptr : &*found;
}

}  // namespace lineconst
