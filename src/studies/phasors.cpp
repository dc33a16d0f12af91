#include "studies/phasors.hpp"

#include <algorithm>
#include <numbers>

#include "base/log.hpp"
#include "line/constants/loading.hpp"

namespace lineconst {
namespace {

struct TypedPhasor {
  std::string name{};  ///< A row's label, a circuit's number, or nothing.
  std::optional<Complex> value{};

  [[nodiscard]] bool is_set() const { return std::all_of(name.begin(), name.end(), is_digit); }
};

TypedPhasor typed_phasor(const std::string& flag, const std::string& text, bool alone) {
  const bool is_voltage = flag == "--voltage";
  const char* example = is_voltage ? "B=89 kV@-120 deg" : "B=8 kA@-120 deg";
  const std::size_t sign = text.find('=');
  const std::size_t start = sign == npos ? 0 : sign + 1;
  const std::size_t at = text.find('@', start);
  TypedPhasor typed{.name = std::string(trimmed(text.substr(0, sign == npos ? 0 : sign)))};
  const std::string size = text.substr(start, at - start);
  if (is_voltage && is_one_of(trimmed(size), {"open", "개방"})) return typed;
  double rms = value_in(size, is_voltage ? "V" : "A", flag);
  if (at == npos && !alone && !typed.is_set() && rms != 0.0) {
    refuse(position_named(flag),
           {"usage", R"("{0}" has no angle, and there are several values)",
            R"(Give each its angle, as "{1}"; or one balanced value, with no name.)",
            R"(값이 여럿인데 "{0}"에 위상각이 없다)",
            R"(각각 "{1}"처럼 적거나, 이름 없이 평형 값 하나를 준다.)"},
           text, example);
  }
  if (is_voltage && typed.is_set()) rms /= std::numbers::sqrt3;
  typed.value =
      rms * std::polar(1.0, at == npos ? 0.0 : value_in(text.substr(at + 1), "rad", flag));
  return typed;
}

}  // namespace

Option current_option() {
  return {
      "--current VALUE...",
      {R"(A balanced load, as "400 A"; one circuit's, as "2=300 A"; or one phase's, as "B=8 kA@-120 deg")",
       R"(평형 부하("400 A"), 한 회선의 부하("2=300 A") 또는 상별 전류("B=8 kA@-120 deg"))"}};
}

GivenPhasors phasors_of(const Request& request, const std::string& flag, const Line& line) {
  const std::vector<std::string> texts = request.all(flag);
  if (texts.empty()) return {};
  const std::vector<Row> rows = terminals_of(resolve(line.spec()).section.bodies).rows;
  const std::vector<std::string> labels = labels_of(rows);
  const std::vector<Complex> balanced = balanced_column(rows);
  std::map<std::string, std::optional<Complex>> typed;
  for (const std::string& text : texts) {
    const TypedPhasor each = typed_phasor(flag, text, texts.size() == 1);
    if (typed.emplace(each.name, each.value).second) continue;
    refuse(position_named(flag),
           {"usage", R"("{0}" is a second value for the same conductors)",
            R"(Name the circuit or the phase of each, as "2=" or "B=" before its value.)",
            R"("{0}": 같은 도체의 두 번째 값이다)",
            R"(값 앞에 "2="나 "B="처럼 회선이나 상을 적는다.)"},
           text);
  }
  GivenPhasors given;
  std::set<std::string> used;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::vector<std::string> names{labels[i]};
    if (rows[i].role == Role::phase)
      names.insert(names.end(), {std::to_string(rows[i].circuit), ""});
    const auto name =
        std::find_if(names.begin(), names.end(), [&](auto& each) { return typed.contains(each); });
    if (name == names.end()) continue;
    used.insert(*name);
    if (const std::optional<Complex> value = typed.at(*name)) {
      given.values.push_back({labels[i], name == names.begin() ? *value : *value * balanced[i]});
    } else {
      given.open.push_back(labels[i]);
    }
  }
  for (const auto& [name, value] : typed) {
    if (used.contains(name)) continue;
    refuse(position_named(flag),
           {"bad-current", R"(no conductor takes the value for "{0}")",
            "Give one each to any of {1}, or to a circuit by its number.",
            "“{0}”의 값을 받을 도체가 없다", "{1} 중에서 고르거나 회선 번호를 적어 하나씩 준다."},
           name, joined(labels, ", "));
  }
  return given;
}

}  // namespace lineconst
