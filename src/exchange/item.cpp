#include "exchange/item.hpp"

#include <array>
#include <cmath>

#include "document/blocks.hpp"
#include "engine/reduction/modes.hpp"
#include "line/constants/document.hpp"

namespace lineconst {
namespace {

/// Breaks between words, and within a word only between characters.
std::vector<std::string> wrapped(const std::string& text, std::size_t width) {
  std::vector<std::string> lines(1);
  for (const std::string& word : split(text, ' ')) {
    if (word.empty()) continue;
    if (!lines.back().empty()) {
      if (lines.back().size() + 1 + word.size() > width) lines.emplace_back(" ");
      lines.back() += ' ';
    }
    for (const std::string_view character : characters_of(word)) {
      if (lines.back().size() + character.size() > width) lines.emplace_back("  ");
      lines.back() += character;
    }
  }
  return lines;
}

/// A Hangul syllable in the letters of the Revised Romanization; any other character as it is.
/// Unicode orders the syllables from U+AC00 by initial, then vowel, then final.
std::string romanised(std::string_view character) {
  constexpr std::array<const char*, 19> initials{"g",  "kk", "n", "d",  "tt", "r", "m",
                                                 "b",  "pp", "s", "ss", "",   "j", "jj",
                                                 "ch", "k",  "t", "p",  "h"};
  constexpr std::array<const char*, 21> vowels{"a",  "ae", "ya", "yae", "eo", "e",  "yeo",
                                               "ye", "o",  "wa", "wae", "oe", "yo", "u",
                                               "wo", "we", "wi", "yu",  "eu", "ui", "i"};
  constexpr std::array<const char*, 28> finals{"",  "k",  "k", "k", "n", "n", "n", "t", "l", "k",
                                               "m", "l",  "l", "l", "p", "l", "m", "p", "p", "t",
                                               "t", "ng", "t", "t", "k", "t", "p", "t"};
  if (character.size() != 3 || character < "가" || character > "힣") return std::string(character);
  const auto bits = [&](std::size_t k, std::size_t mask) {
    return static_cast<unsigned char>(character[k]) & mask;
  };
  const std::size_t index =
      ((bits(0, 0x0F) << 12U) | (bits(1, 0x3F) << 6U) | bits(2, 0x3F)) - 0xAC00;
  const std::size_t open = index / finals.size();
  return std::string(initials.at(open / vowels.size())) + vowels.at(open % vowels.size()) +
         finals.at(index % finals.size());
}

}  // namespace

std::string plain_name(std::string_view text) {
  std::string latin;
  for (const std::string_view character : characters_of(text)) latin += romanised(character);
  std::string name;
  bool gap = false;
  for (const char c : latin) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    if (plain && gap && !name.empty()) name += '_';
    if (plain) name += c;
    gap = !plain;
  }
  return name;
}

std::string NamePool::take(const std::string& wanted, std::string_view separator,
                           std::size_t width) {
  std::string name = wanted.substr(0, width);
  std::size_t& repeats = repeats_[lower_case(name)];
  while (!taken_.insert(lower_case(name)).second) {
    const std::string suffix = std::string(separator) + std::to_string(++repeats + 1);
    if (suffix.size() > width) {
      refuse(Position{},
             {"out-of-names", "{0} characters cannot tell so many names apart",
              "Export the table in parts.", "{0}자로는 이만큼 많은 이름을 구별할 수 없다",
              "표를 나누어 내보낸다."},
             width);
    }
    name = wanted.substr(0, width - suffix.size()) + suffix;
  }
  return name;
}

void ExportItem::cannot_hold(Phrase what, Phrase remedy) const {
  refuse(line.origin,
         {"cannot-export", R"({0} cannot hold "{1}": it has {2})", "{3}",
          "{0} 형식에 “{1}”을(를) 담을 수 없다: {2}", "{3}"},
         options->target, name, what, remedy);
}

std::optional<double> ExportItem::rating_a(std::optional<int> circuit) const {
  std::optional<double> lowest = options->max_current_a;
  for (const Rating& rating : ratings) {
    if (circuit.value_or(rating.circuit) == rating.circuit)
      lowest = std::min(lowest.value_or(rating.current_a), rating.current_a);
  }
  return lowest;
}

double ExportItem::length_km() const {
  if (constants.length_km) return *constants.length_km;
  refuse(line.origin,
         {"export-needs-length", R"({0} needs the length of "{1}")",
          R"(Give --length "2.4 km", or add length to the file.)",
          "{0} 형식에는 “{1}”의 긍장이 필요하다",
          R"(--length "2.4 km"를 지정하거나 파일에 length를 적는다.)"},
         options->target, name);
}

double ExportItem::base_kv(const SequenceValues& values) const {
  const CrossSection& section = line.section;
  const std::optional<double> volts =
      section.circuits[section.circuit_index(values.circuit)].base_voltage_v;
  if (values.base_ohm && volts) return *volts / 1e3;
  refuse(
      line.origin,
      {"export-needs-base", R"({0} needs the base of "{1}")",
       R"(Give --set base.voltage="22.9 kV" --set base.power="100 MVA", or add [base] to the file.)",
       "{0} 형식에는 “{1}”의 기준전압과 기준용량이 필요하다",
       R"(--set base.voltage="22.9 kV" --set base.power="100 MVA"를 지정하거나 파일에 [base]를 적는다.)"},
      options->target, name);
}

bool ExportItem::is_cable(int circuit) const {
  return has_body([&](const Body& body) {
    return body.row.role == Role::phase && body.row.circuit == circuit &&
           (body.enclosure || body.y_m < 0.0);
  });
}

std::string ExportItem::circuit_name(int circuit) const {
  return constants.sequence.size() > 1 ? filled("{0}, circuit {1}", name, circuit) : name;
}

void ExportItem::warn_of_other_rows(bool holds_coupling) {
  std::size_t phases = 3 * constants.sequence.size();
  for (const LateralValues& lateral : constants.laterals) phases += lateral.phases.size();
  if (phases < constants.phase.labels.size()) {
    const auto first = constants.phase.labels.begin() + static_cast<std::ptrdiff_t>(phases);
    warn({"rows-left-out", "a standard type has no place for {0}, taken to carry no current",
          "Ground or bond them in the file if they are a return path.",
          "표준 선종에 담을 수 없는 {0}에는 전류가 흐르지 않는다고 보았다",
          "귀로라면 파일에서 접지하거나 본딩한다."},
         joined(std::vector(first, constants.phase.labels.end()), ", "));
  }
  if (holds_coupling) return;
  for (const MutualValues& mutual : constants.mutual) {
    warn({"coupling-left-out",
          "the coupling of circuits {0} and {1} is left out: Z0m is {2} + j{3} ohm/km",
          "Earth faults on parallel circuits need it; psse-seq, opendss and the ATP cards hold it.",
          "{0}회선과 {1}회선의 상호 결합은 빠진다. Z0m은 {2} + j{3} ohm/km이다",
          "병행 회선의 지락 계산에는 필요하다. psse-seq, opendss, ATP 카드에는 담긴다."},
         mutual.circuit, mutual.other_circuit, mutual.z0m_ohm_per_km.real(),
         mutual.z0m_ohm_per_km.imag());
  }
}

void ExportItem::warn_of_sequence_form(bool holds_coupling) {
  if (constants.sequence.empty()) {
    cannot_hold(
        {"no three-phase circuit", "3상 회선이 없다"},
        {"Export to opendss, which takes any phases.", "상 수에 제한이 없는 opendss로 내보낸다."});
  }
  for (const LateralValues& lateral : constants.laterals) {
    warn({"lateral-left-out", "circuit {0} has only phase {1}, and is left out",
          "A standard type has three phases; opendss holds any number.",
          "{0}회선은 {1}상뿐이어서 제외하였다",
          "표준 선종은 3상이다. opendss에는 상 수에 관계없이 담긴다."},
         lateral.circuit, lateral.phases);
  }
  warn_of_other_rows(holds_coupling);
  notes.emplace_back("Sequence values, as if transposed.");
}

void ExportItem::warn_of_temperature(std::string_view program) {
  std::vector<std::string> others;
  for (const std::optional<double>& celsius : line.temperatures_c) {
    if (celsius && std::abs(*celsius - 20.0) > 1e-6) others.push_back(significant_text(*celsius));
  }
  if (others.empty()) return;
  warn(
      {"hot-type",
       "the resistances are at {0} degC, but {1} takes them as at 20 degC and warms them "
       "again",
       R"(Its short-circuit currents will be wrong. For them, export with --set "temperature=20 degC".)",
       "저항이 {0} °C의 값인데 {1}에서는 이를 20 °C의 값으로 보고 온도를 다시 보정한다",
       R"(단락전류가 틀리게 된다. 단락 계산용은 --set "temperature=20 degC"로 내보낸다.)"},
      joined(others, ", "), program);
}

void ExportItem::warn_of_no_rating() {
  if (!rating_a()) {
    warn(
        {"no-rating", "no rating is written, so {0} will give no true loading",
         R"(Give the rating, as --max-current "400 A"; or give the line its [weather] or its soil.)",
         "허용전류를 적지 않아 {0}에서 부하율이 맞지 않는다",
         R"(--max-current "400 A"와 같이 허용전류를 지정하거나 선로에 [weather]나 토양 조건을 적는다.)"},
        options->target);
  }
}

void ExportItem::warn_of_conductance() {
  const ComplexMatrix& y = constants.phase.y_us_per_km;
  double largest = 0.0;
  for (std::size_t i = 0; i < y.rows(); ++i) largest = std::max(largest, conductance_of(y(i, i)));
  if (largest == 0.0) return;
  warn({"conductance-left-out", "{0} has no shunt conductance, so up to {1} uS/km is left out",
        "It is the dielectric loss and the leakage; add it as a shunt if they matter.",
        "{0} 형식에는 병렬 컨덕턴스가 없어 최대 {1} uS/km가 빠진다",
        "유전체손과 누설분이다. 필요하면 병렬 소자로 따로 넣는다."},
       options->target, significant_text(largest, 3));
}

void ExportItem::warn_of_fixed_length() {
  for (const Circuit& circuit : line.section.circuits) {
    if (circuit.earthing_resistance_ohm == 0.0 || !circuit.bonded_length_m) continue;
    warn(
        {"one-length",
         "the values per km include the screens' earthing resistance, so they hold for {0} km only",
         "Export again, with --length, for a line of another length.",
         "km당 값에 시스 접지저항이 들어 있어 긍장이 {0} km일 때만 맞다",
         "긍장이 다른 선로는 --length를 지정하여 다시 내보낸다."},
        *circuit.bonded_length_m / metres_per_km);
  }
}

double ExportItem::electrical_length() const {
  const LineMatrices& phase = constants.phase;
  double largest = 0.0;
  for (const Mode& mode : modes_of(phase.z_ohm_per_km, phase.y_us_per_km * 1e-6).modes) {
    largest = std::max(largest, std::abs(mode.propagation()));
  }
  return largest * length_km();
}

void ExportItem::check_pi_sections(double count, Phrase remedy) {
  // The exact series branch is Z sinh(x) / x, which is Z (1 + x^2 / 6) for a small x.
  const double angle = electrical_length() / count;
  if (angle * angle / 6.0 <= 0.01) return;
  warn({"long-pi-section", "a pi section spans {0} rad, so its series branch errs by over 1 %",
        "{1}", "π 구간 하나가 {0} rad이어서 직렬 가지의 오차가 1 %를 넘는다", "{1}"},
       significant_text(angle, 3), remedy);
}

std::vector<std::string> ExportItem::statements() const {
  std::vector<std::string> all{name};
  for (const Field& field : assumption_fields(constants).fields) {
    const auto* number = field.value.as<double>();
    const std::string text = number != nullptr ? significant_text(*number, 12) + ' ' + field.unit
                                               : plain_text(cell_of(field, {}));
    if (!text.empty() && text != name) all.push_back(field.label.english + ": " + text);
  }
  for (const ConductorUse& use : constants.assumptions.conductors) {
    all.push_back(filled("Conductor {0}: {1} ({2}{3})", joined(use.phases, " "), use.name,
                         use.model, use.status.empty() ? "" : "; " + use.status));
  }
  for (const Rating& rating : ratings) {
    all.push_back(filled("Rating of circuit {0}: {1} A for {2}", rating.circuit,
                         significant_text(rating.current_a, 5), rating.conditions));
  }
  all.insert(all.end(), notes.begin(), notes.end());
  for (const Diagnostic& warning : log.warnings()) all.push_back(warning_statement(warning));
  return all;
}

double conductance_of(Complex y) {
  return std::abs(y.real()) > 1e-12 * std::abs(y.imag()) ? y.real() : 0.0;
}

std::string warning_statement(const Diagnostic& warning) {
  // These messages say "it" of their key.
  const bool needs_key = warning.code.starts_with("unused") && !warning.path.empty();
  return filled("Warning: {0}{1}. {2}", needs_key ? warning.path + ": " : "", warning.message,
                warning.remedy);
}

std::string ExportItem::comments(char mark) const { return comment_lines(statements(), mark); }

std::string comment_lines(const std::vector<std::string>& statements, char mark) {
  std::string text;
  for (const std::string& statement : statements) {
    // In ngspice, backslashes at the end of a line join the next one to it.
    for (const std::string& part : wrapped(replaced(printable(statement), "\\", "/"), 78)) {
      text += std::string{mark, ' '} + part + "\n";
    }
  }
  return text;
}

}  // namespace lineconst
