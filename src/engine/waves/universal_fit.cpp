#include "engine/waves/universal_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/waves/wave_passivity.hpp"
#include "lineconst/internal/progress.hpp"
#include "math/real_algebra.hpp"

namespace lineconst {
namespace {

void start_row(RealMatrix& matrix, std::size_t row, std::span<const double> values) {
  std::copy(values.begin(), values.end(), row_of(matrix, row).begin());
}

struct ModeGroup {
  double delay_s = 0.0;
  std::vector<const ModeCurve*> modes{};
};

/// Near delays give large residues that cancel. So a mode joins a faster group if, wherever it
/// still carries a wave, a pole or two can make up the difference.
std::vector<ModeGroup> grouped_modes(const WaveSamples& samples, const ExactLine& line) {
  std::vector<ModeGroup> singles;
  singles.reserve(samples.modes.size());
  for (const ModeCurve& mode : samples.modes)
    singles.push_back({best_delay(mode, line, false), {&mode}});
  std::stable_sort(singles.begin(), singles.end(),
                   [](const ModeGroup& a, const ModeGroup& b) { return a.delay_s < b.delay_s; });
  std::vector<ModeGroup> groups;
  for (const ModeGroup& single : singles) {
    const ModeCurve& mode = *single.modes.front();
    const double omega = mode.omega[mode.faded_at(0.02, samples.top)];
    if (groups.empty() || omega * (single.delay_s - groups.back().delay_s) > 1.5) {
      groups.push_back(single);
    } else {
      groups.back().modes.push_back(&mode);
    }
  }
  return groups;
}

/// Well below the first resonance no delay can be told from another, so one group has the poles of
/// the whole of H there. They are those of (I - H) / (s + leakage), in which nothing cancels.
PoleSet slow_poles(const WeightedSamples& h, double end, double target) {
  const auto count = static_cast<std::size_t>(
      std::lower_bound(h.omega.begin(), h.omega.end(), end) - h.omega.begin());
  const auto rows = static_cast<std::size_t>(std::lround(std::sqrt(h.values.rows())));
  WeightedSamples slow{.values = RealMatrix(h.values.rows(), 2 * (count - 1)),
                       .asymptote = Asymptote::constant};
  for (std::size_t k = 1; k < count; ++k) {
    const Complex divisor(leakage_rate, h.omega[k]);
    slow.omega.push_back(h.omega[k]);
    slow.weight.push_back(h.weight[k] * std::abs(divisor));
    for (std::size_t e = 0; e < h.values.rows(); ++e) {
      const Complex entry = Complex(h.values(e, 2 * k), h.values(e, (2 * k) + 1)) / h.weight[k];
      slow.set(e, k - 1, ((e % (rows + 1) == 0 ? 1.0 : 0.0) - entry) / divisor);
    }
  }
  PoleSet poles = smooth_vector_fit(slow, target, 40).model.poles;
  std::erase_if(poles, [&](Complex pole) { return std::abs(pole) > end; });
  return poles;
}

/// The residues of every group together, and more poles where those fall short.
class PropagationFit {
 public:
  PropagationFit(WaveModel& model, const WeightedSamples& samples, double ratio_cost)
      : model_(&model), samples_(&samples), ratio_cost_(ratio_cost) {
    solve_residues();
  }

  /// Until no sample's error is above the limit, or poles gain too little.
  void refine(double limit, double top) {
    for (int added = 0, idle = 0; added < 60 && idle < 4; ++added) {
      const auto worst = std::max_element(squares_.begin(), squares_.end());
      if (*worst <= limit * limit) return;
      const double before = std::accumulate(squares_.begin(), squares_.end(), 0.0);
      add_best_pole(samples_->omega[static_cast<std::size_t>(worst - squares_.begin())], top);
      solve_residues();
      idle = std::accumulate(squares_.begin(), squares_.end(), 0.0) > 0.97 * before ? idle + 1 : 0;
    }
  }

 private:
  void solve_residues() {
    basis_ = orthonormal_rows(penalised_basis(*model_, *samples_, ratio_cost_), 0.0);
    RealMatrix values(samples_->values.rows(), basis_.q.columns());
    for (std::size_t e = 0; e < values.rows(); ++e)
      start_row(values, e, row_of(samples_->values, e));
    RealMatrix parts = row_products(values, basis_.q);
    residual_ = values + (real_product(parts, basis_.q) * -1.0);
    squares_.assign(samples_->omega.size(), 0.0);
    for (std::size_t e = 0; e < parts.rows(); ++e) {
      solve_lower_transposed(basis_.l, row_of(parts, e));
      for (std::size_t i = 0; i < 2 * squares_.size(); ++i)
        squares_[i / 2] += residual_(e, i) * residual_(e, i);
    }
    std::size_t first = 0;
    for (DelayGroup& group : model_->groups) {
      const std::size_t count = pole_count(group.fractions.poles);
      RealMatrix& own = group.fractions.coefficients = RealMatrix(parts.rows(), count + 2);
      for (std::size_t e = 0; e < parts.rows(); ++e)
        start_row(own, e, row_of(parts, e).subspan(first, count));
      first += count;
    }
  }

  /// Of real poles and pairs around this omega, in every group: the one that would take the most
  /// from the residual for each coefficient that it adds.
  void add_best_pole(double omega, double top) {
    WaveModel trials{.groups = model_->groups};
    for (DelayGroup& group : trials.groups) {
      group.fractions.poles.clear();
      for (const double factor : {0.12, 0.3, 0.55, 0.9, 1.5, 3.0, 8.0}) {
        const double size = std::min(factor * std::max(omega, leakage_rate), 30.0 * top);
        group.fractions.poles.emplace_back(-size);
        group.fractions.poles.push_back(std::polar(size, 0.7 * pi));
      }
    }
    const RealMatrix own = penalised_basis(trials, *samples_, ratio_cost_);
    const std::size_t values = samples_->values.columns();
    RealMatrix rest(own.rows(), basis_.q.columns());
    for (std::size_t n = 0; n < own.rows(); ++n) start_row(rest, n, row_of(own, n).first(values));
    rest = rest + (real_product(row_products(rest, basis_.q), basis_.q) * -1.0);
    const RealMatrix taken = row_products(rest, residual_);
    double most = -1.0;
    std::pair<std::size_t, Complex> best;
    for (std::size_t g = 0, n = 0; g < trials.groups.size(); ++g) {
      for (const Complex pole : trials.groups[g].fractions.poles) {
        double gain = 0.0;
        const std::size_t count = pole_count({pole});
        for (const std::size_t end = n + count; n < end; ++n) {
          const double length =
              dot_product(row_of(rest, n), row_of(rest, n)) + std::pow(own(n, values + n), 2);
          gain +=
              dot_product(row_of(taken, n), row_of(taken, n)) / length / static_cast<double>(count);
        }
        if (gain > most) best = {g, pole};
        most = std::max(most, gain);
      }
    }
    model_->groups[best.first].fractions.poles.push_back(best.second);
  }

  WaveModel* model_;
  const WeightedSamples* samples_;
  double ratio_cost_;
  OrthonormalRows basis_;
  RealMatrix residual_;
  std::vector<double> squares_;  ///< Of each sample's weighted error.
};

UniversalFit fit_to_target(const ExactLine& line, const WaveCheck& check, const FitAim& aim) {
  const double target = aim.target;
  const WaveSamples samples(line, aim);
  WaveModel model{.rows = samples.modes.size(),
                  .yc = smooth_vector_fit(samples.yc, target, 60).model};
  const std::vector<ModeGroup> groups = grouped_modes(samples, line);
  const double split = std::min(0.1 / groups.back().delay_s, 0.01 * samples.top);
  for (const ModeGroup& group : groups) {
    const WeightedSamples own =
        unwound_samples(group.modes, group.delay_s, 0.3 * split, samples.top);
    PoleSet poles = smooth_vector_fit(own, target, 24).model.poles;
    std::erase_if(poles, [&](Complex pole) { return std::abs(pole) < split; });
    if (model.groups.empty()) {
      const PoleSet slow = slow_poles(samples.h, 1.5 * split, target);
      poles.insert(poles.begin(), slow.begin(), slow.end());
    }
    if (!poles.empty()) model.groups.push_back({group.delay_s, {.poles = std::move(poles)}});
  }
  const double ratio_cost = 0.3 * target;
  PropagationFit(model, samples.h, ratio_cost).refine(4.0 * target, samples.top);
  const bool is_passive = make_passive(model, samples, ratio_cost, 0.1 * target);
  const WaveErrors errors = check.errors_of([&](Complex s) { return model.at(s); });
  return {std::move(model), errors, is_passive};
}

}  // namespace

UniversalFit fit_universal_model(const ExactLine& line, const WaveCheck& check, double tolerance) {
  const Stage stage({"fitting poles", "극점 근사"});
  // A wave meets the error of H at every crossing, so the fit aims far below the tolerance.
  UniversalFit best = fit_to_target(line, check, {tolerance / 16.0, 22.0});
  for (const FitAim& aim : {FitAim{tolerance / 40.0, 60.0, 2.0}, {tolerance / 100.0, 150.0, 6.0}}) {
    if (best.meets(tolerance)) break;
    UniversalFit next = fit_to_target(line, check, aim);
    if (std::pair(!next.is_passive, next.errors.worst()) <
        std::pair(!best.is_passive, best.errors.worst()))
      best = std::move(next);
  }
  return best;
}

}  // namespace lineconst
