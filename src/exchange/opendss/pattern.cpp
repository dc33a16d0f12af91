// The patterns of BatchEdit. std::regex can take for ever, or overflow the stack, on a user's
// pattern; this follows all places in the name at once, and reads the pattern only once.
#include <algorithm>
#include <bitset>
#include <functional>
#include <utility>

#include "base/text.hpp"
#include "exchange/opendss/statement.hpp"

namespace lineconst::opendss {
namespace {

class PatternSearch {
 public:
  PatternSearch(std::string_view pattern, std::string_view name) : rest_(pattern), name_(name) {}

  std::optional<bool> run() {
    const Ends ends = alternatives(Ends(name_.size() + 1, true));
    if (failed_ || !rest_.empty()) return {};
    return std::find(ends.begin(), ends.end(), true) != ends.end();
  }

 private:
  using Ends = std::vector<bool>;  ///< Where in the name a match so far can end.
  using Bytes = std::bitset<256>;

  static Ends either(Ends first, const Ends& second) {
    std::transform(first.begin(), first.end(), second.begin(), first.begin(), std::logical_or());
    return first;
  }

  static Bytes between(char first, char last) {
    Bytes bytes;
    for (std::size_t k = static_cast<unsigned char>(first); k <= static_cast<unsigned char>(last);
         ++k) {
      bytes.set(k);
    }
    return bytes;
  }

  bool take(char mark) {
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  char take_any() {
    failed_ = failed_ || rest_.empty();
    const char next = rest_.empty() ? ' ' : rest_.front();
    take(next);
    return next;
  }

  Ends alternatives(const Ends& starts) {
    Ends all(starts.size());
    do {
      Ends ends = starts;
      while (!rest_.empty() && rest_.front() != '|' && rest_.front() != ')') ends = piece(ends);
      all = either(all, ends);
    } while (take('|'));
    return all;
  }

  Ends piece(const Ends& starts) {
    if (take('(')) {
      const Ends ends = alternatives(starts);
      failed_ = !take(')') || failed_;
      return take('?') ? either(ends, starts) : ends;
    }
    if (rest_.front() == '^' || rest_.front() == '$') {
      const std::size_t place = take_any() == '^' ? 0 : name_.size();
      Ends ends(starts.size());
      ends[place] = starts[place];
      return ends;
    }
    failed_ = failed_ || std::string_view("*+?{").find(rest_.front()) != npos;
    Bytes bytes;
    if (take('[')) {
      bytes = bracket();
    } else {
      bytes = take('.') ? ~Bytes() : character();
    }
    return repeated(starts, bytes);
  }

  Bytes character() {
    const bool escaped = take('\\');
    const char next = take_any();
    if (escaped && next == 'd') return between('0', '9');
    if (escaped && next == 'w') return between('0', '9') | between('a', 'z') | between('_', '_');
    const char small = lower_case({&next, 1}).front();
    failed_ = failed_ || (escaped && (is_digit(small) || (small >= 'a' && small <= 'z')));
    return between(small, small);
  }

  Bytes bracket() {
    const bool others = take('^');
    Bytes bytes;
    while (!failed_ && !take(']')) {
      if (rest_.size() > 2 && rest_[1] == '-' && rest_[2] != ']') {
        const std::string range = lower_case(rest_.substr(0, 3));
        bytes |= between(range.front(), range.back());
        rest_.remove_prefix(3);
      } else {
        bytes |= character();
      }
    }
    return others ? ~bytes : bytes;
  }

  Ends repeated(const Ends& starts, const Bytes& bytes) {
    const auto all = static_cast<double>(name_.size());
    std::pair counts{1.0, 1.0};
    if (take('*')) {
      counts = {0.0, all};
    } else if (take('+')) {
      counts = {1.0, all};
    } else if (take('?')) {
      counts = {0.0, 1.0};
    } else if (take('{')) {
      counts.first = take_number(rest_).value_or(0.0);
      counts.second = take(',') ? take_number(rest_).value_or(all) : counts.first;
      failed_ = !take('}') || failed_;
    }
    Ends ends(starts.size());
    for (std::size_t start = 0; start < starts.size(); ++start) {
      for (std::size_t end = start; starts[start]; ++end) {
        const auto count = static_cast<double>(end - start);
        if (count >= counts.first) ends[end] = true;
        if (count >= counts.second || end == name_.size() ||
            !bytes[static_cast<unsigned char>(name_[end])]) {
          break;
        }
      }
    }
    return ends;
  }

  std::string_view rest_;
  std::string_view name_;
  bool failed_ = false;
};

}  // namespace

std::optional<bool> is_found_in(std::string_view pattern, std::string_view name) {
  constexpr std::size_t longest = 256;  // bytes
  if (pattern == ".*") return true;
  if (pattern.size() > longest || name.size() > longest) return {};
  return PatternSearch(pattern, lower_case(name)).run();
}

}  // namespace lineconst::opendss
