// write_table and write_sweep: one row for each circuit of each result.
#include <algorithm>
#include <array>
#include <set>

#include "base/text.hpp"
#include "document/held_table.hpp"
#include "line/constants/constants_json.hpp"
#include "line/constants/constants_records.hpp"
#include "line/constants/result_notes.hpp"
#include "line/input/line_spec.hpp"

namespace lineconst {
namespace {

/// A case's own column says the same as one of the assumptions, which text then leaves out.
bool repeats(const CaseValue& input, const Column& assumption) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> same{{
      {"frequency", "frequency_hz"},
      {"earth.model", "earth_model"},
      {"earth.resistivity", "earth_resistivity_ohm_m"},
      {"neutral_conductor", "neutral_wire"},
      {"ground_conductor", "ground_wire"},
      {"temperature", "conductor_temperature"},
      {"length", "length_km"},
  }};
  return std::any_of(same.begin(), same.end(), [&](const auto& pair) {
    return pair.first == full_path(input.column) && pair.second == assumption.key;
  });
}

bool is_for_reading(Format format) { return format == Format::text || format == Format::markdown; }

/// The names of the case's columns. One that passes through gets "given_" in front of a name that
/// is also ours, such as "line" or "X0 (%/km)".
std::vector<std::string> input_names(const TableRow& row, const OutputOptions& options) {
  std::set<std::string> taken;
  std::vector<Record> ours = circuit_records(row.constants, options);
  ours.push_back(assumption_fields(row.constants));
  for (const Record& record : ours) {
    for (const Field& field : record) {
      taken.insert({field.column.key, lower_case(HeldColumn(field.column).title())});
    }
  }
  std::vector<std::string> names;
  for (const CaseValue& input : row.inputs) {
    std::string& name = names.emplace_back(input.column);
    while (input.passes_through && !taken.insert(lower_case(name)).second) name.insert(0, "given_");
  }
  return names;
}

/// The one record of a table, whose cells each row refills.
class RowLayout {
 public:
  /// For reading, the assumptions take the place of the inputs that they repeat, since they are
  /// filled in every row; elsewhere they come last, so that the values are in view.
  RowLayout(const TableRow& row, const Record& assumptions, const Record& values,
            const OutputOptions& options, bool swept)
      : as_sheet_(options.format == Format::xlsx) {
    const bool reading = is_for_reading(options.format);
    const auto place_assumptions = [&](const auto& wanted) {
      for (std::size_t k = 0; k < assumptions.size(); ++k) {
        const Origin origin{Part::assumption, k};
        if (std::count(origins_.begin(), origins_.end(), origin) == 0 &&
            wanted(assumptions[k].column)) {
          place(assumptions[k].column, origin);
        }
      }
    };
    const std::vector<std::string> names = input_names(row, options);
    for (std::size_t k = 0; k < names.size(); ++k) {
      const std::size_t before = origins_.size();
      place_assumptions(
          [&](const Column& column) { return reading && repeats(row.inputs[k], column); });
      if (origins_.size() > before) continue;
      const bool phase = reading && full_path(row.inputs[k].column) == "phase_conductor";
      place({.key = names[k], .heading = phase ? "Phase" : names[k], .as_typed = true},
            {Part::input, k});
    }
    place_assumptions(
        [&](const Column& column) { return reading || (swept && column.key == "frequency_hz"); });
    for (std::size_t k = 0; k < values.size(); ++k) {
      place(as_sheet_ ? headed(values[k].column) : values[k].column, {Part::value, k});
    }
    place_assumptions([](const Column&) { return true; });
  }

  const Record& filled_with(const TableRow& row, const Record& assumptions, const Record& values) {
    for (std::size_t k = 0; k < origins_.size(); ++k) {
      const auto [part, index] = origins_[k];
      Cell& cell = record_[k].cell;
      if (part == Part::input) {
        cell = row.inputs[index].value;
      } else if (part == Part::value && as_sheet_ && is_rounding(values, index)) {
        cell = {};
      } else {
        cell = (part == Part::value ? values : assumptions)[index].cell;
      }
    }
    return record_;
  }

 private:
  enum class Part : std::uint8_t { input, assumption, value };
  using Origin = std::pair<Part, std::size_t>;

  void place(const Column& column, Origin origin) {
    record_.push_back({.column = column});
    origins_.push_back(origin);
  }

  /// A sheet has room for the values that text leaves out,
  static Column headed(Column column) {
    if (!column.heading.empty()) return column;
    column.heading = column.key.substr(0, column.key.find('_'));
    column.heading[0] = static_cast<char>(column.heading[0] - 'a' + 'A');
    return column;
  }

  /// but not for a conductance that is only the rounding of the susceptance after it.
  static bool is_rounding(const Record& values, std::size_t k) {
    if (!values[k].column.key.starts_with('g')) return false;
    const auto* g = std::get_if<double>(&values[k].cell);
    const auto* b = std::get_if<double>(&values.at(k + 1).cell);
    return g != nullptr && b != nullptr && std::abs(*g) < 1e-12 * std::abs(*b);
  }

  bool as_sheet_;
  Record record_;
  std::vector<Origin> origins_;
};

void write_rows(std::ostream& out, const TableSource& rows, const OutputOptions& options,
                bool swept) {
  const auto writer = make_table_writer(out, options.format, "results");
  OutputOptions layout = options;
  if (is_for_reading(options.format)) layout.format = Format::text;
  ResultNotes notes;
  std::optional<RowLayout> columns;
  Record assumptions;
  std::vector<Record> circuits;
  rows([&](const TableRow& row) {
    notes.add(row.errors);
    if (options.format != Format::csv) notes.add(row.constants);
    if (!row.errors.empty()) return;
    assumptions = assumption_fields(row.constants, std::move(assumptions));
    circuits = circuit_records(row.constants, layout, swept, std::move(circuits));
    for (const Record& values : circuits) {
      if (!columns) columns.emplace(row, assumptions, values, options, swept);
      writer->add(columns->filled_with(row, assumptions, values));
    }
  });
  if (options.format != Format::text) notes.give_to(*writer);
  writer->finish();
  if (options.format == Format::text) write_conductors(out, notes.conductors());
}

}  // namespace

void write_table(std::ostream& out, const TableSource& rows, const OutputOptions& options) {
  if (options.format != Format::json) {
    write_rows(out, rows, options, false);
    return;
  }
  const auto good_rows = [&](const TableSink& sink) {
    rows([&](const TableRow& row) {
      if (row.errors.empty()) sink(row);
    });
  };
  write_table_json(out, good_rows, options);
}

void write_sweep(std::ostream& out, const ConstantsSource& results, const OutputOptions& options) {
  if (options.format == Format::json) {
    write_constants_json(out, results, options);
    return;
  }
  const auto rows = [&](const TableSink& sink) {
    results([&](const LineConstants& line) { sink({.constants = line}); });
  };
  write_rows(out, rows, options, true);
}

}  // namespace lineconst
