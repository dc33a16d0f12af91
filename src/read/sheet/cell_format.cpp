#include "read/sheet/cell_format.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "base/quantity.hpp"
#include "base/text.hpp"

namespace lineconst {
namespace {

constexpr long long seconds_a_day = 86400;

/// A format's first section, which is for positive numbers.
struct FormatSection {
  std::string active{};  ///< In lower case, without what is only shown.
  std::string suffix{};  ///< What is shown after the number.
  bool elapsed = false;  ///< As in [h]:mm.
  bool conditional = false;
};

FormatSection first_section(std::string_view code) {
  FormatSection section;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    const char c = code[i];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '[' ? ']' : '"', i + 1), code.size());
      const std::string_view inner = code.substr(i + 1, end - i - 1);
      i = end;
      if (c == '"') {
        section.suffix += inner;
      } else if (inner.find_first_of("<=>") == 0) {
        section.conditional = true;
      } else if (is_one_of(lower_case(inner), {"h", "hh", "m", "mm", "s", "ss"})) {
        section.elapsed = true;
      }
    } else if (c == '\\') {
      section.suffix += code.substr(++i, 1);
    } else if (c == '_' || c == '*') {
      ++i;  // Padding.
    } else if (c == ' ' || c == '/' || (c & 0x80) != 0) {
      section.suffix += c;
    } else {
      section.active += c;
      section.suffix.clear();
    }
  }
  section.active = lower_case(section.active);
  return section;
}

/// Other words after a number are only a label. Real and reactive power have no Dimension.
bool is_shown_unit(std::string_view text) {
  return text.starts_with('%') || (!text.empty() && dimension_of(text)) ||
         is_one_of(lower_case(text), {"w", "kw", "mw", "㎾", "㎿", "var", "kvar", "mvar"});
}

std::string clock_text(long long seconds) {
  const std::string text = filled("{0:0>2}:{1:0>2}", seconds / 3600, seconds / 60 % 60);
  return seconds % 60 == 0 ? text : filled("{0}:{1:0>2}", text, seconds % 60);
}

std::string calendar_text(long long serial, bool from_1904) {
  using namespace std::chrono;
  // The count from 1900 takes in a 29 February that never was.
  const sys_days origin =
      from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / (serial < 60 ? 31 : 30);
  const year_month_day date(origin + days(static_cast<int>(serial)));
  return filled("{0}-{1:0>2}-{2:0>2}", static_cast<int>(date.year()),
                static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

}  // namespace

CellFormat format_of_code(std::string_view code) {
  using Kind = CellFormat::Kind;
  const FormatSection section = first_section(code);
  const std::string& active = section.active;
  const auto has = [&](const char* letters) { return active.find_first_of(letters) != npos; };
  if (has("%")) return {.power = 2, .unit = "%"};
  if (section.elapsed) return {.kind = Kind::duration};
  // Beside hours or seconds, "m" is minutes.
  if (has("hs")) return {.kind = has("yd") ? Kind::date_and_time : Kind::time};
  if (has("ymd")) return {.kind = Kind::date};
  CellFormat format;
  if (section.conditional) return format;  // Its scale and unit hold only for some numbers.
  const std::size_t last = active.find_last_of("0#?");
  for (std::size_t i = last + 1; last != npos && i < active.size() && active[i] == ','; ++i)
    format.power = std::max(format.power - 3, -30);
  const std::string_view unit = trimmed(section.suffix);
  if (is_shown_unit(unit)) format.unit = unit;
  return format;
}

CellFormat built_in_format(unsigned id) {
  using Kind = CellFormat::Kind;
  if (id == 9 || id == 10) return format_of_code("0%");
  if (id == 22) return {.kind = Kind::date_and_time};
  if (id == 46) return {.kind = Kind::duration};
  // 27 to 36 and 50 to 58 are taken as in Korea.
  if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47)
    return {.kind = Kind::time};
  const bool date = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return {.kind = date ? Kind::date : Kind::number};
}

SheetCell shown_number(double value, const CellFormat& format, bool from_1904) {
  using Kind = CellFormat::Kind;
  if (format.kind == Kind::number) {
    std::string text = format.power == 0
                           ? exact_text(value)
                           : significant_text(value * std::pow(10.0, format.power), 15);
    if (!format.unit.empty()) text += (format.unit == "%" ? "" : " ") + format.unit;
    return {.text = std::move(text), .kind = SheetCell::Kind::number};
  }
  const long long seconds = std::llround(std::clamp(value, 0.0, 2.9e6) * seconds_a_day);
  if (format.kind == Kind::duration) return {.text = clock_text(seconds)};
  const std::string time = clock_text(seconds % seconds_a_day);
  if (format.kind == Kind::time) return {.text = time};
  const std::string date = calendar_text(seconds / seconds_a_day, from_1904);
  return {.text = format.kind == Kind::date ? date : date + ' ' + time};
}

std::string shown_date(std::string_view stamp, const CellFormat& format) {
  using Kind = CellFormat::Kind;
  const std::size_t mark = stamp.find('T');
  if (mark == npos && stamp.find(':') == npos) return std::string(stamp);
  const std::string date(stamp.substr(0, mark == npos ? 0 : mark));
  std::string time(stamp.substr(mark + 1, 8));
  if (time.size() == 8 && time.ends_with(":00")) time.resize(5);
  if (date.empty() || format.kind == Kind::time) return time;
  return format.kind == Kind::date ? date : date + ' ' + time;
}

}  // namespace lineconst
