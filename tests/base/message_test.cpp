#include "lineconst/internal/message.hpp"

#include <gmock/gmock.h>

#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

TEST(Messages, WithoutTheirKoreanDoNotCompile) {
  const Workspace folder;
  folder.write("words.cpp", R"code(#include "lineconst/internal/message.hpp"
using namespace lineconst;
constexpr Message whole{"code", "{0} is odd", "Check it.", "{0}: 이상하다", "확인한다."};
constexpr Phrase symbols{"X0 (ohm)"};
constexpr Message three{"code", "it is odd", "Check it."};
constexpr Message copied{"code", "it is odd", "Check it.", "이상하다", "Check it."};
constexpr Phrase alone{"Current"};
constexpr Phrase dropped{"{0} of {1}", "{1}개 중"};
const std::string glued = filled("{0}", Phrase("wire", "전선"));
)code");
  const std::string faults = folder
                                 .shell(filled("{0} -std=c++20 -fsyntax-only -I '{1}' words.cpp",
                                               COMPILER, project_path("include").string()))
                                 .err;
  for (int line = 3; line <= 9; ++line) {
    EXPECT_EQ(faults.find(filled("words.cpp:{0}:", line)) != std::string::npos, line > 4)
        << line << faults;
  }
  EXPECT_THAT(faults, HasSubstr("this_text_lacks_its_korean"));
}

TEST(Messages, ArgumentsTakeTheLanguageOfTheirSentence) {
  const Text text = worded({"{0} of {1} at {2} Hz", "{2} Hz에서 {1}의 {0}"},
                           Phrase("the core", "도체"), "cable {A}", 60.0);
  EXPECT_EQ(text.english, "the core of cable {A} at 60 Hz");
  EXPECT_EQ(text.korean, "60 Hz에서 cable {A}의 도체");
}

TEST(Messages, ACallersOwnEnglishServesInBothLanguages) {
  EXPECT_EQ(sentences({"one", "two"}, {"하나"}).back().korean, "two");
  EXPECT_EQ(text_in(Language::korean, {.message = "odd"}), "오류: odd\n");
}

}  // namespace
}  // namespace lineconst::test
