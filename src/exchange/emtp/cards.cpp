#include "exchange/emtp/cards.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lineconst::emtp {
namespace {

constexpr std::size_t card_columns = 80;
constexpr std::string_view digits = "0123456789";

/// A comment runs from { to }, or to the end; the columns after it keep their places.
Card card_of(std::string_view line) {
  std::string text;
  bool in_comment = false;
  for (const std::string_view character : characters_of(line.substr(0, 8 * card_columns))) {
    in_comment = in_comment || character == "{";
    // One byte a column. No field can hold a character beyond ASCII but a no-break space.
    const char byte = character.size() == 1 ? character.front() : '?';
    text += in_comment || character == "\u00A0" ? ' ' : byte;
    in_comment = in_comment && character != "}";
  }
  const bool overflows = text.find_first_not_of(" \t", card_columns) != npos;
  text.erase(text.find_last_not_of(" \t", card_columns - 1) + 1);
  return {.text = text, .overflows = overflows};
}

bool is_comment(std::string_view line) {
  return !line.empty() && (line[0] == 'C' || line[0] == 'c') &&
         (line.size() == 1 || line[1] == ' ' || line[1] == '\t');
}

bool steers_output(const Card& card) {
  return card.says_any({"$ERASE", "$PUNCH", "$VINTAGE", "$UNITS", "$LISTON", "$LISTOFF", "$OPEN",
                        "$CLOSE", "$COMMENT", "$MONITOR", "$WIDTH", "$PREFIX", "$SUFFIX",
                        "$ENABLE"});
}

Position columns_of(const Card& card, std::size_t first, std::size_t width) {
  return {.source = card.position.source,
          .line = card.position.line,
          .column = static_cast<int>(first) + 1,
          .length = static_cast<int>(std::max<std::size_t>(width, 1))};
}

double number_in(const Field& field, std::string_view text, int decimals) {
  const std::optional<double> number = fortran_number(text, std::max(decimals, 0));
  if (!number ||
      (decimals == Slot::whole && (*number != std::round(*number) || std::abs(*number) >= 1e9))) {
    refuse(field.position,
           {"bad-field", R"({0} is "{1}", which is not a {2})",
            "Check that no card is missing above, and that each value keeps to its columns.",
            "{0}: “{1}”은(는) {2}가 아니다",
            "위에 빠진 카드가 없는지, 값이 모두 제 열에 있는지 확인한다."},
           field.title(), trimmed(text),
           decimals == Slot::whole ? Phrase("whole number", "정수") : Phrase("number", "숫자"));
  }
  return *number;
}

/// What stands on a card past the last column that is read.
void enter_surplus(const Card& card, std::size_t columns, Log& log) {
  const std::size_t first = card.overflows
                                ? std::min(card.text.find_first_not_of(' ', columns), card_columns)
                                : card.text.find_first_not_of(" 0.", columns);
  if (first == npos) return;
  log.given(Given::Kind::key,
            columns_of(card, first, card.text.size() - std::min(first, card.text.size())), "")
      .pass_over(worded(
          {"EMTP reads this card up to column {0} only", "EMTP는 이 카드를 {0}열까지만 읽는다"},
          columns));
}

/// These steer only what EMTP prints or punches, so they are remarks to us.
bool steers_output(const Field& field) {
  return is_one_of(field.name.english, {"ICPR", "IZPR", "ICAP", "IPIPR", "MUTUAL", "IPUN", "MODAL",
                                        "ITRNSF", "KMODE", "IZFLAG", "IYFLAG", "NPROP", "IRSEP"});
}

/// What Fortran reads without complaint, but seldom as it was meant.
void warn_of_slips(const Field& field, std::string_view text, int decimals, Log& log) {
  text = trimmed(text);
  if (text.find(' ', text.find_first_of(".0123456789")) != npos) {
    field.warn(
        log,
        {"split-field", R"({0} is "{1}", which EMTP reads as {2})",
         "If these are two values, one has slipped out of its columns.",
         "{0}: EMTP는 “{1}”을(를) {2}(으)로 읽는다", "두 값이라면 하나가 제 열을 벗어난 것이다."},
        text, field.number);
  } else if (field.number != 0.0 && text.find('.') == npos && field.name.english != "FCAR") {
    field.warn(log,
               {"implied-point", R"({0} is "{1}", which EMTP reads as {2})",
                "With no decimal point, its last {3} digits are decimals. Write the point.",
                "{0}: EMTP는 “{1}”을(를) {2}(으)로 읽는다",
                "소수점이 없으면 끝 {3}자리가 소수이다. 소수점을 적는다."},
               text, field.number, decimals);
  }
}

std::vector<Field> fixed_fields(const Card& card, const std::vector<Slot>& slots, Log& log) {
  if (const std::size_t tab = card.text.find('\t'); tab != npos) {
    refuse(columns_of(card, tab, 1),
           {"tab-on-card", "the tab in column {0} leaves the columns after it unknown",
            "Put spaces in its place.", "{0}열의 탭 때문에 그 뒤의 열 위치를 알 수 없다",
            "탭을 공백으로 바꾼다."},
           tab + 1);
  }
  std::vector<Field> fields;
  for (const Slot& slot : slots) {
    const auto first = static_cast<std::size_t>(slot.first - 1);
    const std::size_t width = static_cast<std::size_t>(slot.last) - first;
    const std::string text = card.text.substr(std::min(first, card.text.size()), width);
    Field field{.name = slot.name,
                .is_blank = trimmed(text).empty(),
                .position = columns_of(card, first, width)};
    if (slot.decimals != Slot::label) field.number = number_in(field, text, slot.decimals);
    if (slot.decimals > 0) warn_of_slips(field, text, slot.decimals, log);
    fields.push_back(field);
  }
  enter_surplus(card, static_cast<std::size_t>(slots.back().last), log);
  return fields;
}

void add_free_fields(const Card& card, const std::vector<Slot>& slots, std::vector<Field>& fields) {
  std::vector<std::string> texts = split(card.text, ',');
  if (card.text.ends_with('$')) {
    texts.back().pop_back();
    if (trimmed(texts.back()).empty()) texts.pop_back();
  }
  std::size_t first = 0;
  for (const std::string& text : texts) {
    const std::string_view value = trimmed(text);
    Field field{.is_blank = value.empty(),
                .is_free = true,
                .position = columns_of(card, first, text.size())};
    first += text.size() + 1;
    if (fields.size() == slots.size() && value.empty()) continue;
    if (fields.size() == slots.size() || value.find(' ') != npos) {
      refuse(field.position,
             {"free-format", R"("{0}" is not a field of this card, whose comma means free format)",
              "Put commas between at most {1} values, or none at all. Decimals take a point.",
              "쉼표가 있어 자유 형식인 이 카드에서 “{0}”은(는) 필드가 아니다",
              "값을 {1}개까지 쉼표로 구분하거나 쉼표를 모두 뺀다. 소수점은 마침표로 적는다."},
             value, slots.size());
    }
    const Slot& slot = slots[fields.size()];
    field.name = slot.name;
    if (slot.decimals != Slot::label) {
      field.number = number_in(field, value, std::min(slot.decimals, 0));
    }
    fields.push_back(field);
  }
}

}  // namespace

bool Card::says(std::string_view keyword) const {
  const std::string letters = replaced(lower_case(trimmed(text)), " ", "");
  return letters.starts_with(replaced(lower_case(keyword), " ", ""));
}

bool Card::says_any(std::initializer_list<std::string_view> keywords) const {
  return std::any_of(keywords.begin(), keywords.end(), [&](auto word) { return says(word); });
}

void Card::pass_over(Log& log, Phrase reason) const {
  log.given(Given::Kind::statement, position, std::string(trimmed(text))).pass_over(reason);
}

std::vector<Card> cards_of(const std::shared_ptr<const Source>& source) {
  std::vector<Card> cards;
  bool disabled = false;
  std::string_view rest = source->text;
  for (int number = 1; !rest.empty(); ++number) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (is_comment(line)) continue;
    Card card = card_of(line);
    card.position = {.source = source, .line = number};
    const bool is_directive = card.text.starts_with('$');
    if (is_directive) disabled = card.says("$DISABLE") || (disabled && !card.says("$ENABLE"));
    if (disabled || (is_directive && steers_output(card))) continue;
    if (card.says("BLANK")) card.text.clear();
    cards.push_back(std::move(card));
  }
  return cards;
}

std::optional<double> fortran_number(std::string_view text, int decimals) {
  const std::string field = replaced(replaced(lower_case(text), " ", ""), "d", "e");
  if (field.empty()) return 0.0;
  const std::size_t end = std::min(field.find_first_of("e+-", 1), field.size());
  const std::string mantissa = field.substr(0, end);
  std::string exponent = field.substr(end);
  if (exponent.starts_with('e')) exponent.erase(0, 1);
  const std::optional<double> power = end == field.size() ? 0.0 : parse_number(exponent);
  if (!power || std::abs(*power) > 300 || exponent.find_first_of(".e") != npos ||
      mantissa.find_first_not_of("+-.0123456789") != npos) {
    return {};
  }
  if (mantissa.find_first_of(digits) == npos) {
    return field == "." ? std::optional(0.0) : std::nullopt;
  }
  const int implied = mantissa.find('.') == npos ? decimals : 0;
  return parse_number(filled("{0}e{1}", mantissa, static_cast<int>(*power) - implied));
}

Text Field::title() const {
  if (position.length == 1)
    return worded({"{0} in column {1}", "{0}({1}열)"}, name, position.column);
  return worded({"{0} in columns {1}-{2}", "{0}({1}~{2}열)"}, name, position.column,
                position.column + position.length - 1);
}

CardGroup::CardGroup(std::vector<Card> cards, Position end, Log& log)
    : cards_(std::move(cards)), end_(std::move(end)), log_(&log) {}

const Card& CardGroup::take(Phrase what) {
  if (at_end()) {
    refuse(end_,
           {"missing-card", "this blank card comes where {0} is due",
            "Add the missing card, or check the counts on the cards above.",
            "{0}가 올 자리에 이 빈 카드가 있다",
            "빠진 카드를 넣거나, 위 카드들에 적은 개수를 확인한다."},
           what);
  }
  return cards_[next_++];
}

std::vector<Field> CardGroup::read(Phrase what, const std::vector<Slot>& slots) {
  std::vector<Field> fields = fields_of(what, slots);
  for (Field& field : fields) {
    if (field.number == 0.0 || steers_output(field)) continue;
    Subject subject(field.position);
    if (field.name.english == field.name.korean) subject.path = field.name.english;
    field.given = log_->given(Given::Kind::key, subject, std::string(field.name.english));
  }
  return fields;
}

std::vector<Field> CardGroup::fields_of(Phrase what, const std::vector<Slot>& slots) {
  const Card* card = &take(what);
  if (card->text.find(',') == npos) return fixed_fields(*card, slots, *log_);
  std::vector<Field> fields;
  enter_surplus(*card, card_columns, *log_);
  add_free_fields(*card, slots, fields);
  while (card->text.ends_with('$')) {
    card = &take({"the rest of a card that ends in $", "$로 끝난 카드에 이어지는 카드"});
    enter_surplus(*card, card_columns, *log_);
    add_free_fields(*card, slots, fields);
  }
  while (fields.size() < slots.size()) {
    fields.push_back({.name = slots[fields.size()].name,
                      .is_free = true,
                      .position = columns_of(*card, card->text.size(), 1)});
  }
  return fields;
}

std::vector<Field> CardGroup::read_row(Phrase what, const std::vector<Phrase>& names, int count,
                                       int width, int per_card) {
  std::vector<Field> fields;
  for (int done = 0; done < count; done += per_card) {
    std::vector<Slot> slots;
    slots.reserve(static_cast<std::size_t>(per_card));
    // The whole card is read, so that one of another kind does not pass for it.
    for (int k = 0; k < per_card; ++k) {
      slots.push_back({.name = names[static_cast<std::size_t>(done + k) % names.size()],
                       .first = (k * width) + 1,
                       .last = (k + 1) * width,
                       .decimals = width == 5 ? Slot::whole : 1});
    }
    for (const Field& field : read(what, slots)) fields.push_back(field);
  }
  fields.resize(static_cast<std::size_t>(count));
  return fields;
}

}  // namespace lineconst::emtp
