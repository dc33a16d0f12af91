// Which sheet of a workbook is read.
#include <algorithm>

#include "base/workbook_path.hpp"
#include "read/sheet/sheet.hpp"
#include "read/sheet/workbook.hpp"

namespace lineconst {
namespace {

const Workbook::Tab& tab_named(const Workbook& book, const std::string& file,
                               const std::string& wanted) {
  std::vector<std::string> names;
  for (const Workbook::Tab& tab : book.tabs()) {
    if (lower_case(trimmed(tab.name)) == lower_case(trimmed(wanted))) return tab;
    names.push_back(tab.name);
  }
  refuse(position_named(file),
         {"no-such-sheet", R"(it has no sheet "{0}")", "It has {1}.", "“{0}” 시트가 없다",
          "있는 시트: {1}."},
         wanted, joined(names, ", "));
}

}  // namespace

Sheet::Suitability Sheet::suitability(const SheetKind& kind) const {
  Suitability suits{.whole = !ahead_.empty()};
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    const SheetColumn& column = columns_[k];
    if (column.key.empty()) {
      suits.has_unknown = suits.has_unknown || (has_values(k) && !is_remark(column.header));
    } else if (!column.key.ends_with("name")) {
      ++suits.known;
    }
  }
  // "Frequency, 60" on a cover is no header.
  const bool is_setting =
      suits.known == 1 && std::any_of(columns_.begin(), columns_.end(),
                                      [](auto& column) { return is_digit(column.header.front()); });
  const auto is_lacking = [&](const SheetKey& key) {
    return key.needed &&
           std::none_of(columns_.begin(), columns_.end(),
                        [&](const SheetColumn& column) { return column.key == key.name; });
  };
  suits.whole = suits.whole && (kind.marks_header || (suits.known > 0 && !is_setting)) &&
                std::none_of(kind.keys.begin(), kind.keys.end(), is_lacking);
  return suits;
}

/// The first that is whole, so that a sheet which is added behind it changes nothing; but one that
/// has the kind's title goes before one with unknown columns. Failing those, the one with the most
/// known headers.
std::optional<Sheet> Sheet::open_workbook(ByteStream bytes, const HeaderMatcher& matcher,
                                          const std::string& tab, Log& log) {
  const std::string file = bytes.name();
  const Workbook book(file, bytes.all());
  // Messages name any sheet but the first, as "book.xlsx#name:B7".
  const auto opened = [&](const Workbook::Tab& its) {
    Sheet sheet(file, book.rows(its));
    if (&its != book.tabs().data())
      sheet.origin_ = position_named(split_workbook_path(file).file + '#' + its.name);
    return sheet;
  };
  if (!tab.empty()) {
    Sheet sheet = opened(tab_named(book, file, tab));
    if (!sheet.find_header(matcher) && sheet.fault_.empty()) return {};
    return sheet;
  }
  std::optional<Sheet> found;
  std::optional<Sheet> faulty;
  Suitability best;
  std::string chosen;
  std::vector<std::string> rivals;
  for (const Workbook::Tab& each : book.tabs()) {
    // The second sheet of our own workbooks names inputs, but lists no cases.
    if (each.hidden || (found && is_one_of(each.name, {"Assumptions", "계산 조건"}))) continue;
    Sheet sheet = opened(each);
    if (!sheet.find_header(matcher)) {
      if (!faulty && !sheet.fault_.empty()) faulty = std::move(sheet);
      continue;
    }
    const Suitability suits = sheet.suitability(matcher.kind());
    if (suits.whole) rivals.push_back(each.name);
    const bool titled =
        is_listed(each.name, matcher.kind().titles) && !is_listed(chosen, matcher.kind().titles);
    if (found && !suits.beats(best, titled)) continue;
    found = std::move(sheet);
    best = suits;
    chosen = each.name;
  }
  if (rivals.size() > 1) {
    log.warn(position_named(file),
             {"several-sheets", R"(of the sheets {0}, only "{1}" is read)",
              R"(Name the one that you mean, as "{2}#{1}".)", "시트 {0} 가운데 “{1}”만 읽는다",
              R"(읽을 시트는 "{2}#{1}"처럼 지정한다.)"},
             joined(rivals, ", "), chosen, file.substr(file.find_last_of("/\\") + 1));
  }
  return found ? std::move(found) : std::move(faulty);
}

}  // namespace lineconst
