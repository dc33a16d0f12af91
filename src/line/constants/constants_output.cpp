// write_constants: one cross-section in full.
#include <algorithm>
#include <ostream>

#include "base/text.hpp"
#include "document/text_writer.hpp"
#include "line/constants/constants_json.hpp"
#include "line/constants/constants_records.hpp"
#include "line/constants/result_notes.hpp"

namespace lineconst {
namespace {

/// A row of the summary. What a row lacks stays empty.
struct SummaryRow {
  std::string name{};
  Complex z_ohm_per_km{};
  std::optional<Complex> z_pct_per_km{};
  std::optional<Complex> y_us_per_km{};
  std::optional<double> c_nf_per_km{};
};

std::vector<SummaryRow> summary_of(const LineConstants& line) {
  const bool several = line.sequence.size() + line.laterals.size() > 1;
  const auto named = [&](std::string_view name, int circuit) {
    return several ? filled("Circuit {0}: {1}", circuit, name) : std::string(name);
  };
  std::vector<SummaryRow> rows;
  for (const SequenceValues& v : line.sequence) {
    rows.push_back({named("Positive sequence (1)", v.circuit), v.z1_ohm_per_km, v.z1_pct_per_km,
                    v.y1_us_per_km, v.c1_nf_per_km});
    rows.push_back({named("Zero sequence (0)", v.circuit), v.z0_ohm_per_km, v.z0_pct_per_km,
                    v.y0_us_per_km, v.c0_nf_per_km});
  }
  for (const LateralValues& v : line.laterals) {
    rows.push_back(
        {named(filled(v.zm_ohm_per_km ? "Mean self of {0}" : "Self of {0}", v.phases), v.circuit),
         v.zs_ohm_per_km, v.zs_pct_per_km});
    if (v.zm_ohm_per_km) {
      rows.push_back(
          {named("Mutual of " + v.phases, v.circuit), *v.zm_ohm_per_km, v.zm_pct_per_km});
    }
  }
  for (const MutualValues& v : line.mutual) {
    rows.push_back(
        {filled("Circuits {0} and {1}: Zero-sequence mutual", v.circuit, v.other_circuit),
         v.z0m_ohm_per_km, v.z0m_pct_per_km, v.y0m_us_per_km});
  }
  return rows;
}

void write_summary(std::ostream& out, const std::vector<SummaryRow>& rows, const Span& span) {
  const bool lossy = std::any_of(rows.begin(), rows.end(), [](const SummaryRow& row) {
    const Complex y = row.y_us_per_km.value_or(0.0);
    return std::abs(y.real()) > 1e-9 * std::abs(y);
  });
  std::vector<Record> records;
  for (const SummaryRow& row : rows) {
    Record& record = records.emplace_back();
    const auto add = [&](const char* heading, const char* unit, bool given, double per_km) {
      record.push_back({{.heading = heading, .unit = unit + span.unit_suffix},
                        given ? Cell(per_km * span.km) : Cell()});
    };
    const Complex percent = row.z_pct_per_km.value_or(0.0);
    const Complex y = row.y_us_per_km.value_or(0.0);
    record.push_back(
        {{.heading = span.key_suffix.empty() ? filled("Total for {0} km", span.km) : " "},
         row.name});
    add("R", "%", row.z_pct_per_km.has_value(), percent.real());
    add("X", "%", row.z_pct_per_km.has_value(), percent.imag());
    add("R", "ohm", true, row.z_ohm_per_km.real());
    add("X", "ohm", true, row.z_ohm_per_km.imag());
    add("G", "uS", row.y_us_per_km && lossy, y.real());
    add("B", "uS", row.y_us_per_km.has_value(), y.imag());
    add("C", "nF", row.c_nf_per_km.has_value(), row.c_nf_per_km.value_or(0.0));
  }
  out << '\n';
  write_records(out, records, Format::text);
}

void write_unbalance(std::ostream& out, const LineConstants& line, const Span& span) {
  for (const SequenceValues& values : line.sequence) {
    const std::string circuit =
        line.sequence.size() > 1 ? filled(" of circuit {0}", values.circuit) : "";
    write_matrix(out, filled("Sequence impedance{0}, ohm{1}", circuit, span.unit_suffix),
                 {"0", "1", "2"}, values.z012_ohm_per_km * span.km);
    out << filled("  Unbalance: I0/I1 {0} %, I2/I1 {1} %, neutral displacement {2} %\n",
                  fixed_text(values.zero_sequence_unbalance_pct, 3),
                  fixed_text(values.negative_sequence_unbalance_pct, 3),
                  fixed_text(values.neutral_displacement_pct, 3));
  }
}

/// Calls visit(key, title, labels, matrix) for the matrices that text and CSV both give.
template <typename Visit>
void visit_matrices(const LineConstants& line, const Span& span, Visit visit) {
  const auto per_length = [&](const char* key, const char* title, const LineMatrices& owner,
                              const auto& matrix) {
    visit(key + span.key_suffix, filled(title, span.unit_suffix), owner.labels, matrix * span.km);
  };
  const LineMatrices& phase = line.phase;
  per_length("phase.z_ohm", "Phase impedance, ohm{0}", phase, phase.z_ohm_per_km);
  per_length("phase.y_us", "Nodal admittance, uS{0}", phase, phase.y_us_per_km);
  per_length("phase.c_nf", "Nodal (Maxwell) capacitance, nF{0}", phase, phase.c_nf_per_km);
  per_length("phase.partial_c_nf", "Partial capacitances (to earth on the diagonal), nF{0}", phase,
             phase.partial_c_nf_per_km);
  if (!line.steps) return;
  const LineMatrices& all = line.primitive;
  per_length("steps.internal_z_ohm", "Internal impedance, ohm{0}", all,
             line.steps->internal_z_ohm_per_km);
  per_length("steps.earth_z_ohm", "Air and earth-return impedance, ohm{0}", all,
             line.steps->earth_z_ohm_per_km);
  per_length("primitive.z_ohm", "Primitive impedance (their sum), ohm{0}", all, all.z_ohm_per_km);
  visit("steps.p_km_per_uf", "Potential coefficients, km/uF", all.labels, line.steps->p_km_per_uf);
  per_length("primitive.y_us", "Primitive nodal admittance, uS{0}", all, all.y_us_per_km);
}

void write_text(std::ostream& out, const LineConstants& line, const OutputOptions& options) {
  const Span span = unit_span(options);
  write_facts(out, assumption_fields(line));
  write_summary(out, summary_of(line), span);
  if (line.length_km) write_summary(out, summary_of(line), {.km = *line.length_km});
  write_conductors(out, line.assumptions.conductors);
  write_unbalance(out, line, span);
  visit_matrices(line, span,
                 [&](auto&&, const std::string& title, const auto& labels, const auto& matrix) {
                   write_matrix(out, title, labels, matrix);
                 });
}

/// One row for each number, so that matrices of any size share the columns.
void add_csv_rows(TableWriter& writer, const LineConstants& line, const OutputOptions& options) {
  const Record assumptions = assumption_fields(line);
  const auto add = [&](const std::string& quantity, const std::string& row,
                       const std::string& column, Complex value) {
    Record record{{{.key = "quantity"}, quantity},
                  {{.key = "row"}, row},
                  {{.key = "column"}, column},
                  {{.key = "re"}, value.real()},
                  {{.key = "im"}, value.imag()}};
    record.insert(record.end(), assumptions.begin(), assumptions.end());
    writer.add(record);
  };
  for (const Span& span : spans_of(line, options)) {
    for (const SummaryRow& row : summary_of(line)) {
      add("z_ohm" + span.key_suffix, row.name, "", row.z_ohm_per_km * span.km);
      if (row.z_pct_per_km)
        add("z_pct" + span.key_suffix, row.name, "", *row.z_pct_per_km * span.km);
      if (row.y_us_per_km) add("y_us" + span.key_suffix, row.name, "", *row.y_us_per_km * span.km);
    }
    visit_matrices(line, span,
                   [&](const std::string& key, auto&&, const auto& labels, const auto& matrix) {
                     for (std::size_t i = 0; i < labels.size(); ++i) {
                       for (std::size_t j = 0; j < labels.size(); ++j)
                         add(key, labels[i], labels[j], matrix(i, j));
                     }
                   });
  }
}

}  // namespace

void write_constants(std::ostream& out, const ConstantsSource& results,
                     const OutputOptions& options) {
  if (options.format == Format::json) {
    write_constants_json(out, results, options);
  } else if (options.format == Format::text) {
    const char* separator = "";
    results([&](const LineConstants& line) {
      out << separator;
      write_text(out, line, options);
      separator = "\n\n";
    });
  } else {
    const auto writer = make_table_writer(out, options.format, "results");
    ResultNotes notes;
    results([&](const LineConstants& line) {
      add_csv_rows(*writer, line, options);
      notes.add(line);
    });
    notes.give_to(*writer);
    writer->finish();
  }
}

}  // namespace lineconst
