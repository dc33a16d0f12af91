#include "line/input/line_schema.hpp"

#include <utility>

#include "engine/model/cross_section.hpp"
#include "line/input/materials.hpp"
#include "line/resolve/resolve_shape.hpp"

namespace lineconst {
namespace {

using Keys = std::vector<Key>;

Key advised(Key key, Help if_too_small) {
  key.if_too_small = if_too_small;
  return key;
}

Key as_type(Type type, Key key) {
  key.type = type;
  return key;
}

Key size_key(std::string_view name, Help help) { return quantity_key(name, 1e-4, 1e4, "mm", help); }

Key resistance_key(std::string_view name, Help help) {
  return quantity_key(name, 1e-9, 1e9, "ohm/km", help);
}

Key temperature_key(std::string_view name, Help help) {
  return quantity_key(name, -100, 500, "degC", help);
}

Key format_key() {
  return number_key("format", Type::integer, 1, 1, "The version of the format; 1 when absent.");
}

Key permittivity_key(Help help) {
  return number_key("relative_permittivity", Type::number, 1, 1e4, help);
}

Key loss_tangent_key() {
  return number_key("loss_tangent", Type::number, 0, 10, "tan delta; 0 when absent.");
}

Key permeability_key() {
  return number_key("relative_permeability", Type::number, 0.9, 1e6, "1 when absent.");
}

Key circuit_key() {
  return number_key("circuit", Type::integer, 1, most_conductors, "1 when absent.");
}

Key grounded_key(Help help) { return plain_key("grounded", Type::boolean, help); }

Key phase_key() {
  return required(choice_key("phase", {"A", "B", "C", "N", "G"},
                             "A phase, a neutral (N) or a ground wire (G)."));
}

Keys credit_keys() {
  return {plain_key("description", Type::text, "What it is."),
          plain_key("source", Type::text, "Where its figures come from."),
          plain_key("status", Type::text, "How far they are checked; shown with the results."),
          plain_key("caution", Type::text, "A warning that is given whenever it is used.")};
}

Keys entry_keys() {
  return credit_keys() + Keys{plain_key("aliases", Type::text_list, "Its other names.")};
}

Keys model_keys() {
  return {choice_key("skin_effect", {"bessel", "square-root", "none"},
                     "How resistance follows frequency: exactly (the default), by the quick "
                     "form, or not at all (the default with ac_resistance)."),
          choice_key("internal_inductance", {"bessel", "square-root", "constant", "gmr", "none"},
                     "By default from the gmr if there is one, and otherwise as skin_effect.")};
}

Keys material_keys() {
  std::vector<std::string_view> names;
  names.reserve(materials.size());
  for (const Material& material : materials) names.push_back(material.name);
  return {choice_key("material", names,
                     "Gives the temperature coefficient, and the resistivity if no resistance "
                     "is stated."),
          quantity_key("resistivity", 1e-12, 1e3, "ohm*m", "Of the metal."), permeability_key(),
          temperature_key("reference_temperature", "Of the stated resistance; 20 degC if absent."),
          quantity_key("temperature_coefficient", 0, 0.02, "/K", "Of resistance, at 20 degC.")};
}

Keys metal_keys() {
  return Keys{quantity_key("inner_diameter", 0, 1e4, "mm", "Of a tube, or of ACSR's steel core."),
              resistance_key("dc_resistance", "Of the whole conductor."),
              resistance_key("ac_resistance", "From a data sheet; used as it is."),
              quantity_key("gmr", 1e-12, 1e4, "mm", "Geometric mean radius, from a data sheet."),
              quantity_key("rated_frequency", 1, 1e9, "Hz",
                           "At which gmr and ac_resistance hold; 50 or 60 Hz when absent."),
              quantity_key("area", 1e-6, 1e8, "mm2", "With perimeter, for any shape."),
              size_key("perimeter", "With area, in place of the diameters."),
              number_key("skin_factor", Type::number, 0.01, 1,
                         "k_s of IEC 60287, for a segmental core; 1 when absent."),
              table_key("shape", Type::table, shape_schema(), "In place of the diameters.")} +
         material_keys() + model_keys();
}

Keys position_keys() {
  return {quantity_key("x", -1e5, 1e5, "m", "The horizontal position."),
          advised(quantity_key("height", 1e-4, 1e4, "m", "Of the axis above the ground."),
                  "Height is measured upward. For something buried, write depth instead."),
          advised(quantity_key("depth", 1e-4, 1e4, "m", "Of the axis below the surface."),
                  "Depth is measured downward: write it as a positive length, or use height for "
                  "something in the air.")};
}

Key rotation_key() {
  return quantity_key("rotation", -360, 360, "deg", "Of a shape, anticlockwise; 0 when absent.");
}

Keys bonding_keys() {
  return {
      choice_key("bonding", {bonding_names.begin(), bonding_names.end()},
                 R"(Of cable screens; "both-ends" when absent. "none" keeps them as rows.)"),
      as_type(Type::quantity_list,
              quantity_key("minor_sections", 1e-3, 1e7, "m",
                           "The three lengths of a cross-bonded section; equal when absent.")),
      plain_key("transpose_cores", Type::boolean, "At the cross-bonding joints."),
      quantity_key("earthing_resistance", 0, 1e6, "ohm", "Of the screens' earth at each end."),
      choice_key("earthing_path", {"screens", "earth"},
                 R"(What that is in series with: "screens" (the default) if the source and the )"
                 R"(fault lie beyond the ends, "earth" if they are at the end stations.)")};
}

Keys cable_use_keys() {
  return {circuit_key(),
          required(plain_key("type", Type::text, "A name from [cables] or from a library.")),
          temperature_key("temperature", "Of the core, in place of the line's."),
          temperature_key("sheath_temperature", "Of the screens; the core's when absent.")};
}

const Schema& conductor_schema() {
  static const Schema covering{
      .title = "covering",
      .keys = {required(size_key("thickness", "Of the insulation.")),
               required(permittivity_key("2.3 for XLPE.")), loss_tangent_key()}};
  static const Schema schema{
      .title = "[conductors.NAME]",
      .keys =
          Keys{size_key("diameter", "Of the metal.")} + metal_keys() +
          Keys{table_key("covering", Type::table, covering, "Of covered wire."),
               plain_key(
                   "stands_for_bundle", Type::boolean,
                   "For one wire in place of a whole bundle, whose gmr may exceed its radius.")} +
          entry_keys()};
  return schema;
}

const Schema& layer_schema() {
  static const Key kind = required(choice_key(
      "kind", {"conductor", "insulation", "semiconductor", "wires", "tape"}, "What it is."));
  static const Key grounded = grounded_key(
      "For a screen: true grounds it at both ends and false "
      "keeps it as a row, whatever the bonding.");
  static const Keys extent{kind, size_key("diameter", "Over the layer."),
                           size_key("thickness", "In place of the diameter.")};
  static const Schema corrugation{
      .title = "corrugation",
      .keys = {required(size_key("depth", "From crest to trough; thickness is then the wall's.")),
               size_key("pitch", "From crest to crest; it lengthens the current's path.")}};
  static const Schema conductor{
      .title = "a conductor layer",
      .keys = extent + metal_keys() +
              Keys{table_key("corrugation", Type::table, corrugation, "Of a sheath."), grounded}};
  static const Schema insulation{
      .title = "an insulation layer",
      .keys =
          extent + Keys{permittivity_key("2.3 to 2.5 for XLPE."),
                        quantity_key("capacitance", 1e-6, 1e6, "uF/km",
                                     "Of this layer, in place of the permittivity."),
                        loss_tangent_key(), permeability_key(),
                        quantity_key("conductance", 0, 1e12, "uS/km",
                                     "Leakage from the metal under it to the next, or to earth.")}};
  static const Schema semiconductor{.title = "a semiconductor layer", .keys = extent};
  static const Schema wires{
      .title = "a layer of wires",
      .keys = Keys{kind, required(number_key("count", Type::integer, 2, 1e4, "Of the wires.")),
                   required(size_key("wire_diameter", "Of one wire.")),
                   size_key("diameter", "Over the wires, if they do not lie on the layer below."),
                   resistance_key("wire_resistance", "Of one wire, from a data sheet."),
                   size_key("wire_gmr", "Of one wire, from a data sheet."),
                   size_key("lay_length", "Of one turn; it lengthens the wires."),
                   plain_key("straight", Type::boolean,
                             "With proximity on: no helix evens out the wires' currents."),
                   grounded} +
              material_keys()};
  static const Schema tape{
      .title = "a tape layer",
      .keys = extent + Keys{resistance_key("dc_resistance", "Of the tape as wound."), grounded} +
              material_keys()};
  static const Schema schema{.title = "a layer",
                             .keys = {kind},
                             .variants = {&conductor, &insulation, &semiconductor, &wires, &tape}};
  return schema;
}

Key layers_key() {
  return required(table_key("layers", Type::table_list, layer_schema(), "From the inside out."));
}

Keys definition_keys() {
  static const Schema cable_type{.title = "[cables.NAME]",
                                 .keys = Keys{layers_key()} + entry_keys()};
  return {table_key("conductors", Type::named_tables, conductor_schema(),
                    "Conductors; each hides a library one of its name."),
          table_key("cables", Type::named_tables, cable_type, "Cable types, likewise.")};
}

const Schema& wire_schema() {
  static const Schema bundle{
      .title = "bundle",
      .keys = {required(number_key("count", Type::integer, 1, 100, "Of the subconductors.")),
               required(size_key("spacing", "Between neighbouring subconductors.")),
               quantity_key("angle", -360, 360, "deg",
                            "Of the first one, from the horizontal; 0 when absent."),
               choice_key("method", {"exact", "equivalent-radius"},
                          "Each subconductor by itself (the default), or all as one.")}};
  static const Schema schema{
      .title = "[[wire]]",
      .keys =
          Keys{phase_key(), circuit_key(),
               required(plain_key("conductor", Type::text,
                                  "A name from [conductors] or from a library."))} +
          position_keys() +
          Keys{quantity_key("midspan_height", 1e-4, 1e4, "m", "With it, height is at the tower."),
               quantity_key("sag", 0, 1e4, "m", "In place of midspan_height."),
               table_key("bundle", Type::table, bundle, "Subconductors round this position."),
               rotation_key(), grounded_key("For N and G: false keeps the wire as a row."),
               plain_key("segmented", Type::boolean,
                         "For N and G: insulated at all but one tower, so it carries no current."),
               temperature_key("temperature", "In place of the line's."),
               quantity_key("conductance", 0, 1e12, "uS/km", "Leakage to earth; 0 when absent.")}};
  return schema;
}

Keys placement_keys() {
  static const Schema cable{
      .title = "[[cable]]",
      .keys = Keys{phase_key()} + cable_use_keys() + position_keys() +
              Keys{number_key("pipe", Type::integer, 1, most_conductors,
                              "The [[pipe]] that it lies in, counted from 1."),
                   quantity_key("offset", 0, 1e4, "mm", "In a pipe: from the pipe's axis."),
                   quantity_key("angle", -360, 360, "deg", "In a pipe: from the horizontal."),
                   rotation_key(), grounded_key("For N and G: false keeps the core as a row.")}};
  static const Schema laying{
      .title = "[[laying]]",
      .keys = Keys{required(choice_key("formation", {"trefoil", "flat", "vertical"},
                                       "Of three cables round the given position.")),
                   size_key("spacing", "Between the axes; they touch when it is absent."),
                   plain_key("order", Type::text,
                             R"(The phases, left to right or top down; "ABC" when absent.)")} +
              cable_use_keys() + position_keys()};
  static const Schema pipe{
      .title = "[[pipe]]",
      .keys = Keys{required(size_key("inner_diameter", "Of the bore.")), layers_key(),
                   required(permittivity_key("Of the filling between the cables and the wall.")),
                   loss_tangent_key(), temperature_key("temperature", "In place of the line's.")} +
              position_keys()};
  return {table_key("wire", Type::table_list, wire_schema(), "Overhead or buried wires."),
          table_key("cable", Type::table_list, cable, "Single-core cables."),
          table_key("laying", Type::table_list, laying, "Three cables at a time."),
          table_key("pipe", Type::table_list, pipe, "Pipes, and screens that cores share.")};
}

Key transposition_key() {
  static const Schema section{
      .title = "[[transposition]]",
      .keys = {required(quantity_key("length", 1e-6, 1e5, "km", "Of this section.")),
               required(plain_key("order", Type::text,
                                  R"(The phases at the positions of A, B and C, as "BCA"; or )"
                                  R"(one such word for each circuit, as "BCA CAB".)"))}};
  Key key = table_key("transposition", Type::choice_or_list, section, R"("none" when absent.)");
  key.choices = {transposition_names.begin(), transposition_names.end() - 1};
  return key;
}

Keys soil_keys(Help resistivity_help) {
  return {required(quantity_key("resistivity", 1e-9, 1e9, "ohm*m", resistivity_help)),
          permittivity_key("Adds displacement current, for conductors in the air."),
          permeability_key()};
}

const Schema& earth_schema() {
  static const Schema layer{
      .title = "an earth layer",
      .keys = Keys{required(quantity_key("thickness", 1e-4, 1e6, "m", "Of this layer."))} +
              soil_keys("Of this layer.")};
  static const Schema schema{
      .title = "[earth]",
      .keys = soil_keys("Of the soil; with layers, of all that lies below them.") +
              Keys{choice_key("model", {earth_model_names.begin(), earth_model_names.end()},
                              R"("carson", the default, is exact, for buried conductors too.)"),
                   table_key("layers", Type::table_list, layer,
                             "From the surface down, for conductors in the air."),
                   number_key("carson_terms", Type::integer, 0, 31,
                              R"(With model "emtp": cuts Carson's series short, as FCAR does.)")}};
  return schema;
}

}  // namespace

const Schema& line_schema() {
  static const Schema base{
      .title = "[base]",
      .keys = {required(quantity_key("power", 1e-6, 1e6, "MVA", "Three-phase.")),
               quantity_key("voltage", 1e-3, 1e4, "kV", "Line to line.")}};
  static const Schema circuit{
      .title = "[circuits.NUMBER]",
      .keys = Keys{quantity_key("voltage", 1e-3, 1e4, "kV", "In place of base.voltage.")} +
              bonding_keys()};
  static const Schema schema{
      .title = "the line",
      .keys =
          Keys{format_key(), plain_key("name", Type::text, "Shown with the results."),
               required(quantity_key("frequency", lowest_frequency_hz, highest_frequency_hz, "Hz",
                                     "50 Hz or 60 Hz for power-frequency work.")),
               quantity_key("length", 1e-6, 1e5, "km", "Gives totals beside the values per km."),
               temperature_key("temperature",
                               "Of all metal. When absent, resistances hold as given."),
               transposition_key(),
               plain_key("proximity", Type::boolean,
                         "Solves the field in and between the conductors; when absent, only if one "
                         "has a shape."),
               number_key("proximity_tolerance", Type::number, 1e-10, 0.01,
                          "Its relative accuracy; 0.0001 when absent, or 0.001 with steel wires."),
               required(
                   table_key("earth", Type::table, earth_schema(), "With the soil's resistivity.")),
               table_key("base", Type::table, base, "Gives percent values."),
               table_key("circuits", Type::named_tables, circuit, "Values for one circuit."),
               plain_key("libraries", Type::text_list, "Library files, relative to this one.")} +
          placement_keys() + definition_keys() + bonding_keys() + model_keys() + credit_keys()};
  return schema;
}

const Schema& library_schema() {
  static const Schema schema{.title = "a library", .keys = Keys{format_key()} + definition_keys()};
  return schema;
}

}  // namespace lineconst
