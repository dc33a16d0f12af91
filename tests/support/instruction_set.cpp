// LINECONST_TEST_SIMD=baseline or avx2 runs the tests with the kernels of a lesser processor.
#include "math/instruction_set.hpp"

#include <cstdlib>
#include <string_view>

namespace lineconst::test {
namespace {

bool limit_as_asked() noexcept {
  const char* const name = std::getenv("LINECONST_TEST_SIMD");
  if (name == nullptr) return false;
  limit_instruction_set(std::string_view(name) == "avx2" ? InstructionSet::avx2
                                                         : InstructionSet::baseline);
  return true;
}

[[maybe_unused]] const bool is_limited = limit_as_asked();

}  // namespace
}  // namespace lineconst::test
