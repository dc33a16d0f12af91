// The impedance and admittance of each kind of element.
#include "engine/model/constants.hpp"
#include "studies/twoport/input/steps.hpp"

namespace lineconst::twoport {
namespace {

/// In SI. It must have an imaginary part, since "4.7 uS/km" is more likely a slip than a leak.
Complex read_passive(const Node& node, Dimension dimension, std::string_view example) {
  const ComplexText given = read_complex(node);
  const std::optional<Unit> unit = find_unit(given.unit, dimension);
  if (!unit || !given.has_imaginary) {
    refuse(node,
           {"wrong-parts", R"("{0}" is not a complex {1} with its unit)", R"(Write it as "{2}".)",
            "“{0}”: 단위가 붙은 복소 {1} 값이 아니다", R"("{2}"처럼 적는다.)"},
           node.text, dimension_name(dimension), example);
  }
  const Complex value = given.value * unit->factor;
  const bool per_length = dimension != Dimension::resistance && dimension != Dimension::conductance;
  if (value.real() < 0.0 || std::abs(value) > 1e12 || (per_length && value.imag() < 1e-20)) {
    refuse(node,
           {"out-of-range", R"("{0}" is negative, too large, or lacks the reactive part of a line)",
            R"(Write it as "{1}". An element without capacitance is of kind = "series".)",
            "“{0}”: 음수이거나 너무 크거나 선로의 허수부가 없다",
            R"("{1}"처럼 적는다. 정전용량이 없는 요소는 kind = "series"이다.)"},
           node.text, example);
  }
  return value;
}

/// s times the value under the key.
Complex times_s(const Node& table, std::string_view key, std::optional<double> frequency_hz) {
  if (!frequency_hz) {
    refuse(table.place_of(key),
           {"no-frequency", "{0} needs a frequency",
            R"(Add frequency = "60 Hz" at the top of the file.)", "{0}에는 주파수가 필요하다",
            R"(파일 맨 위에 frequency = "60 Hz"를 추가한다.)"},
           key);
  }
  return laplace_variable(*frequency_hz) * table.at(key).number;
}

/// The susceptance, in S, of a bank that is rated in Mvar.
double bank_susceptance(const Node& table, std::string_view key, const Element& element) {
  if (!table.has(key)) return 0.0;
  const Node& node = table.at(key);
  const ComplexText given = read_complex(node);
  const std::string unit = lower_case(given.unit);
  const double mvar = given.value.real() * (unit == "kvar" ? 1e-3 : 1.0);
  if (given.has_imaginary || (unit != "mvar" && unit != "kvar") || mvar < 0.0 || mvar > 1e6) {
    refuse(node,
           {"bad-rating", R"("{0}" is not the rating of a {1})",
            R"(Write it in Mvar or kvar and without a sign, as "100 Mvar".)",
            "“{0}”: {1}의 정격용량이 아니다", R"("100 Mvar"처럼 부호 없이 Mvar나 kvar로 적는다.)"},
           node.text, key);
  }
  const double kv = kilovolts(table, "voltage").value_or(element.nominal_kv.value_or(0.0));
  if (kv == 0.0) {
    refuse(node, {"no-voltage", "a rating needs its voltage",
                  R"(Add voltage = "345 kV", here or at the top of the file.)",
                  "정격용량에는 전압이 필요하다",
                  R"(여기나 파일 맨 위에 voltage = "345 kV"를 추가한다.)"});
  }
  return mvar / (kv * kv);
}

/// Its parts are in series.
Complex series_impedance(const Node& table, std::optional<double> frequency_hz) {
  Complex z = table.value("resistance").value_or(0.0);
  if (table.has("impedance"))
    z += read_passive(table.at("impedance"), Dimension::resistance, "1+20j ohm");
  if (table.has("inductance")) z += times_s(table, "inductance", frequency_hz);
  if (table.has("capacitance")) z += 1.0 / times_s(table, "capacitance", frequency_hz);
  return z;
}

/// Its parts are in parallel, from each phase to earth.
Complex shunt_admittance(const Node& table, std::optional<double> frequency_hz,
                         const Element& element) {
  if (!table.has("reactor") && !table.has("capacitor"))
    refuse_idle_keys(
        table, {"voltage"},
        {"there is no reactor or capacitor rating", "reactor나 capacitor의 정격이 없다"});
  Complex y(0.0, bank_susceptance(table, "capacitor", element) -
                     bank_susceptance(table, "reactor", element));
  if (table.has("admittance"))
    y += read_passive(table.at("admittance"), Dimension::conductance, "0.8j mS");
  if (table.has("resistance")) y += 1.0 / table.at("resistance").number;
  if (table.has("inductance")) y += 1.0 / times_s(table, "inductance", frequency_hz);
  if (table.has("capacitance")) y += times_s(table, "capacitance", frequency_hz);
  return y;
}

void read_transformer(const Node& table, Element& element) {
  const Node& impedance = table.at("impedance");
  const ComplexText given = read_complex(impedance);
  if (find_unit(given.unit, Dimension::resistance)) {
    refuse(impedance,
           {"unknown-side", R"("{0}" does not say which winding it is seen from)",
            R"(Write it on the transformer's own rating, as "12 %".)",
            "“{0}”: 어느 권선에서 본 값인지 알 수 없다",
            R"("12 %"처럼 변압기의 자기용량 기준으로 적는다.)"},
           impedance.text);
  }
  if (given.has_imaginary)
    refuse_idle_keys(table, {"x_over_r"}, {"the impedance is complex", "임피던스가 복소수이다"});
  const double volts = table.at("sending_voltage").number;
  const double base_ohm = volts * volts / table.at("rating").number;
  element.z_ohm = read_reactive(table, "impedance", {base_ohm});
  element.ratio = volts / table.at("receiving_voltage").number;
  if (std::abs(element.z_ohm) > base_ohm) {
    refuse(
        impedance,
        {"out-of-range", R"("{0}" is above 100 % of the transformer's rating)",
         "Check whether it is in % or pu, and on which base.",
         "“{0}”: 변압기 자기용량 기준으로 100 %를 넘는다", "%인지 pu인지와 기준용량을 확인한다."},
        impedance.text);
  }
}

}  // namespace

std::optional<double> kilovolts(const Node& table, std::string_view key) {
  const std::optional<double> volts = table.value(key);
  return volts ? std::optional(*volts / 1e3) : std::nullopt;
}

double read_length(const Node& table, std::optional<double> own) {
  if (own) return *own;
  if (table.has("length")) return table.at("length").number / 1e3;
  refuse(table,
         {"no-length", "the line has no length",
          R"(Give --length "300 km", or length = "300 km" in the file.)", "선로에 긍장이 없다",
          R"(--length "300 km"를 주거나 파일에 length = "300 km"를 적는다.)"});
}

void read_given_line(const Node& table, std::optional<double> frequency_hz, Element& element) {
  refuse_idle_keys(table, {"circuit", "phase_conductor", "neutral_conductor", "ground_conductor"},
                   {"no cross-section is named", "전선 배치를 지정하지 않았다"});
  if (!table.has("z") || table.has("y") == table.has("capacitance")) {
    refuse(table,
           {"no-constants", "the line needs a cross-section, or z with y or capacitance",
            R"(Name a line file, or give z as "0.02+0.33j ohm/km" and y as "4.7j uS/km".)",
            "선로에는 전선 배치, 또는 z와 y(또는 capacitance)가 필요하다",
            R"(선로 파일을 지정하거나 z를 "0.02+0.33j ohm/km", y를 "4.7j uS/km"처럼 준다.)"});
  }
  element.length_km = read_length(table);
  const double metres = 1e3 * element.length_km;
  element.z_ohm =
      metres * read_passive(table.at("z"), Dimension::resistance_per_length, "0.02+0.33j ohm/km");
  element.y_s =
      metres * (table.has("y")
                    ? read_passive(table.at("y"), Dimension::conductance_per_length, "4.7j uS/km")
                    : times_s(table, "capacitance", frequency_hz));
  element.basis = {worded({"z and y as given", "주어진 z와 y"})};
}

void read_lumped(const Node& table, std::optional<double> frequency_hz, Element& element) {
  if (table.children.size() == (table.has("name") ? 2U : 1U)) {
    refuse(table,
           {"empty-element", "this {0} element has no value",
            "Give its resistance, inductance or capacitance, or its {1}.",
            "이 {0} 요소에 값이 없다", "resistance, inductance, capacitance나 {1}를 준다."},
           table.word("kind"),
           element.kind == ElementKind::series
               ? Phrase::of("impedance")
               : Phrase("admittance, reactor or capacitor", "admittance, reactor 또는 capacitor"));
  }
  if (element.kind == ElementKind::series) element.z_ohm = series_impedance(table, frequency_hz);
  if (element.kind == ElementKind::shunt)
    element.y_s = shunt_admittance(table, frequency_hz, element);
  if (element.kind == ElementKind::transformer) read_transformer(table, element);
}

}  // namespace lineconst::twoport
