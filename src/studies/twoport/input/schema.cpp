#include "studies/twoport/input/schema.hpp"

#include "line/input/line_reference.hpp"
#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {
namespace {

Key voltage(std::string_view name, Help help) { return quantity_key(name, 0.01, 3000, "kV", help); }

Schema element_of(Help title, const std::vector<Key>& own) {
  Schema schema{title,
                {required(choice_key("kind", {element_names.begin(), element_names.end()},
                                     "what the element is")),
                 text_key("name", "for the results")}};
  schema.keys.insert(schema.keys.end(), own.begin(), own.end());
  return schema;
}

const Schema& element_schema() {
  static const Schema line = element_of(
      "a line or cable",
      line_reference_keys() +
          std::vector{quantity_key("length", 1e-6, 1e5, "km", "in place of the line file's"),
                      text_key("circuit", R"(its number, or "all" in parallel)"),
                      text_key("z", R"(as "0.02+0.33j ohm/km")"),
                      text_key("y", R"(as "4.7j uS/km")"),
                      quantity_key("capacitance", 1e-3, 1e5, "nF/km", "in place of y")});
  static const Key resistance = quantity_key("resistance", 1e-9, 1e12, "ohm", "of each phase");
  static const Key inductance = quantity_key("inductance", 1e-9, 1e6, "H", "of each phase");
  static const Key capacitance = quantity_key("capacitance", 1e-6, 1e7, "uF", "of each phase");
  static const Schema series =
      element_of("a series element", {text_key("impedance", R"(as "1+20j ohm" or "-40j ohm")"),
                                      resistance, inductance, capacitance});
  static const Schema shunt = element_of(
      "a shunt element", {text_key("admittance", R"(as "0.8j mS")"), resistance, inductance,
                          capacitance, text_key("reactor", "its three-phase rating, in Mvar"),
                          text_key("capacitor", "its three-phase rating, in Mvar"),
                          voltage("voltage", "of those ratings, if it is not the nominal one")});
  static const Schema transformer = element_of(
      "a transformer",
      {required(quantity_key("rating", 1e-3, 1e5, "MVA", "three-phase")),
       required(voltage("sending_voltage", "of the winding towards the sending end")),
       required(voltage("receiving_voltage", "of the winding towards the receiving end")),
       required(text_key("impedance", R"(on its own rating, as "12 %" or "0.3+12j %")")),
       number_key("x_over_r", Type::number, 0.01, 1e6, "of an impedance given by its size")});
  static const Schema element = [] {
    Schema any = element_of("[[element]]", {});
    any.variants = {&line, &line, &series, &shunt, &transformer};
    return any;
  }();
  return element;
}

}  // namespace

const Schema& chain_schema() {
  static const Schema load{
      "[load]",
      {text_key("power", "three-phase, in MW or MVA"),
       text_key("reactive_power", "in Mvar, lagging"),
       number_key("power_factor", Type::number, 0.01, 1, "in place of reactive_power"),
       plain_key("leading", Type::boolean, "whether the power factor leads"),
       choice_key("power_at", {"receiving", "sending"}, "the end at which the power is known"),
       voltage("sending_voltage", "between phases"), voltage("receiving_voltage", "between phases"),
       voltage("hold_voltage", "that a shunt at the receiving end is to hold")}};
  static const Schema chain{
      "a chain file",
      referring_file_keys() +
          std::vector{
              quantity_key("frequency", 1e-6, 1e9, "Hz", "for every element"),
              voltage("voltage", "nominal, at the sending end"),
              choice_key("model", {model_names.begin(), model_names.end()}, "of every line"),
              number_key("sections", Type::integer, 1, most_sections,
                         "cells of that model in each line"),
              text_key("tolerance", R"(of a model's error, as "1 %")"),
              table_key("load", Type::table, load, "what is known at the ends"),
              required(table_key("element", Type::table_list, element_schema(),
                                 "from the sending end to the receiving end"))}};
  return chain;
}

}  // namespace lineconst::twoport
