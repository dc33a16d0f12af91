// Lines and reactors, after Line.pas, LineCode.pas and Reactor.pas.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "exchange/opendss/network/models.hpp"
#include "exchange/opendss/results.hpp"
#include "exchange/opendss/script.hpp"
#include "exchange/opendss/tree.hpp"
#include "line/constants/line_constants.hpp"
#include "math/linear.hpp"

namespace lineconst::opendss {
namespace {

constexpr std::size_t most_phases_typed = 30;
constexpr LengthUnit kilometres{.name = "km", .metres = 1000.0};

/// Replaces the real or the imaginary parts.
void put_matrix(ComplexMatrix& matrix, const Edit& edit, bool imaginary) {
  for (const PrintedEntry& entry : lower_triangle(edit.word, matrix.rows())) {
    Complex value = matrix(entry.row, entry.column);
    value = imaginary ? Complex(value.real(), entry.value.real())
                      : Complex(entry.value.real(), value.imag());
    matrix(entry.row, entry.column) = matrix(entry.column, entry.row) = value;
  }
}

/// Of conductors that are at the earth's voltage all along.
void keep_rows(ComplexMatrix& z, ComplexMatrix& c, const std::vector<std::size_t>& kept) {
  z = kept.size() == z.rows() ? part_of(z, kept, kept) : inverse(part_of(inverse(z), kept, kept));
  c = part_of(c, kept, kept);
}

/// What a line and a line code share, with OpenDSS's defaults.
struct TypedValues {
  double frequency_hz = 0.0;
  std::size_t phases = 3;
  std::map<std::string, double, std::less<>> sequence{
      {"r1", 0.058}, {"x1", 0.1206}, {"r0", 0.1784}, {"x0", 0.4047}, {"c1", 3.4}, {"c0", 1.6}};
  ComplexMatrix z{};  ///< Empty while the sequence values hold.
  ComplexMatrix c{};
  std::optional<LengthUnit> per{};
  std::optional<double> rating_a{};

  /// A line of one phase has the positive sequence alone; the default matrices of a code do not.
  void fill_matrices(bool is_line) {
    if (z.rows() > 0) return;
    const auto of = [&](char letter, char digit) {
      return sequence.at({letter, is_line && phases == 1 ? '1' : digit});
    };
    z = balanced_matrix({of('r', '1'), of('x', '1')}, {of('r', '0'), of('x', '0')}, phases);
    c = balanced_matrix(of('c', '1'), of('c', '0'), phases);
  }

  /// Whether it gave an impedance or a capacitance.
  bool take(const Edit& edit, bool is_line) {
    const std::string& name = edit.word.name;
    if (edit.is({"normamps"})) rating_a = edit.number();
    if (edit.is({"basefreq"})) frequency_hz = edit.number();
    if (edit.is({"phases", "nphases"}) && edit.count(most_phases_typed) != phases) {
      phases = edit.count(most_phases_typed);
      z = {};
    }
    if (name.ends_with("matrix")) {
      fill_matrices(is_line);
      put_matrix(name.front() == 'c' ? c : z, edit, name.front() == 'x');
      return true;
    }
    if (edit.is({"b1", "b0"})) {
      sequence[{'c', name.back()}] = 1e3 * edit.number() / (2.0 * pi * frequency_hz);
    } else if (sequence.contains(name)) {
      sequence[name] = edit.number();
    } else {
      return false;
    }
    z = {};
    return true;
  }
};

std::optional<LengthUnit> unit_in_edit(const Edit& edit, Log& log) {
  Object owner;
  const std::optional<LengthUnit> unit = typed_unit(edit.word, owner);
  owner.report_to(log);
  return unit;
}

TypedValues values_of_code(const Edit& use, const Circuit& circuit, double frequency_hz, Log& log) {
  const std::shared_ptr<const Object> object =
      circuit.objects.find(Class::line_code, use.code->name);
  TypedValues values{.frequency_hz = object->number("basefreq", frequency_hz)};
  std::optional<std::size_t> neutral;
  for (const Edit& edit : std::span(use.code->edits).first(use.code_edits)) {
    values.take(edit, false);
    if (edit.is({"units"})) values.per = unit_in_edit(edit, log);
    if (edit.is({"neutral"})) neutral = edit.count(values.phases) - 1;
    if (!edit.is({"kron"}) || !is_true(edit.word) || values.z.rows() < 2) continue;
    std::vector<std::size_t> kept(values.phases);
    std::iota(kept.begin(), kept.end(), 0);
    std::erase(kept, std::exchange(neutral, std::nullopt).value_or(values.phases - 1));
    keep_rows(values.z, values.c, kept);
    values.phases = kept.size();
  }
  return values;
}

struct TypedLine {
  TypedValues values{};
  double length = 1.0;
  std::optional<LengthUnit> unit{};
  std::optional<LengthUnit> shown{};  ///< The last that was typed, which still tells its length.
  std::string code{};
  bool is_switch = false;

  void forget_units() {
    values.per = unit = std::nullopt;
    code.clear();
  }

  void become_switch() {
    is_switch = true;
    values.sequence = {{"r1", 1}, {"x1", 1}, {"r0", 1}, {"x0", 1}, {"c1", 1.1}, {"c0", 1}};
    values.z = {};
    length = 0.001;
    shown.reset();
    forget_units();
  }
};

TypedLine typed_line(const Element& element, const Circuit& circuit, double frequency_hz,
                     Log& log) {
  TypedLine line{.values = {.frequency_hz = frequency_hz}};
  for (const Edit& edit : element.edits) {
    if (line.values.take(edit, true) || edit.is({"like"})) {
      line.forget_units();
    } else if (edit.code) {
      line.values = values_of_code(edit, circuit, frequency_hz, log);
      line.code = edit.code->name;
    } else if (edit.is({"length"})) {
      line.length = edit.number();
    } else if (edit.is({"units"})) {
      line.shown = line.unit = unit_in_edit(edit, log);
      if (line.code.empty() && !line.values.per) line.values.per = line.unit;
    } else if (edit.is({"switch"}) && is_true(edit.word)) {
      line.become_switch();
    }
  }
  return line;
}

void put_geometry(Series& series, const Object& line, const Circuit& circuit, Log& log) {
  Log own;
  LineSpec spec{.root = tree_in(circuit, line, {}, {}, own),
                .catalog = catalog_for({}, {}),
                .in_bus_order = true};
  own.throw_errors();
  spec.root.erase("length");
  const LineConstants constants = compute(Line(spec));
  log.add(constants.warnings);
  log.add(own.warnings());
  const LineMatrices& phase = constants.phase;
  const std::vector<std::size_t> rows = rows_in_bus_order(spec, phase.labels);
  series.z_ohm = part_of(phase.z_ohm_per_km, rows, rows);
  series.c_nf = ComplexMatrix(rows.size(), rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows.size(); ++j)
      series.c_nf(i, j) = phase.c_nf_per_km(rows[i], rows[j]);
  }
  series.per = kilometres;
  series.length_m = line.number("length", 1.0) * line.unit("units").metres;
  series.has_length = true;
  series.label = (line.geometry ? line.geometry : line.spacing)->name;
}

}  // namespace

std::string Port::phases() const {
  std::string letters;
  for (int node = 1; node <= 3; ++node) {
    if (std::count(nodes.begin(), nodes.end(), node) > 0)
      letters += static_cast<char>('A' + node - 1);
  }
  return letters;
}

Port port_of(const Element& element, const Edit* bus, std::size_t phases, std::size_t conductors) {
  if (bus == nullptr || bus->word.value.starts_with('.'))
    element.cannot_hold({"lacks a bus", "모선이 지정되지 않았다"}, {"Name it.", "모선을 적는다."});
  const std::vector<std::string> parts = split(bus->word.value, '.');
  Port port{.bus = parts.front(), .nodes = std::vector<int>(conductors)};
  for (std::size_t k = 0; k < conductors; ++k) {
    port.nodes[k] = k < phases ? static_cast<int>(k) + 1 : 0;
    if (k + 1 >= parts.size() || parts[k + 1].empty()) continue;
    const double node = parse_number(parts[k + 1]).value_or(-1.0);
    if (node < 0.0 || node > 1e6) refuse(bus->word.position, bad_node, parts[k + 1]);
    port.nodes[k] = static_cast<int>(node);
  }
  return port;
}

ComplexMatrix balanced_matrix(Complex positive, Complex zero, std::size_t size) {
  ComplexMatrix matrix(size, size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j)
      matrix(i, j) = ((zero - positive) / 3.0) + (i == j ? positive : 0.0);
  }
  return matrix;
}

Series between(Series series, const Element& element, const Port& from, const Port& to) {
  if (std::any_of(from.nodes.begin(), from.nodes.end(), [](int node) { return node > 3; })) {
    element.cannot_hold(
        {"has a conductor on a node above 3", "4번 이상의 노드에 연결된 도체가 있다"},
        {"Eliminate a neutral with reduce=yes or Kron=yes, or put it on node 0.",
         "중성선은 reduce=yes나 Kron=yes로 소거하거나 0번 노드에 연결한다."});
  }
  std::vector<std::size_t> kept;
  for (int node = 1; node <= 3; ++node) {
    for (std::size_t k = 0; k < from.nodes.size(); ++k) {
      if (from.nodes[k] == node) kept.push_back(k);
    }
  }
  series.phases = from.phases();
  if (from.nodes != to.nodes || kept.empty() || kept.size() != series.phases.size()) {
    element.cannot_hold(
        {"does not join each phase to the same one", "양 끝의 상이 서로 맞지 않는다"},
        {"Name the same nodes at both buses, one for each phase of its line code or geometry.",
         "선종 코드나 전선 배치의 상 수만큼 양쪽 모선에 같은 노드를 같은 순서로 적는다."});
  }
  if (series.c_nf.rows() == 0) series.c_nf = ComplexMatrix(from.nodes.size(), from.nodes.size());
  keep_rows(series.z_ohm, series.c_nf, kept);
  return series;
}

Series line_series(const Element& line, const Circuit& circuit, double frequency_hz, Log& log) {
  const std::shared_ptr<const Object> object = circuit.objects.find(Class::line, line.name);
  TypedLine typed = typed_line(line, circuit, frequency_hz, log);
  Series series{
      .is_switch = typed.is_switch, .label = typed.code, .rating_a = typed.values.rating_a};
  if (object->has_conductors()) {
    put_geometry(series, *object, circuit, log);
  } else {
    if (typed.values.frequency_hz != frequency_hz) {
      line.cannot_hold(worded({"has values for {0} Hz in a circuit of {1} Hz",
                               "계통은 {1} Hz인데 값은 {0} Hz의 것이다"},
                              typed.values.frequency_hz, frequency_hz),
                       {"Check its basefreq, and Set DefaultBaseFrequency.",
                        "basefreq와 Set DefaultBaseFrequency를 확인한다."});
    }
    typed.values.fill_matrices(true);
    series.z_ohm = typed.values.z;
    series.c_nf = typed.values.c;
    // Where either has no unit, the length is in that of the values.
    const std::optional<LengthUnit>& per = typed.values.per;
    const LengthUnit unit = typed.unit.value_or(per.value_or(typed.shown.value_or(kilometres)));
    series.per = per.value_or(unit);
    series.length_m = typed.length * unit.metres;
    series.has_length = typed.unit || per || typed.shown;
  }
  if (series.length_m < 0.0)
    line.cannot_hold({"has a negative length", "긍장이 음수이다"}, {"Check it.", "값을 확인한다."});
  const std::size_t rows = series.z_ohm.rows();
  return between(std::move(series), line, port_of(line, line.last({"bus1"}), rows, rows),
                 port_of(line, line.last({"bus2"}), rows, rows));
}

ComplexMatrix reactor_ohm(const Element& reactor, double frequency_hz) {
  const Edit* count = reactor.last({"phases"});
  const std::size_t phases = count != nullptr ? count->count(most_phases_typed) : 3;
  const Edit* form = reactor.last({"kvar", "rmatrix", "xmatrix", "x", "z", "z1", "lmh"});
  if (reactor.number("rp", 0.0) != 0.0 || reactor.word("parallel").find_first_of("yt") == 0 ||
      reactor.last({"z2"}) != nullptr) {
    reactor.cannot_hold({"has Rp, Z2 or parallel=yes", "Rp, Z2 또는 parallel=yes가 있다"},
                        {"Give its series R and X.", "직렬 R과 X로 적는다."});
  }
  Complex z;
  if (const Edit* resistance = reactor.last({"r", "z"}))
    z = resistance->is({"r"}) ? resistance->number() : resistance->pair().real();
  if (form == nullptr || form->is({"kvar"})) {
    z.imag(1e3 * std::pow(reactor.number("kv", 12.47), 2) / reactor.number("kvar", 100.0));
  } else if (form->is({"x", "lmh"})) {
    z.imag(form->number() * (form->is({"x"}) ? 1.0 : 2e-3 * pi * frequency_hz));
  } else if (form->is({"z"})) {
    z.imag(form->pair().imag());
  } else if (form->is({"z1"})) {
    z = form->pair();
    const Edit* zero = reactor.last({"z0"});
    if (zero != nullptr && phases > 1) return balanced_matrix(z, zero->pair(), phases);
  } else {
    ComplexMatrix matrix(phases, phases);
    for (const Edit& edit : reactor.edits) {
      if (edit.is({"rmatrix", "xmatrix"})) put_matrix(matrix, edit, edit.is({"xmatrix"}));
    }
    return matrix;
  }
  return balanced_matrix(z, z, phases);
}

}  // namespace lineconst::opendss
