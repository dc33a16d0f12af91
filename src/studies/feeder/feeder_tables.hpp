// A feeder's results as tables, for every format and for the report.
#pragma once

#include "document/table.hpp"
#include "lineconst/feeder.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst::feeder {

using RowMaker = std::function<Record(std::size_t row)>;

/// Columns that a page shows as a table of their own. A sheet has all parts side by side.
struct Part {
  std::string title{};
  RowMaker fields{};
  std::string key_prefix{};
  std::string heading_prefix{};  ///< In a sheet.
  bool on_pages = true;          ///< False where it would repeat another part.
};

/// Its rows are made when they are asked for, from results that must outlive it.
struct Table {
  std::string key{};
  std::size_t rows = 0;
  RowMaker lead{};  ///< The columns that name a row.
  std::vector<Part> parts{};

  [[nodiscard]] Record whole_row(std::size_t row) const;
  [[nodiscard]] Record part_row(const Part& part, std::size_t row) const;
};

struct Results {
  Record settings{};     ///< Short, and repeated in each row of CSV.
  Record conventions{};  ///< In sentences.
  std::vector<Table> tables{};
};

/// In JSON an impedance is one complex value: its columns' keys end in "/re" and "/im".
[[nodiscard]] Results fault_results(const Model& model, const FaultStudy& study, Format format);
[[nodiscard]] Results loss_results(const Model& model, const LossStudy& study, Format format);

// What both studies share.
[[nodiscard]] Field field(std::string key, std::string heading, std::string unit, Cell cell);
/// R and X of an impedance named "1" or "0", in percent and, on sheets only, in ohms.
void add_impedance(Record& record, const std::string& name, std::optional<Complex> ohms,
                   const Model& model, Format format, const std::string& per = {});
void add_phases(Record& record, const PhaseValues& values, const std::string& name,
                const std::string& unit);
[[nodiscard]] Record flow_fields(const SectionFlow& flow);
[[nodiscard]] Record section_fields(const Model& model, std::size_t section);
[[nodiscard]] Record feeder_settings(const Model& model);
[[nodiscard]] std::string percent_text(Complex ohms, const Model& model);
[[nodiscard]] std::string temperature_text(const Conditions& conditions);
[[nodiscard]] Table line_type_table(const Model& model, Case which, Format format);

}  // namespace lineconst::feeder
