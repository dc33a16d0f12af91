// A two-port study as rows of named values, for every format and for the report.
#pragma once

#include "document/table.hpp"
#include "lineconst/twoport.hpp"

namespace lineconst::twoport {

using Datum = std::variant<std::monostate, double, int, bool, Complex, std::string>;

/// One without a heading is left off pages.
struct Entry {
  std::string key{};
  std::string heading{};
  std::string unit{};
  Datum datum{};
  bool is_complex = false;  ///< Of one that may be absent, so that a sheet keeps its two columns.
};

using Entries = std::vector<Entry>;

/// A table, or with `facts` lists of one value to a line.
struct Listing {
  std::string key{};
  std::string title{};
  std::vector<Entries> rows{};
  bool facts = false;
  bool on_pages = true;  ///< False for what a plot shows better.
};

/// What JSON has at its top level.
[[nodiscard]] Entries summary_entries(const TwoPortStudy& study);
[[nodiscard]] Entries abcd_entries(const std::optional<Abcd>& abcd, bool headed = false);
[[nodiscard]] Entries entries_of(const PortAdmittance& y);
[[nodiscard]] Entries entries_of(const EquivalentPi& circuit);
[[nodiscard]] Entries entries_of(const ChainElement& element);
[[nodiscard]] Entries entries_of(const ChainLine& line);
[[nodiscard]] Entries entries_of(const ModelError& model);
[[nodiscard]] Entries entries_of(const LineMode& mode);
[[nodiscard]] Entries entries_of(const EndState& end);
[[nodiscard]] Entries entries_of(const ChainPoint& point);
[[nodiscard]] Entries entries_of(const LoadState& load);
[[nodiscard]] Entries entries_of(const PvCurve& curve);
[[nodiscard]] Entries entries_of(const ShuntCompensation& shunt);
[[nodiscard]] Entries entries_of(const LumpedCable& cable);

/// In the order of a page. The summary comes first; a listing may have no rows.
[[nodiscard]] std::vector<Listing> listings_of(const TwoPortStudy& study);

/// Labels for the rows of a 2n-port: "A sending", and so on.
[[nodiscard]] std::vector<std::string> port_labels(const ChainLine& line);

/// To six digits. With `polar`, a complex value has its size and angle too.
[[nodiscard]] std::string datum_text(const Datum& datum, bool polar = false);

void write_twoport_json(std::ostream& out, const TwoPortStudy& study);

}  // namespace lineconst::twoport
