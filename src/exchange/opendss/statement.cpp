#include "exchange/opendss/statement.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "engine/model/constants.hpp"

namespace lineconst::opendss {
namespace {

constexpr std::size_t longest_substitution = 4096;  // bytes; variables can be made to double.

/// A variable's name ends at a dot, so that "@bus.1" names a node.
const Parameter* find_variable(std::string_view word, const Variables& variables) {
  if (!word.starts_with('@')) return nullptr;
  const auto found = variables.find(lower_case(word.substr(0, word.find('.'))));
  const bool usable = found != variables.end() && found->second.value.size() < longest_substitution;
  return usable ? &found->second : nullptr;
}

void substitute(Parameter& word, const Variables& variables) {
  if (word.value.find('@') == npos) return;
  std::vector<std::string> items = word.quoted ? items_of(word.value) : std::vector{word.value};
  if (items.size() > longest_substitution) return;
  for (std::string& item : items) {
    if (const Parameter* variable = find_variable(item, variables)) {
      item.replace(0, item.find('.'), variable->value);
      word.quoted = word.quoted || variable->quoted;
    }
  }
  word.value = joined(items, " ");
}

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
  if (const std::optional<double> number = word == "pi" ? pi : parse_number(word)) {
    stack.push_back(*number);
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

}  // namespace

std::vector<Parameter> parameters_of(std::string_view line, const Position& start,
                                     const Variables& variables) {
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
    scanner.take(',');
    substitute(parameter, variables);
    parameters.push_back(std::move(parameter));
  }
  return parameters;
}

std::vector<std::string> items_of(std::string_view array) {
  std::string text(array);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return std::string_view(",\t\"'").find(c) != npos; },
      ' ');
  std::vector<std::string> items = split(text, ' ');
  std::erase(items, "");
  return items;
}

std::optional<double> number_of(const Parameter& parameter) {
  if (!parameter.quoted) return parse_number(parameter.value);
  std::vector<double> stack;
  for (const std::string& word : items_of(lower_case(parameter.value))) {
    if (!apply_word(word, stack)) return {};
  }
  if (stack.empty() || !std::isfinite(stack.back())) return {};
  return stack.back();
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
