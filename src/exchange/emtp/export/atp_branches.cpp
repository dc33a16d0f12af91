// Branch cards, laid out as LINE CONSTANTS and JMARTI SETUP punch them.
#include <algorithm>
#include <cmath>

#include "engine/reduction/modes.hpp"
#include "exchange/emtp/cards.hpp"
#include "exchange/emtp/export/atp_cards.hpp"
#include "exchange/waves.hpp"
#include "math/linear.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_pi_rows = 50;  // Types from 51 up mean other branches.
constexpr std::size_t most_modes = 18;    // Column 79 counts them as 1 to 9, then A to I.

void check_rows(const ExportItem& item, std::size_t most) {
  const std::size_t rows = item.constants.phase.labels.size();
  if (rows <= most) return;
  item.cannot_hold(
      worded({"{0} rows, and the cards take {1}", "행이 {0}개인데 카드에는 {1}개까지 들어간다"},
             rows, most),
      {"Ground some conductors, or export to opendss or spice.",
       "도체 일부를 접지하거나 opendss 또는 spice로 내보낸다."});
}

std::string card_start(const std::string& type, const std::string& nodes) {
  std::string card = right_aligned(type, 2) + nodes;
  card.resize(emtp::data_column, ' ');
  return card;
}

/// The largest difference over the largest entry.
double departure(const ComplexMatrix& a, const ComplexMatrix& reference) {
  return largest_distance(a, reference) /
         largest_distance(reference, ComplexMatrix(reference.rows(), reference.columns()));
}

/// The modal values that ATP expects of a matrix made of equal balanced circuits of `size` rows:
/// zero, line and, with two circuits, the mode between them. None if it is not of that form.
std::vector<Complex> balanced_values(const ComplexMatrix& matrix, std::size_t size) {
  const std::size_t n = matrix.rows();
  const Complex self = matrix(0, 0);
  const Complex mutual = size > 1 ? matrix(1, 0) : 0.0;
  const Complex between = size < n ? matrix(size, 0) : 0.0;
  ComplexMatrix ideal(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) ideal(i, j) = i / size == j / size ? mutual : between;
    ideal(i, i) = self;
  }
  if (departure(ideal, matrix) > 1e-9) return {};
  const auto count = static_cast<double>(size);
  const Complex zero = self + (count - 1.0) * mutual;
  if (size < n) return {zero + count * between, self - mutual, zero - count * between};
  return n == 1 ? std::vector{self} : std::vector{zero, self - mutual};
}

/// None unless the line is of a form for which ATP has a transformation of its own.
std::vector<Mode> transposed_modes(const ComplexMatrix& z, const ComplexMatrix& y) {
  const std::size_t n = z.rows();
  std::vector<Mode> modes;
  for (const std::size_t size : {n, n == 6 ? 3 : n}) {
    const std::vector<Complex> modal_z = balanced_values(z, size);
    const std::vector<Complex> modal_y = balanced_values(y, size);
    if (n > 9 || modal_z.empty() || modal_y.empty()) continue;
    for (std::size_t k = 0; k < modal_z.size(); ++k) modes.push_back({modal_z[k], modal_y[k]});
    break;
  }
  return modes;
}

/// sqrt(X B): the phase constant that the mode would have without its resistance.
double lossless_phase_constant(const Mode& mode) {
  return std::sqrt(mode.z.imag() * mode.y.imag());
}

void check_modes(const ExportItem& item, const std::vector<Mode>& modes) {
  for (const Mode& mode : modes) {
    if (mode.z.real() >= 0.0 && mode.z.imag() > 0.0 && mode.y.imag() > 0.0) continue;
    item.cannot_hold({"a mode that is no travelling wave once Ti is made real",
                      "Ti를 실수화하면 진행파가 되지 않는 모드가 있다"},
                     {"Export to atp-pi, or at a higher frequency; ground any bare buried row.",
                      "atp-pi로 내보내거나 주파수를 높인다. 매설된 나도체의 행은 접지한다."});
  }
}

void warn_of_approximations(ExportItem& item, const Modes& real) {
  const double error = departure(phase_impedance(real), item.constants.phase.z_ohm_per_km);
  item.notes.push_back(filled("Untransposed; the real Ti changes Z by {0} % of its largest entry.",
                              fixed_text(100.0 * error, 2)));
  if (error > 0.01) {
    item.warn({"real-ti", "a real Ti changes Z by {0} % of its largest entry",
               "For steady-state work, export to atp-pi.",
               "Ti를 실수화하여 Z가 최대 원소의 {0} %만큼 달라진다",
               "정상상태 해석에는 atp-pi로 내보낸다."},
              significant_text(100.0 * error, 2));
  }
  double excess = 0.0;
  for (const Mode& mode : real.modes) {
    excess = std::max(excess, (mode.propagation().imag() / lossless_phase_constant(mode)) - 1.0);
  }
  if (excess > 0.01 && !item.options->lossless_velocity) {
    item.warn({"phase-velocity",
               "with phase velocities, as EMTP punches them, a mode's X and B are {0} % too high",
               "Give --lossless-velocity to keep them.",
               "EMTP의 펀치 출력처럼 위상속도를 쓰면 한 모드의 X와 B가 {0} % 커진다",
               "X와 B를 유지하려면 --lossless-velocity를 지정한다."},
              significant_text(100.0 * excess, 2));
  }
}

/// In a transient, EMTP lumps a mode's resistance R at the ends and the middle. A wave front then
/// arrives as 1 / (1 + q)^2 in place of exp(-2 q), for q = R / 4 Z, which is 1 % off at q = 0.1.
void warn_of_lumped_resistance(ExportItem& item, const std::vector<Mode>& modes, double km) {
  double share = 0.0;
  for (const Mode& mode : modes)
    share = std::max(share, mode.z.real() * km / std::sqrt(mode.z.imag() / mode.y.imag()));
  if (share <= 0.4) return;
  item.warn({"lumped-resistance",
             "a mode's resistance is {0} times its surge impedance, so EMTP's lumping of it errs "
             "by over 1 %",
             "For a transient, export a shorter length and chain it.",
             "한 모드의 저항이 서지 임피던스의 {0}배여서 EMTP가 이를 집중 저항으로 바꿀 때 오차가 "
             "1 %를 넘는다",
             "과도 해석에는 긍장을 줄여 내보낸 뒤 종속 접속한다."},
            significant_text(share, 2));
}

/// Each row's real parts, then its imaginary parts.
std::string ti_cards(const ComplexMatrix& ti) {
  std::string text;
  for (std::size_t i = 0; i < ti.rows(); ++i) {
    std::vector<double> row(ti.rows());
    const std::string zeros = real_cards(row, 12, 6);
    for (std::size_t k = 0; k < row.size(); ++k) row[k] = std::round(ti(i, k).real() * 1e11) / 1e11;
    text += real_cards(row, 12, 6) + zeros;
  }
  return text;
}

/// `number` is Zc's constant, or A's delay.
std::string fraction_cards(const RealFractions& fractions, double number) {
  // Narrower than their fields, so that a blank parts them for readers that need one.
  const auto cards = [](const std::vector<double>& values) {
    std::string text;
    for (std::size_t k = 0; k < values.size(); ++k)
      text += " " + real_field(values[k], 25) + (k % 3 == 2 || k + 1 == values.size() ? "\n" : "");
    return text;
  };
  return right_aligned(std::to_string(fractions.poles.size()), 8) +
         right_aligned(real_field(number, 25), 32) + "\n" + cards(fractions.residues) +
         cards(fractions.poles);
}

}  // namespace

std::string atp_jmarti_text(ExportItem& item) {
  const LineMatrices& phase = item.constants.phase;
  const std::size_t n = phase.labels.size();
  check_rows(item, most_modes);
  const MartiModel model = marti_model_of(item);
  const bool transposed =
      n == 1 || (item.line.section.transposition.kind != TranspositionKind::none &&
                 transposed_modes(phase.z_ohm_per_km, phase.y_us_per_km).size() == 2);
  const std::vector<std::string> nodes = node_pairs(item, phase.labels);
  std::string text = "$VINTAGE, 0\n";
  for (std::size_t k = 0; k < n; ++k) {
    const MartiMode& mode = model.modes[transposed ? std::min<std::size_t>(k, 1) : k];
    // SKIP = 2 mutes the listing, PDT0 = 0 merges no poles, and -2 is the model's type.
    text += card_start((k < 9 ? "-" : "") + std::to_string(k + 1), nodes[k]) + "    2.  0.00" +
            right_aligned("-2", 16) + (transposed ? "" : right_aligned(std::to_string(n), 2)) +
            "\n" + fraction_cards(mode.zc, mode.zc.constant) + fraction_cards(mode.a, mode.delay_s);
  }
  return item.comments('C') + text + (transposed ? "" : ti_cards(model.ti));
}

std::string atp_pi_text(ExportItem& item) {
  const LineMatrices& phase = item.constants.phase;
  const double km = item.length_km();
  check_rows(item, most_pi_rows);
  item.warn_of_conductance();
  item.check_pi_sections(1.0, {"Export a shorter length and chain it, or export to atp-bergeron.",
                               "긍장을 줄여 내보낸 뒤 종속 접속하거나 atp-bergeron으로 내보낸다."});
  item.notes.emplace_back("Nominal pi: R and X in ohm, nodal B in uS, for the whole length.");
  item.notes.emplace_back("The last two cards are ATP's; BPA's EMTP needs 0 in place of each -1.");
  const std::vector<std::string> nodes = node_pairs(item, phase.labels);
  std::string text = filled("$VINTAGE, 1\n$UNITS, {0}, {0}\n",
                            trimmed(real_field(item.constants.frequency_hz, 16)));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      const Complex z = phase.z_ohm_per_km(i, j) * km;
      text += j == 0 ? card_start(std::to_string(i + 1), nodes[i]) : card_start("", "");
      text += real_cards({z.real(), z.imag(), phase.y_us_per_km(i, j).imag() * km}, 16, 3);
    }
  }
  return item.comments('C') + text + "$VINTAGE, -1,\n$UNITS, -1., -1.,\n";
}

std::string atp_bergeron_text(ExportItem& item) {
  const LineMatrices& phase = item.constants.phase;
  const std::size_t n = phase.labels.size();
  const double km = item.length_km();
  const double omega = 2.0 * pi * item.constants.frequency_hz;
  check_rows(item, most_modes);
  item.warn_of_conductance();
  ComplexMatrix y = phase.y_us_per_km;
  for (Complex& entry : y.entries()) entry = {0.0, 1e-6 * entry.imag()};

  Modes line{.modes = transposed_modes(phase.z_ohm_per_km, y), .ti = {}};
  const bool transposed = !line.modes.empty();
  if (!transposed) line = with_real_ti(modes_of(phase.z_ohm_per_km, y), y);
  check_modes(item, line.modes);
  if (!transposed) warn_of_approximations(item, line);
  warn_of_lumped_resistance(item, line.modes, km);
  // The reader of punch files takes the kind of velocity from this note.
  const bool lossless = transposed || item.options->lossless_velocity;
  item.notes.push_back(filled("Each mode: R in ohm/km, sqrt(L/C) in ohm, {0} in km/s, and km.",
                              lossless ? "1/sqrt(LC)" : "phase velocity"));

  const std::vector<std::string> nodes = node_pairs(item, phase.labels);
  std::string text = "$VINTAGE, 1\n";
  for (std::size_t k = 0; k < n; ++k) {
    const std::string card = card_start((k < 9 ? "-" : "") + std::to_string(k + 1), nodes[k]);
    if (k >= line.modes.size()) {
      text += std::string(trimmed(card)) + "\n";
      continue;
    }
    const Mode& mode = line.modes[k];
    const double velocity = lossless ? omega / lossless_phase_constant(mode) : mode.velocity(omega);
    // A negative length tells EMTP that column 79 has the count of modes, and that Ti follows.
    text += card + real_field(mode.z.real(), 12) +
            real_field(std::sqrt(mode.z.imag() / mode.y.imag()), 12) + real_field(velocity, 12) +
            real_field(transposed ? km : -km, 12) + " 1";
    text += transposed ? "\n" : filled("  {0}\n", std::string_view("0123456789ABCDEFGHI")[n]);
  }
  return item.comments('C') + text + "$VINTAGE, 0\n" + ti_cards(line.ti);
}

}  // namespace lineconst
