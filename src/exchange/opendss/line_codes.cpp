// A LineCode, as src/General/LineCode.pas of DSS C-API defines it.
#include <cmath>

#include "exchange/item.hpp"
#include "exchange/opendss/script.hpp"

namespace lineconst {
namespace {

/// The lower triangle, with a bar between rows.
template <typename Entry>
std::string matrix_line(std::string_view property, const std::vector<std::size_t>& order,
                        Entry entry) {
  std::vector<std::string> rows(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      rows[i] += (j == 0 ? "" : " ") + exact_text(entry(order[i], order[j]));
  }
  return filled("~ {0}=[{1}]\n", property, joined(rows, " | "));
}

/// Away from the base frequency, OpenDSS moves every entry by the earth-return terms Rg and Xg,
/// whose defaults are per kft, at 60 Hz and 100 ohm*m. The rule is wrong over layers, and for a
/// matrix from which a return conductor was eliminated; zeros turn it off.
Complex earth_terms_ohm_per_km(ExportItem& item) {
  const CrossSection& section = item.line.section;
  const auto is_return = [](const Body& body) { return body.connection == Connection::grounded; };
  if (!section.earth.is_plain() || item.has_body(is_return)) {
    item.warn(
        {"code-at-one-frequency",
         "a line code {0} holds at {1} Hz only, and does not serve for harmonics",
         "OpenDSS would keep its R and scale its X. Export it at each frequency, with --frequency.",
         "{0} 선종 코드는 {1} Hz에서만 맞으므로 고조파 해석에는 쓸 수 없다",
         "OpenDSS는 R은 그대로 두고 X만 주파수에 비례시킨다. --frequency로 주파수마다 내보낸다."},
        section.earth.is_plain() ? Phrase("with an eliminated conductor", "접지 도체를 소거한")
                                 : Phrase("over this kind of earth", "이런 대지에 대한"),
        section.frequency_hz);
    return {};
  }
  const double omega = 2.0 * pi * section.frequency_hz;
  const double depth_m = 658.5 * std::sqrt(section.earth.resistivity_ohm_m / section.frequency_hz);
  return 1e3 * omega * mu0 * Complex(1.0 / 8.0, std::log(depth_m) / (2.0 * pi));
}

}  // namespace

std::string opendss_text(ExportItem& item) {
  const LineMatrices& phase = item.constants.phase;
  const CrossSection& section = item.line.section;
  const std::vector<std::size_t> order = rows_in_bus_order(*item.spec, phase.labels);
  std::vector<std::string> labels;
  labels.reserve(order.size());
  for (const std::size_t row : order) labels.push_back(phase.labels[row]);
  const Complex earth = earth_terms_ohm_per_km(item);
  item.warn_of_conductance();
  item.notes.push_back("Conductors in order: " + joined(labels, " "));
  item.notes.emplace_back("R and X in ohm/km, nodal C in nF/km; they hold at this frequency.");

  // basefreq goes first: cmatrix is stored as a susceptance when it is read.
  std::string text = filled("New LineCode.{0} nphases={1} basefreq={2} units=km\n", item.identifier,
                            order.size(), exact_text(section.frequency_hz));
  text += matrix_line("rmatrix", order,
                      [&](auto i, auto j) { return phase.z_ohm_per_km(i, j).real(); });
  text += matrix_line("xmatrix", order,
                      [&](auto i, auto j) { return phase.z_ohm_per_km(i, j).imag(); });
  text += matrix_line("cmatrix", order, [&](auto i, auto j) { return phase.c_nf_per_km(i, j); });
  text += filled("~ rho={0} Rg={1} Xg={2}\n", exact_text(section.earth.resistivity_ohm_m),
                 exact_text(earth.real()), exact_text(earth.imag()));
  if (const auto rating = item.rating_a()) {
    text += filled("~ normamps={0} emergamps={0}\n", exact_text(*rating));
  } else {
    item.notes.emplace_back("No rating is given, so OpenDSS takes its own 400 A.");
  }
  return item.comments('!') + text;
}

}  // namespace lineconst
