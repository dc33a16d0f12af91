#include <algorithm>
#include <cmath>
#include <utility>

#include "studies/equivalent/fit/fit_result.hpp"

namespace lineconst {

ScanTarget::ScanTarget(const WeightedSamples& samples) : samples_(&samples) {
  values.assign(samples.values.entries().begin(), samples.values.entries().end());
  independent_values = static_cast<double>(values.size());
  slowest_rate = samples.omega[samples.omega[0] > 0.0 ? 0 : 1];
  fastest_rate = samples.omega.back();
  most_decay = 1e6 * fastest_rate;
  most_ringing = 1e3 * fastest_rate;
  shows_capacitor = true;
}

void ScanTarget::shape(const BranchTerm& term, double /*rise_s*/, const TermShape& out) const {
  const bool has_c = !term.conducts_dc();
  const double square = term.natural * term.natural;
  for (std::size_t k = 0; k < samples_->omega.size(); ++k) {
    // Not quite zero, where an inductor alone has no admittance to give.
    const Complex s(0.0, std::max(samples_->omega[k], 1e-12 * slowest_rate));
    Complex loss = term.decay;
    Complex below = s + loss;
    if (term.resonant()) {
      loss *= 2.0 * s;
      below = (s * s) + loss + square;
    } else if (term.kind == TermKind::r || term.kind == TermKind::c) {
      below = 1.0;
    }
    const Complex over = std::conj(below) / std::norm(below);
    const Complex value = samples_->weight[k] * (has_c ? s * over : over);
    const auto put = [&](std::span<double> row, Complex entry) {
      row[2 * k] = entry.real();
      row[(2 * k) + 1] = entry.imag();
    };
    put(out.value, value);
    if (!out.by_decay.empty()) put(out.by_decay, -value * over * loss);
    if (!out.by_natural.empty()) put(out.by_natural, -2.0 * square * value * over);
  }
}

std::vector<BranchTerm> ScanTarget::suggest(std::span<const double> residual) const {
  // A branch adds conductance, so it can help only where that is short.
  const std::vector<double>& omega = samples_->omega;
  std::vector<std::pair<double, std::size_t>> peaks;
  for (std::size_t k = 1; k + 1 < omega.size(); ++k) {
    const double height = residual[2 * k];
    if (height > std::max({0.0, residual[(2 * k) - 2], residual[(2 * k) + 2]})) {
      peaks.emplace_back(-height, k);
    }
  }
  std::sort(peaks.begin(), peaks.end());
  peaks.resize(std::min<std::size_t>(peaks.size(), 16));
  std::vector<BranchTerm> terms;
  for (const auto& peak : peaks) {
    const std::size_t k = peak.second;
    for (const double steps : {0.5, 2.0, 8.0}) {
      terms.push_back({.decay = steps * (omega[k] - omega[k - 1]), .natural = omega[k]});
    }
  }
  for (const double beyond : {1.05, 1.3, 2.0, 5.0}) {
    terms.push_back({.decay = 0.03 * fastest_rate, .natural = beyond * fastest_rate});
    terms.push_back({.decay = 0.03 * slowest_rate, .natural = slowest_rate / beyond});
  }
  return terms;
}

double ScanTarget::reference(const BranchFit& /*fit*/) const {
  return static_cast<double>(samples_->omega.size());
}

std::vector<BranchTerm> terms_at_poles(const PoleSet& poles) {
  std::vector<BranchTerm> terms;
  std::vector<double> rates;
  for (const Complex pole : poles) {
    if (pole.imag() > 0.0) {
      terms.push_back({.decay = -pole.real(), .natural = std::abs(pole)});
    } else {
      rates.push_back(-pole.real());
    }
  }
  if (rates.empty()) return terms;
  std::sort(rates.begin(), rates.end());
  terms.push_back({.kind = TermKind::rl, .decay = rates.front()});
  terms.push_back({.kind = TermKind::rc, .decay = rates.back()});
  for (std::size_t k = 1; k < rates.size(); ++k) {
    terms.push_back(overdamped_term(rates[k - 1], rates[k]));
  }
  return terms;
}

}  // namespace lineconst
