// A document in one language, cut into blocks for the formats that people read.
#pragma once

#include "document/document.hpp"

namespace lineconst {

using Cell = std::variant<std::monostate, double, std::string>;

/// Of a single value. As a fact, a complex number has its size and angle too.
[[nodiscard]] Cell cell_of(const Field& field, const Voice& say, bool is_fact = false);

/// A number to six digits, or a text as it is.
[[nodiscard]] std::string plain_text(const Cell& cell);

/// The cells of a field in every row. They are held, since their widths and decimals go together.
class HeldColumn {
 public:
  HeldColumn(std::string its_heading, std::string its_unit, Look its_look = {})
      : heading(std::move(its_heading)), unit(std::move(its_unit)), look(its_look) {}

  void add(const Cell& cell);
  /// Makes its unit "Ω·m" of "ohm*m".
  void use_symbol();

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Cell& at(std::size_t row) const { return cells_[is_constant() ? 0 : row]; }
  [[nodiscard]] bool is_constant() const { return cells_.size() == 1; }
  [[nodiscard]] bool is_empty() const;
  [[nodiscard]] bool has_numbers() const;
  /// The decimals that line its numbers up; nothing if they span decades, as in a sweep, or are
  /// assumptions. A `narrow` page has room for five digits.
  [[nodiscard]] std::optional<int> decimals(bool narrow = false) const;
  /// Its cells, rounded for reading.
  [[nodiscard]] std::vector<std::string> texts(bool narrow = false) const;
  /// "X0 (%/km)"
  [[nodiscard]] std::string title() const;
  /// Of a fact: "60 Hz".
  [[nodiscard]] std::string stated() const;

  std::string heading;
  std::string unit;
  Look look;

 private:
  std::vector<Cell> cells_;  ///< Only one while all are the same.
  std::size_t size_ = 0;
};

/// Any of its parts may be empty. Empty facts and columns are left out.
struct HeldBlock {
  const Field* field = nullptr;  ///< That it shows; none for a run of facts, or for the remarks.
  std::string title{};
  int depth = 0;                    ///< How many titled groups it lies in.
  std::vector<HeldColumn> facts{};  ///< Of one cell each.
  std::vector<HeldColumn> columns{};
  std::vector<std::string> sentences{};
  bool is_cut = false;  ///< Whether it has more than `most_html_rows`.
  bool new_page = false;
};

inline constexpr std::size_t most_html_rows = 1000;

/// Hands over each block in turn, so that a long run of groups is never held.
void lay_out(const Document& document, Medium medium, const Voice& say,
             const std::function<void(HeldBlock&)>& take);

/// The errors and the warnings, as a table each if there are any.
[[nodiscard]] std::vector<HeldBlock> remark_blocks(const Document& document, const Voice& say);

/// The rows of a table, or a group as one row.
void for_each_row(const Value& value, const RowSink& take);

}  // namespace lineconst
