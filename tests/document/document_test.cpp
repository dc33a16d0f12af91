#include "document/document.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// One of each kind of value, under a name that would be markup or a formula.
Document sample() {
  Document document;
  document.title = Phrase("Sample", "견본");
  document.lead = "rows";
  document.add("name", {"Name", "명칭"}, std::string("=<b>1</b>"));
  document.add("model", {"Model", "모델"}, Term{Phrase("exact", "엄밀해")});
  document.add("note", {"Note", "비고"}, worded({"as given", "주어진 값"}));
  document.add("rows", {"Rows", "행"}, table_of(2, [](Record& row, std::size_t k) {
                 row.add("k", "k", k);
                 row.add("z_ohm", "Z", "ohm",
                         k == 0 ? std::optional(Complex(1.5, -2.0)) : std::nullopt);
                 row.add("on", {"On", "투입"}, k == 0);
               }));
  RealMatrix matrix(1, 1);
  matrix(0, 0) = 0.25;
  document.add("c", "C", labelled(matrix, {"A"}));
  document.remarks->add({{.severity = Severity::warning,
                          .code = "odd",
                          .message = "it is odd",
                          .korean_message = "이상하다"}});
  return document;
}

std::string written(const Document& document, Format format,
                    Language language = Language::english) {
  std::ostringstream out;
  write_document(out, document, {.format = format, .language = language});
  return out.str();
}

TEST(Documents, JsonKeepsTypesAndIdentifiersInKorean) {
  EXPECT_EQ(nlohmann::json::parse(written(sample(), Format::json, Language::korean)),
            nlohmann::json::parse(R"({
    "format": 1, "name": "=<b>1</b>", "model": "exact", "note": "주어진 값", "c": [[0.25]],
    "rows": [{"k": 0, "z_ohm": {"re": 1.5, "im": -2.0}, "on": true}, {"k": 1, "z_ohm": null, "on": false}],
    "warnings": [{"code": "odd", "message": "이상하다", "remedy": "", "path": "", "file": "", "line": 0}]})"));
}

TEST(Documents, CsvHasTheLeadWithTheTopLevelInEachRow) {
  EXPECT_EQ(written(sample(), Format::csv),
            "k,z_ohm_re,z_ohm_im,on,name,model,note\n"
            "0,1.5,-2,yes,'=<b>1</b>,exact,as given\n"
            "1,,,no,'=<b>1</b>,exact,as given\n");
}

TEST(Documents, PagesShowTextAsTextInEitherLanguage) {
  EXPECT_THAT(written(sample(), Format::text),
              AllOf(HasSubstr("Model  exact"), HasSubstr("1.5 - j2"), HasSubstr("A  0.250000")));
  for (const Format format : {Format::markdown, Format::html}) {
    EXPECT_THAT(written(sample(), format, Language::korean),
                AllOf(HasSubstr("엄밀해"), HasSubstr("아니요"), HasSubstr("이상하다"),
                      HasSubstr("&lt;b"), Not(HasSubstr("<b>"))));
  }
  EXPECT_THAT(error_of([] { written(sample(), Format::svg); }), HasSubstr("no picture"));
}

TEST(Documents, AReportStopsMakingRowsAtItsLimit) {
  std::size_t made = 0;
  Document document;
  document.add("rows", table_of(50'000, [&](Record& row, std::size_t k) {
                 row.add("k", "k", k);
                 ++made;
               }));
  EXPECT_THAT(written(document, Format::html), HasSubstr("Only the first 1000 rows"));
  EXPECT_EQ(made, 1001U);
}

}  // namespace
}  // namespace lineconst::test
