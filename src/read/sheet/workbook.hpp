// Reads xlsx workbooks (ECMA-376, SpreadsheetML).
#pragma once

#include <memory>

#include "base/zip.hpp"
#include "read/sheet/rows.hpp"

namespace lineconst {

/// What a cell's format makes of its number.
enum class NumberStyle : std::uint8_t { plain, percent, date };

/// What the cells of all sheets refer to.
struct CellTables {
  std::vector<std::string> strings{};
  std::vector<NumberStyle> styles{};
  bool from_1904 = false;  ///< Dates count from then.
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

  /// A formula gives its stored value, and merged cells all give that of their first.
  [[nodiscard]] RowSource rows(const Tab& tab) const;

 private:
  std::string file_;
  ZipReader zip_;
  std::vector<Tab> tabs_;
  std::shared_ptr<CellTables> tables_ = std::make_shared<CellTables>();
};

}  // namespace lineconst
