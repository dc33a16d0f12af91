// The words that a message takes as arguments must be Korean too, which the compiler cannot check.
#include <gmock/gmock.h>

#include "lineconst/export.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

Diagnostic first_fault(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.diagnostics().front();
  }
  return {};
}

Diagnostic fault_of_cards(const std::string& cards) {
  return first_fault(
      [&] { static_cast<void>(parse_line("CABLE CONSTANTS\n" + cards + "BLANK\n")); });
}

TEST(KoreanExchange, NamesADecksFieldsAndCards) {
  const std::string first = "    2   -1    1\n    1\n";
  EXPECT_EQ(fault_of_cards(first).korean_message,
            "케이블의 반경 카드가 올 자리에 이 빈 카드가 있다");
  EXPECT_EQ(fault_of_cards(first + "       0.x\n").korean_message,
            "반경(1~10열): “0.x”은(는) 숫자가 아니다");
  EXPECT_EQ(fault_of_cards("    7\n").korean_remedy, "가능한 값: 1 이상 3 이하.");
}

TEST(KoreanExchange, SaysWhatATargetCannotHold) {
  const Line whole = parse_line(pole_text());
  const Line lateral = with(whole, {{"wire[3].phase", "N"}});
  const ExportOptions options{.target = "pandapower", .max_current_a = 400.0};
  const Diagnostic fault =
      first_fault([&] { static_cast<void>(export_lines({lateral}, options)); });
  EXPECT_THAT(fault.korean_message, HasSubstr("담을 수 없다: 3상 회선이 없다"));
  EXPECT_THAT(fault.korean_remedy, HasSubstr("opendss로 내보낸다"));
  EXPECT_EQ(export_lines({whole, lateral}, options).warnings.back().korean_message,
            fault.korean_message + ". 그래서 제외하였다");
}

}  // namespace
}  // namespace lineconst::test
