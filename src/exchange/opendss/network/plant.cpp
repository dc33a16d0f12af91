// Sources, transformers, loads and generators, after VSource.pas, Transformer.pas, Load.pas and
// generator.pas. The figures that stand for absent values are OpenDSS's defaults.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "exchange/opendss/network/models.hpp"

namespace lineconst::opendss {
namespace {

double positive(const Edit& edit) {
  if (edit.number() > 0.0) return edit.number();
  refuse(edit.word.position,
         {"out-of-range", "{0} is not above zero", "Check it.", "{0}: 0보다 커야 한다",
          "값을 확인한다."},
         edit.word.name);
}

double positive(const Element& element, std::string_view property, double otherwise) {
  const Edit* edit = element.last({property});
  return edit != nullptr ? positive(*edit) : otherwise;
}

/// OpenDSS works an element's other values out again after each line of the script.
template <typename State>
State replayed(const Element& element) {
  State state;
  const Position* line = nullptr;
  for (const Edit& edit : element.edits) {
    const Position& at = edit.word.position;
    if (line != nullptr && (line->line != at.line || line->source != at.source)) state.settle();
    line = &at;
    state.take(edit);
  }
  state.settle();
  return state;
}

/// kvar for each kW. A negative power factor leads.
double var_ratio(double factor) {
  return std::copysign(std::sqrt((1.0 / (factor * factor)) - 1.0), factor);
}

double var_ratio(const Edit& factor) {
  if (factor.number() != 0.0 && std::abs(factor.number()) <= 1.0) return var_ratio(factor.number());
  refuse(factor.word.position,
         {"out-of-range", "a power factor is between -1 and 1, and not 0", "Check it.",
          "역률은 -1~1 사이이고 0이 아니어야 한다", "값을 확인한다."});
}

struct TypedLoad {
  std::map<std::string, double, std::less<>> values{
      {"kw", 10.0}, {"kvar", 0.0},     {"kva", 0.0},    {"xfkva", 0.0}, {"allocationfactor", 0.5},
      {"kwh", 0.0}, {"kwhdays", 30.0}, {"cfactor", 4.0}};
  std::string form = "kw";  ///< The last of those that was set.
  double ratio = var_ratio(0.88);

  void take(const Edit& edit) {
    if (edit.is({"pf"})) ratio = var_ratio(edit);
    if (!values.contains(edit.word.name)) return;
    form = edit.word.name;
    values[form] = form == "kwhdays" ? positive(edit) : edit.number();
  }

  void settle() {
    double& kw = values["kw"];
    const double factor = 1.0 / std::hypot(1.0, ratio);
    if (form == "kva") kw = values["kva"] * factor;
    if (is_one_of(form, {"xfkva", "allocationfactor"}) && values["xfkva"] > 0.0)
      kw = values["xfkva"] * values["allocationfactor"] * factor;
    if (is_one_of(form, {"kwh", "kwhdays", "cfactor"}))
      kw = values["kwh"] * values["cfactor"] / (24.0 * values["kwhdays"]);
    if (form != "kvar") values["kvar"] = kw * ratio;
    if (form == "kvar" && kw != 0.0) ratio = values["kvar"] / kw;
  }
};

double capacitor_kvar(const Element& bank) {
  const Edit* form = bank.last({"kvar", "cuf", "cmatrix"});
  if (form != nullptr && !form->is({"kvar"})) {
    bank.cannot_hold({"is given by its capacitance", "정전용량으로 적혀 있다"},
                     {"Give its kvar.", "kvar로 적는다."});
  }
  std::vector<double> steps = form != nullptr ? form->numbers() : std::vector{1200.0};
  const Edit* states = bank.last({"states"});
  std::vector<double> closed = states != nullptr ? states->numbers() : std::vector<double>();
  // One rating is shared among the steps.
  if (steps.size() == 1 && closed.size() > 1)
    steps = std::vector(closed.size(), steps.front() / static_cast<double>(closed.size()));
  closed.resize(steps.size(), 1.0);
  double kvar = 0.0;
  for (std::size_t k = 0; k < steps.size(); ++k) kvar += closed[k] != 0.0 ? steps[k] : 0.0;
  return kvar;
}

class TransformerReader {
 public:
  explicit TransformerReader(const Element& element) : read_{.element = &element} {}

  void take(const Edit& edit) {
    constexpr std::size_t most = 10;
    if (edit.is({"copy starts"})) {
      read_ = {.element = read_.element};
      active_ = 0;
    } else if (edit.is({"phases"})) {
      read_.phases = edit.count(3);
    } else if (edit.is({"windings"})) {
      read_.windings.assign(std::max<std::size_t>(2, edit.count(most)), {});
      read_.kva = 1000.0;
      active_ = 0;
    } else if (edit.is({"wdg"})) {
      active_ = edit.count(read_.windings.size()) - 1;
    } else if (edit.is({"buses", "conns", "kvs", "kvas", "taps", "%rs"})) {
      take_each(edit);
    } else if (edit.is({"%loadloss"})) {
      read_.windings[0].r_pu = read_.windings[1].r_pu = edit.number() / 200.0;
    } else if (edit.is({"xscarray"})) {
      const std::vector<double> values = edit.numbers();
      for (std::size_t k = 0; k < values.size() && k < 3; ++k) read_.x_pu.at(k) = values[k] / 100.0;
    } else if (edit.is({"xhl", "x12", "xht", "x13", "xlt", "x23"})) {
      const std::size_t other = edit.is({"xht", "x13"}) ? 1 : 2;
      read_.x_pu.at(edit.is({"xhl", "x12"}) ? 0 : other) = edit.number() / 100.0;
    } else {
      // Two windings have one rating, unless an array gives both.
      take_own(edit, edit.is({"kva"}) && read_.windings.size() == 2 ? 0 : active_);
    }
  }

  Transformer finish() {
    for (std::size_t k = 0; k < read_.windings.size(); ++k) {
      read_.windings[k].port = port_of(*read_.element, buses_.contains(k) ? &buses_[k] : nullptr,
                                       read_.phases, read_.phases + 1);
    }
    return read_;
  }

 private:
  void take_each(const Edit& array) {
    const std::vector<Parameter> items = items_of(array.word.value, {});
    const std::string& plural = array.word.name;
    for (std::size_t k = 0; k < std::min(items.size(), read_.windings.size()); ++k) {
      take_own({.word = {plural == "buses" ? "bus" : plural.substr(0, plural.size() - 1),
                         items[k].value, items[k].quoted, array.word.position}},
               k);
    }
    active_ = read_.windings.size() - 1;
  }

  void take_own(const Edit& edit, std::size_t index) {
    TransformerWinding& winding = read_.windings[index];
    if (edit.is({"bus"})) buses_[index] = edit;
    if (edit.is({"conn"})) winding.delta = is_delta(edit.word.value);
    if (edit.is({"kv"})) winding.kv = positive(edit);
    if (edit.is({"kva"}) && index == 0) read_.kva = positive(edit);
    if (edit.is({"tap"})) winding.tap = positive(edit);
    if (edit.is({"%r"})) winding.r_pu = edit.number() / 100.0;
    if (edit.is({"rneut"})) winding.r_neutral_ohm = edit.number();
    if (edit.is({"xneut"})) winding.x_neutral_ohm = edit.number();
  }

  Transformer read_;
  std::size_t active_ = 0;
  std::map<std::size_t, Edit> buses_;
};

struct TypedSource {
  enum class Form : std::uint8_t { power, current, ohms };

  Grid grid{.kv = 115.0};
  Form form = Form::power;
  std::map<std::string, double, std::less<>> values{
      {"mvasc3", 2000.0}, {"mvasc1", 2100.0}, {"isc3", 0.0},     {"isc1", 0.0},
      {"x1r1", 4.0},      {"x0r0", 3.0},      {"basemva", 100.0}};
  std::optional<Complex> z1_pu{};
  std::optional<Complex> z0_pu{};
  bool has_z0 = false;

  TypedSource() { settle(); }

  void take(const Edit& edit) {
    const std::string& name = edit.word.name;
    if (values.contains(name)) values[name] = positive(edit);
    if (edit.is({"basekv"})) grid.kv = positive(edit);
    if (edit.is({"pu"})) grid.voltage_pu = positive(edit);
    if (edit.is({"mvasc3", "mvasc1"})) form = Form::power;
    if (edit.is({"isc3", "isc1"})) form = Form::current;
    if (!edit.is({"r1", "x1", "r0", "x0", "z1", "z0", "puz1", "puz0"})) return;
    form = Form::ohms;
    Complex& z = name.back() == '0' ? grid.z0_ohm : grid.z1_ohm;
    if (name.front() == 'r') z.real(edit.number());
    if (name.front() == 'x') z.imag(edit.number());
    if (name.front() == 'z') z = edit.pair();
    if (name.front() == 'p') (name.back() == '0' ? z0_pu : z1_pu) = edit.pair();
    has_z0 = has_z0 || name == "z0";
    if (name == "z1" && !has_z0) grid.z0_ohm = z;
  }

  /// The levels give the sizes of Z1 and of 2 Z1 + Z0, so R0 is the root of a quadratic.
  void from_levels() {
    const double square_kv = grid.kv * grid.kv;
    grid.z1_ohm = std::polar(square_kv / values["mvasc3"], std::atan(values["x1r1"]));
    const Complex slope(1.0, values["x0r0"]);
    const double half = 2.0 * (grid.z1_ohm * std::conj(slope)).real();
    const double rest =
        std::norm(2.0 * grid.z1_ohm) - std::pow(3.0 * square_kv / values["mvasc1"], 2);
    const double square = (half * half) - (std::norm(slope) * rest);
    grid.z0_ohm = slope * (std::sqrt(std::max(square, 0.0)) - half) / std::norm(slope);
  }

  void settle() {
    const double mva_per_a = std::numbers::sqrt3 * grid.kv / 1e3;
    const double square_kv = grid.kv * grid.kv;
    if (form == Form::current) {
      values["mvasc3"] = values["isc3"] * mva_per_a;
      values["mvasc1"] = values["isc1"] * mva_per_a;
    } else if (form == Form::ohms) {
      if (z1_pu) {
        grid.z1_ohm = *z1_pu * square_kv / values["basemva"];
        grid.z0_ohm = z0_pu.value_or(*z1_pu) * square_kv / values["basemva"];
      }
      values["mvasc3"] = square_kv / std::abs(grid.z1_ohm);
      values["mvasc1"] = 3.0 * square_kv / std::abs((2.0 * grid.z1_ohm) + grid.z0_ohm);
    }
    if (form != Form::ohms) from_levels();
    values["isc3"] = values["mvasc3"] / mva_per_a;
    values["isc1"] = values["mvasc1"] / mva_per_a;
  }
};

/// A change of power keeps the power factor. One that holds its voltage has none of its own.
Complex generator_kva(const Element& generator) {
  double ratio = generator.number("model", 1.0) == 3.0 ? 0.0 : var_ratio(0.88);
  Complex kva = 1000.0 * Complex(1.0, ratio);
  for (const Edit& edit : generator.edits) {
    if (edit.is({"kw"})) kva.real(edit.number());
    if (edit.is({"pf"})) ratio = var_ratio(edit);
    if (edit.is({"kw", "pf"})) kva.imag(kva.real() * ratio);
    if (edit.is({"kvar"})) kva.imag(edit.number());
    if (edit.is({"kvar"}) && kva.real() != 0.0) ratio = kva.imag() / kva.real();
  }
  return kva;
}

double storage_kw(const Element& store) {
  const Edit* order = store.last({"kw", "state"});
  if (order != nullptr && order->is({"kw"})) return order->number();
  const double kw_per_pct = store.number("kwrated", 25.0) / 100.0;
  if (store.word("state").starts_with('d')) return kw_per_pct * store.number("%discharge", 100.0);
  return store.word("state").starts_with('c') ? -kw_per_pct * store.number("%charge", 100.0) : 0.0;
}

}  // namespace

bool is_delta(std::string_view connection) {
  const std::string word = lower_case(connection);
  return word.starts_with('d') || word == "ll";
}

Port plant_port(const Element& element) {
  const Edit* count = element.last({"phases"});
  const std::size_t phases = count != nullptr ? count->count(3) : 3;
  const bool delta = is_delta(element.word("conn"));
  const bool has_return = delta ? phases < 3 : !is_one_of(element.type, {"capacitor", "reactor"});
  return port_of(element, element.last({"bus1"}), phases, phases + (has_return ? 1 : 0));
}

Complex Transformer::z_pu(std::size_t one, std::size_t other) const {
  return {windings[one].r_pu + windings[other].r_pu, x_pu.at(one + other - 1)};
}

Transformer transformer_of(const Element& element) {
  TransformerReader reader(element);
  for (const Edit& edit : element.edits) reader.take(edit);
  return reader.finish();
}

Grid grid_of(const Element& source) {
  if (source.number("phases", 3.0) != 3.0 || source.last({"bus2", "z2", "puz2"}) != nullptr ||
      source.word("model").starts_with('i')) {
    source.cannot_hold(
        {"is not three phases to earth behind Z1 and Z0",
         "Z1과 Z0으로 나타낸 3상 접지 전원이 아니다"},
        {"Leave out its phases, bus2, Z2 and model.", "phases, bus2, Z2, model을 뺀다."});
  }
  const Edit* bus = source.last({"bus1"});
  Grid grid = replayed<TypedSource>(source).grid;
  grid.bus = bus != nullptr ? port_of(source, bus, 3, 3).bus : "sourcebus";
  return grid;
}

Complex drawn_kva(const Element& element) {
  if (element.type == "load") {
    const auto load = replayed<TypedLoad>(element);
    return {load.values.at("kw"), load.values.at("kvar")};
  }
  if (element.type == "capacitor") return {0.0, -capacitor_kvar(element)};
  const Edit* form = element.last({"kvar", "rmatrix", "xmatrix", "x", "z", "z1", "lmh"});
  if (form == nullptr || form->is({"kvar"})) return {0.0, element.number("kvar", 100.0)};
  element.cannot_hold({"is an impedance from a phase", "상에 연결된 병렬 임피던스이다"},
                      {"Give its kvar, or disable it.", "kvar로 적거나 enabled=no로 한다."});
}

Machine machine_of(const Element& element) {
  Machine machine{.element = &element};
  double kw = 0.0;
  const bool is_generator = element.type == "generator";
  if (is_generator) {
    machine.output_kva = generator_kva(element);
    const Edit* rating = element.last({"kva", "mva"});
    machine.kva = 1.2 * machine.output_kva.real();
    if (rating != nullptr) machine.kva = positive(*rating) * (rating->is({"mva"}) ? 1e3 : 1.0);
  } else if (element.type == "pvsystem") {
    machine.kva = positive(element, "kva", 500.0);
    const double share =
        std::min(element.number("irradiance", 1.0), element.number("%pmpp", 100.0) / 100.0);
    kw = std::min(machine.kva, element.number("pmpp", 500.0) * share);
  } else {
    machine.kva = positive(element, "kva", positive(element, "kwrated", 25.0));
    kw = storage_kw(element);
  }
  if (!is_generator) {
    const Edit* vars = element.last({"pf", "kvar"});
    machine.output_kva = kw;
    if (vars != nullptr)
      machine.output_kva.imag(vars->is({"kvar"}) ? vars->number() : kw * var_ratio(*vars));
  }
  if (const Edit* voltage = element.last({"kv"})) machine.kv = positive(*voltage);
  if (!is_generator || element.number("model", 1.0) == 7.0) {
    // Below vminpu, an inverter's current rises no further.
    machine.limit_pu = 1.0 / positive(element, "vminpu", 0.9);
    return machine;
  }
  const double x_pu = positive(element, "xdpp", std::min(0.2, positive(element, "xdp", 0.2)));
  machine.z_pu = {x_pu / positive(element, "xrdp", 20.0), x_pu};
  machine.is_earthed = !is_delta(element.word("conn")) && plant_port(element).nodes.back() == 0;
  return machine;
}

}  // namespace lineconst::opendss
