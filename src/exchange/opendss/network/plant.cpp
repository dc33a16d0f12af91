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

/// A negative power factor leads.
Complex at_factor(double kw, const Element& element, double usual) {
  const double factor = element.number("pf", usual);
  if (factor == 0.0 || std::abs(factor) > 1.0) {
    refuse(element.last({"pf"})->word.position,
           {"out-of-range", "a power factor is between -1 and 1, and not 0", "Check it.",
            "역률은 -1~1 사이이고 0이 아니어야 한다", "값을 확인한다."});
  }
  return {kw, kw * std::copysign(std::sqrt((1.0 / (factor * factor)) - 1.0), factor)};
}

Complex load_kva(const Element& load) {
  const double factor = std::abs(load.number("pf", 0.88));
  const Edit* form =
      load.last({"kw", "kvar", "kva", "xfkva", "allocationfactor", "kwh", "kwhdays", "cfactor"});
  double kw = load.number("kw", 10.0);
  if (form == nullptr || form->is({"kw"})) return at_factor(kw, load, 0.88);
  if (form->is({"kvar"})) return {kw, form->number()};
  if (form->is({"kva"})) {
    kw = form->number() * factor;
  } else if (!form->is({"xfkva", "allocationfactor"})) {
    kw = load.number("kwh", 0.0) / (24.0 * positive(load, "kwhdays", 30.0)) *
         load.number("cfactor", 4.0);
  } else if (load.number("xfkva", 0.0) > 0.0) {
    kw = load.number("xfkva", 0.0) * load.number("allocationfactor", 0.5) * factor;
  }
  return at_factor(kw, load, 0.88);
}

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

/// The levels give the sizes of Z1 and of 2 Z1 + Z0, so R0 is the root of a quadratic.
void put_levels(Grid& grid, const Element& source, bool by_current) {
  const double to_mva = std::numbers::sqrt3 * grid.kv / 1e3;
  const auto level_ohm = [&](const char* power, const char* current, double mva, double amperes) {
    return grid.kv * grid.kv /
           (by_current ? to_mva * positive(source, current, amperes)
                       : positive(source, power, mva));
  };
  grid.z1_ohm = std::polar(level_ohm("mvasc3", "isc3", 2000.0, 10000.0),
                           std::atan(positive(source, "x1r1", 4.0)));
  const Complex slope(1.0, positive(source, "x0r0", 3.0));
  const double half = 2.0 * (grid.z1_ohm * std::conj(slope)).real();
  const double rest = std::norm(2.0 * grid.z1_ohm) -
                      std::pow(3.0 * level_ohm("mvasc1", "isc1", 2100.0, 10540.0), 2);
  const double square = (half * half) - (std::norm(slope) * rest);
  grid.z0_ohm = slope * (std::sqrt(std::max(square, 0.0)) - half) / std::norm(slope);
}

void put_ohms(Grid& grid, const Element& source) {
  grid.z1_ohm = {1.65, 6.6};
  grid.z0_ohm = {1.9, 5.7};
  bool has_z0 = false;
  for (const Edit& edit : source.edits) {
    Complex& z = edit.word.name.ends_with('0') ? grid.z0_ohm : grid.z1_ohm;
    if (edit.is({"r1", "r0"})) z.real(edit.number());
    if (edit.is({"x1", "x0"})) z.imag(edit.number());
    if (!edit.is({"z1", "z0", "puz1", "puz0"})) continue;
    std::vector<double> parts = edit.numbers();
    parts.resize(2);
    z = Complex(parts[0], parts[1]) *
        (edit.is({"z1", "z0"}) ? 1.0 : grid.kv * grid.kv / positive(source, "basemva", 100.0));
    has_z0 = has_z0 || edit.is({"z0", "puz0"});
    if (!has_z0) grid.z0_ohm = z;
  }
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
  Grid grid{.bus = bus != nullptr ? port_of(source, bus, 3, 3).bus : "sourcebus",
            .kv = positive(source, "basekv", 115.0),
            .voltage_pu = positive(source, "pu", 1.0)};
  const Edit* form = source.last(
      {"mvasc3", "mvasc1", "isc3", "isc1", "r1", "x1", "r0", "x0", "z1", "z0", "puz1", "puz0"});
  if (form == nullptr || form->is({"mvasc3", "mvasc1", "isc3", "isc1"})) {
    put_levels(grid, source, form != nullptr && form->is({"isc3", "isc1"}));
  } else {
    put_ohms(grid, source);
  }
  return grid;
}

Complex drawn_kva(const Element& element) {
  if (element.type == "load") return load_kva(element);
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
    kw = element.number("kw", 1000.0);
    const Edit* rating = element.last({"kva", "mva"});
    machine.kva = 1.2 * kw;
    if (rating != nullptr) machine.kva = positive(*rating) * (rating->is({"mva"}) ? 1e3 : 1.0);
  } else if (element.type == "pvsystem") {
    machine.kva = positive(element, "kva", 500.0);
    const double share =
        std::min(element.number("irradiance", 1.0), element.number("%pmpp", 100.0) / 100.0);
    kw = std::min(machine.kva, element.number("pmpp", 500.0) * share);
  } else {
    machine.kva = positive(element, "kva", positive(element, "kwrated", 25.0));
    kw = element.number("kw", 0.0);
  }
  const Edit* vars = element.last({"pf", "kvar"});
  machine.output_kva = vars != nullptr && vars->is({"kvar"})
                           ? Complex(kw, vars->number())
                           : at_factor(kw, element, is_generator ? 0.88 : 1.0);
  if (const Edit* voltage = element.last({"kv"})) machine.kv = positive(*voltage);
  if (!is_generator || element.number("model", 1.0) == 7.0) {
    // Below vminpu, an inverter's current rises no further.
    machine.limit_pu = 1.0 / positive(element, "vminpu", 0.9);
    return machine;
  }
  const double x_pu = positive(element, "xdpp", 0.2);
  machine.z_pu = {x_pu / positive(element, "xrdp", 20.0), x_pu};
  machine.is_earthed = !is_delta(element.word("conn")) && plant_port(element).nodes.back() == 0;
  return machine;
}

}  // namespace lineconst::opendss
