#include "exchange/emtp/case_finder.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace lineconst::emtp {
namespace {

constexpr std::array<std::string_view, 3> routine_names{"LINE CONSTANTS", "CABLE CONSTANTS",
                                                        "CABLE PARAMETERS"};

bool says_any(const Card& card, std::initializer_list<std::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(),
                     [&](std::string_view keyword) { return card.says(keyword); });
}

bool opens_data_case(const Card& card) { return says_any(card, {"BEGIN NEW DATA CASE", "BNDC"}); }

std::optional<Routine> routine_of(const Card& card) {
  for (std::size_t k = 0; k < routine_names.size(); ++k) {
    if (card.says(routine_names.at(k))) return static_cast<Routine>(k);
  }
  return {};
}

/// Sorts a deck's cards into cases. It reads no numbers, so that a fault in one case does not
/// keep another from being picked.
class CaseFinder {
 public:
  CaseFinder(const std::shared_ptr<const Source>& source, Log& log)
      : cards_(cards_of(source)), log_(&log) {}

  std::vector<DeckCase> find() {
    while (next_ < cards_.size()) {
      const Card& card = cards_[next_++];
      if (opens_data_case(card)) {
        if (next_ < cards_.size() && cards_[next_].is_blank()) break;
        context_ = {};
        is_wrapped_ = false;
        after_routine_ = false;
      } else if (const auto routine = routine_of(card)) {
        read_routine(*routine);
      } else if (!card.is_blank()) {
        pass_over(card);
      }
    }
    warn_of_cases_after_the_end();
    return std::move(cases_);
  }

 private:
  /// A card outside the routines: of a fitter or a simulation, unless it has gone astray.
  void pass_over(const Card& card) {
    if (card.says("POWER FREQUENCY")) {
      read_power_frequency(card);
    } else if (card.says("$PARAMETER")) {
      context_.unsupported.push_back(card);
    } else if (says_any(card, {"$INCLUDE", "$INSERT"})) {
      log_->warn(card.position, {"include-not-read", "the file that this card names is not read",
                                 "If it holds cases, run lineconst on that file."});
    } else if (!after_routine_) {
      is_wrapped_ = true;
    } else if (!is_wrapped_) {
      log_->warn(card.position,
                 {"stray-card", "a blank card has ended the cases, so this card is not read",
                  "If another case starts here, remove one of the blank cards above it."});
      is_wrapped_ = true;
    }
  }

  void read_power_frequency(const Card& card) {
    const std::size_t start = std::min(card.text.find_first_of(".0123456789"), card.text.size());
    const auto hertz = fortran_number(split(card.text.substr(start) + ",", ',').front(), 0);
    if (hertz && *hertz > 0.0) {
      context_.power_frequency_hz = *hertz;
    } else {
      context_.unsupported.push_back(card);
    }
  }

  void warn_of_cases_after_the_end() {
    for (std::size_t k = next_; k < cards_.size(); ++k) {
      if (!routine_of(cards_[k])) continue;
      log_->warn(cards_[next_].position,
                 {"run-ends", "this blank card ends the run, so the cases after it are not read",
                  "Remove it to have them."});
      return;
    }
  }

  /// Takes a request card, if this is one. Units and the routine hold for the cases that follow.
  static bool take_request(const Card& card, DeckCase& deck_case) {
    DeckRequest& request = deck_case.request;
    const bool is_line = request.routine == Routine::line_constants;
    if (is_line && says_any(card, {"METRIC", "ENGLISH"})) {
      request.metric = card.says("METRIC");
      deck_case.reactance_at_one_foot = !request.metric || card.says("METRIC WITH X AT 1 FOOT");
    } else if (!is_line && card.says("CABLE PARAMETERS")) {
      request.routine = Routine::cable_parameters;
    } else if (!is_line && card.says("PUNCH")) {
      deck_case.has_punch_card = true;
    } else if (!says_any(card,
                         {"BRANCH", "TRANSPOSED", "UNTRANSPOSED", "SPECIAL DOUBLE", "FREQUENCY",
                          "MATRIX PRECISION", "MATRIX OUTPUTS", "EIGEN CONTROLS"})) {
      return false;
    }
    return true;
  }

  /// The cards up to a blank one, whose position it gives.
  Position take_group(std::vector<Card>& group, DeckCase& deck_case) {
    for (; next_ < cards_.size() && !opens_data_case(cards_[next_]); ++next_) {
      const Card& card = cards_[next_];
      if (card.is_blank()) return cards_[next_++].position;
      const char first = lower_case(card.text).front();
      const bool is_word = first == '$' || (first >= 'a' && first <= 'z');
      (is_word ? deck_case.unsupported : group).push_back(card);
    }
    refuse(cards_[std::min(next_, cards_.size() - 1)].position,
           {"case-cut-short", "case {0} stops here, before the blank card that ends its cards",
            "Check that the deck is whole. A blank card follows the frequency cards, and the "
            "conductor cards of LINE CONSTANTS."},
           deck_case.request.case_number);
  }

  void read_routine(Routine routine) {
    DeckCase settings = context_;
    settings.request = {.routine = routine, .metric = routine != Routine::line_constants};
    after_routine_ = true;
    while (true) {
      settings.has_punch_card = false;
      while (next_ < cards_.size() && take_request(cards_[next_], settings)) ++next_;
      if (next_ == cards_.size()) return;
      const Card& first = cards_[next_];
      if (first.is_blank() || opens_data_case(first) || routine_of(first)) return;
      // A frequency scan of a network goes on to its plots with no further blank card.
      if (is_wrapped_ && says_any(first, {"PRINTER PLOT", "CALCOMP PLOT"})) return;
      DeckCase deck_case = settings;
      deck_case.request.case_number = static_cast<int>(cases_.size()) + 1;
      deck_case.cards_end = take_group(deck_case.cards, deck_case);
      if (routine == Routine::line_constants) {
        deck_case.frequencies_end = take_group(deck_case.frequency_cards, deck_case);
      }
      cases_.push_back(std::move(deck_case));
    }
  }

  std::vector<Card> cards_;
  Log* log_;
  std::size_t next_ = 0;
  DeckCase context_;  ///< What the data case has set for the routines in it.
  bool is_wrapped_ = false;
  bool after_routine_ = false;
  std::vector<DeckCase> cases_;
};

}  // namespace

bool has_deck_card(const Source& source) {
  for (const Card& card : cards_of(std::make_shared<const Source>(source))) {
    // The words may also start a line of a TOML string or of a script's comment.
    if (card.text.find(R"(""")") != std::string::npos ||
        card.text.find("'''") != std::string::npos || card.text.find("/*") != std::string::npos) {
      return false;
    }
    if (card.text.find('=') != std::string::npos) continue;
    // A title such as "Line constants of 2024" has more than the routine's name and numbers.
    const std::size_t end = card.text.find_last_not_of(" .0123456789");
    const auto routine = routine_of(card);
    if (opens_data_case(card) ||
        (routine && trimmed(card.text.substr(0, end + 1)).size() ==
                        routine_names.at(static_cast<std::size_t>(*routine)).size())) {
      return true;
    }
  }
  return false;
}

std::vector<DeckCase> find_cases(const std::shared_ptr<const Source>& source, Log& log) {
  return CaseFinder(source, log).find();
}

}  // namespace lineconst::emtp
