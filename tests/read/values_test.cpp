#include "read/values.hpp"

#include <gtest/gtest.h>

namespace lineconst::test {
namespace {

double share_in(const char* text) {
  return read_share(Node::of_text(text, position_named("--tolerance")));
}

TEST(Share, IsANumberOrAPercentage) {
  EXPECT_EQ(share_in("1e-4"), 1e-4);
  EXPECT_EQ(share_in("0"), 0.0);
  for (const char* text : {"0.01 %", "0.01%", " +1e-2 % "}) EXPECT_DOUBLE_EQ(share_in(text), 1e-4);
}

TEST(Share, IsNothingElse) {
  for (const char* text : {"", "%", "-1", "-1 %", "nan", "inf %", "1e999", "0,01", "1 pu", "1 %%"})
    EXPECT_THROW(static_cast<void>(share_in(text)), InputError) << text;
}

}  // namespace
}  // namespace lineconst::test
