// The Korean of the errors that an editor meets. That of the warnings is in glossary.cpp.
#include <array>

#include "document/phrases.hpp"
#include "line/input/line_spec.hpp"
#include "lineconst/internal/editing.hpp"

namespace lineconst {
namespace {

struct ErrorText {
  std::string_view code;
  std::size_t arguments;  ///< Some readers use a code again, with other arguments.
  std::string_view korean;
  std::string_view opening{};  ///< Of the English, where the count does not tell them apart.
};

constexpr auto error_texts = std::to_array<ErrorText>({
    // Values.
    {"not-a-quantity", 3, "“{0}”: 숫자로 시작해야 한다. “1.5 {2}”처럼 숫자와 단위를 적는다."},
    {"missing-unit", 3, "{0}에 단위가 없다. “{0} {1}”처럼 적는다. 쓸 수 있는 단위: {2}."},
    {"wrong-unit", 3, "“{0}”: 이 항목의 단위가 아니다. 쓸 수 있는 단위: {2}."},
    {"comma-in-number", 1,
     "“{0}”: 쉼표는 쓸 수 없다. 소수점은 마침표로 적고, 천 단위는 나누지 않는다."},
    {"out-of-range", 4,
     "“{0}”: 허용 범위({1} ~ {2})를 벗어난다. 부호, 자릿수와 단위를 확인해야 한다."},
    {"unknown-choice", 2, "“{0}”: 선택할 수 없는 값이다. 다음 가운데 하나를 적는다: {1}."},
    {"wrong-type", 2, "{0}: 값의 형식이 맞지 않는다. 필요한 형식: {1}.", "this is"},
    // Keys and names.
    {"missing-key", 4, "필수 항목({1})이 없다."},
    {"missing-choice", 2, "다음 항목이 필요하다: {1}."},
    {"conflicting-keys", 2, "{0}, {1}: 둘 가운데 하나만 적어야 한다."},
    {"unknown-key", 3, "“{0}”: {1}에 없는 항목이다. {2}"},
    {"unknown-name", 3, "“{0}”: 등록되지 않은 선종이다. {2}", "no entry"},
    {"ambiguous-name", 2, "“{0}”: 해당하는 선종이 여럿이다({1}). 이름을 끝까지 적어야 한다."},
    {"wrong-group", 2,
     "“{0}”: 여기에 쓸 수 없다. 전선에는 전선의, 케이블에는 케이블의 선종을 적는다."},
    // Positions.
    {"overlap", 4, "{0}, {1}: 서로 겹친다. 중심 간격이 {2}인데 {3} 이상이어야 한다."},
    {"shapes-overlap", 2,
     "{0}, {1}: 서로 겹치거나 도체가 맞닿는다. 위치, 치수와 회전각을 확인해야 한다."},
    {"metals-touch", 2, "{0}, {1}: 도체가 맞닿는다. 간격을 두거나 절연체를 지정해야 한다."},
    {"crosses-surface", 2, "{0}: 지표면에 걸친다. 중심이 지표면에서 {1} 이상 떨어져야 한다."},
    {"crosses-pipe", 4, "{0}: {1}의 중심에서 {2}까지 닿아 내반경 {3}을(를) 벗어난다."},
    {"sag-to-ground", 2, "지상고 “{1}”에서 이도가 “{0}”이면 전선이 지면에 닿는다."},
    {"tight-bundle", 2, "간격이 “{0}”이면 소도체가 겹친다. 중심 간격은 {1} 이상이어야 한다."},
    {"no-such-pipe", 1, "{0}번 파이프가 없다. 파이프는 1부터 센다."},
    // Circuits.
    {"no-phase", 0, "전력선이 없다. 상이 A, B 또는 C인 전선이나 케이블을 추가해야 한다."},
    {"grounded-phase", 1, "{0}상은 접지할 수 없다. 중성선은 N, 가공지선은 G로 지정한다."},
    {"bad-order", 1, "“{0}”: 상 배열이 아니다. “BCA”처럼 A, B, C를 한 번씩 적는다."},
    {"half-a-base", 1, "제{0}회선에는 기준용량과 기준전압이 모두 필요하다."},
    {"minor-sections", 1, "길이가 {0}개이다. 한 대구간의 소구간 3개를 적어야 한다."},
    {"earthing-needs-length", 0, "접지저항의 영향은 긍장에 따라 다르다. 긍장을 지정해야 한다."},
    {"cannot-cross-bond", 1, "제{0}회선은 같은 케이블 세 가닥이 아니어서 크로스본드할 수 없다."},
    {"export-needs-length", 2, "{0} 형식에는 “{1}”의 긍장이 필요하다."},
    // Files.
    {"toml-syntax", 1,
     "TOML 문법에 맞지 않는다. 단위가 있는 값과 한글 이름은 따옴표 안에 적는다. {0}"},
    {"unknown-encoding", 0, "인코딩이 UTF-8, UTF-16, CP949가 아니다. UTF-8로 저장해야 한다."},
    {"no-such-file", 0, "파일이 없다. 이름과 폴더를 확인해야 한다."},
    {"no-such-script", 1, "“{0}” 파일이 없다. 선로 자료가 없는 파일이면 이 행 앞에 !를 붙인다."},
    {"no-such-library", 1, "전선 자료 파일 “{0}”이(가) 없다."},
});

/// The stock English that arguments are made of.
constexpr auto argument_pieces = std::to_array<Phrase>({
    {"Did you mean one of ", "비슷한 이름: "},
    {"Did you mean ", "비슷한 이름: "},
    {R"("lineconst conductors" lists the names that are known.)", ""},
    {" and more?", " 외."},
    {"\"?", "\"."},
    {"a whole number", "정수"},
    {"a number with no unit", "단위 없는 숫자"},

    {"height or depth", "지상고 또는 깊이"},
    {" or ", " 또는 "},
});

}  // namespace

std::string translated(const Diagnostic& diagnostic, Language language) {
  if (diagnostic.severity == Severity::warning) return Voice{language}.warning(diagnostic);
  for (const ErrorText& text : error_texts) {
    if (language != Language::korean || text.code != diagnostic.code ||
        text.arguments != diagnostic.arguments.size() ||
        !diagnostic.message.starts_with(text.opening)) {
      continue;
    }
    std::vector<std::string> arguments = diagnostic.arguments;
    for (std::string& argument : arguments) {
      for (const Phrase& piece : argument_pieces) {
        argument = replaced(std::move(argument), piece.english, piece.korean);
      }
    }
    return std::string(trimmed(fill_with(text.korean, arguments)));
  }
  return Voice{}.warning(diagnostic);
}

std::string translated(std::string_view word, Language language) {
  const Voice say{language};
  const std::string heading = say.key(full_path(word));
  return heading == word ? say.term(word) : heading;
}

}  // namespace lineconst
