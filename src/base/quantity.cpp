#include "base/quantity.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "lineconst/line.hpp"

namespace lineconst {
namespace {

using Units = std::vector<std::pair<std::string, Unit>>;

struct DimensionEntry {
  Phrase name;
  std::string_view advice;  ///< The units to suggest, the usual one first.
  Units units;
};

Units named(const std::vector<std::pair<std::string_view, double>>& spellings) {
  Units units;
  for (const auto& [names, factor] : spellings) {
    for (const std::string& name : split(names, ' ')) units.emplace_back(name, Unit{factor});
  }
  return units;
}

Units combined(const Units& first, std::string_view sign, const Units& second) {
  Units units;
  for (const auto& [name, unit] : first) {
    for (const auto& [other_name, other] : second) {
      const double factor = sign == "/" ? unit.factor / other.factor : unit.factor * other.factor;
      units.emplace_back((name + std::string(sign)).append(other_name), Unit{factor});
    }
  }
  return units;
}

Units resistivities(const Units& ohms) {
  const Units spans = named({{"m", 1.0}, {"cm", 1e-2}, {"ft", 0.3048}, {"mm2/m", 1e-6}});
  Units units;
  for (const std::string_view sign : {"*", "-", ".", ""}) {
    for (const auto& unit : combined(ohms, sign, spans)) units.push_back(unit);
  }
  return units;
}

Units thermal_resistivities() {
  const Units kelvins = named({{"K degC C", 1.0}});
  Units units = named({{"m*K/W m.K/W mK/W", 1.0}});
  for (const std::string_view sign : {"*", "-", ".", ""}) {
    for (const auto& unit : combined(kelvins, sign, named({{"m/W", 1.0}, {"cm/W", 1e-2}})))
      units.push_back(unit);
  }
  return units;
}

/// In the order of Dimension.
std::vector<DimensionEntry> make_dimensions() {
  constexpr double circular_mil = std::numbers::pi / 4 * 25.4e-6 * 25.4e-6;
  const Units lengths = named({{"m meter meters metre metres", 1.0},
                               {"mm", 1e-3},
                               {"cm", 1e-2},
                               {"km", 1e3},
                               {"um", 1e-6},
                               {"in inch inches", 0.0254},
                               {"mil mils", 25.4e-6},
                               {"ft foot feet", 0.3048},
                               {"kft 1000ft", 304.8},
                               {"mi mile miles", 1609.344}});
  const Units ohms = named({{"ohm ohms", 1.0},
                            {"mohm", 1e-3},
                            {"uohm", 1e-6},
                            {"nohm", 1e-9},
                            {"kohm", 1e3},
                            {"Mohm", 1e6}});
  const Units siemens = named({{"S", 1.0}, {"mS", 1e-3}, {"uS", 1e-6}, {"nS", 1e-9}});
  const Units farads = named({{"F", 1.0}, {"uF", 1e-6}, {"nF", 1e-9}, {"pF", 1e-12}});
  const Units henries = named({{"H", 1.0}, {"mH", 1e-3}, {"uH", 1e-6}, {"nH", 1e-9}});
  const Units areas = named({{"mm2 sq sqmm", 1e-6},
                             {"cm2", 1e-4},
                             {"m2", 1.0},
                             {"in2", 0.0254 * 0.0254},
                             {"kcmil MCM", 1e3 * circular_mil}});
  const Units angles = named({{"deg degree degrees", std::numbers::pi / 180}, {"rad", 1.0}});
  const Units hertz = named({{"Hz", 1.0}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}, {"mHz", 1e-3}});
  const Units times = named(
      {{"s sec", 1.0}, {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}, {"min", 60.0}, {"h", 3600.0}});
  const Units volts = named({{"V", 1.0}, {"kV", 1e3}});
  const Units watts = named({{"W", 1.0}, {"kW", 1e3}});
  const Unit fahrenheit{.factor = 5.0 / 9.0, .offset = -160.0 / 9.0};
  const Units degrees{
      {"degC", {}}, {"C", {}}, {"degF", fahrenheit}, {"F", fahrenheit}, {"K", {1.0, -273.15}}};
  return {
      {{"length", "길이"}, "m mm cm km in ft mi", lengths},
      {{"area", "면적"}, "mm2 cm2 m2 in2 kcmil", areas},
      {{"angle", "각도"}, "deg rad", angles},
      {{"frequency", "주파수"}, "Hz kHz MHz", hertz},
      {{"temperature", "온도"}, "degC degF K", degrees},
      {{"temperature coefficient", "온도계수"}, "/K /degC", named({{"/K /degC 1/K 1/degC", 1.0}})},
      {{"voltage", "전압"}, "kV V", volts},
      {{"current", "전류"}, "A kA", named({{"A", 1.0}, {"kA", 1e3}})},
      {{"apparent power", "피상전력"},
       "MVA kVA VA",
       named({{"VA", 1.0}, {"kVA", 1e3}, {"MVA", 1e6}})},
      {{"resistance", "저항"}, "ohm mohm kohm", ohms},
      {{"resistivity", "고유저항"}, "ohm*m ohm*cm ohm*mm2/m", resistivities(ohms)},
      {{"resistance per length", "길이당 저항"},
       "ohm/km ohm/m ohm/mi ohm/kft",
       combined(ohms, "/", lengths)},
      {{"conductance per length", "길이당 컨덕턴스"},
       "uS/km S/m uS/mi",
       combined(siemens, "/", lengths)},
      {{"capacitance per length", "길이당 정전용량"},
       "uF/km nF/km pF/m",
       combined(farads, "/", lengths)},
      {{"inductance per length", "길이당 인덕턴스"},
       "mH/km uH/m mH/mi",
       combined(henries, "/", lengths)},
      {{"inductance", "인덕턴스"}, "mH H uH", henries},
      {{"capacitance", "정전용량"}, "uF nF pF F", farads},
      {{"conductance", "컨덕턴스"}, "uS mS S", siemens},
      {{"time", "시간"}, "ms us s min h", times},
      {{"speed", "속도"},
       "m/s km/h ft/s mph",
       named({{"m/s m/sec", 1.0}, {"km/h", 1.0 / 3.6}, {"ft/s fps", 0.3048}, {"mph", 0.44704}})},
      {{"irradiance", "일사량"},
       "W/m2 kW/m2 W/cm2 W/ft2",
       combined(
           watts, "/",
           named(
               {{"m2", 1.0}, {"cm2", 1e-4}, {"ft2", 0.3048 * 0.3048}, {"in2", 0.0254 * 0.0254}}))},
      {{"thermal resistivity", "열저항률"}, "K*m/W degC*cm/W", thermal_resistivities()},
      {{"mass per length", "길이당 질량"},
       "kg/km kg/m lb/kft",
       combined(named({{"kg", 1.0}, {"lb", 0.45359237}}), "/", lengths)},
      {{"flux density", "자속밀도"},
       "uT mT mG",
       named({{"T", 1.0}, {"mT", 1e-3}, {"uT", 1e-6}, {"mG", 1e-7}})},
      {{"voltage per length", "길이당 전압"}, "kV/m V/m V/km", combined(volts, "/", lengths)},
  };
}

const std::vector<DimensionEntry>& dimensions() {
  static const std::vector<DimensionEntry> all = make_dimensions();
  return all;
}

const DimensionEntry& entry_of(Dimension dimension) {
  return dimensions()[static_cast<std::size_t>(dimension)];
}

std::string_view first_unit(Dimension dimension) {
  const std::string_view advice = entry_of(dimension).advice;
  return advice.substr(0, advice.find(' '));
}

Text suggested_units(Dimension dimension) {
  std::vector<std::string> names = split(entry_of(dimension).advice, ' ');
  if (names.size() == 2) return worded("{0}, {1}", names[0], names[1]);
  const std::string last = names.back();
  names.pop_back();
  return worded({"{0} or {1}", "{0}, {1}"}, joined(names, ", "), last);
}

/// Symbols from word processors and Korean keyboards, in plain letters.
std::string in_ascii(std::string text) {
  static const std::vector<std::pair<std::string_view, std::string_view>> symbols{
      {"\u03A9", "ohm"}, {"\u2126", "ohm"}, {"\u00B5", "u"}, {"\u03BC", "u"}, {"\u00B7", "*"},
      {"\u22C5", "*"},   {"\u2219", "*"},   {"\u318D", "*"}, {"\u2022", "*"}, {"\u00D7", "*"},
      {"\u2212", "-"},   {"\u2013", "-"},   {"\u00A0", " "}, {"\u202F", " "}, {"\u3000", " "},
      {"\u2009", " "},   {"²", "2"},        {"℃", "degC"},   {"℉", "degF"},   {"°", "deg"},
      {"º", "deg"},      {"㎜", "mm"},      {"㎝", "cm"},    {"㎞", "km"},    {"㎟", "mm2"},
      {"㎠", "cm2"},     {"㎡", "m2"},      {"㎐", "Hz"},    {"㎑", "kHz"},   {"㎒", "MHz"},
      {"㎸", "kV"},      {"㎄", "kA"},      {"㎌", "uF"},    {"㎋", "nF"},    {"㎊", "pF"},
      {"㎛", "um"},      {"㎳", "ms"},      {"㎲", "us"}};
  if (std::all_of(text.begin(), text.end(), [](char c) { return c > 0 && c < 0x7F; })) return text;
  for (const auto& [symbol, letters] : symbols) text = replaced(std::move(text), symbol, letters);
  return text;
}

}  // namespace

std::optional<Unit> find_unit(std::string_view text, Dimension dimension) {
  const Units& units = entry_of(dimension).units;
  text = trimmed(text);
  for (const auto& [spelling, unit] : units) {
    if (spelling == text) return unit;
  }
  const std::string name = replaced(replaced(in_ascii(std::string(text)), " ", ""), "^", "");
  for (const auto& [spelling, unit] : units) {
    if (spelling == name) return unit;
  }
  const std::string lower = lower_case(name);
  std::optional<Unit> found;
  for (const auto& [spelling, unit] : units) {
    if (lower_case(spelling) != lower) continue;
    if (found) return {};  // "MHZ" could be milli or mega.
    found = unit;
  }
  return found;
}

std::optional<Dimension> dimension_of(std::string_view unit) {
  for (std::size_t i = 0; i < dimensions().size(); ++i) {
    for (const auto& spelt : dimensions()[i].units) {
      if (spelt.first == unit) return static_cast<Dimension>(i);  // "ms" is not "mS".
    }
  }
  for (std::size_t i = 0; i < dimensions().size(); ++i) {
    if (find_unit(unit, static_cast<Dimension>(i))) return static_cast<Dimension>(i);
  }
  return {};
}

Phrase dimension_name(Dimension dimension) { return entry_of(dimension).name; }

std::optional<double> read_quantity(const Node& node, Dimension dimension, Log& log,
                                    std::string_view usual_unit) {
  if (usual_unit.empty()) usual_unit = first_unit(dimension);
  const std::string text = in_ascii(node.text);
  std::string_view rest = trimmed(text);
  const std::optional<double> number = take_number(rest);
  rest = trimmed(rest);
  const std::optional<Unit> unit = find_unit(rest, dimension);
  if (!number || !std::isfinite(*number * unit.value_or(Unit{}).factor)) {
    log.error(
        node,
        {"not-a-quantity", R"("{0}" does not start with a finite number)",
         R"(Write the {1} as a number and its unit, such as "1.5 {2}".)",
         "“{0}”: 유한한 숫자로 시작하지 않는다", R"({1} 값은 "1.5 {2}"처럼 숫자와 단위로 적는다.)"},
        node.text, dimension_name(dimension), usual_unit);
  } else if (unit) {
    return unit->in_si(*number);
  } else if (rest.empty()) {
    if (*number == 0.0) return 0.0;
    log.error(node,
              {"missing-unit", "{0} has no unit", R"(Write "{0} {1}", or use any of {2}.)",
               "{0}에 단위가 없다", R"("{0} {1}"처럼 적는다. 쓸 수 있는 단위: {2}.)"},
              trimmed(text), usual_unit, suggested_units(dimension));
  } else if (rest.starts_with(',')) {
    log.error(node,
              {"comma-in-number", R"("{0}" has a comma, which may mark decimals or thousands)",
               "Use a point for decimals, and nothing between thousands.",
               "“{0}”: 쉼표가 소수점인지 천 단위 구분인지 알 수 없다",
               "소수점은 마침표로 적고, 천 단위는 나누지 않는다."},
              node.text);
  } else {
    log.error(node,
              {"wrong-unit", R"("{0}" is not a unit of {1})", "Use one of {2}.",
               "“{0}”: {1}의 단위가 아니다", "쓸 수 있는 단위: {2}."},
              rest, dimension_name(dimension), suggested_units(dimension));
  }
  return {};
}

std::string quantity_text(double value, Dimension dimension, std::string_view unit) {
  if (unit.empty()) unit = first_unit(dimension);
  const Unit scale = find_unit(unit, dimension).value_or(Unit{});
  return significant_text((value - scale.offset) / scale.factor).append(" ").append(unit);
}

double value_in(std::string_view quantity, std::string_view unit, std::string_view origin) {
  const Node node = Node::of_text(std::string(quantity), position_named(origin));
  const std::optional<Dimension> dimension = dimension_of(unit);
  if (!dimension)
    refuse(node,
           {"unknown-unit", R"("{0}" is not a known unit)", "", "“{0}”: 알 수 없는 단위이다", ""},
           unit);
  Log log;
  const double value = read_quantity(node, *dimension, log, unit).value_or(0.0);
  log.throw_errors();
  const Unit scale = find_unit(unit, *dimension).value_or(Unit{});
  return (value - scale.offset) / scale.factor;
}

std::string with_symbols(std::string quantity) {
  for (const auto& [plain, symbol] : {std::pair{"ohm*m", "Ω·m"},
                                      {"ohm", "Ω"},
                                      {"degC", "°C"},
                                      {" deg", "°"},
                                      {"m2", "m²"},
                                      {"K*m", "K·m"},
                                      {"eps_r", "εr"},
                                      {"mu_r", "μr"}}) {
    quantity = replaced(std::move(quantity), plain, symbol);
  }
  return quantity;
}

}  // namespace lineconst
