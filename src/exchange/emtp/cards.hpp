// The cards of a deck, and the fields on a card.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/log.hpp"

namespace lineconst::emtp {

inline constexpr std::size_t data_column = 26;  ///< From 0, after a branch's type and four nodes.

/// A line of a deck, without its comments and what lies past column 80.
struct Card {
  std::string text{};  ///< Empty for a blank card, however it was written.
  Position position{};
  bool overflows = false;  ///< Whether more than a comment lies past column 80.

  [[nodiscard]] bool is_blank() const { return text.empty(); }
  /// Whether its words, in any case, start with these upper-case letters.
  [[nodiscard]] bool says(std::string_view keyword) const;
  [[nodiscard]] bool says_any(std::initializer_list<std::string_view> keywords) const;
  /// Reports it as a card that changes nothing. The reason completes "because ...".
  void pass_over(Log& log, Phrase reason) const;
};

/// The cards that EMTP would see: no comment cards, nothing from $DISABLE to $ENABLE, and none of
/// the directives that only steer output.
[[nodiscard]] std::vector<Card> cards_of(const std::shared_ptr<const Source>& source);

/// A field as Fortran reads it: blanks are ignored, the exponent may have a D or only a sign, and a
/// number with no point has `decimals` of them. Nothing unless it is a finite number.
[[nodiscard]] std::optional<double> fortran_number(std::string_view text, int decimals);

/// The place of a field on a card. Columns count from 1.
struct Slot {
  static constexpr int whole = -1;
  static constexpr int label = -2;

  Phrase name{};
  int first = 0;
  int last = 0;
  int decimals = whole;  ///< Implied in a real number; or `whole` or `label`.
};

/// One that is neither blank nor zero is entered in the log, which reports it unless it is used.
struct Field {
  Phrase name{};
  double number = 0.0;
  bool is_blank = true;
  bool is_free = false;  ///< In free format, where a blank takes no other field's value.
  Position position{};
  Given given{};

  [[nodiscard]] int integer() const { return static_cast<int>(number); }
  /// Its number, for a purpose that changes the result.
  [[nodiscard]] double used() const {
    given.use();
    return number;
  }
  /// "DIAM in columns 27-34"
  [[nodiscard]] Text title() const;
  /// The message's {0} is the title.
  template <typename... Values>
  void warn(Log& log, const Message& message, const Values&... values) const {
    log.warn(position, message, title(), values...);
  }
};

/// Cards in their order, with the card that ends them.
class CardGroup {
 public:
  CardGroup(std::vector<Card> cards, Position end, Log& log);

  [[nodiscard]] bool at_end() const { return next_ == cards_.size(); }

  /// The next card. `what` names it if it is missing.
  const Card& take(Phrase what);
  /// A field for each slot from the next card: by columns, or in order if the card has a comma.
  /// A free-format card that ends in $ goes on in the next. Throws InputError.
  std::vector<Field> read(Phrase what, const std::vector<Slot>& slots);
  /// `count` fields of equal width, named in turn by `names`, from as many cards as they need.
  std::vector<Field> read_row(Phrase what, const std::vector<Phrase>& names, int count,
                              int width = 10, int per_card = 8);

 private:
  std::vector<Field> fields_of(Phrase what, const std::vector<Slot>& slots);

  std::vector<Card> cards_;
  Position end_;
  Log* log_;
  std::size_t next_ = 0;
};

}  // namespace lineconst::emtp
