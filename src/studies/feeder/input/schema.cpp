#include "line/input/line_reference.hpp"
#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

Key temperature(std::string_view name, Phrase help) {
  return quantity_key(name, -60, 400, "degC", help);
}

Key neutral_impedance() {
  return text_key("neutral_impedance",
                  {R"(to earth, as "0.6j ohm")", R"(중성점 접지 임피던스, 예: "0.6j ohm")"});
}

std::vector<Key> grid_keys() {
  return {text_key("z1", {R"(as "0.3+35.1j %", or in ohm)", R"(예: "0.3+35.1j %", 또는 ohm 단위)"}),
          text_key("z0", {"as z1", "z1과 같은 형식"}),
          text_key("fault_level", {"three-phase, in MVA or kA", "3상 단락용량(MVA 또는 kA)"}),
          text_key("line_ground_fault_level", {"in MVA or kA", "MVA 또는 kA 단위"}),
          x_over_r_key()};
}

std::vector<Key> transformer_keys() {
  return {required(text_key("impedance",
                            {R"(on its own rating, as "6 %")", R"(자기용량 기준, 예: "6 %")"})),
          text_key("z0", {"from the feeder's side, on its own rating",
                          "배전선로 측에서 본 자기용량 기준 값"}),
          x_over_r_key(), neutral_impedance()};
}

std::vector<Key> power_keys() {
  return std::vector{required(text_key("node", {"where it is connected", "접속 노드"})),
                     exempt(text_key("name", {"for the results", "결과에 쓸 이름"})),
                     text_key("power", {"in MW, kW, MVA or kVA", "MW, kW, MVA 또는 kVA 단위"}),
                     text_key("reactive_power", {"in Mvar or kvar", "Mvar 또는 kvar 단위"})} +
         power_factor_keys();
}

const Schema& source_schema() {
  static const Schema minimum{Phrase::of("[source.minimum]"), grid_keys()};
  static const Schema transformer{
      Phrase::of("[source.transformer]"),
      transformer_keys() +
          std::vector{required(quantity_key("rating", 1e-3, 1e4, "MVA", {"its own", "자기용량"})),
                      text_key("winding",
                               {"the grid's side first, as Dyn", "상위 계통 측을 먼저, 예: Dyn"}),
                      plain_key("iec_correction", Type::boolean,
                                {"whether the maximum case applies K_T of IEC 60909",
                                 "최대 조건에 IEC 60909의 보정계수 K_T를 적용할지 여부"})}};
  static const Schema source{
      Phrase::of("[source]"),
      grid_keys() +
          std::vector{
              required(text_key("node", {"the name of the bus", "모선 이름"})), neutral_impedance(),
              quantity_key("voltage", 0.1, 1500, "kV",
                           {"of the grid behind a transformer", "변압기 1차 측 계통의 전압"}),
              table_key("minimum", Type::table, minimum,
                        {"the grid at its weakest", "가장 약할 때의 상위 계통"}),
              table_key("transformer", Type::table, transformer,
                        {"after the grid", "상위 계통 다음의 변압기"})}};
  return source;
}

std::vector<Key> earth_keys() {
  return {
      quantity_key("spacing", 0, 2e6, "m", {"from one earth to the next", "접지 사이의 거리"}),
      or_none(quantity_key("resistance", 0, 1e6, "ohm", {"of each earth", "접지 한 곳의 저항"}))};
}

const Schema& section_schema() {
  static const Schema earthing{{"a section's earthing", "구간의 접지 조건"}, earth_keys()};
  static const Schema section{
      Phrase::of("[[section]]"),
      line_reference_keys() +
          std::vector{
              required(text_key("from", {"a node's name", "노드 이름"})),
              required(text_key("to", {"a node's name", "노드 이름"})),
              required(quantity_key("length", 0, 2000, "km",
                                    {"of the section; 0 for a switch", "구간의 긍장, 개폐기는 0"})),
              number_key("parallel", Type::integer, 1, 20,
                         {"how many such lines run side by side", "같은 선로의 병렬 조수"}),
              text_key("phases", {"such as ABC or B", "예: ABC, B"}),
              plain_key("open", Type::boolean,
                        {"whether a switch in it is open", "개폐기의 개방 여부"}),
              number_key("circuit", Type::integer, 1, 1000,
                         {"of a line that has several", "다회선 선로의 회선 번호"}),
              text_key("z1", {R"(as "3.86+7.42j %/km")", R"(예: "3.86+7.42j %/km")"}),
              text_key("z0", {"as z1", "z1과 같은 형식"}),
              text_key("r1", {"with x1, in place of z1", "z1 대신 x1과 함께"}),
              text_key("x1", {"with r1", "r1과 함께"}),
              text_key("r0", {"with x0, in place of z0", "z0 대신 x0과 함께"}),
              text_key("x0", {"with r0", "r0과 함께"}),
              text_key("r_matrix", {R"(the lower triangle, as "0.35 | 0.16 0.34 ohm/km")",
                                    R"(하삼각 행렬, 예: "0.35 | 0.16 0.34 ohm/km")"}),
              text_key("x_matrix", {"with r_matrix", "r_matrix와 함께"}),
              text_key("c_matrix", {"nodal, in nF per length", "절점 정전용량 행렬, 길이당 nF"}),
              quantity_key("c1", 0, 1e5, "nF/km", {"with z1", "z1과 함께"}),
              quantity_key("c0", 0, 1e5, "nF/km", {"with z0", "z0과 함께"}),
              quantity_key("max_current", 1, 1e5, "A",
                           {"the rating of one of its lines", "선로 한 조의 허용전류"}),
              text_key("coupling", {"a name for the sections that share its poles or its trench",
                                    "전주나 관로를 함께 쓰는 구간들에 붙이는 이름"}),
              table_key("earthing", Type::table, earthing,
                        {"in place of the feeder's", "배전선로의 값 대신 쓴다"})}};
  return section;
}

const Schema& generator_schema() {
  static const Schema transformer{
      {"a generator's transformer", "발전기의 연계 변압기"},
      transformer_keys() +
          std::vector{required(text_key("winding", {"the feeder's side first, as YNd",
                                                    "배전선로 측을 먼저, 예: YNd"})),
                      quantity_key("rating", 1e-3, 1e4, "MVA",
                                   {"if it is not the generator's", "발전기와 다를 때의 용량"})}};
  static const Schema generator{
      Phrase::of("[[generator]]"),
      power_keys() +
          std::vector{required(choice_key("kind", {"inverter", "synchronous"},
                                          {"how it feeds faults", "고장전류의 공급 방식"})),
                      required(quantity_key("rating", 1e-3, 1e4, "MVA", {"its own", "자기용량"})),
                      number_key("current_limit", Type::number, 0, 5,
                                 {"over the rated current", "정격전류의 배수"}),
                      text_key("subtransient_reactance",
                               {R"(on its rating, as "20 %")", R"(자기용량 기준, 예: "20 %")"}),
                      text_key("z0", {"of a machine whose neutral is earthed",
                                      "중성점을 접지한 발전기의 값"}),
                      x_over_r_key(), neutral_impedance(),
                      table_key("transformer", Type::table, transformer,
                                {"that connects it", "연계 변압기"})}};
  return generator;
}

Schema case_schema(std::string_view title) {
  return {Phrase::of(title),
          {number_key("voltage_factor", Type::number, 0.5, 1.5,
                      {"c of IEC 60909", "IEC 60909의 전압계수 c"}),
           temperature("temperature", {"of the conductors", "도체 온도"})}};
}

}  // namespace

const Schema& feeder_schema() {
  static const Schema base{
      Phrase::of("[base]"),
      {required(quantity_key("power", 1e-3, 1e5, "MVA", {"of percent values", "% 값의 기준용량"})),
       required(quantity_key("voltage", 0.1, 1500, "kV", {"between phases", "선간전압"}))}};
  static const Schema device{
      Phrase::of("[[device]]"),
      {required(text_key("name", {"for the results", "결과에 쓸 이름"})),
       required(text_key("from", {"the node where it stands", "설치된 노드"})),
       required(text_key("to", {"the other end of its section", "그 구간의 반대쪽 끝"}))}};
  static const Schema load{
      Phrase::of("[[load]]"),
      power_keys() +
          std::vector{text_key("rating", {"another name for power", "power의 다른 이름"}),
                      text_key("phases", {"those of its node if absent", "없으면 그 노드의 상"})}};
  static const Schema fault{
      Phrase::of("[fault]"),
      {quantity_key("resistance", 0, 1e6, "ohm", {"from the fault to earth", "고장점과 대지 사이"}),
       quantity_key("phase_resistance", 0, 1e6, "ohm",
                    {"in each faulted phase", "각 고장 상의 저항"})}};
  static const Schema earthing{
      Phrase::of("[earthing]"),
      earth_keys() +
          std::vector{
              required(or_none(quantity_key("station", 0, 1e6, "ohm",
                                            {"the earth at the source", "변전소의 접지저항"}))),
              plain_key("across_sections", Type::boolean,
                        {"whether the spacing runs on from one section into the next",
                         "접지 간격을 구간에 걸쳐 이어서 셀지 여부"})}};
  static const Schema maximum = case_schema("[maximum]");
  static const Schema minimum = case_schema("[minimum]");
  static const Schema losses{
      Phrase::of("[losses]"),
      {quantity_key("bus_voltage", 0.05, 2000, "kV",
                    {"that the bus is held at", "유지되는 모선 전압"}),
       temperature("temperature", {"of the conductors", "도체 온도"}),
       text_key("min_voltage",
                {R"(as "95 %" or "21.8 kV")", R"(전압의 하한, 예: "95 %", "21.8 kV")"}),
       text_key("max_voltage", {"as min_voltage", "전압의 상한, min_voltage와 같은 형식"}),
       number_key("load_factor", Type::number, 0, 1,
                  {"the mean load over the peak", "평균부하 ÷ 최대부하"}),
       number_key("loss_weight", Type::number, 0, 1,
                  {"k in k F + (1 - k) F^2", "k F + (1 - k) F^2의 k"})}};
  static const Schema feeder{
      {"a feeder file", "배전선로 파일"},
      referring_file_keys(true) +
          std::vector{
              choice_key("method", {"sequence", "phase"}, {"of solution", "계산 방법"}),
              quantity_key("frequency", 1, 1000, "Hz", {"for every line", "모든 선로에 적용"}),
              text_key("line_types",
                       {"a sheet of impedances by conductor", "선종별 임피던스 시트"}),
              temperature("reference_temperature",
                          {"of given and tabled resistances", "입력값과 표의 저항의 기준 온도"}),
              exempt(text_key("workbook",
                              {"whose sheets are the next four", "아래 네 시트가 든 통합 문서"})),
              exempt(text_key("sections", {"a sheet of sections", "구간 시트"})),
              exempt(text_key("loads", {"a sheet of loads", "부하 시트"})),
              exempt(text_key("devices", {"a sheet of devices", "보호기기 시트"})),
              exempt(text_key("generators", {"a sheet of generators", "발전기 시트"})),
              required(table_key(
                  "base", Type::table, base,
                  {"the nominal voltage, and the base of percent", "공칭전압과 % 값의 기준용량"})),
              required(table_key("source", Type::table, source_schema(),
                                 {"what feeds the bus", "모선의 전원"})),
              table_key("section", Type::table_list, section_schema(),
                        {"a stretch of line", "선로 구간"}),
              table_key("device", Type::table_list, device,
                        {"a breaker, recloser or fuse", "차단기, 리클로저 또는 퓨즈"}),
              table_key("generator", Type::table_list, generator_schema(),
                        {"a connected generator", "연계 발전기"}),
              table_key("load", Type::table_list, load, {"a load at its peak", "최대부하"}),
              table_key("earthing", Type::table, earthing,
                        {"of neutrals, ground wires and screens; perfect if absent",
                         "중성선, 가공지선, 시스의 접지. 없으면 이상적 접지"}),
              table_key("fault", Type::table, fault, {"its resistances", "고장저항"}),
              table_key("maximum", Type::table, maximum,
                        {"the case of highest currents", "전류가 최대인 조건"}),
              table_key("minimum", Type::table, minimum,
                        {"the case of lowest currents", "전류가 최소인 조건"}),
              table_key("losses", Type::table, losses, {"the load flow", "조류계산"})}};
  return feeder;
}

}  // namespace lineconst::feeder
