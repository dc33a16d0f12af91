#include <algorithm>
#include <cmath>
#include <map>

#include "base/quantity.hpp"
#include "engine/model/constants.hpp"
#include "math/linear.hpp"
#include "studies/equivalent/records/number_table.hpp"

namespace lineconst::ports {
namespace {

enum class Form : std::uint8_t { unknown, real, imaginary, magnitude, decibels, angle };

constexpr auto immittances =
    std::to_array<Phrase>({{"admittance", "어드미턴스"}, {"impedance", "임피던스"}});

/// What a heading says of its column.
struct Meaning {
  const NumberColumn* column = nullptr;
  Form part = Form::unknown;
  std::string quantity{};            ///< "admittance", "impedance" or nothing.
  std::optional<double> factor{};    ///< To SI, if it has a unit.
  std::vector<std::size_t> ports{};  ///< Its row and column, from 1, if it has them.
};

/// Runs of letters and runs of digits, in lower case.
std::vector<std::string> words_of(const std::string& name) {
  std::vector<std::string> words;
  int before = 0;
  for (const char c : lower_case(name)) {
    const bool letter = (c >= 'a' && c <= 'z') || (static_cast<unsigned char>(c) >= 0x80);
    const int kind = static_cast<int>(letter) + (2 * static_cast<int>(c >= '0' && c <= '9'));
    if (kind != 0 && kind != before) words.emplace_back();
    if (kind != 0) words.back() += c;
    before = kind;
  }
  return words;
}

void read_words(const std::string& name, Meaning& meaning) {
  struct Term {
    std::string_view words;
    Form part;
    std::string_view quantity;
  };
  constexpr std::array<Term, 11> terms{{
      {" re real vr ir 실수부 ", Form::real, ""},
      {" im imag imaginary vi ii 허수부 ", Form::imaginary, ""},
      {" mag magnitude abs modulus vm 크기 ", Form::magnitude, ""},
      {" db vdb ", Form::decibels, ""},
      {" angle ang arg phase ph cph vp ip 위상 위상각 ", Form::angle, ""},
      {" g conductance rey 컨덕턴스 ", Form::real, "admittance"},
      {" b susceptance imy 서셉턴스 ", Form::imaginary, "admittance"},
      {" r resistance rez 저항 ", Form::real, "impedance"},
      {" x reactance imz 리액턴스 ", Form::imaginary, "impedance"},
      {" y admittance 어드미턴스 ", Form::unknown, "admittance"},
      {" z impedance 임피던스 ", Form::unknown, "impedance"},
  }};
  // What stands in "v(...)" or "i(...)" is the name of a node or of a source.
  const std::string lower = lower_case(name);
  const bool spice =
      lower.starts_with('v') || lower.find("v(") != std::string::npos || is_source_current(lower);
  std::vector<std::string> digits;
  for (const std::string& word : words_of(spice ? name.substr(0, name.find('(')) : name)) {
    if (word[0] >= '0' && word[0] <= '9') digits.push_back(word);
    for (const Term& term : terms) {
      if (term.words.find(' ' + word + ' ') == std::string_view::npos) continue;
      if (meaning.part == Form::unknown) meaning.part = term.part;
      if (meaning.quantity.empty()) meaning.quantity = term.quantity;
    }
  }
  if (meaning.part == Form::unknown && name.find('|') != std::string::npos)
    meaning.part = Form::magnitude;
  if (digits.size() == 1 && digits[0].size() == 2)
    digits = {digits[0].substr(0, 1), digits[0].substr(1)};
  for (std::size_t k = 0; digits.size() == 2 && k < 2; ++k)
    meaning.ports.push_back(
        static_cast<std::size_t>(std::min(parse_number(digits[k]).value_or(0.0), 1e3)));
}

Meaning meaning_of(const NumberTable& table, const NumberColumn& column) {
  const Header parts = name_and_unit(column.heading, scan_units);
  Meaning meaning{.column = &column};
  read_words(parts.name, meaning);
  std::string by_unit;
  if (const auto ohms = find_unit(parts.unit, Dimension::resistance)) {
    by_unit = "impedance";
    meaning.factor = ohms->factor;
  } else if (const auto siemens = prefixed_factor(parts.unit, 'S')) {
    by_unit = "admittance";
    meaning.factor = siemens;
  } else if (const auto angle = find_unit(parts.unit, Dimension::angle)) {
    meaning.part = Form::angle;
    meaning.factor = angle->factor;
  } else if (lower_case(parts.unit) == "db") {
    meaning.part = Form::decibels;
  } else if (!parts.unit.empty()) {
    by_unit = "?";
  }
  if (meaning.quantity.empty()) meaning.quantity = by_unit;
  if (by_unit == "?" || (!by_unit.empty() && by_unit != meaning.quantity)) {
    refuse(table.origin(),
           {"wrong-unit", R"(in "{0}", the unit "{1}" does not fit)",
            "An admittance is in S, mS or uS, an impedance in ohm, and an angle in deg or rad.",
            "“{0}”: 단위 “{1}”이(가) 맞지 않는다",
            "어드미턴스는 S, mS 또는 uS, 임피던스는 ohm, 위상각은 deg 또는 rad로 적는다."},
           column.heading, parts.unit);
  }
  return meaning;
}

/// The columns to read, two for each complex value.
std::vector<Meaning> chosen_columns(const NumberTable& table, const std::string& wanted) {
  const std::size_t first = wanted.empty() ? 1 : column_named(table, wanted);
  const std::size_t end =
      wanted.empty() ? table.columns.size() : std::min(first + 2, table.columns.size());
  std::vector<Meaning> meanings;
  for (std::size_t k = first; k < end; ++k) {
    table.columns[k].use();
    if (wanted.empty() && table.columns[k].heading.starts_with("fitted")) continue;
    meanings.push_back(meaning_of(table, table.columns[k]));
    if (!wanted.empty()) meanings.back().ports.clear();
  }
  if (meanings.empty() || meanings.size() % 2 != 0) {
    refuse(table.origin(),
           {"odd-columns", "each value of a scan takes two columns, and there are {0}",
            "Give real and imaginary parts, or magnitude and angle; --column picks the first of a "
            "pair: {1}.",
            "주파수 응답은 값마다 열이 두 개 필요한데 열이 {0}개이다",
            "실수부와 허수부, 또는 크기와 위상각을 준다. --column으로 한 쌍의 첫 열을 고를 수 "
            "있다: {1}."},
           meanings.size(), column_list(table));
  }
  return meanings;
}

std::string quantity_of(const NumberTable& table, const std::vector<Meaning>& meanings,
                        std::string quantity) {
  for (const Meaning& meaning : meanings) {
    if (quantity.empty()) quantity = meaning.quantity;
    if (meaning.quantity.empty() || meaning.quantity == quantity) continue;
    refuse(table.origin(),
           {"mixed-quantities", R"("{0}" is an {1}, and the scan is of {2})",
            "Check --quantity, or pick the first column of a pair with --column.",
            "“{0}” 열은 {1}인데 주파수 응답의 종류는 {2}이다",
            "--quantity를 확인하거나 --column으로 한 쌍의 첫 열을 고른다."},
           meaning.column->heading, term_among(immittances, meaning.quantity),
           term_among(immittances, quantity));
  }
  if (quantity == "admittance" || quantity == "impedance") return quantity;
  refuse(table.origin(),
         {"which-quantity", "it does not say whether the scan is of admittance or of impedance",
          "Give --quantity admittance for the current under 1 V, or --quantity impedance for the "
          "voltage under 1 A.",
          "주파수 응답이 어드미턴스인지 임피던스인지 알 수 없다",
          "1 V에 대한 전류이면 --quantity admittance를, 1 A에 대한 전압이면 --quantity impedance를 "
          "지정한다."});
}

/// For a column of angles whose heading has no unit; nothing if it cannot be told.
std::optional<double> radians_in(const NumberTable& table, const NumberColumn& column,
                                 const std::string& parts, Log& log) {
  if (!parts.empty()) return parts == "mag-deg" ? pi / 180.0 : 1.0;
  // No passive network turns a whole circle in radians.
  if (std::any_of(column.values.begin(), column.values.end(),
                  [](double angle) { return std::abs(angle) > 6.3; })) {
    return pi / 180.0;
  }
  const std::string heading = lower_case(column.heading);
  if (heading.find("p(") != 1 && heading.find("ph(") > 1) return {};
  log.warn(table.origin(),
           {"radians", R"("{0}" is taken to be in radians, as ngspice prints it by default)",
            "Give --parts mag-rad or --parts mag-deg to say which it is.",
            "“{0}”: ngspice의 기본 출력과 같이 라디안으로 보았다",
            "--parts mag-rad 또는 --parts mag-deg로 단위를 지정한다."},
           column.heading);
  return 1.0;
}

/// Fills in what the headings leave open, from --parts, and puts the pair in order.
void settle_pair(const NumberTable& table, const std::string& parts, Meaning& first,
                 Meaning& second, Log& log) {
  if (first.part == Form::imaginary || first.part == Form::angle) std::swap(first, second);
  const bool polar = parts.empty() ? second.part == Form::angle : parts != "re-im";
  if (first.part == Form::unknown && (polar || !parts.empty()))
    first.part = polar ? Form::magnitude : Form::real;
  if (second.part == Form::unknown && !parts.empty())
    second.part = polar ? Form::angle : Form::imaginary;
  const bool paired = polar ? (first.part == Form::magnitude || first.part == Form::decibels) &&
                                  second.part == Form::angle
                            : first.part == Form::real && second.part == Form::imaginary;
  if (paired && !polar && first.factor.has_value() != second.factor.has_value() &&
      first.factor.value_or(1.0) != second.factor.value_or(1.0)) {
    refuse(table.origin(),
           {"missing-unit", R"(of "{0}" and "{1}", only one has a unit)", "Give each its own.",
            "“{0}”, “{1}” 가운데 하나에만 단위가 있다", "열마다 단위를 적는다."},
           first.column->heading, second.column->heading);
  }
  if (paired && polar && !second.factor)
    second.factor = radians_in(table, *second.column, parts, log);
  if (paired && (!polar || second.factor)) return;
  refuse(
      table.origin(),
      {"which-parts", "it is not clear what columns {0} and {1} hold",
       R"x(Name them as "Re Y (S)" and "Im Y (S)", or as "|Z| (ohm)" and "Angle (deg)"; or give )x"
       "--parts re-im, mag-deg or mag-rad.",
       "{0}열과 {1}열이 무슨 값인지 분명하지 않다",
       R"x(머리글을 "Re Y (S)"와 "Im Y (S)", 또는 "|Z| (ohm)"과 "Angle (deg)"로 적거나, )x"
       "--parts에 re-im, mag-deg 또는 mag-rad를 지정한다."},
      first.column->number, second.column->number);
}

Complex entry_at(const Meaning& first, const Meaning& second, std::size_t row) {
  const double a = first.column->values[row] * first.factor.value_or(1.0);
  const double b = second.column->values[row] * second.factor.value_or(1.0);
  if (first.part == Form::real) return {a, b};
  return (first.part == Form::decibels ? std::pow(10.0, a / 20.0) : a) * std::polar(1.0, b);
}

/// For each entry of the matrix, the place of its pair among the meanings. One half is enough.
Matrix<std::size_t> layout_of(const NumberTable& table, const std::vector<Meaning>& meanings) {
  const std::size_t pairs = meanings.size() / 2;
  const bool headed = !meanings.front().column->heading.empty();
  auto count = static_cast<std::size_t>(std::lround(std::sqrt(static_cast<double>(pairs))));
  std::map<std::vector<std::size_t>, std::size_t> named;
  for (std::size_t k = 0; k < pairs; ++k) {
    const std::vector<std::size_t> by_place{(k / count) + 1, (k % count) + 1};
    const std::vector<std::size_t>& given = meanings[2 * k].ports;
    const std::vector<std::size_t>& partner = meanings[(2 * k) + 1].ports;
    if (partner.empty() || partner == given) named[headed && pairs > 1 ? given : by_place] = 2 * k;
  }
  if (headed && pairs > 1 && !named.empty() && !named.rbegin()->first.empty())
    count = named.rbegin()->first[0];
  Matrix<std::size_t> layout(count, count);
  std::set<std::size_t> used;
  bool whole = true;
  for (std::size_t i = 0; whole && i < count; ++i) {
    for (std::size_t j = 0; whole && j < count; ++j) {
      auto found = named.find({i + 1, j + 1});
      if (found == named.end()) found = named.find({j + 1, i + 1});
      whole = found != named.end();
      if (whole) used.insert(layout(i, j) = found->second);
    }
  }
  if (whole && used.size() == pairs) return layout;
  refuse(
      table.origin(),
      {"no-matrix", "its {0} pairs of columns do not make one matrix",
       R"(Name them as "Re Y11", "Im Y11", "Re Y12" and so on, or pick the first column of one )"
       "pair with --column: {1}.",
       "열 {0}쌍이 하나의 행렬을 이루지 않는다",
       R"(머리글을 "Re Y11", "Im Y11", "Re Y12"처럼 적거나 --column으로 한 쌍의 첫 열을 고른다: {1}.)"},
      pairs, column_list(table));
}

/// It gives the mean of the two halves.
void require_reciprocal(ComplexMatrix& y, const Position& row) {
  for (std::size_t i = 0; i < y.rows(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (std::abs(y(i, j) - y(j, i)) >
          0.05 * (std::abs(y(i, i)) + std::abs(y(j, j)) + std::abs(y(i, j)))) {
        refuse(row,
               {"not-reciprocal", "the entries {0},{1} and {1},{0} differ by over 5 %",
                "A network of lines and R, L and C is reciprocal. Check the columns' order.",
                "{0},{1} 성분과 {1},{0} 성분이 5 % 넘게 다르다",
                "선로와 R, L, C로 된 계통은 가역 회로이다. 열의 순서를 확인한다."},
               j + 1, i + 1);
      }
      y(i, j) = y(j, i) = 0.5 * (y(i, j) + y(j, i));
    }
  }
}

/// A passive port takes power, so a conductance that is negative throughout is counted backwards.
void correct_sign(FrequencyScan& scan, bool from_source, PortResponse& response, Log& log) {
  double sum = 0.0;
  for (const ComplexMatrix& y : scan.admittance_s) sum += std::cos(std::arg(y(0, 0)));
  if (sum > (from_source ? 1e-6 : -1e-6) * static_cast<double>(scan.admittance_s.size())) return;
  for (ComplexMatrix& y : scan.admittance_s) y = y * -1.0;
  note_reading(response, sign_reversed);
  if (from_source) return;
  log.warn(position_named(scan.name),
           {"reversed-current", "its real part is negative, so its sign is reversed",
            "SPICE prints a source's current so. Otherwise, check that they are the right columns.",
            "실수부가 음수여서 부호를 바꾸었다",
            "SPICE는 전원의 전류를 이렇게 출력한다. 그 경우가 아니면 맞는 열인지 확인한다."});
}

}  // namespace

void read_scan(const NumberTable& table, const ResponseOptions& options, PortResponse& response,
               Log& log) {
  if (!is_one_of(options.parts, {"", "re-im", "mag-deg", "mag-rad"})) {
    refuse(position_named("--parts"), unknown_choice, options.parts, "re-im, mag-deg, mag-rad");
  }
  std::vector<Meaning> meanings = chosen_columns(table, options.column);
  const std::string quantity = quantity_of(table, meanings, options.quantity);
  for (std::size_t k = 0; k < meanings.size(); k += 2)
    settle_pair(table, options.parts, meanings[k], meanings[k + 1], log);
  const Matrix<std::size_t> layout = layout_of(table, meanings);
  const std::size_t count = layout.rows();
  const std::vector<double> frequencies = abscissa_values(table, Abscissa::frequency);
  const bool falling = !frequencies.empty() && frequencies.front() > frequencies.back();

  FrequencyScan scan{.name = table.file};
  for (std::size_t k = 1; k <= count; ++k)
    scan.ports.push_back(count == 1 ? "port" : std::to_string(k));
  for (std::size_t n = 0; n < frequencies.size(); ++n) {
    const std::size_t row = falling ? frequencies.size() - 1 - n : n;
    if (frequencies[row] < 0.0 || (n > 0 && frequencies[row] <= scan.frequency_hz.back())) {
      refuse(table.rows[row],
             {"frequency-order", "the frequency {0} Hz is negative, repeated or out of order",
              "Sort the rows, and keep to one scan.",
              "주파수 {0} Hz가 음수이거나, 중복되거나, 순서에 맞지 않는다",
              "행을 정렬하고 주파수 응답은 하나만 둔다."},
             frequencies[row]);
    }
    ComplexMatrix value(count, count);
    for (std::size_t k = 0; k < count * count; ++k) {
      const std::size_t pair = layout.entries()[k];
      value.entries()[k] = entry_at(meanings[pair], meanings[pair + 1], row);
    }
    require_reciprocal(value, table.rows[row]);
    if (quantity == "impedance") value = symmetric_inverse(value);
    if (!is_finite(value)) {
      refuse(table.rows[row],
             {"short-circuit", "this row has no finite admittance", "Leave it out.",
              "이 행의 어드미턴스가 유한하지 않다", "이 행을 뺀다."});
    }
    scan.frequency_hz.push_back(frequencies[row]);
    scan.admittance_s.push_back(std::move(value));
  }
  const Meaning& second = meanings[1];
  const Text parts =
      worded(second.part == Form::angle ? Phrase{"magnitude and angle ({0})", "크기와 위상각({0})"}
                                        : Phrase{"real and imaginary parts", "실수부와 허수부"},
             second.factor == 1.0 ? "rad" : "deg");
  note_reading(
      response, {"The {2}'s columns: {0}-{1}; {3}.", "{2} 열: {0}~{1}; {3}."},
      std::min(meanings[0].column->number, second.column->number),
      std::max(meanings.back().column->number, meanings[meanings.size() - 2].column->number),
      term_among(immittances, quantity), parts);
  correct_sign(scan, is_source_current(meanings[0].column->heading), response, log);
  response.scan = std::move(scan);
}

}  // namespace lineconst::ports
