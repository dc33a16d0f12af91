#include "math/instruction_set.hpp"

#include <algorithm>

namespace lineconst {
namespace {

InstructionSet processors_best() {
#ifdef __x86_64__
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    return InstructionSet::avx512;
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    return InstructionSet::avx2;
  }
#endif
  return InstructionSet::baseline;
}

InstructionSet& set_in_use() {
  static InstructionSet set = processors_best();
  return set;
}

}  // namespace

InstructionSet instruction_set() { return set_in_use(); }

void limit_instruction_set(InstructionSet most) {
  set_in_use() = std::min(most, processors_best());
}

}  // namespace lineconst
