#include "read/sheet/rows.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace lineconst {
namespace {

/// macOS may store a Hangul syllable as its two or three letters (Unicode, section 3.12).
std::string with_whole_syllables(std::string_view text) {
  // The letter's place in a run of code points below U+1200, or else `count`.
  const auto letter = [&](std::size_t at, unsigned first, unsigned count) {
    if (at + 3 > text.size() || text[at] != '\xE1') return count;
    const auto bits = [&](std::size_t k) { return static_cast<unsigned char>(text[at + k]) % 64U; };
    return std::min(0x1000U + (bits(1) * 64) + bits(2) - first, count);
  };
  std::string whole;
  for (std::size_t at = 0; at < text.size();) {
    const unsigned lead = letter(at, 0x1100, 19);
    const unsigned vowel = letter(at + 3, 0x1161, 21);
    if (lead == 19 || vowel == 21) {
      whole += text[at++];
      continue;
    }
    const unsigned tail = (letter(at + 6, 0x11A8, 27) + 1) % 28;
    const unsigned code = 0xAC00 + (((lead * 21) + vowel) * 28) + tail;
    for (const unsigned byte : {0xE0 + (code / 4096), 0x80 + (code / 64 % 64), 0x80 + (code % 64)})
      whole += static_cast<char>(byte);
    at += tail == 0 ? 6 : 9;
  }
  return whole;
}

}  // namespace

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
    if (text.find("\xE1\x84") != std::string::npos) text = with_whole_syllables(text);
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
