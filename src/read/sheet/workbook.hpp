// Reads xlsx workbooks (ECMA-376, SpreadsheetML).
#pragma once

#include <memory>

#include "base/zip.hpp"
#include "read/sheet/cell_format.hpp"
#include "read/sheet/rows.hpp"

namespace lineconst {

/// What the cells of all sheets refer to.
struct CellTables {
  std::vector<std::string> strings{};
  std::vector<CellFormat> formats{};
  bool from_1904 = false;     ///< Dates count from then.
  bool uncalculated = false;  ///< Its writer left the formulas for a spreadsheet to calculate.
};

class Workbook {
 public:
  struct Tab {
    std::string name{};
    std::string part{};
    bool hidden = false;
  };

  /// Throws InputError.
  Workbook(const std::string& file, std::string bytes);

  [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }

  /// A formula gives its stored value, and merged cells all give that of their first. Hidden rows
  /// and columns are given too.
  [[nodiscard]] RowSource rows(const Tab& tab) const;
  [[nodiscard]] bool has_formulas(const Tab& tab) const;

 private:
  std::string file_;
  ZipReader zip_;
  std::vector<Tab> tabs_;
  std::shared_ptr<CellTables> tables_ = std::make_shared<CellTables>();
};

}  // namespace lineconst
