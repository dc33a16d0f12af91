#include "studies/feeder/input/schema.hpp"

#include "line/input/line_reference.hpp"

namespace lineconst::feeder {
namespace {

Key temperature(std::string_view name, Help help) {
  return quantity_key(name, -60, 400, "degC", help);
}

Key x_over_r() {
  return number_key("x_over_r", Type::number, 0.01, 1e6, "of an impedance given by its size");
}

Key neutral_impedance() { return text_key("neutral_impedance", R"(to earth, as "0.6j ohm")"); }

std::vector<Key> grid_keys() {
  return {text_key("z1", R"(as "0.3+35.1j %", or in ohm)"), text_key("z0", "as z1"),
          text_key("fault_level", "three-phase, in MVA or kA"),
          text_key("line_ground_fault_level", "in MVA or kA"), x_over_r()};
}

std::vector<Key> transformer_keys() {
  return {required(text_key("impedance", R"(on its own rating, as "6 %")")),
          text_key("z0", "from the feeder's side, on its own rating"), x_over_r(),
          neutral_impedance()};
}

std::vector<Key> power_keys() {
  return {required(text_key("node", "where it is connected")),
          text_key("name", "for the results"),
          text_key("power", "in MW, kW, MVA or kVA"),
          text_key("reactive_power", "in Mvar or kvar"),
          number_key("power_factor", Type::number, 0.01, 1, "in place of reactive_power"),
          plain_key("leading", Type::boolean, "whether the power factor leads")};
}

const Schema& source_schema() {
  static const Schema minimum{"[source.minimum]", grid_keys()};
  static const Schema transformer{
      "[source.transformer]",
      transformer_keys() +
          std::vector{required(quantity_key("rating", 1e-3, 1e4, "MVA", "its own")),
                      text_key("winding", "the grid's side first, as Dyn")}};
  static const Schema source{
      "[source]",
      grid_keys() +
          std::vector{required(text_key("node", "the name of the bus")), neutral_impedance(),
                      quantity_key("voltage", 0.1, 1500, "kV", "of the grid behind a transformer"),
                      table_key("minimum", Type::table, minimum, "the grid at its weakest"),
                      table_key("transformer", Type::table, transformer, "after the grid")}};
  return source;
}

const Schema& section_schema() {
  static const Schema section{
      "[[section]]",
      line_reference_keys() +
          std::vector{required(text_key("from", "a node's name")),
                      required(text_key("to", "a node's name")),
                      required(quantity_key("length", 1e-5, 2000, "km", "of the section")),
                      text_key("phases", "such as ABC or B"),
                      number_key("circuit", Type::integer, 1, 1000, "of a line that has several"),
                      text_key("z1", R"(as "3.86+7.42j %/km")"), text_key("z0", "as z1"),
                      text_key("r1", "with x1, in place of z1"), text_key("x1", "with r1"),
                      text_key("r0", "with x0, in place of z0"), text_key("x0", "with r0"),
                      quantity_key("c1", 0, 1e5, "nF/km", "with z1"),
                      quantity_key("c0", 0, 1e5, "nF/km", "with z0")}};
  return section;
}

const Schema& generator_schema() {
  static const Schema transformer{
      "a generator's transformer",
      transformer_keys() +
          std::vector{required(text_key("winding", "the feeder's side first, as YNd")),
                      quantity_key("rating", 1e-3, 1e4, "MVA", "if it is not the generator's")}};
  static const Schema generator{
      "[[generator]]",
      power_keys() +
          std::vector{
              required(choice_key("kind", {"inverter", "synchronous"}, "how it feeds faults")),
              required(quantity_key("rating", 1e-3, 1e4, "MVA", "its own")),
              number_key("current_limit", Type::number, 0, 5, "over the rated current"),
              text_key("subtransient_reactance", R"(on its rating, as "20 %")"),
              text_key("z0", "of a machine whose neutral is earthed"), x_over_r(),
              neutral_impedance(),
              table_key("transformer", Type::table, transformer, "that connects it")}};
  return generator;
}

Schema case_schema(Help title) {
  return {title,
          {number_key("voltage_factor", Type::number, 0.5, 1.5, "c of IEC 60909"),
           temperature("temperature", "of the conductors")}};
}

}  // namespace

const Schema& feeder_schema() {
  static const Schema base{"[base]",
                           {required(quantity_key("power", 1e-3, 1e5, "MVA", "of percent values")),
                            required(quantity_key("voltage", 0.1, 1500, "kV", "between phases"))}};
  static const Schema device{"[[device]]",
                             {required(text_key("name", "for the results")),
                              required(text_key("from", "the node where it stands")),
                              required(text_key("to", "the other end of its section"))}};
  static const Schema load{
      "[[load]]", power_keys() + std::vector{text_key("rating", "another name for power"),
                                             text_key("phases", "those of its node if absent")}};
  static const Schema fault{
      "[fault]",
      {quantity_key("resistance", 0, 1e6, "ohm", "from the fault to earth"),
       quantity_key("phase_resistance", 0, 1e6, "ohm", "in each faulted phase")}};
  static const Schema maximum = case_schema("[maximum]");
  static const Schema minimum = case_schema("[minimum]");
  static const Schema losses{
      "[losses]",
      {quantity_key("bus_voltage", 0.05, 2000, "kV", "that the bus is held at"),
       temperature("temperature", "of the conductors"),
       number_key("load_factor", Type::number, 0, 1, "the mean load over the peak"),
       number_key("loss_weight", Type::number, 0, 1, "k in k F + (1 - k) F^2")}};
  static const Schema feeder{
      "a feeder file",
      referring_file_keys() +
          std::vector{
              choice_key("method", {"sequence", "phase"}, "of solution"),
              quantity_key("frequency", 1, 1000, "Hz", "for every line"),
              text_key("line_types", "a sheet of impedances by conductor"),
              temperature("reference_temperature", "of given and tabled resistances"),
              text_key("sections", "a sheet of sections"), text_key("loads", "a sheet of loads"),
              required(table_key("base", Type::table, base,
                                 "the nominal voltage, and the base of percent")),
              required(table_key("source", Type::table, source_schema(), "what feeds the bus")),
              table_key("section", Type::table_list, section_schema(), "a stretch of line"),
              table_key("device", Type::table_list, device, "a breaker, recloser or fuse"),
              table_key("generator", Type::table_list, generator_schema(), "a connected generator"),
              table_key("load", Type::table_list, load, "a load at its peak"),
              table_key("fault", Type::table, fault, "its resistances"),
              table_key("maximum", Type::table, maximum, "the case of highest currents"),
              table_key("minimum", Type::table, minimum, "the case of lowest currents"),
              table_key("losses", Type::table, losses, "the load flow")}};
  return feeder;
}

}  // namespace lineconst::feeder
