// A subcircuit of equal nominal pi sections, in the elements that every SPICE has.
#include <algorithm>
#include <cmath>

#include "exchange/item.hpp"

namespace lineconst {
namespace {

constexpr long long most_sections = 10'000;
/// A section of this many radians errs by about 2e-4 in surge impedance and 1e-4 in propagation.
constexpr double section_angle = 0.04;
/// Of the diagonal: below it an entry of Y is rounding, as between two screened cores.
constexpr double negligible = 1e-12;

long long section_count(ExportItem& item) {
  const double needed = std::clamp(std::ceil(item.electrical_length() / section_angle), 1.0,
                                   static_cast<double>(most_sections));
  const long long count = item.options->sections.value_or(std::llround(needed));
  if (count < 1 || count > most_sections) {
    refuse(position_named("--sections"),
           {"section-count", "{0} is not between 1 and {1}", "Leave it out to have it chosen.",
            "{0}은(는) 1~{1}의 범위를 벗어난다", "생략하면 자동으로 정한다."},
           count, most_sections);
  }
  item.check_pi_sections(static_cast<double>(count), {"Give more --sections, or a shorter length.",
                                                      "--sections를 늘리거나 긍장을 줄인다."});
  return count;
}

/// Row i runs from a<i> through a current probe, R, a source for each mutual resistance and L.
std::string series_elements(const ComplexMatrix& z_ohm, double omega) {
  const std::size_t n = z_ohm.rows();
  std::string text;
  for (std::size_t i = 0; i < n; ++i) {
    text += filled("V{0} a{0} s{0}_0 0\n", i + 1);
    for (std::size_t j = 0; j < n; ++j) {
      text +=
          filled(i == j ? "R{0} s{0}_{1} s{0}_{2} {3}\n" : "H{0}_{2} s{0}_{1} s{0}_{2} V{2} {3}\n",
                 i + 1, j, j + 1, exact_text(z_ohm(i, j).real()));
    }
    text += filled("L{0} s{0}_{1} b{0} {2}\n", i + 1, n, exact_text(z_ohm(i, i).imag() / omega));
    for (std::size_t j = 0; j < i; ++j) {
      const double coupling =
          z_ohm(i, j).imag() / std::sqrt(z_ohm(i, i).imag() * z_ohm(j, j).imag());
      text += filled("K{0}_{1} L{0} L{1} {2}\n", i + 1, j + 1, exact_text(coupling));
    }
  }
  return text;
}

/// The partial capacitances and conductances of a nodal matrix, at the nodes of one end.
std::string shunt_elements(const ComplexMatrix& y_s, double omega, char end) {
  std::string text;
  for (std::size_t i = 0; i < y_s.rows(); ++i) {
    const double least = negligible * std::abs(y_s(i, i));
    const auto add = [&](std::size_t other, Complex y) {
      const std::string branch = filled("{0}{1}_{2} {0}{1} {3} ", end, i + 1, other,
                                        other == 0 ? "earth" : filled("{0}{1}", end, other));
      if (std::abs(y.imag()) > least) text += "C" + branch + exact_text(y.imag() / omega) + "\n";
      if (std::abs(y.real()) > least) text += "R" + branch + exact_text(1.0 / y.real()) + "\n";
    };
    Complex to_earth;
    for (std::size_t j = 0; j < y_s.rows(); ++j) {
      to_earth += y_s(i, j);
      if (j < i) add(j + 1, -y_s(i, j));
    }
    add(0, to_earth);
  }
  return text;
}

std::string nodes(const std::string& stem, const std::vector<std::string>& suffixes) {
  std::string text;
  for (const std::string& suffix : suffixes) text.append(stem).append(suffix).append(" ");
  return text;
}

}  // namespace

std::string spice_text(ExportItem& item) {
  const LineMatrices& phase = item.constants.phase;
  const long long count = section_count(item);
  const double km = item.length_km() / static_cast<double>(count);
  const double omega = 2.0 * pi * item.constants.frequency_hz;
  std::vector<std::string> rows;
  std::vector<std::string> numbers;
  for (const std::string& label : phase.labels) {
    rows.push_back(plain_name(label));
    numbers.push_back(std::to_string(rows.size()));
  }
  item.notes.push_back(filled("Pi sections: {0}, with R and L fixed at this frequency.", count));
  item.notes.emplace_back("Voltages are to remote earth; tie the last pin to node 0.");

  // No identifier has two underscores in a row.
  const std::string section = item.identifier + "__section";
  const ComplexMatrix half_y = phase.y_us_per_km * (0.5e-6 * km);
  std::string text =
      filled(".subckt {0} {1}{2}earth\n", item.identifier, nodes("in_", rows), nodes("out_", rows));
  for (long long k = 1; k <= count; ++k) {
    text +=
        filled("X{0} {1}{2}earth {3}\n", k, nodes(k == 1 ? "in_" : filled("n{0}_", k - 1), rows),
               nodes(k == count ? "out_" : filled("n{0}_", k), rows), section);
  }
  text += filled(".ends {0}\n.subckt {1} {2}{3}earth\n", item.identifier, section,
                 nodes("a", numbers), nodes("b", numbers));
  text += series_elements(phase.z_ohm_per_km * km, omega) + shunt_elements(half_y, omega, 'a') +
          shunt_elements(half_y, omega, 'b');
  return item.comments('*') + text + ".ends " + section + "\n";
}

}  // namespace lineconst
