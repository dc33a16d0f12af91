#include "exchange/opendss/statement.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "engine/model/constants.hpp"

namespace lineconst::opendss {
namespace {

// Variables can be made to double, and to hold themselves.
constexpr std::size_t longest_substitution = 4096;  // bytes
constexpr int most_nested_variables = 64;

class Scanner {
 public:
  Scanner(std::string_view line, Position start) : rest_(line), position_(std::move(start)) {
    position_.column = 1;
    skip_blanks();
  }

  [[nodiscard]] bool done() const { return rest_.empty() || at_comment(0); }

  Parameter take_word() {
    constexpr std::string_view openers = "\"'([{";
    constexpr std::string_view closers = "\"')]}";
    Parameter word{.position = position_};
    if (done()) return word;
    std::size_t end = 0;
    if (const std::size_t kind = openers.find(rest_.front()); kind != npos) {
      end = std::min(rest_.find(closers[kind], 1), rest_.size());
      word.value = trimmed(rest_.substr(1, end - 1));
      word.quoted = true;
      ++end;
    } else if (rest_.front() == '~' && position_.column == first_column_) {
      word.value = rest_.substr(0, ++end);
    } else {
      while (end < rest_.size() && std::string_view(" \t,=").find(rest_[end]) == npos &&
             !at_comment(end)) {
        ++end;
      }
      word.value = rest_.substr(0, end);
    }
    advance(end);
    word.position.length = position_.column - word.position.column;
    skip_blanks();
    return word;
  }

  /// The digits of ",5", if that comes next and no other comma follows them.
  [[nodiscard]] std::string decimals() const {
    if (!rest_.starts_with(',')) return {};
    const std::string_view word = rest_.substr(1, rest_.find_first_of(" \t,!/", 1) - 1);
    const bool is_last =
        rest_.substr(word.size() + 1, 1) != "," || !parse_number(rest_.substr(word.size() + 2, 1));
    const bool is_fraction = !word.empty() && is_digit(word.front()) && word.find('.') == npos &&
                             parse_number(word).has_value();
    return std::string(is_last && is_fraction ? word : "");
  }

  bool take(char separator) {
    if (!rest_.starts_with(separator)) return false;
    advance(1);
    skip_blanks();
    return true;
  }

 private:
  [[nodiscard]] bool at_comment(std::size_t at) const {
    return rest_[at] == '!' || rest_.substr(at).starts_with("//");
  }

  void advance(std::size_t bytes) {
    const std::string_view passed = rest_.substr(0, bytes);
    position_.column += static_cast<int>(characters_of(passed).size());
    rest_.remove_prefix(passed.size());
  }

  void skip_blanks() {
    advance(rest_.find_first_not_of(" \t"));
    if (first_column_ == 0) first_column_ = position_.column;
  }

  std::string_view rest_;
  Position position_;
  int first_column_ = 0;
};

/// Angles are in degrees.
std::optional<double> apply_function(std::string_view name, double x) {
  constexpr double degree = pi / 180.0;
  if (name == "sqr") return x * x;
  if (name == "sqrt") return std::sqrt(x);
  if (name == "inv") return 1.0 / x;
  if (name == "ln") return std::log(x);
  if (name == "exp") return std::exp(x);
  if (name == "log10") return std::log10(x);
  if (name == "sin") return std::sin(x * degree);
  if (name == "cos") return std::cos(x * degree);
  if (name == "tan") return std::tan(x * degree);
  if (name == "asin") return std::asin(x) / degree;
  if (name == "acos") return std::acos(x) / degree;
  if (name == "atan") return std::atan(x) / degree;
  return {};
}

std::optional<double> apply_operator(std::string_view name, double y, double x) {
  if (name == "+") return y + x;
  if (name == "-") return y - x;
  if (name == "*") return y * x;
  if (name == "/") return y / x;
  if (name == "^") return std::pow(y, x);
  if (name == "atan2") return std::atan2(y, x) * 180.0 / pi;
  return {};
}

/// Whether the word is known and the stack holds its operands. OpenDSS would take missing ones
/// from whatever the last calculation left.
bool apply_word(const std::string& word, std::vector<double>& stack) {
  if (word == "pi") {
    stack.push_back(pi);
    return true;
  }
  if (stack.empty()) return false;
  const double x = stack.back();
  if (const std::optional<double> result = apply_function(word, x)) {
    stack.back() = *result;
    return true;
  }
  if (word == "rollup") {
    stack.push_back(x);
    return true;
  }
  if (stack.size() < 2) return false;
  if (word == "swap") {
    std::swap(stack.back(), stack[stack.size() - 2]);
    return true;
  }
  stack.pop_back();
  const std::optional<double> result = apply_operator(word, stack.back(), x);
  if (result) stack.back() = *result;
  return result || word == "rolldn";
}

/// `nested` counts the pieces of arithmetic within it.
std::optional<double> evaluate(const Parameter& parameter, const Variables& variables,
                               int& nested) {
  if (!parameter.quoted) return parse_number(parameter.value);
  if (++nested > most_nested_variables) return {};
  std::vector<double> stack;
  bool shuffles = false;
  for (const Parameter& item : items_of(parameter.value, variables)) {
    const std::string word = lower_case(item.value);
    shuffles = shuffles || is_one_of(word, {"swap", "rollup", "rolldn"});
    if (const std::optional<double> number = evaluate(item, variables, nested)) {
      stack.push_back(*number);
    } else if (!apply_word(word, stack)) {
      return {};
    }
  }
  // OpenDSS takes the last of several, and so reads (2,5) as 5.
  if (stack.empty() || (stack.size() > 1 && !shuffles) || !std::isfinite(stack.back())) return {};
  return stack.back();
}

}  // namespace

std::vector<Parameter> parameters_of(std::string_view line, const Position& start) {
  std::vector<Parameter> parameters;
  Scanner scanner(line, start);
  while (!scanner.done()) {
    Parameter parameter = scanner.take_word();
    if (scanner.take('=')) {
      const Parameter name = std::exchange(parameter, scanner.take_word());
      parameter.name = lower_case(name.value);
      parameter.position.length += parameter.position.column - name.position.column;
      parameter.position.column = name.position.column;
    }
    if (!parameter.quoted && parameter.value.find_first_not_of("+-0123456789") == npos)
      parameter.decimals = scanner.decimals();
    scanner.take(',');
    parameters.push_back(std::move(parameter));
  }
  return parameters;
}

void substitute(Parameter& word, const Variables& variables) {
  if (!word.value.starts_with('@')) return;
  const std::size_t dot = word.value.find('.');  // It ends the name: "@bus.1" is a node.
  const auto found = variables.find(lower_case(word.value.substr(0, dot)));
  if (found == variables.end() || found->second.text.value.size() >= longest_substitution) return;
  word.value.replace(0, dot, found->second.text.value);
  word.quoted = word.quoted || found->second.text.quoted;
  found->second.given.use();
}

std::vector<Parameter> items_of(std::string_view array, const Variables& variables) {
  std::vector<Parameter> items;
  for (Parameter& item : parameters_of(array, {})) {
    if (!item.name.empty()) item.value = item.name + "=" + item.value;
    if (item.value.empty()) break;
    substitute(item, variables);
    items.push_back(std::move(item));
  }
  return items;
}

std::optional<double> number_of(const Parameter& parameter, const Variables& variables) {
  int nested = 0;
  return evaluate(parameter, variables, nested);
}

std::optional<std::size_t> find_abbreviated(std::string_view word,
                                            std::span<const std::string> names) {
  auto found = std::find(names.begin(), names.end(), word);
  if (found == names.end() && !word.empty()) {
    found = std::find_if(names.begin(), names.end(),
                         [&](const std::string& name) { return name.starts_with(word); });
  }
  if (found == names.end()) return {};
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace lineconst::opendss
