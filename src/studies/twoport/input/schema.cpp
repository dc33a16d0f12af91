#include "line/input/line_reference.hpp"
#include "studies/twoport/input/steps.hpp"

namespace lineconst::twoport {
namespace {

Key volt_key(std::string_view name, Phrase help) {
  return quantity_key(name, 0.01, 3000, "kV", help);
}

Key term_key(std::string_view name, std::span<const Phrase> terms, Phrase help) {
  Key key = choice_key(name, {}, help);
  for (const Phrase& term : terms) key.choices.push_back(term.english);
  return key;
}

Schema element_of(Phrase title, const std::vector<Key>& own) {
  const Key kind =
      required(term_key("kind", element_names, {"what the element is", "요소의 종류"}));
  return {title, std::vector{kind, text_key("name", {"for the results", "결과에 쓸 이름"})} + own};
}

const Schema& element_schema() {
  static const Schema line = element_of(
      {"a line or cable", "선로 또는 케이블"},
      line_reference_keys() +
          std::vector{
              quantity_key("length", 1e-6, 1e5, "km",
                           {"in place of the line file's", "선로 파일의 값 대신"}),
              text_key("circuit",
                       {R"(its number, or "all" in parallel)", R"(회선 번호, 병렬이면 "all")"}),
              text_key("z", {R"(as "0.02+0.33j ohm/km")", R"(예: "0.02+0.33j ohm/km")"}),
              text_key("y", {R"(as "4.7j uS/km")", R"(예: "4.7j uS/km")"}),
              quantity_key("capacitance", 1e-3, 1e5, "nF/km", {"in place of y", "y 대신"})});
  constexpr Phrase each{"of each phase", "각 상의 값"};
  static const Key resistance = quantity_key("resistance", 1e-9, 1e12, "ohm", each);
  static const Key inductance = quantity_key("inductance", 1e-9, 1e6, "H", each);
  static const Key capacitance = quantity_key("capacitance", 1e-6, 1e7, "uF", each);
  static const Schema series = element_of(
      {"a series element", "직렬 요소"},
      {text_key("impedance", {R"(as "1+20j ohm" or "-40j ohm")", R"(예: "1+20j ohm", "-40j ohm")"}),
       resistance, inductance, capacitance});
  static const Schema shunt = element_of(
      {"a shunt element", "병렬 요소"},
      {text_key("admittance", {R"(as "0.8j mS")", R"(예: "0.8j mS")"}), resistance, inductance,
       capacitance, text_key("reactor", {"its three-phase rating, in Mvar", "3상 정격용량(Mvar)"}),
       text_key("capacitor", {"its three-phase rating, in Mvar", "3상 정격용량(Mvar)"}),
       volt_key("voltage", {"of those ratings, if it is not the nominal one",
                            "공칭전압과 다를 때의 정격전압"})});
  static const Schema transformer = element_of(
      {"a transformer", "변압기"},
      {required(quantity_key("rating", 1e-3, 1e5, "MVA", {"three-phase", "3상 용량"})),
       required(volt_key("sending_voltage",
                         {"of the winding towards the sending end", "송전단 측 권선의 전압"})),
       required(volt_key("receiving_voltage",
                         {"of the winding towards the receiving end", "수전단 측 권선의 전압"})),
       required(text_key("impedance", {R"(on its own rating, as "12 %" or "0.3+12j %")",
                                       R"(자기용량 기준, 예: "12 %", "0.3+12j %")"})),
       x_over_r_key()});
  static const Schema element{Phrase::of("[[element]]"),
                              element_of({}, {}).keys,
                              {&line, &line, &series, &shunt, &transformer}};
  return element;
}

}  // namespace

const Schema& chain_schema() {
  static const Schema load{
      Phrase::of("[load]"),
      std::vector{text_key("power", {"three-phase, in MW or MVA", "3상 전력(MW 또는 MVA)"}),
                  text_key("reactive_power", {"in Mvar, lagging", "지상 무효전력(Mvar)"})} +
          power_factor_keys() +
          std::vector{choice_key("power_at", {"receiving", "sending"},
                                 {"the end at which the power is known", "전력이 주어진 쪽"}),
                      volt_key("sending_voltage", {"between phases", "선간전압"}),
                      volt_key("receiving_voltage", {"between phases", "선간전압"}),
                      volt_key("hold_voltage", {"that a shunt at the receiving end is to hold",
                                                "수전단 병렬 보상으로 유지할 전압"})}};
  static const Schema chain{
      {"a chain file", "종속 접속 파일"},
      referring_file_keys() +
          std::vector{
              quantity_key("frequency", 1e-6, 1e9, "Hz", {"for every element", "모든 요소에 적용"}),
              volt_key("voltage", {"nominal, at the sending end", "송전단의 공칭전압"}),
              term_key("model", model_names, {"of every line", "모든 선로의 모델"}),
              number_key("sections", Type::integer, 1, most_sections,
                         {"cells of that model in each line", "선로마다 그 모델의 구간 수"}),
              text_key("tolerance",
                       {R"(of a model's error, as "1 %")", R"(모델의 허용오차, 예: "1 %")"}),
              table_key("load", Type::table, load,
                        {"what is known at the ends", "양단에서 주어진 값"}),
              required(table_key(
                  "element", Type::table_list, element_schema(),
                  {"from the sending end to the receiving end", "송전단에서 수전단까지의 순서"}))}};
  return chain;
}

}  // namespace lineconst::twoport
