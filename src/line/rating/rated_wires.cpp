// Overhead wires and their weather, for a rating.
#include <algorithm>

#include "line/rating/rated_draft.hpp"

namespace lineconst {
namespace {

SunPosition read_sun_position(RatedDraft& rated, const Node& table, AirMethod method) {
  const auto value = [&](std::string_view key) { return rated.value(table, key).value_or(0.0); };
  SunPosition position{value("latitude"), value("line_azimuth"), value("day"), value("hour")};
  if (method == AirMethod::cigre601) {
    position.albedo = rated.value(table, "albedo").value_or(0.1);
    position.clearness = rated.value(table, "clearness").value_or(1.0);
  }
  return position;
}

/// The usual values are those of Korean practice, as recalled.
Weather read_weather(RatedDraft& rated, const Node& table) {
  Weather weather{
      .method = static_cast<AirMethod>(static_cast<int>(rated.value(table, "method").value_or(0))),
      .air_c = rated.condition(table, "weather.air", 40.0, "degC"),
      .wind_m_per_s = rated.condition(table, "weather.wind", 0.5, "m/s"),
      .wind_angle = rated.value(table, "wind_angle").value_or(pi / 2.0),
      .emissivity = rated.condition(table, "weather.emissivity", 0.9, ""),
      .absorptivity = rated.condition(table, "weather.absorptivity", 0.9, ""),
      .elevation_m = rated.value(table, "elevation").value_or(0.0)};
  if (weather.method == AirMethod::cigre601)
    weather.slope = rated.value(table, "slope").value_or(0.0);
  rated.draft->has_one_of(table, {"sun", "sun_position"}, false);
  if (table.has("sun_position")) {
    weather.sun_position = read_sun_position(rated, table.at("sun_position"), weather.method);
    weather.sun_w_per_m2 = sun_w_per_m2(weather, *weather.sun_position);
  } else {
    weather.sun_w_per_m2 = rated.condition(table, "weather.sun", 1000.0, "W/m2");
  }
  if (weather.wind_m_per_s == 0.0 || std::abs(std::sin(weather.wind_angle)) < 0.41) {
    rated.note(Phrase("No outside check covers still air, or a wind within 24° of the line.",
                      "무풍이거나 바람이 선로와 24° 이내인 경우는 외부 자료와 대조하지 못하였다."));
  }
  return weather;
}

void read_periods(RatedDraft& rated, const Node& table) {
  RatedLine& line = rated.line;
  Weather weather = line.weather;
  for (const Node& period : table.entries("period")) {
    weather.air_c = rated.value(period, "air").value_or(weather.air_c);
    weather.wind_m_per_s = rated.value(period, "wind").value_or(weather.wind_m_per_s);
    weather.wind_angle = rated.value(period, "wind_angle").value_or(weather.wind_angle);
    weather.sun_w_per_m2 = rated.value(period, "sun").value_or(weather.sun_w_per_m2);
    line.periods.push_back(
        {rated.value(period, "duration").value_or(0.0), rated.value(period, "current"), weather});
  }
  if (!line.periods.empty()) line.step_s = rated.value(table, "step").value_or(line.step_s);
}

/// Specific heats in J/(kg K) at 20 degC, with their temperature coefficients: CIGRE TB 601.
void read_heat_capacity(RatedDraft& rated, std::size_t body, HeatedWire& heat) {
  const Node& conductor = *rated.draft->origins[body].definition;
  const std::optional<double> mass = rated.value(conductor, "mass");
  const double steel = rated.value(conductor, "steel_mass").value_or(0.0);
  const std::string_view material = conductor.word("material");
  const bool is_copper = material == "copper";
  if (heat.covering_k_m_per_w > 0.0) {
    rated.cannot_rate(body,
                      {"is covered, and only bare wire is followed in time",
                       "절연전선인데 시간에 따른 온도는 나전선만 구한다"},
                      {"Remove the periods.", "period를 지운다."});
  }
  if (!mass || steel > *mass || !(is_copper || material.starts_with("aluminium"))) {
    rated.cannot_rate(
        body, {"has no heat capacity for the periods", "기간별 온도에 필요한 열용량을 알 수 없다"},
        {"Define its conductor with a material (aluminium or copper), its whole mass, and the "
         "steel_mass within that.",
         "전선을 정의할 때 material(알루미늄 또는 동), 전체 질량 mass와 그중 강심의 질량 "
         "steel_mass를 적는다."});
  }
  const double own = (*mass - steel) * (is_copper ? 383.0 : 897.0);
  heat.capacity_j_per_m_k = own + (steel * 481.0);
  heat.capacity_rise = (own * (is_copper ? 3.35e-4 : 3.8e-4)) + (steel * 481.0 * 1e-4);
}

RatedWire rated_wire(RatedDraft& rated, std::size_t i) {
  const Body& body = rated.section.bodies[i];
  const Origin& origin = rated.draft->origins[i];
  const Node& conductor = *origin.definition;
  if (origin.layer != nullptr) rated.cannot_rate(i, {"is a cable in the air", "기중 케이블이다"});
  if (conductor.value("stands_for_bundle") == 1.0) {
    rated.cannot_rate(i, {"stands for a whole bundle", "다도체를 대신하는 단도체이다"},
                      {"Describe one subconductor, and give the wire a bundle.",
                       "소도체 하나를 정의하고 전선에 bundle을 준다."});
  }
  const double metal_m = body.metal.tube.outer_radius_m;
  HeatedWire heat{rated.metal(i), rated.section.frequency_hz, {.diameter_m = 2.0 * metal_m}};
  if (!body.coats.empty()) {
    const double resistivity =
        rated.value(conductor.at("covering"), "thermal_resistivity").value_or(3.5);
    heat.surface = {.diameter_m = 2.0 * body.coat_radius_m(), .is_smooth = true};
    heat.covering_k_m_per_w = resistivity * std::log(body.coat_radius_m() / metal_m) / (2.0 * pi);
    rated.note(worded({"A covering of {0} K*m/W lies in series with the cooling of its surface. "
                       "Neither standard has covered wire, and there is no outside check.",
                       "피복({0} K·m/W)을 표면의 냉각과 직렬로 두었다. 두 규격 모두 절연전선을 "
                       "다루지 않으며 외부 자료와 대조하지 못하였다."},
                      resistivity));
  } else if (rated.line.weather.method == AirMethod::cigre601) {
    heat.surface.strand_m = rated.value(conductor, "strand_diameter");
    if (!heat.surface.strand_m) {
      rated.note(
          Phrase("Without a strand_diameter the strands count as fine, which in a strong "
                 "wind gives the lower rating.",
                 "strand_diameter가 없어 소선이 가는 것으로 보았다. 강풍에서는 허용전류가 "
                 "낮은 쪽이다."));
    }
  }
  if (body.metal.resistance != ResistanceModel::constant && body.metal.tube.inner_radius_m > 0.0) {
    rated.note(
        Phrase("The resistance has skin effect, but not the magnetic loss of a steel core. "
               "A data sheet's ac_resistance has both.",
               "저항에 표피효과는 넣었고 강심의 철손은 넣지 않았다. 자료의 ac_resistance에는 "
               "둘 다 들어 있다."));
  }
  if (!rated.line.periods.empty()) read_heat_capacity(rated, i, heat);
  return {i, conductor.key, heat, rated.max_c(i), rated.share(i), origin.entry->position};
}

}  // namespace

void rate_wires(RatedDraft& rated) {
  const std::vector<Body>& bodies = rated.section.bodies;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (bodies[i].row.role != Role::phase || bodies[i].y_m < 0.0) continue;
    if (rated.line.wires.empty()) {
      rated.line.weather = read_weather(rated, rated.draft->root.at("weather"));
      read_periods(rated, rated.draft->root.at("weather"));
    }
    rated.line.wires.push_back(rated_wire(rated, i));
  }
}

}  // namespace lineconst
