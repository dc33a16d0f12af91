// A table may have a million rows, so its one record is made once, and each row refills the values.
#include "line/cases/document.hpp"

#include <algorithm>
#include <set>

#include "engine/model/constants.hpp"
#include "line/cases/row_notes.hpp"
#include "line/constants/document.hpp"
#include "line/input/glossary.hpp"
#include "line/input/line_spec.hpp"
#include "line/rating/rating.hpp"

namespace lineconst {
namespace {

/// What one circuit has; the others are null.
struct CircuitValues {
  int number = 1;
  const SequenceValues* sequence = nullptr;
  const LateralValues* lateral = nullptr;
  const MutualValues* mutual = nullptr;
};

std::vector<CircuitValues> circuits_of(const LineConstants& line) {
  // One row has room for one mutual impedance, so it is given for a double circuit only.
  const MutualValues* mutual = line.mutual.size() == 1 ? line.mutual.data() : nullptr;
  std::vector<CircuitValues> circuits;
  circuits.reserve(line.sequence.size() + line.laterals.size());
  for (const SequenceValues& values : line.sequence)
    circuits.push_back({values.circuit, &values, nullptr, mutual});
  for (const LateralValues& values : line.laterals)
    circuits.push_back({values.circuit, nullptr, &values});
  std::sort(circuits.begin(), circuits.end(), [](auto& a, auto& b) { return a.number < b.number; });
  return circuits;
}

template <typename Values, typename Member>
auto member_of(const Values* values, Member Values::* member)
    -> decltype(std::optional(values->*member)) {
  if (values == nullptr) return {};
  return values->*member;
}

/// Puts a circuit's values into a record from a place on, and makes the fields that it lacks.
class ValueFiller {
 public:
  ValueFiller(Record& record, const OutputOptions& options, bool swept)
      : record_(&record), first_(record.fields.size()), options_(options), swept_(swept) {}

  void fill(const LineConstants& line, const CircuitValues& circuit, bool numbered) {
    static const std::array spans{unit_span(false), unit_span(true)};
    if (first_ == record_->fields.size()) record_->add("circuit", key_label("circuit"), {});
    record_->fields[first_].value = numbered ? Value(circuit.number) : Value();
    at_ = first_ + 1;
    mh_per_ohm_ = swept_ ? 1e3 / (2.0 * pi * line.frequency_hz) : 0.0;
    add_span(circuit, spans[0], !options_.per_mile);
    if (options_.per_mile) add_span(circuit, spans[1], true);

    // The totals' columns are there even without a length, since a later case may have one.
    const Span whole{.km = line.length_km.value_or(0.0)};
    span_ = &whole;
    on_pages_ = true;
    mh_per_ohm_ = 0.0;
    add_sequences(line.length_km ? circuit.sequence : nullptr);
    add_impedance(
        "s", "ohm",
        member_of(line.length_km ? circuit.lateral : nullptr, &LateralValues::zs_ohm_per_km));
  }

 private:
  /// For "r1": 'r' and "1". The unit is "ohm", "%", "uS", "nF" or "mH".
  void add(char letter, std::string_view suffix, std::string_view unit,
           std::optional<double> per_km) {
    if (at_ == record_->fields.size()) {
      const std::string key = filled("{0}{1}_{2}{3}", letter, suffix,
                                     unit == "%" ? "pct" : lower_case(unit), span_->key_suffix);
      const std::string label = static_cast<char>(letter - 'a' + 'A') + std::string(suffix);
      record_->add(key, Phrase::of(label), std::string(unit) + span_->unit_suffix, {})
          .only(on_pages_ && unit != "uS" ? for_all : in_sheets);
    }
    Value& value = record_->fields[at_++].value;
    if (per_km) {
      value.data = *per_km * span_->km;
    } else {
      value.data = std::monostate();
    }
  }

  /// In a sweep, each reactance in ohm has its inductance beside it.
  void add_impedance(std::string_view suffix, std::string_view unit, std::optional<Complex> z) {
    add('r', suffix, unit, z ? std::optional(z->real()) : std::nullopt);
    add('x', suffix, unit, z ? std::optional(z->imag()) : std::nullopt);
    if (mh_per_ohm_ != 0.0 && unit == "ohm")
      add('l', suffix, "mH", z ? std::optional(z->imag() * mh_per_ohm_) : std::nullopt);
  }

  /// A workbook leaves out a conductance that is only the rounding of the susceptance.
  void add_admittance(std::string_view suffix, std::optional<Complex> y) {
    const bool has_g = y && (options_.format != Format::xlsx ||
                             std::abs(y->real()) >= 1e-12 * std::abs(y->imag()));
    add('g', suffix, "uS", has_g ? std::optional(y->real()) : std::nullopt);
    add('b', suffix, "uS", y ? std::optional(y->imag()) : std::nullopt);
  }

  void add_sequences(const SequenceValues* sequence) {
    add_impedance("1", "%", member_of(sequence, &SequenceValues::z1_pct_per_km));
    add_impedance("0", "%", member_of(sequence, &SequenceValues::z0_pct_per_km));
    add_impedance("1", "ohm", member_of(sequence, &SequenceValues::z1_ohm_per_km));
    add_impedance("0", "ohm", member_of(sequence, &SequenceValues::z0_ohm_per_km));
  }

  void add_span(const CircuitValues& circuit, const Span& span, bool on_its_pages) {
    span_ = &span;
    on_pages_ = on_its_pages;
    add_sequences(circuit.sequence);
    add('c', "1", "nF", member_of(circuit.sequence, &SequenceValues::c1_nf_per_km));
    add('c', "0", "nF", member_of(circuit.sequence, &SequenceValues::c0_nf_per_km));
    add_admittance("1", member_of(circuit.sequence, &SequenceValues::y1_us_per_km));
    add_admittance("0", member_of(circuit.sequence, &SequenceValues::y0_us_per_km));
    add_impedance("0m", "%", member_of(circuit.mutual, &MutualValues::z0m_pct_per_km));
    add_impedance("0m", "ohm", member_of(circuit.mutual, &MutualValues::z0m_ohm_per_km));
    add_impedance("s", "%", member_of(circuit.lateral, &LateralValues::zs_pct_per_km));
    add_impedance("m", "%", member_of(circuit.lateral, &LateralValues::zm_pct_per_km));
    add_impedance("s", "ohm", member_of(circuit.lateral, &LateralValues::zs_ohm_per_km));
    add_impedance("m", "ohm", member_of(circuit.lateral, &LateralValues::zm_ohm_per_km));
  }

  Record* record_;
  std::size_t first_;
  OutputOptions options_;
  bool swept_;
  std::size_t at_ = 0;
  const Span* span_ = nullptr;
  bool on_pages_ = true;
  double mh_per_ohm_ = 0.0;
};

/// The assumption that says the same as a case's own column, and takes its place on a page.
std::string_view assumption_like(std::string_view column) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> same{{
      {"frequency", "frequency_hz"},
      {"earth.model", "earth_model"},
      {"earth.resistivity", "earth_resistivity_ohm_m"},
      {"neutral_conductor", "neutral_wire"},
      {"ground_conductor", "ground_wire"},
      {"temperature", "conductor_temperature"},
      {"length", "length_km"},
  }};
  for (const auto& [path, key] : same) {
    if (path == full_path(column)) return key;
  }
  return {};
}

/// The names of the case's columns. One that passes through gets "given_" in front of a name that
/// is also ours, such as "line" or "X0 (%/km)".
std::vector<std::string> input_names(const TableRow& row, const OutputOptions& options) {
  Record ours = assumption_fields(row.constants);
  ValueFiller(ours, options, false).fill(row.constants, {}, true);
  std::set<std::string> taken;
  for (const Field& field : ours.fields) {
    const std::string label =
        Voice{options.format == Format::csv ? Language::english : options.language}(field.label);
    taken.insert(
        {field.key, lower_case(field.unit.empty() ? label : label + " (" + field.unit + ")")});
  }
  std::vector<std::string> names;
  for (const CaseValue& input : row.inputs) {
    std::string& name = names.emplace_back(input.column);
    while (input.passes_through && !taken.insert(lower_case(name)).second) name.insert(0, "given_");
  }
  return names;
}

class RowFiller {
 public:
  /// On a page, the assumptions take the place of the inputs that they repeat, since they are
  /// filled in every row; in a sheet they come last, so that the values are in view.
  RowFiller(const TableRow& row, const OutputOptions& options, bool swept)
      : is_page_(options.format != Format::csv && options.format != Format::xlsx) {
    const Record assumptions = assumption_fields(row.constants);
    assumption_places_.resize(assumptions.fields.size(), npos);
    const auto place = [&](std::string_view key,
                           std::string_view but = {}) {  // All that are left, for "*".
      for (std::size_t k = 0; k < assumptions.fields.size(); ++k) {
        const std::string& own = assumptions.fields[k].key;
        if (assumption_places_[k] != npos || (key != "*" && key != own) || own == but) continue;
        assumption_places_[k] = record_.fields.size();
        record_.fields.push_back(assumptions.fields[k]);
      }
    };
    const std::vector<std::string> names = input_names(row, options);
    for (std::size_t k = 0; k < names.size(); ++k) {
      const std::size_t before = record_.fields.size();
      if (is_page_) place(assumption_like(row.inputs[k].column));
      input_places_.push_back(record_.fields.size() > before ? npos : before);
      if (input_places_.back() == npos) continue;
      record_.add(names[k], input_label(names[k], row.inputs[k]), {}).look.as_typed = true;
    }
    // Rows that may pick their lines differ in a long sentence, which would hide the values.
    const bool may_pick = std::any_of(row.inputs.begin(), row.inputs.end(), [](const auto& input) {
      return input.passes_through && !input.is_unused && input.column != "name";
    });
    if (is_page_ || swept)
      place(is_page_ ? "*" : "frequency_hz", may_pick ? "geometry_source" : "");
    if (is_page_) add_unused(row, names);
    values_ = std::make_unique<ValueFiller>(record_, options, swept);
    values_->fill(row.constants, {}, true);
    if (row.ratings) {
      rating_place_ = record_.fields.size();
      record_.add("rating_a", rating_label, "A", {}).look.decimals = 0;
      record_.add("rating_conditions", rated_for_label, {}).look.assumption = true;
    }
    place("*");
    if (!is_page_) add_unused(row, names);
  }

  void give(const TableRow& row, const RowSink& take) {
    for (std::size_t k = 0; k < input_places_.size(); ++k) {
      if (input_places_[k] != npos)
        record_.fields[input_places_[k]].value.data = row.inputs[k].value;
    }
    for (std::size_t k = 0; k < assumption_places_.size(); ++k)
      refill_assumption(k, row.constants, record_.fields[assumption_places_[k]].value);
    const std::vector<CircuitValues> circuits = circuits_of(row.constants);
    for (const CircuitValues& circuit : circuits) {
      values_->fill(row.constants, circuit, !is_page_ || circuits.size() > 1);
      if (row.ratings) {
        const Rating* own = rating_of(*row.ratings, circuit.number);
        record_.fields[rating_place_].value = own != nullptr ? Value(own->current_a) : Value();
        record_.fields[rating_place_ + 1].value = own != nullptr ? conditions_text(*own) : Text();
      }
      take(record_);
    }
  }

 private:
  void add_unused(TableRow row, const std::vector<std::string>& names) {
    for (std::size_t k = 0; k < names.size(); ++k) row.inputs[k].column = names[k];
    const std::vector<std::string> columns = unused_columns(row);
    if (columns.empty()) return;
    record_.add("unused_columns", unused_columns_label, joined(columns, ", ")).look.assumption =
        true;
  }

  /// A workbook has only the headers that it can be read by again.
  [[nodiscard]] Text input_label(const std::string& name, const CaseValue& input) const {
    const std::string_view path = full_path(name);
    const bool is_phase = path == "phase_conductor";
    if (name == "name") return Phrase::of(name, "선로명");
    if (input.passes_through || (!is_page_ && !is_phase && assumption_like(path).empty()) ||
        (!is_page_ && path == "earth.model"))
      return Phrase::of(name);
    return Phrase::of(is_page_ && is_phase ? "Phase" : name, key_label(path).korean);
  }

  bool is_page_;
  std::size_t rating_place_ = 0;
  Record record_;
  std::unique_ptr<ValueFiller> values_;
  std::vector<std::size_t> input_places_;
  std::vector<std::size_t> assumption_places_;
};

Record json_row(const TableRow& row, bool per_mile, bool swept) {
  Record inputs;
  for (const CaseValue& input : row.inputs) inputs.add(input.column, input.value);
  Record record;
  if (!swept) record.add("inputs", std::move(inputs));
  if (const std::vector<std::string> unused = unused_columns(row); !unused.empty())
    record.add("unused_columns", unused);
  record.append(constants_fields(row.constants, per_mile));
  if (!row.ratings) return record;
  List ratings;
  for (const Rating& rating : *row.ratings) {
    Record own;
    own.add("circuit", rating.circuit);
    own.add("current_a", rating.current_a);
    own.add("conditions", conditions_text(rating));
    ratings.emplace_back(std::move(own));
  }
  record.add("ratings", std::move(ratings));
  return record;
}

}  // namespace

std::vector<std::string> unused_columns(const TableRow& row) {
  std::vector<std::string> columns;
  for (const CaseValue& input : row.inputs) {
    if (input.is_unused) columns.push_back(input.column);
  }
  return columns;
}

std::vector<Record> circuit_records(const LineConstants& line) {
  std::vector<Record> records;
  for (const CircuitValues& circuit : circuits_of(line))
    ValueFiller(records.emplace_back(), {}, false).fill(line, circuit, true);
  return records;
}

Document table_document(const TableSource& rows, const OutputOptions& options, bool swept) {
  Document document;
  document.title = swept ? Phrase("Line constants against frequency", "주파수별 선로정수")
                         : Phrase("Impedance table", "임피던스표");
  document.lead = "results";
  const UsedConductors conductors;
  const auto each_row = [=, remarks = document.remarks](const RowSink& take) {
    std::optional<RowFiller> filler;
    RowNotes notes;
    rows([&](const TableRow& row) {
      if (options.format != Format::csv) {
        if (swept) {
          remarks->add(row.constants.warnings);
        } else {
          notes.add(row);
        }
        conductors.add(row.constants);
      }
      if (!row.errors.empty()) return;
      if (options.format == Format::json) {
        take(json_row(row, options.per_mile, swept));
      } else {
        (filler ? *filler : filler.emplace(row, options, swept)).give(row, take);
      }
    });
    remarks->add(notes.all());
  };
  document.add("results", Table{each_row});
  conductors.list_in(document);
  return document;
}

Document sweep_document(const ConstantsSource& results, const OutputOptions& options) {
  const auto rows = [results](const TableSink& sink) {
    results([&](const LineConstants& line) { sink({.constants = line}); });
  };
  return table_document(rows, options, true);
}

void write_table(std::ostream& out, const TableSource& rows, const OutputOptions& options) {
  write_document(out, table_document(rows, options), options);
}

void write_sweep(std::ostream& out, const ConstantsSource& results, const OutputOptions& options) {
  write_document(out, sweep_document(results, options), options);
}

}  // namespace lineconst
