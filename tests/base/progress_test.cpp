#include "lineconst/internal/progress.hpp"

#include <gmock/gmock.h>

#include "base/parallel.hpp"
#include "base/text.hpp"

namespace lineconst::test {
namespace {

std::string shown_for(const std::vector<StageState>& stages, Language language = {}) {
  return std::string(trimmed(progress_line("sweep", 65.7, stages, {language}, 79)));
}

TEST(ProgressLine, GivesTheTimeLeftAtThePaceSoFar) {
  const StageState field{.name = Phrase("field", "전자계"), .age_s = 5, .least_s = 25};
  StageState points{.name = Phrase("points", "점"), .total = 60, .age_s = 65};
  EXPECT_EQ(shown_for({}), "1:05 sweep");
  EXPECT_EQ(shown_for({points}), "1:05 sweep: points");
  EXPECT_EQ(shown_for({points, field}), "1:05 sweep: at least 20 s left, points > field");
  // 15 in 60 s make 240 s for all, of which 65 have passed.
  points.done = 15;
  points.done_at_s = 60;
  EXPECT_EQ(shown_for({points, field}), "1:05 sweep: 25 %, about 3 min left, points > field");
  EXPECT_EQ(shown_for({points}, Language::korean), "1:05 sweep: 25 %, 약 3분 남음, 점");
  points.age_s = 241;
  EXPECT_EQ(shown_for({points}), "1:05 sweep: 25 %, points");
}

TEST(ProgressLine, NeverPassesOneStepOffAsTheWhole) {
  const StageState step{.total = 4, .done = 1, .age_s = 10, .done_at_s = 10};
  StageState whole{.name = Phrase("points", "점"), .age_s = 10};
  EXPECT_EQ(shown_for({whole, step}), "1:05 sweep: 25 %, about 30 s left, points");
  whole.total = 60;
  EXPECT_EQ(shown_for({whole, step}), "1:05 sweep: at least 30 s left, points");
}

TEST(ProgressLine, FillsItsColumnsExactly) {
  const StageState stage{.name = Phrase("points", "주파수별 계산"), .age_s = 1};
  for (std::size_t columns = 1; columns < 40; ++columns)
    EXPECT_EQ(display_width(progress_line("sweep", 1, {stage}, {Language::korean}, columns)),
              columns);
}

TEST(Stage, IsCountedByAnyParallelLoop) {
  watch_stages();
  std::vector<double> shares;
  const auto look = [&](std::size_t /*index*/) {
    const StageState outermost = running_stages().at(0);
    shares.push_back(outermost.done / outermost.total);
    return 0;
  };
  parallel_for(4, 1, look);
  stream_in_order<int>(4, 2, 1, look, [](int /*result*/) {});
  EXPECT_THAT(shares, testing::ElementsAre(0, 0.25, 0.5, 0.75, 0, 0.25, 0.5, 0.75));
  EXPECT_THAT(running_stages(), testing::IsEmpty());
}

}  // namespace
}  // namespace lineconst::test
