#pragma once

#include <span>
#include <vector>

#include "engine/pipeline.hpp"
#include "line/resolve/resolve.hpp"

namespace lineconst {

/// Makes the whole results of one line, at any frequencies. Threads may share it.
class ConstantsMaker {
 public:
  /// Both must outlive it.
  ConstantsMaker(const ResolvedLine& line, const Plan& plan, const ComputeOptions& options);

  /// It throws InputError, and so never returns, a value that is not finite.
  [[nodiscard]] std::vector<LineConstants> at(std::span<const double> frequencies_hz) const;

 private:
  /// Of every conductor.
  [[nodiscard]] ComplexMatrix capacitance_of(const Pipeline& pipeline, std::size_t lane) const;
  [[nodiscard]] LineConstants result_of(const Pipeline& pipeline, std::size_t lane,
                                        double frequency_hz) const;

  const ResolvedLine* line_;
  const Plan* plan_;
  ComputeOptions options_;
  ComplexMatrix conductance_;
  std::optional<ComplexMatrix> constant_capacitance_;
  std::vector<std::string> primitive_labels_;
  std::vector<std::string> phase_labels_;
};

/// One result.
[[nodiscard]] LineConstants constants_at(const ResolvedLine& line, const Plan& plan,
                                         double frequency_hz, const ComputeOptions& options = {});

/// Sets what a result says beside its values: its name, its assumptions and its warnings.
void describe_result(LineConstants& result, const ResolvedLine& line, double frequency_hz,
                     double field_error = 0.0, bool passive = true);

[[nodiscard]] Diagnostic singular_at(const ResolvedLine& line, double frequency_hz);

inline void require_finite(Complex value, const ResolvedLine& line, double frequency_hz) {
  if (!std::isfinite(value.real() + value.imag()))
    throw InputError({singular_at(line, frequency_hz)});
}

}  // namespace lineconst
