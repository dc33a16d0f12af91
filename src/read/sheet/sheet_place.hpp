#pragma once

#include "base/workbook_path.hpp"
#include "lineconst/internal/editing.hpp"
#include "read/sheet/sheet.hpp"

namespace lineconst {

/// The sheet and the header that `Sheet::open` takes for this kind. The first sheet has no name.
[[nodiscard]] inline SheetPlace place_in(const std::string& path, SheetKind kind,
                                         const LoadOptions& options) {
  const WorkbookPath given = split_workbook_path(path);
  try {
    Log unheard;
    const Sheet sheet = Sheet::open({path, options}, std::move(kind), unheard);
    const std::string origin = sheet.position(sheet.header(), 0).source->name;
    return {given.file, split_workbook_path(origin).tab, sheet.header().number};
  } catch (const InputError&) {
    return {given.file, given.tab};
  }
}

}  // namespace lineconst
