#include "line/input/line_schema.hpp"

#include "engine/model/cross_section.hpp"
#include "line/rating/rating_keys.hpp"

namespace lineconst {
namespace {

using Keys = std::vector<Key>;

Key advised(Key key, Phrase if_too_small) {
  key.if_too_small = if_too_small;
  return key;
}

Key as_list(Key quantity) {
  quantity.type = Type::quantity_list;
  return quantity;
}

Key size_key(std::string_view name, Phrase help) {
  return quantity_key(name, 1e-4, 1e4, "mm", help);
}

Key resistance_key(std::string_view name, Phrase help) {
  return quantity_key(name, 1e-9, 1e9, "ohm/km", help);
}

Key temperature_key(std::string_view name, Phrase help) {
  return quantity_key(name, -100, 500, "degC", help);
}

Key own_temperature_key() {
  return temperature_key("temperature", {"In place of the line's.", "선로의 값 대신 쓴다."});
}

Key format_key() {
  return exempt(
      number_key("format", Type::integer, 1, 1,
                 {"The version of the format; 1 when absent.", "파일 형식의 버전. 생략하면 1."}));
}

Key permittivity_key(Phrase help) {
  return number_key("relative_permittivity", Type::number, 1, 1e4, help);
}

Key loss_tangent_key() {
  return number_key("loss_tangent", Type::number, 0, 10,
                    {"tan delta; 0 when absent.", "유전정접. 생략하면 0."});
}

Key permeability_key(double least = 0.9) {
  return number_key("relative_permeability", Type::number, least, 1e6,
                    {"1 when absent.", "생략하면 1."});
}

Key circuit_key() {
  return number_key("circuit", Type::integer, 1, most_conductors,
                    {"1 when absent.", "생략하면 1."});
}

Key grounded_key(Phrase help) { return plain_key("grounded", Type::boolean, help); }

Key phase_key() {
  return required(choice_key(
      "phase", {"A", "B", "C", "N", "G"},
      {"A phase, a neutral (N) or a ground wire (G).", "상, 중성선(N) 또는 가공지선(G)."}));
}

Keys credit_keys() {
  return {exempt(text_key("description", {"What it is.", "설명."})),
          exempt(text_key("source", {"Where its figures come from.", "수치의 출처."})),
          exempt(text_key("status", {"How far they are checked; shown with the results.",
                                     "검증 상태. 결과에 표시된다."})),
          exempt(text_key("caution", {"A warning that is given whenever it is used.",
                                      "쓸 때마다 표시할 경고."}))};
}

Keys entry_keys() {
  return credit_keys() +
         Keys{exempt(plain_key("aliases", Type::text_list, {"Its other names.", "다른 이름."}))};
}

Keys model_keys() {
  return {choice_key(
              "skin_effect", {"bessel", "square-root", "none"},
              {"How resistance follows frequency: exactly (the default), by the quick "
               "form, or not at all (the default with ac_resistance).",
               "저항의 주파수 특성: 엄밀해(기본값), 간이식 또는 일정(ac_resistance일 때 기본값)."}),
          choice_key("internal_inductance", {"bessel", "square-root", "constant", "gmr", "none"},
                     {"By default from the gmr if there is one, and otherwise as skin_effect.",
                      "생략하면 gmr로 구하고, gmr이 없으면 skin_effect를 따른다."})};
}

Keys material_keys() {
  std::vector<std::string_view> names;
  names.reserve(materials.size());
  for (const Material& material : materials) names.push_back(material.name);
  return {choice_key("material", names,
                     {"Gives the temperature coefficient, and the resistivity if no resistance "
                      "is stated.",
                      "온도계수를 정하고, 저항값이 없으면 고유저항도 정한다."}),
          quantity_key("resistivity", 1e-12, 1e3, "ohm*m", {"Of the metal.", "금속 부분의 값."}),
          permeability_key(),
          temperature_key("reference_temperature", {"Of the stated resistance; 20 degC if absent.",
                                                    "적은 저항의 온도. 생략하면 20 °C."}),
          quantity_key("temperature_coefficient", 0, 0.02, "/K",
                       {"Of resistance, at 20 degC.", "20 °C에서의 저항 온도계수."})};
}

const Schema& shape_schema() {
  const auto length = [](std::string_view name, double least, Phrase help) {
    return required(quantity_key(name, least, 1e4, "mm", help));
  };
  static const Key kind = required(
      choice_key("kind", {"rectangle", "sector", "polygon"}, {"What it is.", "형상의 종류."}));
  static const Key corner =
      quantity_key("corner_radius", 0, 1e4, "mm", {"Sharp when absent.", "생략하면 각진 모서리."});
  static const Schema rectangle{{"a rectangle", "직사각형"},
                                {kind, length("width", 1e-2, {"Across.", "가로."}),
                                 length("height", 1e-2, {"Upright.", "세로."}), corner}};
  static const Schema sector{
      {"a sector", "부채꼴"},
      {kind,
       length(
           "radius", 1e-2,
           {"From the cable's axis to the back of the metal.", "케이블 중심에서 도체 바깥면까지."}),
       required(
           quantity_key("angle", 10, 180, "deg", {"Between its flat sides.", "두 평면의 사잇각."})),
       length("gap", 0, {"To the next sector, metal to metal.", "이웃 도체와의 금속 간 간격."}),
       corner}};
  static const Schema polygon{{"a polygon", "다각형"},
                              {kind,
                               as_list(length("x", -1e4,
                                              {"Of its corners, to the right of its position.",
                                               "기준 위치에서 오른쪽으로 잰 꼭짓점 좌표."})),
                               as_list(length("y", -1e4,
                                              {"Of its corners, above its position.",
                                               "기준 위치에서 위로 잰 꼭짓점 좌표."}))}};
  static const Schema schema{
      {"shape", "단면 형상(shape)"}, {kind}, {&rectangle, &sector, &polygon}};
  return schema;
}

Keys metal_keys() {
  return Keys{
             quantity_key(
                 "inner_diameter", 0, 1e4, "mm",
                 {"Of a tube, or of ACSR's steel core.", "관의 내경 또는 ACSR 강심의 지름."}),
             resistance_key("dc_resistance", {"Of the whole conductor.", "도체 전체의 값."}),
             resistance_key("ac_resistance",
                            {"From a data sheet; used as it is.", "자료의 값. 그대로 쓴다."}),
             quantity_key("gmr", 1e-12, 1e4, "mm",
                          {"Geometric mean radius, from a data sheet.", "자료의 기하평균반경."}),
             quantity_key("rated_frequency", 1, 1e9, "Hz",
                          {"At which gmr and ac_resistance hold; 50 or 60 Hz when absent.",
                           "gmr과 ac_resistance의 기준 주파수. 생략하면 50 또는 60 Hz."}),
             quantity_key("area", 1e-6, 1e8, "mm2",
                          {"With perimeter, for any shape.", "임의 형상에 perimeter와 함께 쓴다."}),
             size_key("perimeter",
                      {"With area, in place of the diameters.", "지름 대신 area와 함께 쓴다."}),
             number_key("skin_factor", Type::number, 0.01, 1,
                        {"k_s of IEC 60287, for a segmental core; 1 when absent.",
                         "분할 도체에 쓰는 IEC 60287의 k_s. 생략하면 1."}),
             table_key("shape", Type::table, shape_schema(),
                       {"In place of the diameters.", "지름 대신 쓴다."})} +
         material_keys() + model_keys();
}

Keys position_keys() {
  return {quantity_key("x", -1e5, 1e5, "m", {"The horizontal position.", "수평 위치."}),
          advised(quantity_key("height", 1e-4, 1e4, "m",
                               {"Of the axis above the ground.", "지표면에서 중심까지의 높이."}),
                  {"Height is measured upward. For something buried, write depth instead.",
                   "지상고는 위쪽으로 잰다. 매설된 것에는 depth를 적는다."}),
          advised(quantity_key("depth", 1e-4, 1e4, "m",
                               {"Of the axis below the surface.", "지표면에서 중심까지의 깊이."}),
                  {"Depth is measured downward: write it as a positive length, or use height for "
                   "something in the air.",
                   "깊이는 아래쪽으로 잰다. 양수로 적고, 공중에 있는 것에는 height를 쓴다."})};
}

Key rotation_key() {
  return quantity_key(
      "rotation", -360, 360, "deg",
      {"Of a shape, anticlockwise; 0 when absent.", "형상의 반시계 방향 회전각. 생략하면 0."});
}

Keys bonding_keys() {
  return {
      choice_key("bonding", {bonding_names.begin(), bonding_names.end()},
                 {R"(Of cable screens; "both-ends" when absent. "none" keeps them as rows.)",
                  R"(시스 접지 방식. 생략하면 "both-ends". "none"은 단자로 남긴다.)"}),
      as_list(quantity_key("minor_sections", 1e-3, 1e7, "m",
                           {"The three lengths of a cross-bonded section; equal when absent.",
                            "크로스본드 소구간 3개의 길이. 생략하면 등간격."})),
      plain_key("transpose_cores", Type::boolean,
                {"At the cross-bonding joints.", "크로스본드 접속점에서 도체를 연가한다."}),
      quantity_key("earthing_resistance", 0, 1e6, "ohm",
                   {"Of the screens' earth at each end.", "양단 각각의 시스 접지저항."}),
      choice_key("earthing_path", {"screens", "earth"},
                 {R"(What that is in series with: "screens" (the default) if the source and the )"
                  R"(fault lie beyond the ends, "earth" if they are at the end stations.)",
                  R"(접지저항의 직렬 경로: 전원과 고장점이 양단 바깥에 있으면 )"
                  R"("screens"(기본값), 양단 변전소에 있으면 "earth".)"})};
}

Keys cable_use_keys() {
  return {circuit_key(),
          required(text_key(
              "type", {"A name from [cables] or from a library.", "[cables]나 전선 자료의 이름."})),
          temperature_key("temperature",
                          {"Of the core, in place of the line's.", "선로의 값 대신 쓸 도체 온도."}),
          temperature_key("sheath_temperature", {"Of the screens; the core's when absent.",
                                                 "시스 온도. 생략하면 도체 온도."}),
          duct_key()};
}

const Schema& conductor_schema() {
  static const Schema covering{
      {"covering", "피복(covering)"},
      {required(size_key("thickness", {"Of the insulation.", "절연체의 두께."})),
       required(permittivity_key({"2.3 for XLPE.", "XLPE는 2.3."})), loss_tangent_key(),
       thermal_resistivity_key({"3.5 K*m/W when absent.", "생략하면 3.5 K·m/W."})}};
  static const Schema schema{
      Phrase::of("[conductors.NAME]"),
      Keys{size_key("diameter", {"Of the metal.", "금속 부분의 값."})} + metal_keys() +
          Keys{table_key("covering", Type::table, covering,
                         {"Of covered wire.", "절연전선의 피복."}),
               plain_key(
                   "stands_for_bundle", Type::boolean,
                   {"For one wire in place of a whole bundle, whose gmr may exceed its radius.",
                    "다도체를 대신하는 단도체. gmr이 반경보다 클 수 있다."})} +
          heated_wire_keys() + entry_keys()};
  return schema;
}

const Schema& layer_schema() {
  static const Key kind =
      required(choice_key("kind", {"conductor", "insulation", "semiconductor", "wires", "tape"},
                          {"What it is.", "층의 종류."}));
  static const Key grounded =
      grounded_key({"For a screen: true grounds it at both ends and false "
                    "keeps it as a row, whatever the bonding.",
                    "시스에서 bonding과 관계없이 true는 양단 접지하고 false는 단자로 남긴다."});
  static const Keys extent{kind, size_key("diameter", {"Over the layer.", "이 층의 외경."}),
                           size_key("thickness", {"In place of the diameter.", "외경 대신 쓴다."})};
  static const Schema corrugation{
      {"corrugation", "파형(corrugation)"},
      {required(size_key("depth", {"From crest to trough; thickness is then the wall's.",
                                   "산에서 골까지. 이때 thickness는 벽 두께이다."})),
       size_key("pitch", {"From crest to crest; it lengthens the current's path.",
                          "산에서 산까지. 전류 경로가 길어진다."})}};
  static const Schema conductor{
      {"a conductor layer", "도체층"},
      extent + metal_keys() +
          Keys{table_key("corrugation", Type::table, corrugation, {"Of a sheath.", "시스의 파형."}),
               grounded,
               exempt(number_key("proximity_factor", Type::number, 0.01, 1,
                                 {"k_p of IEC 60287, for a core's rating; 1 when absent.",
                                  "도체의 허용전류에 쓰는 IEC 60287의 k_p. 생략하면 1."}))}};
  static const Schema insulation{
      {"an insulation layer", "절연층"},
      extent + Keys{permittivity_key({"2.3 to 2.5 for XLPE.", "XLPE는 2.3~2.5."}),
                    quantity_key("capacitance", 1e-6, 1e6, "uF/km",
                                 {"Of this layer, in place of the permittivity.",
                                  "비유전율 대신 쓸 이 층의 값."}),
                    loss_tangent_key(), permeability_key(least_insulation_permeability),
                    quantity_key("conductance", 0, 1e12, "uS/km",
                                 {"Leakage from the metal under it to the next, or to earth.",
                                  "안쪽 금속에서 다음 금속이나 대지로의 누설."}),
                    thermal_resistivity_key(
                        {"When absent, 3.5 K*m/W; or 5 from a permittivity of 2.7 up.",
                         "생략하면 3.5 K·m/W, 비유전율이 2.7 이상이면 5."})}};
  static const Schema semiconductor{
      {"a semiconductor layer", "반도전층"},
      extent + Keys{thermal_resistivity_key({"2.5 K*m/W when absent.", "생략하면 2.5 K·m/W."})}};
  static const Schema wires{
      {"a layer of wires", "소선층"},
      Keys{kind,
           required(number_key("count", Type::integer, 2, 1e4, {"Of the wires.", "소선 수."})),
           required(size_key("wire_diameter", {"Of one wire.", "소선 하나의 값."})),
           size_key("diameter", {"Over the wires, if they do not lie on the layer below.",
                                 "소선이 아래층에서 떠 있을 때의 외경."}),
           resistance_key("wire_resistance",
                          {"Of one wire, from a data sheet.", "자료에 있는 소선 하나의 값."}),
           size_key("wire_gmr", {"Of one wire, from a data sheet.", "자료에 있는 소선 하나의 값."}),
           size_key("lay_length",
                    {"Of one turn; it lengthens the wires.", "꼬임 피치. 소선이 길어진다."}),
           plain_key("straight", Type::boolean,
                     {"With proximity on: no helix evens out the wires' currents.",
                      "근접효과 계산 시 소선 전류를 고르게 하는 꼬임이 없다."}),
           grounded} +
          material_keys()};
  static const Schema tape{{"a tape layer", "테이프층"},
                           extent +
                               Keys{resistance_key("dc_resistance", {"Of the tape as wound.",
                                                                     "감긴 상태의 테이프 저항."}),
                                    grounded} +
                               material_keys()};
  static const Schema schema{
      {"a layer", "층"}, {kind}, {&conductor, &insulation, &semiconductor, &wires, &tape}};
  return schema;
}

Key layers_key() {
  return required(table_key("layers", Type::table_list, layer_schema(),
                            {"From the inside out.", "안쪽부터 차례로 적는다."}));
}

Keys definition_keys() {
  static const Schema cable_type{
      Phrase::of("[cables.NAME]"),
      Keys{layers_key(), max_temperature_key({"In place of the line's.", "선로의 값 대신 쓴다."})} +
          entry_keys()};
  return {table_key("conductors", Type::named_tables, conductor_schema(),
                    {"Conductors; each hides a library one of its name.",
                     "전선. 전선 자료의 같은 이름보다 우선한다."}),
          table_key("cables", Type::named_tables, cable_type,
                    {"Cable types, likewise.", "케이블 선종. 위와 같다."})};
}

const Schema& wire_schema() {
  static const Schema bundle{
      {"bundle", "다도체(bundle)"},
      {required(
           number_key("count", Type::integer, 1, 100, {"Of the subconductors.", "소도체 수."})),
       required(
           size_key("spacing", {"Between neighbouring subconductors.", "이웃한 소도체의 간격."})),
       quantity_key("angle", -360, 360, "deg",
                    {"Of the first one, from the horizontal; 0 when absent.",
                     "첫 소도체가 수평과 이루는 각. 생략하면 0."}),
       choice_key("method", {"exact", "equivalent-radius"},
                  {"Each subconductor by itself (the default), or all as one.",
                   "소도체별로(기본값) 또는 하나로 계산한다."})}};
  static const Schema schema{
      Phrase::of("[[wire]]"),
      Keys{phase_key(), circuit_key(),
           required(text_key("conductor", {"A name from [conductors] or from a library.",
                                           "[conductors]나 전선 자료의 이름."}))} +
          position_keys() +
          Keys{quantity_key(
                   "midspan_height", 1e-4, 1e4, "m",
                   {"With it, height is at the tower.", "적으면 height는 지지점의 높이이다."}),
               quantity_key("sag", 0, 1e4, "m",
                            {"In place of midspan_height.", "midspan_height 대신 쓴다."}),
               table_key("bundle", Type::table, bundle,
                         {"Subconductors round this position.", "이 위치 둘레의 소도체."}),
               rotation_key(),
               grounded_key({"For N and G: false keeps the wire as a row.",
                             "N과 G에서 false는 전선을 단자로 남긴다."}),
               plain_key("segmented", Type::boolean,
                         {"For N and G: insulated at all but one tower, so it carries no current.",
                          "N과 G에서 한 철탑만 접지하고 나머지는 절연하여 전류가 흐르지 않는다."}),
               own_temperature_key(),
               quantity_key("conductance", 0, 1e12, "uS/km",
                            {"Leakage to earth; 0 when absent.", "대지 누설. 생략하면 0."})}};
  return schema;
}

Keys placement_keys() {
  static const Schema cable{
      Phrase::of("[[cable]]"),
      Keys{phase_key()} + cable_use_keys() + position_keys() +
          Keys{number_key("pipe", Type::integer, 1, most_conductors,
                          {"The [[pipe]] that it lies in, counted from 1.",
                           "들어 있는 [[pipe]]의 번호. 1부터 센다."}),
               quantity_key("offset", 0, 1e4, "mm",
                            {"In a pipe: from the pipe's axis.", "파이프 중심에서의 거리."}),
               quantity_key("angle", -360, 360, "deg",
                            {"In a pipe: from the horizontal.", "파이프 안에서 수평과 이루는 각."}),
               rotation_key(),
               grounded_key({"For N and G: false keeps the core as a row.",
                             "N과 G에서 false는 도체를 단자로 남긴다."})}};
  static const Schema laying{
      Phrase::of("[[laying]]"),
      Keys{required(choice_key("formation", {"trefoil", "flat", "vertical"},
                               {"Of three cables round the given position.",
                                "주어진 위치 둘레의 케이블 세 가닥 배열."})),
           size_key("spacing",
                    {"Between the axes; the cables or their ducts touch when it is absent.",
                     "중심 간격. 생략하면 맞닿는다."}),
           text_key("order", {R"(The phases, left to right or top down; "ABC" when absent.)",
                              R"(왼쪽 또는 위에서부터의 상 배열. 생략하면 "ABC".)"})} +
          cable_use_keys() + position_keys()};
  static const Schema pipe{
      Phrase::of("[[pipe]]"),
      Keys{required(size_key("inner_diameter", {"Of the bore.", "파이프의 내경."})), layers_key(),
           required(permittivity_key({"Of the filling between the cables and the wall.",
                                      "케이블과 벽 사이 충전물의 값."})),
           loss_tangent_key(), own_temperature_key()} +
          position_keys()};
  return {table_key("wire", Type::table_list, wire_schema(),
                    {"Overhead or buried wires.", "가공 또는 매설 전선."}),
          table_key("cable", Type::table_list, cable, {"Single-core cables.", "단심 케이블."}),
          table_key("laying", Type::table_list, laying,
                    {"Three cables at a time.", "세 가닥씩 포설한 케이블."}),
          table_key("pipe", Type::table_list, pipe,
                    {"Pipes, and screens that cores share.", "파이프와 여러 도체의 공통 시스."})};
}

Key transposition_key() {
  static const Schema section{
      Phrase::of("[[transposition]]"),
      {required(quantity_key("length", 1e-6, 1e5, "km", {"Of this section.", "이 구간의 긍장."})),
       required(text_key(
           "order",
           {R"(The phases at the positions of A, B and C, as "BCA"; or )"
            R"(one such word for each circuit, as "BCA CAB".)",
            R"(A, B, C 위치에 오는 상을 "BCA"처럼, 회선마다 다르면 "BCA CAB"처럼 적는다.)"}))}};
  Key key = table_key("transposition", Type::choice_or_list, section,
                      {R"("none" when absent.)", R"(생략하면 "none".)"});
  key.choices = {transposition_names.begin(), transposition_names.end() - 1};
  return key;
}

Keys soil_keys(Phrase resistivity_help) {
  return {
      required(quantity_key("resistivity", 1e-9, 1e9, "ohm*m", resistivity_help)),
      permittivity_key({R"(Adds displacement current. The model "wideband" takes 10 without it.)",
                        R"(변위 전류를 더한다. 모델 "wideband"에서 생략하면 10.)"}),
      permeability_key(),
      choice_key("soil", {soil_model_names.begin(), soil_model_names.end()},
                 {R"(How it depends on frequency; "constant" by default.)",
                  R"(토양의 주파수 의존성. 기본값은 "constant".)"})};
}

const Schema& earth_schema() {
  static const Schema layer{
      {"an earth layer", "대지층"},
      Keys{required(quantity_key("thickness", 1e-4, 1e6, "m", {"Of this layer.", "이 층의 값."}))} +
          soil_keys({"Of this layer.", "이 층의 값."})};
  static const Schema schema{
      Phrase::of("[earth]"),
      soil_keys({"Of the soil; with layers, of all that lies below them.",
                 "토양의 값. layers가 있으면 그 아래 전체의 값."}) +
          Keys{choice_key("model", {earth_model_names.begin(), earth_model_names.end()},
                          {R"("carson", the default, is exact, for buried conductors too.)",
                           R"(기본값인 "carson"은 매설 도체에도 엄밀하다.)"}),
               table_key("layers", Type::table_list, layer,
                         {"From the surface down; only one, if conductors are buried.",
                          "지표면부터 차례로 적는다. 지중 도체가 있으면 하나만 쓴다."}),
               number_key("carson_terms", Type::integer, 0, 31,
                          {R"(With model "emtp": cuts Carson's series short, as FCAR does.)",
                           R"("emtp" 모델에서 FCAR처럼 Carson 급수를 중간에 끊는다.)"})} +
          warm_soil_keys()};
  return schema;
}

}  // namespace

const Schema& line_schema() {
  static const Schema base{
      Phrase::of("[base]"),
      {required(quantity_key("power", 1e-6, 1e6, "MVA", {"Three-phase.", "3상 용량."})),
       quantity_key("voltage", 1e-3, 1e4, "kV", {"Line to line.", "선간전압."})}};
  static const Schema circuit{
      Phrase::of("[circuits.NUMBER]"),
      Keys{quantity_key("voltage", 1e-3, 1e4, "kV",
                        {"In place of base.voltage.", "base.voltage 대신 쓴다."})} +
          bonding_keys()};
  static const Schema schema{
      {"the line", "선로"},
      Keys{format_key(), exempt(text_key("name", {"Shown with the results.", "결과에 표시된다."})),
           required(quantity_key("frequency", lowest_frequency_hz, highest_frequency_hz, "Hz",
                                 {"50 Hz or 60 Hz for power-frequency work.",
                                  "상용주파수 계산에는 50 Hz 또는 60 Hz."})),
           quantity_key(
               "length", 1e-6, 1e5, "km",
               {"Gives totals beside the values per km.", "km당 값과 함께 전체 값을 낸다."}),
           temperature_key("temperature", {"Of all metal. When absent, resistances hold as given.",
                                           "모든 금속의 온도. 생략하면 저항값을 그대로 쓴다."}),
           max_temperature_key(
               {"Of the phases, for their rating.", "허용전류를 정하는 도체의 최고 허용온도."}),
           weather_key(), eddy_losses_key(), transposition_key(),
           plain_key("proximity", Type::boolean,
                     {"Solves the field in and between the conductors; when absent, only if one "
                      "has a shape.",
                      "도체 안팎의 전자계를 해석한다. 생략하면 형상(shape)이 있을 때만 한다."}),
           number_key("proximity_tolerance", Type::number, 1e-10, 0.01,
                      {"Its relative accuracy; 0.0001 when absent, or 0.001 with steel wires.",
                       "그 상대 오차. 생략하면 0.0001, 강선이 있으면 0.001."}),
           required(table_key("earth", Type::table, earth_schema(),
                              {"With the soil's resistivity.", "대지고유저항을 적는다."})),
           table_key("base", Type::table, base, {"Gives percent values.", "% 값을 낸다."}),
           table_key("circuits", Type::named_tables, circuit,
                     {"Values for one circuit.", "한 회선의 값."}),
           exempt(plain_key(
               "libraries", Type::text_list,
               {"Library files, relative to this one.", "이 파일 기준의 전선 자료 파일 경로."}))} +
          placement_keys() + definition_keys() + bonding_keys() + model_keys() + credit_keys()};
  return schema;
}

const Schema& library_schema() {
  static const Schema schema{{"a library", "전선 자료 파일"},
                             Keys{format_key()} + definition_keys()};
  return schema;
}

}  // namespace lineconst
