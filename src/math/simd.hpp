// Sets up Highway. A file that includes this first, and then hwy/foreach_target.h, is compiled
// once for each instruction set, and LINECONST_BEST picks among its functions at run time.
#pragma once

#include "math/instruction_set.hpp"

// Highway's own dispatch and assertions are in a shared library, which would cost the program
// 6 ms at each start and is not there for Windows or WebAssembly.
#define HWY_IS_DEBUG_BUILD 0  // NOLINT(modernize-macro-to-enum)

#ifdef __x86_64__
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)
#elif defined(__wasm__)
// Highway 1.0 has no doubles for WebAssembly; the compiler makes SIMD of its plain pairs instead.
#define HWY_COMPILE_ONLY_EMU128
#else
#define HWY_COMPILE_ONLY_STATIC
#endif

namespace lineconst {

template <typename Function>
[[nodiscard]] Function best_of(Function baseline, decltype(baseline) avx2,
                               decltype(baseline) avx512) {
  const InstructionSet set = instruction_set();
  if (avx512 != nullptr && set >= InstructionSet::avx512) return avx512;
  return avx2 != nullptr && set >= InstructionSet::avx2 ? avx2 : baseline;
}

}  // namespace lineconst

#define LINECONST_BEST(function)                                                  \
  ::lineconst::best_of(&HWY_STATIC_DISPATCH(function), HWY_CHOOSE_AVX2(function), \
                       HWY_CHOOSE_AVX3(function))
