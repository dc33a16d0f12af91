#pragma once

#include "document/table.hpp"

namespace lineconst {

/// Aligned columns under their headings and units. The decimals suit each column's values, and an
/// empty column is left out. It holds the rows until it finishes, to know the widths.
[[nodiscard]] std::unique_ptr<TableWriter> make_text_writer(std::ostream& out);

/// Each field on a line of its own, after its heading.
void write_facts(std::ostream& out, const Record& facts);

/// A titled matrix with one number format throughout. A complex entry reads "R + jX".
void write_matrix(std::ostream& out, const std::string& title,
                  const std::vector<std::string>& labels, const ComplexMatrix& matrix);
void write_matrix(std::ostream& out, const std::string& title,
                  const std::vector<std::string>& labels, const RealMatrix& matrix);

}  // namespace lineconst
