#include "line/input/line_reference.hpp"
#include "studies/network/network.hpp"

namespace lineconst::ports {
namespace {

constexpr Phrase in_series{"in series", "직렬 소자"};
Key ohms() { return quantity_key("resistance", 0, 1e12, "ohm", in_series); }
Key henries() { return quantity_key("inductance", 0, 1e9, "mH", in_series); }

std::vector<Key> line_value_keys() {
  constexpr Phrase fixed{"at every frequency", "주파수와 무관한 값"};
  return {quantity_key("resistance", 0, 1e4, "ohm/km", fixed),
          quantity_key("inductance", 1e-3, 1e3, "mH/km", fixed),
          quantity_key("conductance", 0, 1e6, "uS/km", fixed),
          quantity_key("capacitance", 0.1, 1e5, "nF/km", fixed)};
}

const Schema& network_section_schema() {
  static const Schema zero{{"a section's zero_sequence", "구간의 zero_sequence"},
                           line_value_keys()};
  static const Schema section{
      Phrase::of("[[section]]"),

      line_reference_keys() +
          std::vector{
              required(text_key("from", {"a bus", "모선"})),
              required(text_key("to", {"a bus, or earth", "모선 또는 earth"})),
              required(quantity_key("length", 1e-3, 1e5, "km", {"of the section", "구간의 긍장"})),
              number_key("circuit", Type::integer, 1, 1000,
                         {"the only one in service", "단독으로 운전하는 회선"}),
              table_key("zero_sequence", Type::table, zero,
                        {"of a section without a line", "line이 없는 구간의 영상분"})} +
          line_value_keys()};
  return section;
}

const Schema& network_source_schema() {
  static const Schema zero{{"a source's zero_sequence", "전원의 zero_sequence"},
                           {ohms(), henries()}};
  static const Schema source{
      Phrase::of("[[source]]"),
      {required(text_key("node", {"its bus", "접속 모선"})),
       required(quantity_key("voltage", 0, 2000, "kV", {"RMS between phases", "선간전압 실효값"})),
       quantity_key("angle", -360, 360, "deg", {"of phase A's cosine", "A상 코사인의 위상각"}),
       ohms(), henries(),
       table_key("zero_sequence", Type::table, zero,
                 {"if it is not the same", "정상분과 다를 때의 영상분"})}};
  return source;
}

}  // namespace

const Schema& network_schema() {
  static const Schema branch{
      Phrase::of("[[branch]]"),
      {required(text_key("from", {"a bus", "모선"})),
       required(text_key("to", {"a bus, or earth", "모선 또는 earth"})), ohms(), henries(),
       quantity_key("capacitance", 1e-9, 1e9, "uF", in_series)}};
  static const Schema scan{
      Phrase::of("[scan]"),
      {quantity_key("from", 1e-3, 1e8, "Hz", {"the lowest frequency", "최저 주파수"}),
       quantity_key("to", 1e-3, 1e8, "Hz", {"the highest", "최고 주파수"}),
       number_key("points", Type::integer, 10, 1e5, {"how many", "주파수의 개수"})}};
  static const Schema step{
      Phrase::of("[step]"),
      {quantity_key("time_step", 0.05, 1e5, "us", {"between samples", "표본 간격"}),
       quantity_key("duration", 1e-3, 1e6, "ms", {"of the record", "기록 길이"})}};
  static const Schema network{
      {"a network file", "계통 파일"},
      referring_file_keys() +
          std::vector{
              required(plain_key("ports", Type::text_list,
                                 {"the buses at which it is seen", "단자가 되는 모선"})),
              choice_key("model", {"positive-sequence", "zero-sequence", "phase"},
                         {"of the network", "계통의 모델"}),
              quantity_key("frequency", 1, 1000, "Hz", {"of the sources", "전원 주파수"}),
              table_key("section", Type::table_list, network_section_schema(),
                        {"a line or a cable", "선로 또는 케이블"}),
              table_key("branch", Type::table_list, branch,
                        {"R, L and C in series", "R, L, C의 직렬 가지"}),
              table_key("source", Type::table_list, network_source_schema(),
                        {"behind its impedance", "임피던스 뒤의 전원"}),
              table_key("scan", Type::table, scan, {"the band of the fit", "근사할 주파수 대역"}),
              table_key("step", Type::table, step,
                        {"the samples of the step response", "계단 응답의 표본"})}};
  return network;
}

}  // namespace lineconst::ports
