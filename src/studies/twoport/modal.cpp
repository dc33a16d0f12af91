#include <cmath>

#include "engine/model/constants.hpp"
#include "engine/reduction/line_admittance.hpp"
#include "line/input/line_spec.hpp"
#include "math/linear.hpp"
#include "studies/twoport/parts.hpp"
#include "studies/twoport/transfer.hpp"

namespace lineconst::twoport {
namespace {

constexpr std::size_t most_frequencies = 10'000;
/// Modes are followed in at least this many steps to a decade, however few are asked for.
constexpr double steps_per_decade = 10.0;
constexpr double decibels_per_neper = 20.0 / std::numbers::ln10;

ModalValues values_of(const Modes& modes, double frequency_hz, double length_km) {
  const std::size_t n = modes.modes.size();
  ModalValues values{.frequency_hz = frequency_hz,
                     .ti = modes.ti,
                     .tv = ComplexMatrix(n, n),
                     .admittance_s = line_admittance(modes, length_km)};
  const ComplexMatrix to_modes = inverse(modes.ti);
  std::vector<Complex> surge;
  for (std::size_t k = 0; k < n; ++k) {
    const Complex gamma = propagation_of(modes.modes[k].z, modes.modes[k].y);
    surge.push_back(modes.modes[k].z / gamma);
    values.modes.push_back({gamma, surge.back(), 2.0 * pi * frequency_hz / gamma.imag(),
                            decibels_per_neper * gamma.real()});
    for (std::size_t i = 0; i < n; ++i) values.tv(i, k) = to_modes(k, i);
  }
  values.zc_ohm = from_modes(values.tv, surge);
  return values;
}

/// Adds the frequencies that lead from the last one to the next, and then that one.
void add_steps(std::vector<double>& path, double next_hz) {
  const double from_hz = path.empty() ? next_hz : path.back();
  const double decades = std::log10(next_hz / from_hz);
  // A frequency that is out of range is left for the sweep to refuse.
  const int steps = std::abs(decades) < 20.0
                        ? static_cast<int>(std::ceil((steps_per_decade * std::abs(decades)) - 1e-6))
                        : 1;
  for (int k = 1; k < steps; ++k) path.push_back(from_hz * std::pow(10.0, decades * k / steps));
  path.push_back(next_hz);
}

}  // namespace

std::vector<ModalValues> modal_sweep(const Line& line, double length_km,
                                     const std::vector<double>& frequencies_hz, unsigned threads,
                                     Log& log) {
  if (frequencies_hz.size() > most_frequencies) {
    refuse(position_named("sweep"),
           {"sweep-points", "a sweep of modes cannot have {0} points", "Ask for {1} to {2}.",
            "모드의 주파수 스윕은 {0}점으로 할 수 없다", "{1}~{2}점으로 한다."},
           frequencies_hz.size(), 1, most_frequencies);
  }
  std::vector<double> path;
  for (const double frequency_hz : frequencies_hz) add_steps(path, frequency_hz);
  const Position origin{.source = line.spec().root.position.source};
  std::vector<ComplexMatrix> z;
  std::vector<ComplexMatrix> y;
  std::vector<std::size_t> asked;  // Places in the path.
  const auto take = [&](const LineConstants& point) {
    if (point.frequency_hz == frequencies_hz.at(asked.size())) {
      asked.push_back(z.size());
      log.add(point.warnings);
    }
    z.push_back(point.phase.z_ohm_per_km);
    y.push_back(point.phase.y_us_per_km * 1e-6);
  };
  sweep(line, path, take, {.threads = threads});
  const std::vector<Modes> modes = modes_along(z, y);
  std::vector<ModalValues> results;
  for (const std::size_t k : asked) {
    const ModalValues& values = results.emplace_back(values_of(modes[k], path[k], length_km));
    if (!is_finite(values.admittance_s) || !is_finite(values.zc_ohm)) {
      refuse(origin,
             {"no-modes", "the line has no full set of modes at {0} Hz",
              "Look for a kept conductor without capacitance, such as a bare one in the soil.",
              "{0} Hz에서 선로의 모드를 모두 구할 수 없다",
              "땅속의 나도체처럼 정전용량이 없는데 소거하지 않은 도체가 있는지 확인한다."},
             path[k]);
    }
  }
  return results;
}

}  // namespace lineconst::twoport
