// Which key a header names, and in what unit. Every kind of sheet asks here.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>

#include "read/schema.hpp"
#include "read/sheet/header_words.hpp"
#include "read/sheet/rows.hpp"

namespace lineconst {

struct SheetKey {
  std::string name{};
  std::string units{};  ///< As `unit_like` takes them; by default those in `header_names`.
  bool needed = false;  ///< A workbook's sheet without it is of another kind.
};

/// With the unit of a quantity's dimension.
[[nodiscard]] SheetKey sheet_key(std::string name, const Key& key);

/// A kind of sheet says only which keys it takes. Their names are in `header_names`.
struct SheetKind {
  std::vector<SheetKey> keys{};
  std::string_view example{};  ///< Of headers, for the message that none was found.
  std::string_view titles{};   ///< What a workbook may call such a sheet: "loads, 부하".
  /// For keys that cannot be listed, such as paths.
  std::function<std::optional<SheetKey>(std::string_view name)> other_key{};
  /// Whether a header may say what its values hold for, as "R (ohm/km) at 75 °C, 60 Hz" does.
  bool takes_conditions = false;
  /// For a record, whose columns may have any names: what marks the row of headers.
  HeaderTest marks_header{};
};

struct HeaderMatch {
  enum class Fit : std::uint8_t {
    none,
    slip,   ///< A slip away from the key, or the key with words that may change its meaning.
    loose,  ///< It gives way to a column that fits firmly.
    firm,
  };

  Fit fit = Fit::none;
  std::string key{};
  std::string name{};  ///< The words that name the key, as written.
  /// Empty only if the header has none. What ends it in brackets is here even if it is no unit of
  /// the key, for the reader to refuse.
  std::string unit{};
  std::string units{};                    ///< The key's.
  std::vector<std::string> conditions{};  ///< Such as "75 degC".

  [[nodiscard]] bool is_known() const { return fit >= Fit::loose; }
};

class HeaderMatcher {
 public:
  explicit HeaderMatcher(SheetKind kind);

  [[nodiscard]] const SheetKind& kind() const { return kind_; }
  [[nodiscard]] HeaderMatch match(std::string_view header) const;

 private:
  [[nodiscard]] HeaderMatch by_names(std::string_view header) const;
  [[nodiscard]] HeaderMatch named(std::span<const std::string_view> words) const;
  [[nodiscard]] std::string_view without_idle_words(std::string_view text,
                                                    HeaderMatch& match) const;
  [[nodiscard]] HeaderMatch with_unit(HeaderMatch match, std::string_view before,
                                      std::string_view after) const;
  [[nodiscard]] HeaderMatch glued(std::string_view word) const;
  [[nodiscard]] HeaderMatch slip_of(const std::string& word) const;
  [[nodiscard]] HeaderMatch slip_in(std::string_view plain) const;

  SheetKind kind_;
  std::map<std::string, HeaderMatch> by_name_;
};

/// Whether a list of `header_names.hpp` has this name.
[[nodiscard]] bool is_listed(std::string_view name, std::string_view names);

/// Such as "Note", "Load name" or "전주번호".
[[nodiscard]] bool is_remark(std::string_view header);

}  // namespace lineconst
