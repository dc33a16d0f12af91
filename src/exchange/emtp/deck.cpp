#include "exchange/emtp/deck.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exchange/emtp/case_finder.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_lines = 20'000;

std::vector<DeckLine> read_case(const emtp::DeckCase& deck_case, Log log) {
  for (const emtp::Card& card : deck_case.unsupported) {
    Position position = card.position;
    position.column = 1;
    position.length = static_cast<int>(card.text.size());
    log.error(position,
              {"unsupported-card", R"(the card "{0}" is not supported here)",
               "Write each case out in full, with its request cards first."},
              card.text);
  }
  log.throw_errors();
  std::vector<DeckLine> lines = deck_case.request.routine == Routine::line_constants
                                    ? read_line_case(deck_case, log)
                                    : read_cable_case(deck_case, log);
  for (DeckLine& line : lines) line.spec.warnings = log.warnings();
  return lines;
}

/// Everything that a frequency card sets but the frequency and the length.
std::string setting_of(const DeckLine& line) {
  std::string setting = std::to_string(line.request.case_number);
  for (const Node& node : flattened(line.spec.root.at("earth"))) setting += node.key + node.text;
  for (const Node& wire : line.spec.root.entries("wire")) setting += wire.word("segmented");
  return setting;
}

}  // namespace

bool is_deck(const Source& source) { return emtp::has_deck_card(source); }

std::vector<DeckLine> read_deck(const std::shared_ptr<const Source>& source,
                                const LoadOptions& options) {
  Log log;
  const std::vector<emtp::DeckCase> cases = emtp::find_cases(source, log);
  const Position file{.source = source};
  if (cases.empty()) {
    std::vector<Diagnostic> causes = log.warnings();
    causes.push_back(error_at(
        file,
        {"no-case", "the deck has no case of LINE CONSTANTS, CABLE CONSTANTS or CABLE PARAMETERS",
         "No blank card may follow that card, or BEGIN NEW DATA CASE."}));
    throw InputError(std::move(causes));
  }
  if (options.case_number < 0 || static_cast<std::size_t>(options.case_number) > cases.size()) {
    refuse(file, {"no-such-case", "there is no case {0}", "The last case of this deck is {1}."},
           options.case_number, cases.size());
  }
  const std::shared_ptr<const Catalog> catalog = catalog_for(Node{}, options);
  std::vector<DeckLine> lines;
  for (const emtp::DeckCase& deck_case : cases) {
    const int number = deck_case.request.case_number;
    if (options.case_number != 0 && options.case_number != number) continue;
    for (DeckLine& line : read_case(deck_case, log)) {
      line.spec.catalog = catalog;
      if (cases.size() > 1)
        emtp::put_word(line.spec.root, "name", filled("{0} case {1}", source->name, number));
      lines.push_back(std::move(line));
    }
    if (lines.size() > most_lines) {
      refuse(file,
             {"too-many-frequencies", "its cases have more than {0} frequencies in all",
              "Pick one with --case."},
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
