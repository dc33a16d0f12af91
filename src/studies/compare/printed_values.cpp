#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "math/linear.hpp"
#include "studies/compare/printout.hpp"

namespace lineconst {
namespace {

using Quantity = PrintedQuantity;

/// How a quantity is shown.
struct Display {
  Phrase name;
  std::string_view unit;
  std::string_view inverse_unit;
  double factor = 1.0;  ///< From SI per km.
};

Display display_of(const PrintedBlock& block) {
  constexpr std::array<Display, 11> displays{
      {{"Z", "ohm/km", "S*km"},
       {"Y", "uS/km", "", 1e6},
       {"C", "nF/km", "km/nF", 1e9},
       {"B", "uS/km", "km/uS", 1e6},
       {"R", "ohm/km", ""},
       {"L", "mH/km", "", 1e3},
       {{"attenuation", "감쇠정수"}, "dB/km", ""},
       {{"velocity", "전파속도"}, "km/s", ""},
       {{"lossless velocity", "무손실 전파속도"}, "km/s", ""},
       {{"surge Z", "서지 임피던스"}, "ohm", ""},
       {{"lossless surge Z", "무손실 서지 임피던스"}, "ohm", ""}}};
  Display display = displays.at(static_cast<std::size_t>(block.quantity));
  if (block.inverted) {
    display.unit = display.inverse_unit;
    display.factor = 1.0 / display.factor;
  }
  return display;
}

Text title_of(const PrintedBlock& block) {
  constexpr Phrase modal{"modal", "모드"};
  constexpr std::array<Phrase, 7> rows{Phrase{"conductor", "도체별"},
                                       Phrase{"phase", "상별"},
                                       Phrase("012"),
                                       Phrase{"sequence", "대칭분"},
                                       modal,
                                       modal,
                                       modal};
  return worded(block.inverted ? Phrase{"{0} {1} inverse", "{0} {1} 역행렬"} : Phrase("{0} {1}"),
                rows.at(static_cast<std::size_t>(block.rows)), display_of(block).name);
}

bool is_list(const PrintedBlock& block) { return block.rows > PrintedRows::sequence_matrix; }

/// A figure that follows from Z and Y adds nothing where those are printed.
bool is_redundant(const PrintedBlock& block, const PrintedResult& printed) {
  return block.quantity >= Quantity::attenuation &&
         std::any_of(printed.blocks.begin(), printed.blocks.end(), [](const PrintedBlock& other) {
           return other.quantity == Quantity::impedance;
         });
}

/// The least that an entry's difference is divided by, as a share of its block's largest entry.
double scale_floor(const PrintedBlock& block, const CrossSection& section) {
  if (is_list(block)) return 0.0;
  return has_cables(section) || block.inverted || block.rows == PrintedRows::sequence_matrix ? 1.0
                                                                                             : 1e-3;
}

void add_values(Pairing& pairing, const PrintedBlock& block, const Counterpart& ours,
                const ComputedLine& line, double unit_km) {
  const Display display = display_of(block);
  const double omega = block.per_omega ? 2.0 * pi * line.constants.frequency_hz : 1.0;
  const auto shown = [&](Complex value) {
    return Complex(value.real(), value.imag() * omega) *
           (to_kilometres(block, unit_km) * display.factor);
  };
  double floor = 0.0;
  for (const PrintedEntry& entry : block.entries)
    floor = std::max(floor, std::abs(shown(entry.value)));
  floor *= scale_floor(block, line.section);
  const Text title = title_of(block);
  for (const PrintedEntry& entry : block.entries) {
    Text name = ours.rows[entry.row];
    if (!is_list(block)) name = name + ", " + ours.columns[entry.column];
    ComparedValue value{.table = title.english,
                        .entry = name.english,
                        .unit = std::string(display.unit),
                        .theirs = shown(entry.value),
                        .ours = ours.values(entry.row, entry.column) * display.factor,
                        .is_complex = block.quantity <= Quantity::admittance ||
                                      block.quantity == Quantity::surge_impedance ||
                                      block.rows == PrintedRows::sequence_matrix,
                        .korean_table = title.korean,
                        .korean_entry = name.korean};
    double scale = std::max(std::abs(value.theirs), floor);
    if (scale == 0.0) scale = std::max(std::abs(value.ours), std::numeric_limits<double>::min());
    // A figure too large to convert must fail, and a NaN would pass every test for "greater".
    const double difference = std::abs(value.ours - value.theirs) / scale;
    value.difference = std::isfinite(difference) ? difference : std::numeric_limits<double>::max();
    value.rounding = std::abs(shown(entry.rounding)) / scale;
    pairing.values.push_back(value);
  }
}

/// Empty if the result can be this line's.
Text size_obstacle(const PrintedResult& printed, const ComputedLine& line) {
  const std::size_t order = line.constants.phase.labels.size();
  for (const PrintedBlock& block : printed.blocks) {
    const bool of_phases = block.rows == PrintedRows::phases || block.rows > PrintedRows::sequences;
    if (of_phases && block.order != 0 && block.order != order) {
      return worded({"its matrices have {0} rows, and the line's have {1}",
                     "행렬의 행이 {0}개인데 선로는 {1}개이다"},
                    block.order, order);
    }
  }
  return {};
}

/// `unit_km` stands for the unit of length that a block does not state.
Pairing pair_under(const PrintedResult& printed, const ComputedLine& line, double unit_km) {
  Pairing pairing;
  for (const PrintedBlock& block : printed.blocks) {
    if (is_redundant(block, printed)) continue;
    Counterpart ours = counterpart_of(block, printed, line);
    const bool fits = std::all_of(block.entries.begin(), block.entries.end(), [&](auto& entry) {
      return std::max(entry.row, entry.column) < ours.values.rows();
    });
    if (ours.obstacle.empty() && !fits)
      ours.obstacle = Phrase{"it has more rows than the line", "선로보다 행이 많다"};
    if (ours.obstacle.empty() && !is_finite(ours.values))
      ours.obstacle = Phrase{"the line has no such value", "선로에 해당하는 값이 없다"};
    if (ours.obstacle.empty()) {
      add_values(pairing, block, ours, line, block.unit_km.value_or(unit_km));
    } else {
      pairing.not_compared.push_back(worded({"{0} at line {1}: {2}", "{1}행의 {0}: {2}"},
                                            title_of(block), block.line, ours.obstacle));
    }
  }
  return pairing;
}

/// A punched pi holds totals, for the line or for one of its equal sections.
Pairing pair_pi(const PrintedResult& printed, const ComputedLine& line, int sections) {
  const std::optional<double> length_km = line.constants.length_km;
  if (!length_km) {
    return {.not_compared = {
                worded({"the pi at line {0}: it holds totals, so give the line's --length",
                        "{0}행의 π 회로: 전체 길이의 값이므로 --length로 선로의 긍장을 지정한다"},
                       printed.line)}};
  }
  Pairing pairing = pair_under(printed, line, *length_km / sections);
  pairing.notes.push_back(worded(
      sections > 1
          ? Phrase{"The pi is taken as one of {1} sections in {0} km of line.",
                   "π 회로를 선로 {0} km를 {1}등분한 구간 하나로 보았다."}
          : Phrase{"The pi is taken as {0} km of line.", "π 회로를 선로 {0} km의 것으로 보았다."},
      *length_km, sections));
  if (pair_under(printed, line, km_per_mile).worst_difference() <
      0.1 * pairing.worst_difference()) {
    pairing.notes.emplace_back(Phrase{
        R"(BPA EMTP punches the pi of one mile, whatever the length: add --length "1 mi".)",
        R"(BPA EMTP는 긍장과 관계없이 1마일의 π 회로를 펀치한다. --length "1 mi"를 추가한다.)"});
  }
  return pairing;
}

/// The three units are too far apart for the wrong one to hide a difference.
Pairing pair_in_nearest_unit(const PrintedResult& printed, const ComputedLine& line) {
  constexpr std::array<std::pair<Phrase, double>, 3> units{
      {{Phrase("km"), 1.0}, {{"mile", "마일"}, km_per_mile}, {{"metre", "미터"}, 1e-3}}};
  Pairing best;
  for (const auto& [name, unit_km] : units) {
    Pairing pairing = pair_under(printed, line, unit_km);
    pairing.notes.push_back(
        worded({"The reference states no unit of length; per {0} fits it best.",
                "비교 대상에 길이 단위가 없다. {0}당 값으로 볼 때 가장 잘 맞는다."},
               name));
    if (best.notes.empty() || pairing.worst_difference() < best.worst_difference()) best = pairing;
  }
  return best;
}

}  // namespace

bool has_cables(const CrossSection& section) {
  return std::any_of(section.bodies.begin(), section.bodies.end(),
                     [](const Body& body) { return body.enclosure || body.y_m < 0.0; });
}

bool has_earth(const PrintedResult& printed, const CrossSection& section) {
  return !printed.earth_resistivity_ohm_m ||
         std::abs(*printed.earth_resistivity_ohm_m - section.earth.resistivity_ohm_m) <= 0.0051;
}

Text result_left_out(const PrintedResult& printed, Phrase reason) {
  return worded({"the result at line {0}: {1}", "{0}행의 결과: {1}"}, printed.blocks.front().line,
                reason);
}

double Pairing::worst_difference() const {
  double worst = values.empty() ? std::numeric_limits<double>::infinity() : 0.0;
  for (const ComparedValue& value : values) worst = std::max(worst, value.difference);
  return worst;
}

Pairing pair_values(const PrintedResult& printed, const ComputedLine& line) {
  if (const Text obstacle = size_obstacle(printed, line); !obstacle.empty()) {
    return {.not_compared = {result_left_out(printed, obstacle)}};
  }
  const auto unstated = std::find_if(printed.blocks.begin(), printed.blocks.end(),
                                     [](const PrintedBlock& block) { return !block.unit_km; });
  if (unstated == printed.blocks.end()) return pair_under(printed, line, 1.0);
  return unstated->sections > 0 ? pair_pi(printed, line, unstated->sections)
                                : pair_in_nearest_unit(printed, line);
}

}  // namespace lineconst
