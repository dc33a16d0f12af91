#include "exchange/emtp/deck.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "exchange/emtp/case.hpp"
#include "exchange/emtp/listing_parts.hpp"

namespace lineconst {
namespace {

using emtp::Card;
using emtp::DeckCase;

constexpr std::size_t most_lines = 20'000;
constexpr std::array<std::string_view, 3> routine_names{"LINE CONSTANTS", "CABLE CONSTANTS",
                                                        "CABLE PARAMETERS"};

bool opens_data_case(const Card& card) { return card.says_any({"BEGIN NEW DATA CASE", "BNDC"}); }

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
      : cards_(emtp::cards_of(source)), log_(&log) {}

  std::vector<DeckCase> find() {
    while (next_ < cards_.size()) {
      const Card& card = cards_[next_++];
      if (opens_data_case(card)) {
        if (next_ < cards_.size() && cards_[next_].is_blank()) break;
        context_ = {};
        is_passing_ = false;
        is_wrapped_ = false;
        after_routine_ = false;
      } else if (const auto routine = routine_of(card)) {
        read_routine(*routine);
        is_passing_ = false;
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
    } else if (card.says_any({"$INCLUDE", "$INSERT"})) {
      log_->warn(card.position, {"include-not-read", "the file that this card names is not read",
                                 "If it holds cases, run lineconst on that file.",
                                 "이 카드가 가리키는 파일은 읽지 않았다",
                                 "그 안에 케이스가 있으면 그 파일을 lineconst로 따로 실행한다."});
    } else if (!after_routine_ || is_wrapped_) {
      // The first of a run of such cards stands for them all.
      if (!is_passing_) {
        card.pass_over(
            *log_,
            {"only the cards of lines and cables are read, and none of a fitter or a simulation",
             "선로와 케이블의 카드만 읽고 곡선 근사나 모의의 카드는 읽지 않는다"});
      }
      is_wrapped_ = is_passing_ = true;
    } else {
      log_->warn(card.position,
                 {"stray-card", "a blank card has ended the cases, so this card is not read",
                  "If another case starts here, remove one of the blank cards above it.",
                  "빈 카드로 케이스가 끝난 뒤여서 이 카드는 읽지 않았다",
                  "새 케이스라면 위의 빈 카드 하나를 지운다."});
      is_wrapped_ = is_passing_ = true;
    }
  }

  void read_power_frequency(const Card& card) {
    const std::size_t start = std::min(card.text.find_first_of(".0123456789"), card.text.size());
    const auto hertz = emtp::fortran_number(split(card.text.substr(start) + ",", ',').front(), 0);
    if (hertz && *hertz > 0.0) {
      context_.power_frequency_hz = *hertz;
      context_.power_frequency_card = card;
    } else {
      context_.unsupported.push_back(card);
    }
  }

  void warn_of_cases_after_the_end() {
    for (std::size_t k = next_; k < cards_.size(); ++k) {
      if (!routine_of(cards_[k])) continue;
      log_->warn(
          cards_[next_].position,
          {"run-ends", "this blank card ends the run, so the cases after it are not read",
           "Remove it to have them.", "이 빈 카드에서 실행이 끝나므로 뒤의 케이스는 읽지 않았다",
           "뒤의 케이스도 읽으려면 이 카드를 지운다."});
      return;
    }
  }

  /// Takes a request card, if this is one. Units and the routine hold for the cases that follow.
  static bool take_request(const Card& card, DeckCase& deck_case) {
    DeckRequest& request = deck_case.request;
    const bool is_line = request.routine == Routine::line_constants;
    if (is_line && card.says_any({"METRIC", "ENGLISH"})) {
      request.metric = card.says("METRIC");
      deck_case.reactance_at_one_foot = !request.metric || card.says("METRIC WITH X AT 1 FOOT");
    } else if (!is_line && card.says("CABLE PARAMETERS")) {
      request.routine = Routine::cable_parameters;
    } else if (!is_line && card.says("PUNCH")) {
      deck_case.has_punch_card = true;
    } else if (card.says_any({"TRANSPOSED", "SPECIAL DOUBLE"})) {
      deck_case.transpositions.push_back(card);
    } else if (!card.says_any({"BRANCH", "UNTRANSPOSED", "FREQUENCY", "MATRIX PRECISION",
                               "MATRIX OUTPUTS", "EIGEN CONTROLS"})) {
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
            "conductor cards of LINE CONSTANTS.",
            "케이스 {0}이(가) 끝을 알리는 빈 카드 없이 여기서 끊긴다",
            "덱이 온전한지 확인한다. 주파수 카드 뒤와 LINE CONSTANTS의 도체 카드 뒤에는 빈 카드가 "
            "온다."},
           deck_case.request.case_number);
  }

  void read_routine(Routine routine) {
    DeckCase settings = context_;
    settings.request = {.routine = routine, .metric = routine != Routine::line_constants};
    after_routine_ = true;
    while (true) {
      settings.has_punch_card = false;
      settings.transpositions.clear();
      while (next_ < cards_.size() && take_request(cards_[next_], settings)) ++next_;
      if (next_ == cards_.size()) return;
      const Card& first = cards_[next_];
      if (first.is_blank() || opens_data_case(first) || routine_of(first)) return;
      // A frequency scan of a network goes on to its plots with no further blank card.
      if (is_wrapped_ && first.says_any({"PRINTER PLOT", "CALCOMP PLOT"})) return;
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
  bool is_passing_ = false;  ///< Whether the card before was outside the routines too.
  bool after_routine_ = false;
  std::vector<DeckCase> cases_;
};

void report_idle_requests(const DeckCase& deck_case, const std::vector<DeckLine>& lines, Log& log) {
  for (const Card& card : deck_case.transpositions) {
    card.pass_over(
        log, {"it averages EMTP's punched modes, while --set transposition averages these matrices",
              "EMTP의 펀치 출력 모드에만 적용된다. 이 행렬은 --set transposition으로 연가한다"});
  }
  const bool at_power_frequency =
      std::any_of(lines.begin(), lines.end(), [&](const DeckLine& line) {
        return line.spec.root.at("frequency").number == deck_case.power_frequency_hz;
      });
  if (!at_power_frequency && !deck_case.power_frequency_card.is_blank()) {
    deck_case.power_frequency_card.pass_over(log, {"the frequency cards name other frequencies",
                                                   "주파수 카드에 다른 주파수가 적혀 있다"});
  }
}

std::vector<DeckLine> read_case(const DeckCase& deck_case, Log log) {
  for (const Card& card : deck_case.unsupported) {
    Position position = card.position;
    position.column = 1;
    position.length = static_cast<int>(card.text.size());
    log.error(position,
              {"unsupported-card", R"(the card "{0}" is not supported here)",
               "Write each case out in full, with its request cards first.",
               "“{0}” 카드는 여기서 지원하지 않는다",
               "요청 카드를 앞에 두고 케이스마다 전부 풀어 적는다."},
              card.text);
  }
  log.throw_errors();
  std::vector<DeckLine> lines = deck_case.request.routine == Routine::line_constants
                                    ? read_line_case(deck_case, log)
                                    : read_cable_case(deck_case, log);
  report_idle_requests(deck_case, lines, log);
  const std::vector<Diagnostic> warnings = log.warnings();
  for (DeckLine& line : lines) line.spec.warnings = warnings;
  return lines;
}

/// Among others, a bad case is one line that holds its faults.
std::vector<DeckLine> read_case_among_others(const DeckCase& deck_case, const Log& log) {
  try {
    return read_case(deck_case, log);
  } catch (const InputError& error) {
    return {{.spec = {.root = {.position = deck_case.cards_end}, .warnings = error.diagnostics()},
             .request = deck_case.request}};
  }
}

/// Everything that a frequency card sets but the frequency and the length.
std::string setting_of(const DeckLine& line) {
  std::string setting = std::to_string(line.request.case_number);
  for (const Node& node : flattened(line.spec.root.at("earth"))) setting += node.key + node.text;
  for (const Node& wire : line.spec.root.entries("wire")) setting += wire.word("segmented");
  return setting;
}

}  // namespace

bool is_deck(const Source& source) {
  const auto shared = std::make_shared<const Source>(source);
  for (const Card& card : emtp::cards_of(shared)) {
    if (echoed_card(card.text)) return false;
    // The words may also start a line of a TOML string or of a script's comment.
    if (card.text.find(R"(""")") != npos || card.text.find("'''") != npos ||
        card.text.find("/*") != npos) {
      return false;
    }
    if (card.text.find('=') != npos) continue;
    // A title such as "Line constants of 2024" has more than the routine's name and numbers.
    const std::size_t end = card.text.find_last_not_of(" .0123456789");
    const auto routine = routine_of(card);
    if (opens_data_case(card) ||
        (routine && trimmed(card.text.substr(0, end + 1)).size() ==
                        routine_names.at(static_cast<std::size_t>(*routine)).size())) {
      // A listing has those words as a heading, further in than a request card has them.
      return !card.text.starts_with(' ') || !is_emtp_output(shared);
    }
  }
  return false;
}

std::vector<DeckLine> read_deck(const std::shared_ptr<const Source>& source,
                                const LoadOptions& options) {
  Log log;
  const std::vector<DeckCase> cases = CaseFinder(source, log).find();
  const Position file{.source = source};
  if (cases.empty()) {
    std::vector<Diagnostic> causes = log.warnings();
    causes.push_back(error_at(
        file,
        {"no-case", "the deck has no case of LINE CONSTANTS, CABLE CONSTANTS or CABLE PARAMETERS",
         "No blank card may follow that card, or BEGIN NEW DATA CASE.",
         "덱에 LINE CONSTANTS, CABLE CONSTANTS, CABLE PARAMETERS 케이스가 없다",
         "그 카드나 BEGIN NEW DATA CASE 바로 뒤에는 빈 카드가 올 수 없다."}));
    throw InputError(std::move(causes));
  }
  if (options.case_number < 0 || static_cast<std::size_t>(options.case_number) > cases.size()) {
    refuse(file,
           {"no-such-case", "there is no case {0}", "The last case of this deck is {1}.",
            "케이스 {0}이(가) 없다", "이 덱의 마지막 케이스는 {1}번이다."},
           options.case_number, cases.size());
  }
  const std::shared_ptr<const Catalog> catalog = catalog_for(Node{}, options);
  std::vector<DeckLine> lines;
  for (const DeckCase& deck_case : cases) {
    const int number = deck_case.request.case_number;
    if (options.case_number != 0 && options.case_number != number) continue;
    const bool alone = options.case_number != 0 || cases.size() == 1;
    for (DeckLine& line :
         alone ? read_case(deck_case, log) : read_case_among_others(deck_case, log)) {
      line.spec.catalog = catalog;
      line.spec.picked_by = filled("--case {0}", number);
      if (cases.size() > 1)
        emtp::put_word(line.spec.root, "name", filled("{0} case {1}", source->name, number));
      lines.push_back(std::move(line));
    }
    if (lines.size() > most_lines) {
      refuse(file,
             {"too-many-frequencies", "its cases have more than {0} frequencies in all",
              "Pick one with --case.", "케이스들의 주파수가 모두 합쳐 {0}개를 넘는다",
              "--case로 하나를 고른다."},
             most_lines);
    }
  }
  return lines;
}

std::vector<DeckLine> one_for_each_case(std::vector<DeckLine> lines) {
  const auto distance = [](const DeckLine& line) {
    return std::abs(std::log(line.spec.root.at("frequency").number / 55.0));
  };
  std::vector<std::string> settings;
  std::vector<DeckLine> chosen;
  for (DeckLine& line : lines) {
    const std::string setting = setting_of(line);
    const auto index = static_cast<std::size_t>(
        std::find(settings.begin(), settings.end(), setting) - settings.begin());
    if (index == settings.size()) {
      settings.push_back(setting);
      chosen.push_back(std::move(line));
    } else if (distance(line) < distance(chosen[index])) {
      chosen[index] = std::move(line);
    }
  }
  return chosen;
}

}  // namespace lineconst
