#include "read/sheet/rows.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace lineconst {

const SheetCell& SheetRow::at(std::size_t column) const {
  static const SheetCell empty;
  return column < cells.size() ? cells[column] : empty;
}

std::size_t known_headers(const SheetRow& row, const HeaderTest& is_known) {
  return static_cast<std::size_t>(std::count_if(
      row.cells.begin(), row.cells.end(),
      [&](const SheetCell& cell) { return !cell.text.empty() && is_known(cell.text); }));
}

Position cell_position(const std::string& file, int row, std::size_t column) {
  return cell_position(position_named(file), row, column);
}

void clean(std::string& text) {
  if (std::any_of(text.begin(), text.end(), [](unsigned char c) { return c >= 0x80; })) {
    for (const char* space : {"\u00A0", "\u202F", "\u2009", "\u3000"}) {
      text = replaced(std::move(text), space, " ");
    }
    for (const char* unseen : {"\u200B", "\uFEFF"}) text = replaced(std::move(text), unseen, "");
    // The full-width "+,-./" and digits of a Korean keyboard, U+FF0B to U+FF19.
    for (char c = '+'; c <= '9' && text.find("\xEF\xBC") != std::string::npos; ++c) {
      text =
          replaced(std::move(text), std::string("\xEF\xBC") + static_cast<char>(c + 0x60), {&c, 1});
    }
  }
  const std::string_view inner = trimmed(text);
  if (inner.size() != text.size()) text = std::string(inner);
}

}  // namespace lineconst
