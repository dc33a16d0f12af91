// What OpenDSS has computed: the report of Show LineConstants, and scripts of line codes.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "exchange/emtp/printed.hpp"
#include "exchange/opendss/statement.hpp"
#include "lineconst/line.hpp"

namespace lineconst {
namespace opendss {

/// Of a matrix property with that many rows. Throws InputError.
[[nodiscard]] std::vector<PrintedEntry> lower_triangle(const Parameter& matrix, std::size_t order);

}  // namespace opendss

/// One geometry of a report, or one LineCode. Its rows are in the order of the conductors.
struct OpenDssResult {
  std::string name{};
  PrintedResult printed{};
  std::string earth_model{};  ///< In OpenDSS's words, if the file says.
  Text obstacle{};            ///< Why it cannot be compared.
};

[[nodiscard]] bool is_opendss_report(const Source& source);

/// Of a report or a script. Throws InputError if there are none, or for a damaged matrix.
[[nodiscard]] std::vector<OpenDssResult> read_opendss_results(
    const std::shared_ptr<const Source>& source, const LoadOptions& options);

}  // namespace lineconst
