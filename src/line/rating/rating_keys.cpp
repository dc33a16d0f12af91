#include "line/rating/rating_keys.hpp"

#include "engine/thermal/weather.hpp"

namespace lineconst {
namespace {

std::vector<Key> all_exempt(std::vector<Key> keys) {
  for (Key& key : keys) key.is_exempt = true;
  return keys;
}

/// Those that may change from one period to the next.
std::vector<Key> changing_weather_keys() {
  return {quantity_key("air", -60, 100, "degC", {"Its temperature.", "기온."}),
          quantity_key("wind", 0, 60, "m/s", {"Its speed.", "풍속."}),
          quantity_key("wind_angle", 0, 360, "deg",
                       {"To the line; 90 deg when absent.", "선로와 이루는 각. 생략하면 90°."}),
          quantity_key("sun", 0, 2000, "W/m2", {"On the conductor.", "전선이 받는 일사량."})};
}

const Schema& sun_position_schema() {
  static const Schema schema{
      Phrase::of("[weather.sun_position]"),
      all_exempt(
          {required(quantity_key("latitude", -90, 90, "deg",
                                 {"North is positive.", "북위가 양수이다."})),
           required(quantity_key("line_azimuth", 0, 360, "deg",
                                 {"The line's direction, from north.", "북쪽에서 잰 선로 방향."})),
           required(
               number_key("day", Type::integer, 1, 366, {"Of the year.", "1월 1일부터 센 날짜."})),
           required(number_key("hour", Type::number, 0, 24,
                               {"Solar time; 12 is noon.", "태양시. 12가 정오이다."})),
           number_key("albedo", Type::number, 0, 1,
                      {"Of the ground, for cigre601; 0.1 when absent.",
                       "cigre601에 쓰는 지면 반사율. 생략하면 0.1."}),
           number_key("clearness", Type::number, 0, 1.4,
                      {"Of the sky, for cigre601; 1 when absent.",
                       "cigre601에 쓰는 대기 청명도. 생략하면 1."})})};
  return schema;
}

}  // namespace

Key weather_key() {
  static const Schema period{
      Phrase::of("[[weather.period]]"),
      all_exempt(std::vector{required(quantity_key("duration", 0.01, 1e4, "min",
                                                   {"How long it lasts.", "지속 시간."})),
                             quantity_key("current", 0, 1e5, "A",
                                          {"Of each phase; as before when absent.",
                                           "각 상의 전류. 생략하면 앞과 같다."})} +
                 changing_weather_keys())};
  static const Schema weather{
      Phrase::of("[weather]"),
      all_exempt(
          std::vector{choice_key("method", {air_method_names.begin(), air_method_names.end()},
                                 {R"("ieee738" when absent.)", R"(생략하면 "ieee738".)"})} +
          changing_weather_keys() +
          std::vector{number_key("emissivity", Type::number, 0, 1,
                                 {"Of the conductors' surface.", "전선 표면의 방사율."}),
                      number_key("absorptivity", Type::number, 0, 1,
                                 {"Of that surface, for sunlight.", "전선 표면의 일사 흡수율."}),
                      quantity_key("elevation", -500, 6000, "m",
                                   {"Above the sea; 0 when absent.", "해발 고도. 생략하면 0."}),
                      quantity_key("slope", 0, 80, "deg",
                                   {"Of the span, for cigre601 in still air; 0 when absent.",
                                    "cigre601의 자연 대류에 쓰는 경간의 경사. 생략하면 0."}),
                      table_key("sun_position", Type::table, sun_position_schema(),
                                {"In place of sun.", "sun 대신 쓴다."}),
                      table_key("period", Type::table_list, period,
                                {"What follows the steady state, in order.",
                                 "정상 상태 뒤에 이어지는 기간."}),
                      quantity_key("step", 0.01, 600, "s",
                                   {"Of Euler's rule through the periods; 1 s when absent.",
                                    "기간을 적분하는 오일러법의 간격. 생략하면 1 s."})})};
  return exempt(table_key("weather", Type::table, weather,
                          {"For the rating of overhead wires.", "가공 전선의 허용전류 조건."}));
}

Key max_temperature_key(Phrase help) {
  return exempt(quantity_key("max_temperature", 0, 400, "degC", help));
}

Key thermal_resistivity_key(Phrase help) {
  return exempt(quantity_key("thermal_resistivity", 0.1, 20, "K*m/W", help));
}

std::vector<Key> warm_soil_keys() {
  return {exempt(quantity_key("temperature", -30, 60, "degC",
                              {"At the cables' depth, for their rating.",
                               "허용전류에 쓰는 매설 깊이의 토양 온도."})),
          thermal_resistivity_key({"Of the soil, likewise.", "허용전류에 쓰는 토양 열저항률."})};
}

std::vector<Key> heated_wire_keys() {
  return all_exempt(
      {max_temperature_key({"In place of the line's.", "선로의 값 대신 쓴다."}),
       quantity_key("strand_diameter", 0.1, 10, "mm",
                    {"Of the outer layer, for cigre601.", "cigre601에 쓰는 최외층 소선의 지름."}),
       quantity_key("mass", 1, 1e5, "kg/km",
                    {"With any steel, for its temperature in time.",
                     "시간에 따른 온도에 쓰는 전체 질량(강심 포함)."}),
       quantity_key("steel_mass", 0, 1e5, "kg/km",
                    {"The part of that mass that is its core.", "그중 강심의 질량."})});
}

Key duct_key() {
  static const Schema duct{
      {"a duct", "관로(duct)"},
      all_exempt(
          {required(quantity_key("diameter", 10, 2000, "mm", {"Outside.", "관의 외경."})),
           required(quantity_key("inner_diameter", 5, 2000, "mm", {"Of its bore.", "관의 내경."})),
           thermal_resistivity_key({"Of its wall; 3.5 K*m/W (PE) when absent.",
                                    "관벽의 값. 생략하면 3.5 K·m/W(PE)."})})};
  return exempt(table_key("duct", Type::table, duct,
                          {"A plastic duct round each cable, for its rating.",
                           "허용전류에 반영할 케이블마다의 합성수지 관."}));
}

Key eddy_losses_key() {
  return exempt(plain_key("eddy_losses", Type::boolean,
                          {"Whether a rating counts them in the sheaths; by default as IEC does.",
                           "허용전류에 시스 와전류손을 넣을지 여부. 생략하면 IEC를 따른다."}));
}

bool is_rating_path(std::string_view path) {
  return path.starts_with("weather.") || path == "earth.temperature" ||
         is_one_of(path.substr(path.rfind('.') + 1),
                   {"max_temperature", "thermal_resistivity", "strand_diameter", "mass",
                    "steel_mass", "eddy_losses", "proximity_factor"});
}

std::vector<Node> rating_values(const Node& root) {
  Node own;
  for (const char* key : {"weather", "max_temperature", "earth"}) {
    if (root.has(key)) own.children.push_back(root.peek(key));
  }
  std::vector<Node> values = flattened(own);
  std::erase_if(values, [](const Node& value) { return !is_rating_path(value.key); });
  return values;
}

bool states_rating_conditions(const Node& root) {
  const Node& earth = root.peek("earth");
  return root.has("weather") || root.has("max_temperature") || earth.has("temperature") ||
         earth.has("thermal_resistivity");
}

}  // namespace lineconst
