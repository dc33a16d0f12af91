#include <cmath>
#include <nlohmann/json.hpp>
#include <ostream>

#include "base/text.hpp"
#include "document/json_writer.hpp"
#include "lineconst/compare.hpp"

namespace lineconst {
namespace {

std::string value_text(Complex value, bool is_complex) {
  // A part that is only the rounding of the other would fill the column with noise.
  const auto part = [&](double x) { return std::abs(x) > 1e-12 * std::abs(value) ? x : 0.0; };
  if (!is_complex) return significant_text(part(value.real()), 7);
  return filled("{0} {1} j{2}", significant_text(part(value.real()), 7),
                part(value.imag()) < 0.0 ? '-' : '+',
                significant_text(std::abs(part(value.imag())), 7));
}

std::string difference_text(double difference) {
  const double exponent = difference > 0.0 ? std::floor(std::log10(difference * 1.005)) : 0.0;
  if (difference == 0.0 || std::abs(exponent) > 99.0) return significant_text(difference, 2);
  return filled("{0}e{1}", fixed_text(difference / std::pow(10.0, exponent), 1), exponent);
}

std::string case_text(const ComparedCase& compared) {
  return filled("{0} at {1} Hz", compared.name, compared.frequency_hz);
}

void write_case(std::ostream& out, const ComparedCase& compared, double tolerance) {
  const char* place = compared.values.front().table == "row" ? "row" : "line";
  out << printable(filled("{0}, earth model {1}, against {2} {3} of the reference",
                          case_text(compared), compared.earth_model, place,
                          compared.reference_line))
      << "\n\n";
  std::vector<Record> records;
  records.reserve(compared.values.size());
  for (const ComparedValue& value : compared.values) {
    records.push_back(
        {{{.heading = "Table"}, value.table},
         {{.heading = "Entry"}, value.entry},
         {{.heading = "Theirs"}, value_text(value.theirs, value.is_complex)},
         {{.heading = "Ours"}, value_text(value.ours, value.is_complex)},
         {{.heading = "Unit"}, value.unit},
         {{.heading = "Difference"},
          difference_text(value.difference) + (value.difference > tolerance ? " *" : "")}});
  }
  write_records(out, records, Format::text);
  out << '\n';
  for (const std::string& note : compared.notes) out << "  " << note << '\n';
  if (!compared.notes.empty()) out << '\n';
}

void write_text(std::ostream& out, const Comparison& comparison) {
  std::size_t count = 0;
  std::size_t beyond = 0;
  for (const ComparedCase& compared : comparison.cases) {
    write_case(out, compared, comparison.tolerance);
    count += compared.values.size();
    for (const ComparedValue& value : compared.values)
      beyond += value.difference > comparison.tolerance ? 1 : 0;
  }
  for (const std::string& part : comparison.not_compared) out << "Not compared: " << part << '\n';
  const ComparedValue& worst = comparison.worst().worst();
  out << printable(filled("Worst: {0} in {1} [{2}] of {3}", difference_text(worst.difference),
                          worst.table, worst.entry, case_text(comparison.worst())))
      << '\n'
      << filled(comparison.passed() ? "PASS: all {0} values are within the tolerance of {1}"
                                    : "FAIL: {2} of {0} values (*) are beyond the tolerance of {1}",
                count, comparison.tolerance, beyond)
      << '\n';
}

Json json_of_value(const ComparedValue& value) {
  return {{"table", value.table},        {"entry", value.entry},
          {"unit", value.unit},          {"theirs", json_of(value.theirs)},
          {"ours", json_of(value.ours)}, {"difference", value.difference},
          {"rounding", value.rounding}};
}

void write_json(std::ostream& out, const Comparison& comparison) {
  JsonList list(out, "cases");
  for (const ComparedCase& compared : comparison.cases) {
    Json values = Json::array();
    for (const ComparedValue& value : compared.values) values.push_back(json_of_value(value));
    list.add({{"name", compared.name},
              {"frequency_hz", compared.frequency_hz},
              {"earth_model", compared.earth_model},
              {"reference_line", compared.reference_line},
              {"worst_difference", compared.worst().difference},
              {"notes", compared.notes},
              {"values", values}});
  }
  Json worst = json_of_value(comparison.worst().worst());
  worst["name"] = comparison.worst().name;
  worst["frequency_hz"] = comparison.worst().frequency_hz;
  list.add_warnings(comparison.warnings);
  list.finish({{"not_compared", comparison.not_compared},
               {"worst", worst},
               {"tolerance", comparison.tolerance},
               {"passed", comparison.passed()}});
}

Record record_of(const ComparedCase& compared, const ComparedValue& value, double tolerance) {
  const auto imaginary = [&](Complex z) { return value.is_complex ? Cell(z.imag()) : Cell(); };
  return {
      {{.key = "name", .heading = "Name"}, compared.name},
      {{.key = "frequency_hz", .heading = "Frequency", .unit = "Hz"}, compared.frequency_hz},
      {{.key = "earth_model", .heading = "Earth model"}, compared.earth_model},
      {{.key = "table", .heading = "Table"}, value.table},
      {{.key = "entry", .heading = "Entry"}, value.entry},
      {{.key = "unit", .heading = "Unit"}, value.unit},
      {{.key = "theirs_re", .heading = "Theirs, real"}, value.theirs.real()},
      {{.key = "theirs_im", .heading = "Theirs, imaginary"}, imaginary(value.theirs)},
      {{.key = "ours_re", .heading = "Ours, real"}, value.ours.real()},
      {{.key = "ours_im", .heading = "Ours, imaginary"}, imaginary(value.ours)},
      {{.key = "difference", .heading = "Difference"}, value.difference},
      {{.key = "verdict", .heading = "Verdict"}, value.difference > tolerance ? "fail" : "pass"},
      {{.key = "notes", .heading = "Notes"},
       &value == compared.values.data() ? joined(compared.notes, " ") : std::string()}};
}

}  // namespace

void write_comparison(std::ostream& out, const Comparison& comparison,
                      const OutputOptions& options) {
  if (options.format == Format::text) {
    write_text(out, comparison);
  } else if (options.format == Format::json) {
    write_json(out, comparison);
  } else {
    const std::unique_ptr<TableWriter> writer = make_table_writer(out, options.format, "values");
    for (const ComparedCase& compared : comparison.cases) {
      for (const ComparedValue& value : compared.values) {
        writer->add(record_of(compared, value, comparison.tolerance));
      }
    }
    writer->finish();
  }
}

}  // namespace lineconst
