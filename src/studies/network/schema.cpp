#include "studies/network/schema.hpp"

#include "line/input/line_reference.hpp"

namespace lineconst::ports {
namespace {

Key ohms() { return quantity_key("resistance", 0, 1e12, "ohm", "in series"); }
Key henries() { return quantity_key("inductance", 0, 1e9, "mH", "in series"); }

std::vector<Key> with_line_values(std::vector<Key> keys) {
  keys.insert(keys.end(), {quantity_key("resistance", 0, 1e4, "ohm/km", "at every frequency"),
                           quantity_key("inductance", 1e-3, 1e3, "mH/km", "at every frequency"),
                           quantity_key("conductance", 0, 1e6, "uS/km", "at every frequency"),
                           quantity_key("capacitance", 0.1, 1e5, "nF/km", "at every frequency")});
  return keys;
}

const Schema& network_section_schema() {
  static const Schema zero{"a section's zero_sequence", with_line_values({})};
  static const Schema section{
      "[[section]]",
      with_line_values(
          line_reference_keys() +
          std::vector{
              required(text_key("from", "a bus")), required(text_key("to", "a bus, or earth")),
              required(quantity_key("length", 1e-3, 1e5, "km", "of the section")),
              number_key("circuit", Type::integer, 1, 1000, "the only one in service"),
              table_key("zero_sequence", Type::table, zero, "of a section without a line")})};
  return section;
}

const Schema& network_source_schema() {
  static const Schema zero{"a source's zero_sequence", {ohms(), henries()}};
  static const Schema source{
      "[[source]]",
      {required(text_key("node", "its bus")),
       required(quantity_key("voltage", 0, 2000, "kV", "RMS between phases")),
       quantity_key("angle", -360, 360, "deg", "of phase A's cosine"), ohms(), henries(),
       table_key("zero_sequence", Type::table, zero, "if it is not the same")}};
  return source;
}

}  // namespace

const Schema& network_schema() {
  static const Schema branch{
      "[[branch]]",
      {required(text_key("from", "a bus")), required(text_key("to", "a bus, or earth")), ohms(),
       henries(), quantity_key("capacitance", 1e-9, 1e9, "uF", "in series")}};
  static const Schema scan{"[scan]",
                           {quantity_key("from", 1e-3, 1e8, "Hz", "the lowest frequency"),
                            quantity_key("to", 1e-3, 1e8, "Hz", "the highest"),
                            number_key("points", Type::integer, 10, 1e5, "how many")}};
  static const Schema step{"[step]",
                           {quantity_key("time_step", 0.05, 1e5, "us", "between samples"),
                            quantity_key("duration", 1e-3, 1e6, "ms", "of the record")}};
  static const Schema network{
      "a network file",
      referring_file_keys() +
          std::vector{
              required(plain_key("ports", Type::text_list, "the buses at which it is seen")),
              choice_key("model", {"positive-sequence", "zero-sequence", "phase"},
                         "of the network"),
              quantity_key("frequency", 1, 1000, "Hz", "of the sources"),
              table_key("section", Type::table_list, network_section_schema(), "a line or a cable"),
              table_key("branch", Type::table_list, branch, "R, L and C in series"),
              table_key("source", Type::table_list, network_source_schema(),
                        "behind its impedance"),
              table_key("scan", Type::table, scan, "the band of the fit"),
              table_key("step", Type::table, step, "the samples of the step response")}};
  return network;
}

}  // namespace lineconst::ports
