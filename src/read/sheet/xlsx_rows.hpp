#pragma once

#include "read/sheet/workbook.hpp"
#include "read/sheet/xml.hpp"

namespace lineconst {

/// A shared or inline string: its runs joined, without its phonetic guides.
[[nodiscard]] std::string string_of(const XmlElement& item);

/// The rows in the XML of one worksheet.
[[nodiscard]] RowSource xlsx_rows(const std::string& file, std::string xml,
                                  std::shared_ptr<const CellTables> tables);

}  // namespace lineconst
