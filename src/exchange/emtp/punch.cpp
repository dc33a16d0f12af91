#include <algorithm>
#include <cmath>

#include "base/log.hpp"
#include "engine/model/constants.hpp"
#include "exchange/emtp/cards.hpp"
#include "exchange/emtp/listing_parts.hpp"
#include "exchange/waves.hpp"

namespace lineconst {
namespace {

using Quantity = PrintedQuantity;

/// A card, under the $VINTAGE and $UNITS that hold for it.
struct BranchCard {
  std::string text{};
  int line = 0;
  bool wide = false;
  double reactance_hz = 0.0;    ///< XOPT; 0 means mH.
  double susceptance_hz = 0.0;  ///< COPT; 0 means uF.
  bool lossless = false;        ///< Our own comment says that its velocity is 1 / sqrt(L C).

  [[nodiscard]] std::string_view columns(std::size_t from, std::size_t width = npos) const {
    return trimmed(std::string_view(text).substr(std::min(from, text.size()), width));
  }
  /// Columns 1 and 2; 0 if they hold no number.
  [[nodiscard]] int type() const {
    std::string_view field = columns(0, 2);
    const PrintedNumbers numbers = take_printed_numbers(field);
    const bool typed = !numbers.empty() && numbers.front().whole && columns(1, 1) != ".";
    return typed ? static_cast<int>(numbers.front().value) : 0;
  }
  [[nodiscard]] bool has_data() const { return !columns(emtp::data_column).empty(); }
  [[nodiscard]] bool is_copy() const { return !columns(14, 12).empty() && !has_data(); }
};

std::vector<BranchCard> branch_cards(const Source& source) {
  std::vector<BranchCard> cards;
  BranchCard card;
  for (const std::string& line : split(lower_case(source.text), '\n')) {
    ++card.line;
    card.text = line.substr(0, line.find('{'));
    if (card.text.starts_with('$')) {
      const std::string words = replaced(card.text, ",", " ");
      std::string_view rest =
          std::string_view(words).substr(std::min(words.find(' '), words.size()));
      PrintedNumbers values = take_printed_numbers(rest);
      values.resize(2);
      if (words.starts_with("$vintage")) card.wide = values[0].value == 1.0;
      if (words.starts_with("$units")) {
        card.reactance_hz = std::max(values[0].value, 0.0);
        card.susceptance_hz = std::max(values[1].value, 0.0);
      }
    } else if (card.text.starts_with("c each mode:")) {
      card.lossless = card.text.find("1/sqrt(lc)") != npos;
    } else if (!card.columns(0).empty() && card.columns(0, 2) != "c") {
      cards.push_back(card);
    }
  }
  return cards;
}

/// The fields of these widths; a blank one is zero. Cards that were copied into comments have
/// often slipped by a column, so numbers that do not fit the fields are taken as they come.
std::optional<PrintedNumbers> fields_of(const BranchCard& card, std::size_t start,
                                        const std::vector<std::size_t>& widths) {
  PrintedNumbers fields;
  std::size_t column = start;
  for (const std::size_t width : widths) {
    std::string_view field = card.columns(column, width);
    const PrintedNumbers numbers = take_printed_numbers(field);
    if (numbers.size() > 1 || !field.empty()) break;
    fields.push_back(numbers.empty() ? PrintedNumber{} : numbers.front());
    column += width;
  }
  if (fields.size() == widths.size()) return fields;
  std::string_view rest = card.columns(start);
  fields = take_printed_numbers(rest);
  return fields.size() >= widths.size() ? std::optional(fields) : std::nullopt;
}

class PunchReader {
 public:
  explicit PunchReader(const std::shared_ptr<const Source>& source)
      : source_(source), cards_(branch_cards(*source)) {}

  std::vector<PrintedResult> read() {
    while (next_ < cards_.size()) {
      const BranchCard& card = cards_[next_];
      if (card.type() == 1 && starts_branch(card, pi_fields(card))) {
        read_pi();
      } else if (card.type() == -1 && fitted_model_of(card.text).empty() &&
                 starts_branch(card, mode_fields(card))) {
        read_distributed();
      } else {
        // A cross-bonded cable's further sections are copies of the first.
        if (card.type() == 1 && card.is_copy() && !results_.empty()) {
          for (PrintedBlock& block : results_.back().blocks)
            block.sections += block.sections > 0 ? 1 : 0;
        }
        ++next_;
      }
    }
    return std::move(results_);
  }

  std::vector<PunchedMarti> read_marti_lines() {
    std::vector<PunchedMarti> lines;
    while (next_ < cards_.size()) {
      const BranchCard& card = cards_[next_];
      if (card.type() == -1 && card.columns(52, 2) == "-2" &&
          fitted_model_of(card.text) == "JMarti") {
        lines.push_back(read_marti());
      } else {
        ++next_;
      }
    }
    return lines;
  }

 private:
  /// Three to a card.
  std::vector<double> read_list(std::size_t count) {
    std::vector<double> values;
    while (values.size() < count) {
      const std::size_t on_card = std::min<std::size_t>(3, count - values.size());
      const PrintedNumbers fields = take_fields(0, std::vector<std::size_t>(on_card, 26));
      for (std::size_t k = 0; k < on_card; ++k) values.push_back(fields[k].value);
    }
    return values;
  }

  /// A card with the order and Zc's constant or A's delay, then the residues, then the poles.
  RealFractions read_fractions() {
    const PrintedNumbers head = take_fields(0, {8, 32});
    const double order = head[0].value;
    if (order < 0.0 || order > 1000.0 || order != std::floor(order)) refuse_card(cards_[next_ - 1]);
    RealFractions fractions{head[1].value, read_list(static_cast<std::size_t>(order)),
                            read_list(static_cast<std::size_t>(order))};
    if (std::any_of(fractions.poles.begin(), fractions.poles.end(),
                    [](double p) { return p <= 0.0; }))
      refuse_card(cards_[next_ - 1]);
    return fractions;
  }

  PunchedMarti read_marti() {
    const BranchCard& first = cards_[next_];
    PunchedMarti line{.line = first.line};
    std::vector<MartiMode>& modes = line.model.modes;
    for (int phase = 1;
         next_is(phase < 10 ? -phase : phase) && cards_[next_].columns(52, 2) == "-2"; ++phase) {
      ++next_;
      MartiMode& mode = modes.emplace_back(MartiMode{read_fractions(), read_fractions()});
      mode.delay_s = std::exchange(mode.a.constant, 0.0);
    }
    const std::string_view count = first.columns(54, 2);
    if (count.empty() || count == "0") return line;
    if (count != std::to_string(modes.size())) refuse_card(cards_[next_ - 1]);
    line.model.ti = read_transformation(modes.size());
    return line;
  }

  static std::vector<std::size_t> pi_fields(const BranchCard& card) {
    return card.wide ? std::vector<std::size_t>(3, 16) : std::vector<std::size_t>(9, 6);
  }
  static std::vector<std::size_t> mode_fields(const BranchCard& card) {
    const std::size_t width = card.wide ? 12 : 6;
    return {width, width, width, width, 2};
  }
  /// A deck's conductor cards and a listing's rows also begin with 1, but have numbers where a
  /// branch has the name of one to copy.
  static bool starts_branch(const BranchCard& card, const std::vector<std::size_t>& widths) {
    return card.has_data() && card.columns(14, 12).empty() &&
           card.columns(0, 14).find('.') == npos &&
           (card.wide || fields_of(card, emtp::data_column, widths));
  }

  [[nodiscard]] bool next_is(int type) const {
    return next_ < cards_.size() && cards_[next_].type() == type;
  }

  PrintedNumbers take_fields(std::size_t start, const std::vector<std::size_t>& widths) {
    const BranchCard& card = cards_[std::min(next_, cards_.size() - 1)];
    const auto fields = next_ < cards_.size() ? fields_of(card, start, widths) : std::nullopt;
    if (!fields) refuse_card(card);
    ++next_;
    return *fields;
  }

  [[noreturn]] void refuse_card(const BranchCard& card) const {
    refuse(Position{.source = source_, .line = card.line},
           {"damaged-punch", "the branch is cut short here, or a field is not a number",
            "Use the punch file as EMTP wrote it, with its $VINTAGE cards.",
            "가지 카드가 여기서 끊겼거나 숫자가 아닌 필드가 있다",
            "$VINTAGE 카드를 포함하여 EMTP가 쓴 펀치 파일 그대로를 쓴다."});
  }

  static PrintedNumber henries(const BranchCard& card, const PrintedNumber& field) {
    return field.times(card.reactance_hz > 0.0 ? 1.0 / (2.0 * pi * card.reactance_hz) : 1e-3);
  }
  static PrintedNumber farads(const BranchCard& card, const PrintedNumber& field) {
    return field.times(1e-6 / (card.susceptance_hz > 0.0 ? 2.0 * pi * card.susceptance_hz : 1.0));
  }

  /// Card k and its continuations hold row k of the lower triangle, as R, L and C.
  void read_pi() {
    const BranchCard& first = cards_[next_];
    const std::vector<std::size_t> widths = pi_fields(first);
    PrintedBlock z{.per_omega = true, .sections = 1, .line = first.line};
    PrintedBlock c{.quantity = Quantity::capacitance, .sections = 1, .line = first.line};
    for (std::size_t row = 0; next_is(static_cast<int>(row) + 1); ++row) {
      for (std::size_t column = 0; column <= row;) {
        if (column > 0 && next_ < cards_.size() &&
            !cards_[next_].columns(0, emtp::data_column).empty()) {
          refuse_card(cards_[next_]);
        }
        const PrintedNumbers n = take_fields(emtp::data_column, widths);
        for (std::size_t k = 0; k < widths.size() && column <= row; k += 3, ++column) {
          z.entries.push_back(printed_entry(row, column, n[k], henries(first, n[k + 1])));
          c.entries.push_back(printed_entry(row, column, farads(first, n[k + 2])));
        }
      }
      z.order = c.order = row + 1;
    }
    results_.push_back({.blocks = {z, c}, .line = first.line});
  }

  /// R, then two values whose meaning ILINE gives, then the length.
  static void add_mode(PrintedResult& result, const BranchCard& card, const PrintedNumbers& n,
                       bool transposed) {
    const auto add = [&](Quantity quantity, std::size_t place, const PrintedNumber& value) {
      PrintedBlock& block = result.blocks[place];
      block.quantity = quantity;
      block.entries.push_back(printed_entry(block.entries.size(), block.entries.size(), value));
    };
    add(Quantity::resistance, 0, n[0]);
    if (n[4].value == 0.0) {
      add(Quantity::inductance, 1, henries(card, n[1]));
      add(Quantity::capacitance, 2, farads(card, n[2]));
      return;
    }
    add(Quantity::lossless_surge_impedance, 1, n[1]);
    const bool timed = n[4].value == 2.0 && n[2].value > 0.0;
    // EMTP punches the velocity of the lossy mode only when the line is untransposed.
    add(transposed || card.lossless ? Quantity::lossless_velocity : Quantity::velocity, 2,
        timed ? n[2].times(std::abs(n[3].value) / (n[2].value * n[2].value)) : n[2]);
  }

  void read_distributed() {
    const BranchCard& first = cards_[next_];
    PrintedResult result{.blocks = {{}, {}, {}}, .line = first.line};
    bool transposed = true;
    int order = 0;
    // From the tenth phase on there is no room for the sign.
    for (; next_is(order < 9 ? -(order + 1) : order + 1); ++order) {
      const BranchCard& card = cards_[next_];
      if (!card.has_data()) {
        ++next_;
        continue;
      }
      const PrintedNumbers n = take_fields(emtp::data_column, mode_fields(card));
      if (order == 0)
        transposed = n[3].value >= 0.0 && card.columns(card.wide ? 78 : 54, 2).empty();
      add_mode(result, card, n, transposed);
    }
    const std::size_t modes = result.blocks.front().entries.size();
    for (PrintedBlock& block : result.blocks) {
      block.rows = PrintedRows::modes;
      if (transposed)
        block.rows =
            modes == 3 && order == 6 ? PrintedRows::circuit_modes : PrintedRows::balanced_modes;
      block.order = static_cast<std::size_t>(order);
      block.line = first.line;
    }
    if (!transposed) result.current_modes = read_transformation(static_cast<std::size_t>(order));
    results_.push_back(std::move(result));
  }

  /// For each row the real parts and then the imaginary parts, six to a card.
  ComplexMatrix read_transformation(std::size_t order) {
    ComplexMatrix matrix(order, order);
    for (std::size_t part = 0; part < 2 * order; ++part) {
      for (std::size_t column = 0; column < order; column += 6) {
        const std::size_t count = std::min<std::size_t>(6, order - column);
        const PrintedNumbers n = take_fields(0, std::vector<std::size_t>(count, 12));
        for (std::size_t k = 0; k < count; ++k) {
          matrix(part / 2, column + k) += n[k].value * (part % 2 == 0 ? 1.0 : Complex(0.0, 1.0));
        }
      }
    }
    return matrix;
  }

  std::shared_ptr<const Source> source_;
  std::vector<BranchCard> cards_;
  std::size_t next_ = 0;
  std::vector<PrintedResult> results_;
};

}  // namespace

std::string_view fitted_model_of(std::string_view card) {
  // ARMAFIT writes Noda's model in a file of its own, which a branch card then names.
  if (card.starts_with("c ") && card.find("generated by armafit") != npos) return "Noda";
  // A listing may indent its copy of the punched cards.
  const BranchCard branch{.text = std::string(trimmed(card.substr(0, card.find('{'))))};
  if (!branch.text.starts_with("-1") || branch.columns(2, 1) == ".") return {};
  if (branch.text.find("noda line") != npos) return "Noda";
  std::string_view data = branch.columns(emtp::data_column);
  const std::size_t count = take_printed_numbers(data).size();
  // Columns 53-54 have -2 in ATP, and -4 in BPA EMTP, where a line of constants has 0 or 1.
  if (is_one_of(branch.columns(52, 2), {"-2", "-4"}) && branch.columns(38, 14).empty())
    return "JMarti";
  // Two reals; then from column 63 the row, the column, two counts of terms and the phases.
  const bool semlyen = count == 7 && branch.columns(14, 12).empty() &&
                       branch.columns(50, 12).empty() && !branch.columns(75, 3).empty();
  return semlyen ? "Semlyen" : "";
}

std::vector<PunchedMarti> read_marti_cards(const std::shared_ptr<const Source>& source) {
  return PunchReader(source).read_marti_lines();
}

std::vector<PrintedResult> read_punch(const std::shared_ptr<const Source>& source) {
  return PunchReader(source).read();
}

}  // namespace lineconst
