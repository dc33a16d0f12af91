#include "support/fit_cases.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/model/constants.hpp"
#include "lineconst/constants.hpp"
#include "math/eigensystem.hpp"
#include "math/linear.hpp"

namespace lineconst::test {
namespace {

/// A step response as the sum of amplitude * exp(rate t), and a ramp for an inductor alone.
struct Exponentials {
  std::vector<std::pair<Complex, Complex>> modes{};
  double slope = 0.0;

  void add(const RlcBranch& branch) {
    const double r = branch.r_ohm.value_or(0.0);
    if (branch.l_h && branch.c_f) {
      const double l = *branch.l_h;
      const Complex root = std::sqrt(Complex((r * r) - (4.0 * l / *branch.c_f)));
      modes.emplace_back(1.0 / root, (root - r) / (2.0 * l));
      modes.emplace_back(-1.0 / root, (-root - r) / (2.0 * l));
    } else if (branch.c_f) {
      modes.emplace_back(1.0 / r, -1.0 / (r * *branch.c_f));
    } else if (r > 0.0) {
      modes.emplace_back(1.0 / r, 0.0);
      if (branch.l_h) modes.emplace_back(-1.0 / r, -r / *branch.l_h);
    } else if (branch.l_h) {
      slope += 1.0 / *branch.l_h;
    }
  }

  /// The mean from `from` to `to`.
  [[nodiscard]] double mean(double from, double to) const {
    Complex sum = slope * 0.5 * (from + to);
    for (const auto& [amplitude, rate] : modes) {
      const Complex span = rate * (to - from);
      sum +=
          amplitude * std::exp(rate * from) * (span == 0.0 ? 1.0 : (std::exp(span) - 1.0) / span);
    }
    return sum.real();
  }
};

double element_error(const std::optional<double>& found, const std::optional<double>& expected) {
  if (found && expected) return std::abs((*found / *expected) - 1.0);
  return found || expected ? std::numeric_limits<double>::infinity() : 0.0;
}

ComplexMatrix line_admittance(const LineMatrices& line, double length_km, FarEnd far_end) {
  const std::size_t n = line.labels.size();
  const Eigensystem modes = eigensystem(product(line.z_ohm_per_km, line.y_us_per_km * 1e-6));
  const auto of_modes = [&](const auto& function) {
    ComplexMatrix diagonal(n, n);
    for (std::size_t k = 0; k < n; ++k) {
      const Complex gamma = std::sqrt(modes.values[k]);
      diagonal(k, k) = gamma * function(gamma * length_km);
    }
    return solve(line.z_ohm_per_km,
                 product(product(modes.vectors, diagonal), inverse(modes.vectors)));
  };
  if (far_end == FarEnd::open) return of_modes([](Complex x) { return std::tanh(x); });
  ComplexMatrix own = of_modes([](Complex x) { return 1.0 / std::tanh(x); });
  if (far_end == FarEnd::shorted) return own;
  const ComplexMatrix across = of_modes([](Complex x) { return -1.0 / std::sinh(x); });
  ComplexMatrix y(2 * n, 2 * n);
  for (std::size_t i = 0; i < 2 * n; ++i) {
    for (std::size_t j = 0; j < 2 * n; ++j) y(i, j) = (i / n == j / n ? own : across)(i % n, j % n);
  }
  return y;
}

}  // namespace

RlcBranch tuned(double r_ohm, double l_h, double frequency_hz) {
  return {.r_ohm = r_ohm, .l_h = l_h, .c_f = 1.0 / (l_h * std::pow(2.0 * pi * frequency_hz, 2))};
}

Branches eight_branches() {
  return {{.r_ohm = 100.0, .l_h = 0.5}, {.r_ohm = 200.0, .c_f = 5e-6}, tuned(3.0, 50e-3, 300.0),
          tuned(3.0, 30e-3, 750.0),     tuned(3.0, 20e-3, 1400.0),     tuned(3.0, 15e-3, 2300.0),
          tuned(3.0, 10e-3, 3600.0),    tuned(3.0, 8e-3, 5500.0)};
}

Branches random_branches(Sampler& sampler, std::size_t count, bool awkward) {
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, sampler.uniform());
  };
  Branches branches;
  if (sampler.uniform() < 0.75) {
    const double r_ohm = between(5.0, 500.0);
    branches.push_back({.r_ohm = r_ohm, .l_h = r_ohm / between(40.0, 2000.0)});
  }
  if (sampler.uniform() < 0.75) {
    const double r_ohm = between(50.0, 1000.0);
    branches.push_back({.r_ohm = r_ohm, .c_f = 1.0 / (r_ohm * between(200.0, 1e4))});
  }
  double hz = 0.0;
  for (std::size_t k = 0; k < count; ++k) {
    const double oddity = awkward ? sampler.uniform() : 1.0;
    hz = k > 0 && oddity < 0.15 ? hz * between(1.005, 1.03) : between(100.0, 9000.0);
    double impedance_ohm = between(50.0, 500.0);
    double decay = between(25.0, 400.0);
    if (oddity > 0.15 && oddity < 0.25) impedance_ohm *= 10.0;
    if (oddity > 0.25 && oddity < 0.35) decay = 2.0 * pi * hz * between(0.2, 0.9);
    if (oddity > 0.35 && oddity < 0.42) {
      hz = between(100.0, 1500.0);
      decay = 2.0 * pi * hz * between(1.1, 4.0);
      impedance_ohm *= 0.3;
    }
    const double l_h = impedance_ohm / (2.0 * pi * hz);
    branches.push_back(tuned(2.0 * decay * l_h, l_h, hz));
  }
  return branches;
}

std::vector<double> even_times(std::size_t count, double step_s) {
  std::vector<double> times(count);
  for (std::size_t k = 0; k < count; ++k) times[k] = static_cast<double>(k) * step_s;
  return times;
}

StepResponse step_of(const Branches& branches, const std::vector<double>& times_s, double rise_s) {
  Exponentials response;
  for (const RlcBranch& branch : branches) response.add(branch);
  StepResponse step{.name = "step.csv", .time_s = times_s};
  for (const double t : times_s) {
    const double risen = t < rise_s ? t / rise_s : 1.0;
    step.current_a.push_back(risen * response.mean(std::max(0.0, t - rise_s), t));
  }
  return step;
}

FrequencyScan scan_of(const Branches& branches, const std::vector<double>& frequencies_hz) {
  FrequencyScan scan{.name = "scan.csv", .ports = {"A"}, .frequency_hz = frequencies_hz};
  for (const double hz : frequencies_hz) {
    const double omega = 2.0 * pi * hz;
    ComplexMatrix y(1, 1);
    for (const RlcBranch& branch : branches) {
      const double capacitive = branch.c_f ? 1.0 / (omega * *branch.c_f) : 0.0;
      y(0, 0) += 1.0 / Complex(branch.r_ohm.value_or(0.0),
                               (omega * branch.l_h.value_or(0.0)) - capacitive);
    }
    scan.admittance_s.push_back(y);
  }
  return scan;
}

double gaussian(Sampler& sampler) {
  const double radius = std::sqrt(-2.0 * std::log(1.0 - sampler.uniform()));
  return radius * std::cos(2.0 * pi * sampler.uniform());
}

StepResponse with_noise(StepResponse step, double share, Sampler& sampler) {
  double squares = 0.0;
  for (const double current : step.current_a) squares += current * current;
  const double noise = share * std::sqrt(squares / static_cast<double>(step.current_a.size()));
  for (double& current : step.current_a) current += noise * gaussian(sampler);
  return step;
}

double worst_element(const Branches& found, const Branches& expected) {
  if (found.size() != expected.size()) return std::numeric_limits<double>::infinity();
  double worst = 0.0;
  for (const RlcBranch& wanted : expected) {
    double nearest = std::numeric_limits<double>::infinity();
    for (const RlcBranch& branch : found) {
      nearest = std::min(nearest, std::max({element_error(branch.r_ohm, wanted.r_ohm),
                                            element_error(branch.l_h, wanted.l_h),
                                            element_error(branch.c_f, wanted.c_f)}));
    }
    worst = std::max(worst, nearest);
  }
  return worst;
}

FrequencyScan line_scan(const Line& line, double length_km, FarEnd far_end,
                        const std::vector<double>& frequencies_hz) {
  FrequencyScan scan{.name = "line", .frequency_hz = frequencies_hz};
  sweep(line, frequencies_hz, [&](const LineConstants& constants) {
    scan.admittance_s.push_back(line_admittance(constants.phase, length_km, far_end));
  });
  for (std::size_t k = 1; k <= scan.admittance_s[0].rows(); ++k) {
    scan.ports.push_back(std::to_string(k));
  }
  return scan;
}

std::vector<double> line_frequencies(double to_hz, std::size_t count, double offset) {
  const double knee_hz = to_hz / 50.0;
  std::vector<double> frequencies;
  for (std::size_t k = 0; k < count; ++k) {
    const double x = (static_cast<double>(k) + offset) / static_cast<double>(count - 1);
    if (x > 1.0) break;
    frequencies.push_back(x < 0.15 ? std::pow(knee_hz, x / 0.15)
                                   : knee_hz + ((to_hz - knee_hz) * (x - 0.15) / 0.85));
  }
  return frequencies;
}

double error_against(const Equivalent& equivalent, const FrequencyScan& scan) {
  double sum = 0.0;
  for (std::size_t k = 0; k < scan.frequency_hz.size(); ++k) {
    const ComplexMatrix y = admittance(equivalent, scan.frequency_hz[k]);
    double difference = 0.0;
    double size = 0.0;
    for (std::size_t i = 0; i < y.entries().size(); ++i) {
      difference += std::norm(y.entries()[i] - scan.admittance_s[k].entries()[i]);
      size += std::norm(scan.admittance_s[k].entries()[i]);
    }
    sum += difference / size;
  }
  return std::sqrt(sum / static_cast<double>(scan.frequency_hz.size()));
}

double lowest_conductance(const Equivalent& equivalent, long long count) {
  std::vector<double> frequencies = frequency_range(1e-3, 1e9, count);
  frequencies.push_back(0.0);
  double lowest = std::numeric_limits<double>::infinity();
  for (const double hz : frequencies) {
    ComplexMatrix g = admittance(equivalent, hz);
    for (Complex& entry : g.entries()) entry = entry.real();
    for (const Complex value : eigensystem(g).values) lowest = std::min(lowest, value.real());
  }
  return lowest;
}

}  // namespace lineconst::test
