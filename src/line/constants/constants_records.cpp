#include "line/constants/constants_records.hpp"

#include <algorithm>
#include <numbers>
#include <ostream>

#include "base/text.hpp"

namespace lineconst {
namespace {

const Span& kilometre() {
  static const Span span{.key_suffix = "_per_km", .unit_suffix = "/km"};
  return span;
}

/// Walks along a record, and makes a column only where the record does not have it yet.
class Filler {
 public:
  explicit Filler(Record& record) : record_(&record) {}

  template <typename MakeColumn>
  Cell& next(const MakeColumn& column) {
    if (at_ == record_->size()) record_->push_back({.column = column()});
    return (*record_)[at_++].cell;
  }

 private:
  Record* record_;
  std::size_t at_ = 0;
};

/// Adds the fields of one span. Text shows only those with a heading.
class SpanFields {
 public:
  /// With a frequency, each reactance in ohm gets its inductance beside it.
  SpanFields(Filler& filler, const Span& span, bool shown, double frequency_hz = 0.0)
      : filler_(&filler), span_(&span), shown_(shown), frequency_hz_(frequency_hz) {}

  /// For "r1": 'r' and "1". The unit is "ohm", "%", "uS", "nF" or "mH".
  void add(char letter, std::string_view suffix, std::string_view unit,
           std::optional<double> per_km_value, bool in_text = true) {
    Cell& cell = filler_->next([&] {
      const std::string name = letter + std::string(suffix);
      return Column{
          .key = name + "_" + (unit == "%" ? "pct" : lower_case(unit)) + span_->key_suffix,
          .heading =
              shown_ && in_text ? static_cast<char>(letter - 'a' + 'A') + name.substr(1) : "",
          .unit = std::string(unit) + span_->unit_suffix};
    });
    if (per_km_value) {
      cell = *per_km_value * span_->km;
    } else {
      cell = std::monostate();
    }
  }

  void add_impedance(std::string_view suffix, std::string_view unit, std::optional<Complex> z) {
    add('r', suffix, unit, z ? std::optional(z->real()) : std::nullopt);
    add('x', suffix, unit, z ? std::optional(z->imag()) : std::nullopt);
    if (frequency_hz_ == 0.0 || unit != "ohm") return;
    const double mh_per_ohm = 1e3 / (2.0 * std::numbers::pi * frequency_hz_);
    add('l', suffix, "mH", z ? std::optional(z->imag() * mh_per_ohm) : std::nullopt);
  }

 private:
  Filler* filler_;
  const Span* span_;
  bool shown_;
  double frequency_hz_;
};

template <typename Values, typename Member>
auto member_of(const Values* values, Member Values::* member)
    -> decltype(std::optional(values->*member)) {
  if (values == nullptr) return {};
  return values->*member;
}

/// What one circuit has; the others are null.
struct CircuitValues {
  int number = 1;
  const SequenceValues* sequence = nullptr;
  const LateralValues* lateral = nullptr;
  const MutualValues* mutual = nullptr;
};

void add_values(SpanFields fields, const CircuitValues& circuit) {
  const SequenceValues* sequence = circuit.sequence;
  fields.add_impedance("1", "%", member_of(sequence, &SequenceValues::z1_pct_per_km));
  fields.add_impedance("0", "%", member_of(sequence, &SequenceValues::z0_pct_per_km));
  fields.add_impedance("1", "ohm", member_of(sequence, &SequenceValues::z1_ohm_per_km));
  fields.add_impedance("0", "ohm", member_of(sequence, &SequenceValues::z0_ohm_per_km));
  fields.add('c', "1", "nF", member_of(sequence, &SequenceValues::c1_nf_per_km));
  fields.add('c', "0", "nF", member_of(sequence, &SequenceValues::c0_nf_per_km));
  for (const auto& [suffix, member] : {std::pair("1", &SequenceValues::y1_us_per_km),
                                       std::pair("0", &SequenceValues::y0_us_per_km)}) {
    const std::optional<Complex> y = member_of(sequence, member);
    fields.add('g', suffix, "uS", y ? std::optional(y->real()) : std::nullopt, false);
    fields.add('b', suffix, "uS", y ? std::optional(y->imag()) : std::nullopt, false);
  }
  fields.add_impedance("0m", "%", member_of(circuit.mutual, &MutualValues::z0m_pct_per_km));
  fields.add_impedance("0m", "ohm", member_of(circuit.mutual, &MutualValues::z0m_ohm_per_km));
  fields.add_impedance("s", "%", member_of(circuit.lateral, &LateralValues::zs_pct_per_km));
  fields.add_impedance("m", "%", member_of(circuit.lateral, &LateralValues::zm_pct_per_km));
  fields.add_impedance("s", "ohm", member_of(circuit.lateral, &LateralValues::zs_ohm_per_km));
  fields.add_impedance("m", "ohm", member_of(circuit.lateral, &LateralValues::zm_ohm_per_km));
}

std::vector<CircuitValues> circuits_of(const LineConstants& line) {
  // One row has room for one mutual impedance, so it is given for a double circuit only.
  const MutualValues* mutual = line.mutual.size() == 1 ? line.mutual.data() : nullptr;
  std::vector<CircuitValues> circuits;
  circuits.reserve(line.sequence.size() + line.laterals.size());
  for (const SequenceValues& values : line.sequence) {
    circuits.push_back({.number = values.circuit, .sequence = &values, .mutual = mutual});
  }
  for (const LateralValues& values : line.laterals) {
    circuits.push_back({.number = values.circuit, .lateral = &values});
  }
  std::sort(circuits.begin(), circuits.end(), [](auto& a, auto& b) { return a.number < b.number; });
  return circuits;
}

}  // namespace

Span unit_span(const OutputOptions& options) {
  if (!options.per_mile) return kilometre();
  return {.key_suffix = "_per_mile", .unit_suffix = "/mi", .km = 1.609344};
}

std::vector<Span> spans_of(const LineConstants& line, const OutputOptions& options) {
  std::vector<Span> spans{kilometre()};
  if (options.per_mile) spans.push_back(unit_span(options));
  if (line.length_km) spans.push_back({.km = *line.length_km});
  return spans;
}

Record assumption_fields(const LineConstants& line, Record reused) {
  Filler filler(reused);
  const auto add = [&](const char* key, const char* heading, const auto& value,
                       const char* unit = "") {
    filler.next([&] {
      return Column{.key = key, .heading = heading, .unit = unit, .assumption = true};
    }) = value;
  };
  const Assumptions& given = line.assumptions;
  add("line", "Line", line.name);
  add("geometry_source", "Geometry", given.geometry_source);
  add("frequency_hz", "Frequency", line.frequency_hz, "Hz");
  add("earth_model", "Earth model", line.earth_model);
  add("earth_resistivity_ohm_m", "Earth", given.earth_resistivity_ohm_m, "ohm*m");
  add("earth_detail", "Soil", given.earth_detail);
  add("conductor_temperature", "Temperature", given.temperature);
  add("neutral_wire", "Neutral", given.neutral);
  add("ground_wire", "Ground wire", given.ground_wire);
  add("screen_bonding", "Bonding", given.bonding);
  add("phase_transposition", "Transposition", given.transposition);
  add("proximity_effect", "Proximity", given.proximity);
  add("percent_base", "Base", given.base);
  add("length_km", "Length", cell_of(line.length_km), "km");
  return reused;
}

std::vector<Record> circuit_records(const LineConstants& line, const OutputOptions& options,
                                    bool swept, std::vector<Record> reused) {
  const std::vector<CircuitValues> circuits = circuits_of(line);
  const double frequency_hz = swept ? line.frequency_hz : 0.0;
  reused.resize(circuits.size());
  for (std::size_t k = 0; k < circuits.size(); ++k) {
    const CircuitValues& circuit = circuits[k];
    const bool numbered = options.format != Format::text || circuits.size() > 1;
    Filler filler(reused[k]);
    filler.next([] { return Column{.key = "circuit", .heading = "Circuit"}; }) =
        numbered ? Cell(static_cast<double>(circuit.number)) : Cell();
    add_values({filler, kilometre(), !options.per_mile, frequency_hz}, circuit);
    if (options.per_mile) add_values({filler, unit_span(options), true, frequency_hz}, circuit);
    // The totals' columns are there even without a length, since a later case may have one.
    const bool has_length = line.length_km.has_value();
    const Span whole{.km = line.length_km.value_or(0.0)};
    SpanFields totals(filler, whole, true);
    const SequenceValues* sequence = has_length ? circuit.sequence : nullptr;
    const LateralValues* lateral = has_length ? circuit.lateral : nullptr;
    totals.add_impedance("1", "%", member_of(sequence, &SequenceValues::z1_pct_per_km));
    totals.add_impedance("0", "%", member_of(sequence, &SequenceValues::z0_pct_per_km));
    totals.add_impedance("1", "ohm", member_of(sequence, &SequenceValues::z1_ohm_per_km));
    totals.add_impedance("0", "ohm", member_of(sequence, &SequenceValues::z0_ohm_per_km));
    totals.add_impedance("s", "ohm", member_of(lateral, &LateralValues::zs_ohm_per_km));
  }
  return reused;
}

void collect_conductors(const LineConstants& line, std::vector<ConductorUse>& uses) {
  for (const ConductorUse& use : line.assumptions.conductors) {
    if (std::none_of(uses.begin(), uses.end(), [&](const ConductorUse& other) {
          return other.name == use.name && other.model == use.model;
        })) {
      uses.push_back(use);
      uses.back().phases.clear();
    }
  }
}

void write_conductors(std::ostream& out, const std::vector<ConductorUse>& uses) {
  std::vector<Record> records;
  records.reserve(uses.size());
  for (const ConductorUse& use : uses) {
    records.push_back({{{.heading = "Conductor"}, use.name},
                       {{.heading = "Used as"}, joined(use.phases, " ")},
                       {{.heading = "Model"}, use.model},
                       {{.heading = "Status"}, use.status},
                       {{.heading = "Source"}, use.source}});
  }
  out << '\n';
  write_records(out, records, Format::text);
}

}  // namespace lineconst
