// "book.xlsx#name" is one sheet of a workbook.
#pragma once

#include <string>

#include "base/text.hpp"

namespace lineconst {

struct WorkbookPath {
  std::string file{};
  std::string tab{};  ///< Empty if the path names none.
};

[[nodiscard]] inline WorkbookPath split_workbook_path(std::string_view path) {
  const std::string lower = lower_case(path);
  const std::size_t name = lower.find_last_of("/\\") + 1;  // No sheet's name has either.
  for (const std::string_view ending : {".xlsx#", ".xlsm#"}) {
    const std::size_t at = lower.find(ending, name);
    if (at == npos) continue;
    return {std::string(path.substr(0, at + ending.size() - 1)),
            std::string(path.substr(at + ending.size()))};
  }
  return {.file = std::string(path)};
}

}  // namespace lineconst
