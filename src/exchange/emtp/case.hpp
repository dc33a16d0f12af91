// One case of a deck, and what the readers of its cards share.
#pragma once

#include <string_view>
#include <vector>

#include "exchange/emtp/cards.hpp"
#include "exchange/emtp/deck.hpp"

namespace lineconst::emtp {

/// The insulation that EMTP gives a bare conductor, with a relative permittivity of 1.
inline constexpr double film_m = 1e-6;

/// A case's cards, sorted but not yet read.
struct DeckCase {
  DeckRequest request{};
  bool reactance_at_one_foot = true;
  bool has_punch_card = false;
  double power_frequency_hz = 60.0;  ///< For a frequency card that names none.
  Card power_frequency_card{};
  std::vector<Card> transpositions{};  ///< Request cards, which change no matrix.
  std::vector<Card> unsupported{};     ///< Cards that would change its result.
  std::vector<Card> cards{};           ///< All of a cable case; a line's conductor cards.
  Position cards_end{};
  std::vector<Card> frequency_cards{};  ///< Of LINE CONSTANTS.
  Position frequencies_end{};
};

/// A tree for each frequency. They throw InputError, and leave warnings in the log.
[[nodiscard]] std::vector<DeckLine> read_line_case(const DeckCase& deck_case, Log& log);
[[nodiscard]] std::vector<DeckLine> read_cable_case(const DeckCase& deck_case, Log& log);

/// The fields of a cable case's first card that shape what follows.
struct CableOptions {
  bool is_parameters = false;  ///< CABLE PARAMETERS, not CABLE CONSTANTS.
  Field system{};              ///< ISYST
  Field count{};               ///< NPC
  Field pipe{};                ///< NPP
  Field grounding{};           ///< NGRND
  Field shapes{};              ///< IDATA
  Field additions{};           ///< IYG

  /// CABLE CONSTANTS takes the wall as finite whatever NPP says.
  [[nodiscard]] bool has_infinite_pipe() const { return is_parameters && pipe.number == 0; }
  [[nodiscard]] bool adds_capacitance() const { return additions.integer() % 2 == 1; }
  [[nodiscard]] bool adds_conductance() const { return additions.integer() >= 2; }
};

/// ITYPE 1, and ITYPE 2 or 3: the cards between the first and the frequency cards.
void read_overhead_cards(CardGroup& cards, const CableOptions& options, Node& root, Log& log);
void read_cable_cards(CardGroup& cards, const CableOptions& options, bool in_pipe, Node& root,
                      Log& log);

/// Refuses a field's value; `allowed` ends the sentence "It can be ...", or "가능한 값: ...".
[[noreturn]] void refuse_value(const Field& field, Phrase allowed);
/// A whole field, which must lie in this range. This and the nodes below use their field.
int integer_in(const Field& field, int least, int most);

[[nodiscard]] Node number_node(const Field& field);
/// Until the tree is checked, its number is the value in that unit.
[[nodiscard]] Node quantity_node(double value, std::string_view unit, const Field& field);
[[nodiscard]] Node quantity_node(const Field& field, std::string_view unit);
void put_word(Node& table, std::string_view key, std::string_view word);
/// A table that stands for the whole card of this field.
[[nodiscard]] Node card_table(const Field& field);
void append(Node& root, std::string_view list, Node entry);

/// Files a conductor or a cable type under `group`, unless its like is there, and gives its name.
[[nodiscard]] Node defined(Node& root, std::string_view group, Node definition);
/// Phases 1, 2, 3, 4... are A, B and C of circuit 1, A of circuit 2...
void put_phase(Node& entry, int phase);
/// The height of a wire from the tower's and the mid-span's, weighted 1 to 2.
void put_heights(Node& wire, const Field& tower, const Field& midspan, std::string_view unit,
                 Log& log);

/// A frequency card's frequency, and those of its logarithmic scan that lie within our range.
[[nodiscard]] std::vector<Node> scanned_frequencies(const Field& first, const Field& decades,
                                                    const Field& per_decade, double blank_hz,
                                                    Log& log);
/// Adds a line, unless the case has then grown too large to hold.
void add_line(std::vector<DeckLine>& lines, const Node& root, const DeckRequest& request);

}  // namespace lineconst::emtp
