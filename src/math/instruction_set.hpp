#pragma once

#include <cstdint>

namespace lineconst {

enum class InstructionSet : std::uint8_t { baseline, avx2, avx512 };

/// The one that the SIMD kernels use: the best that the processor has, unless it is limited.
[[nodiscard]] InstructionSet instruction_set();

/// For tests and benchmarks, while nothing is being computed.
void limit_instruction_set(InstructionSet most);

}  // namespace lineconst
