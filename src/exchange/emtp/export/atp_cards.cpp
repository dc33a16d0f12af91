#include "exchange/emtp/export/atp_cards.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace lineconst {
namespace {

constexpr std::size_t name_width = 6;
constexpr const char* usual_from = "IN";
constexpr const char* usual_to = "OUT";

/// Without the zeros that say nothing: "0.250" is ".25", and "3" is "3.".
std::string compact(std::string digits) {
  if (digits.find('.') == std::string::npos) digits += '.';
  digits.erase(digits.find_last_not_of('0') + 1);
  const std::size_t first = digits.starts_with('-') ? 1 : 0;
  if (digits[first] == '0' && !digits.ends_with('.')) digits.erase(first, 1);
  return digits;
}

/// The phase's own letter if every row has one; otherwise A, B, C, D and so on, or two digits.
std::vector<std::string> row_suffixes(const std::vector<std::string>& labels) {
  const auto is_letter = [](const std::string& label) { return label.size() == 1; };
  if (std::all_of(labels.begin(), labels.end(), is_letter)) return labels;
  std::vector<std::string> suffixes;
  suffixes.reserve(labels.size());
  for (std::size_t k = 0; k < labels.size(); ++k) {
    suffixes.push_back(labels.size() <= 26 ? std::string{static_cast<char>('A' + k)}
                                           : (k < 9 ? "0" : "") + std::to_string(k + 1));
  }
  return suffixes;
}

}  // namespace

std::string atp_node_name(ExportItem& item, const std::string& given, std::size_t width) {
  std::string wanted(trimmed(given));
  for (char& c : wanted) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  const bool safe =
      wanted.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.") == std::string::npos;
  const std::string plain = safe ? wanted : plain_name(wanted);
  std::string name = item.names->take(plain.empty() ? "N" : plain, "", width);
  if (name != wanted && given != usual_from && given != usual_to) {
    item.warn({"node-renamed", R"(the node name "{0}" is changed, to be safe and unique)",
               "There is room for {1} letters and digits; the comment cards give the names used.",
               "노드 이름 “{0}”을(를) 안전하고 겹치지 않게 바꾸었다",
               "영문자와 숫자 {1}자까지 들어간다. 실제로 쓴 이름은 주석 카드에 있다."},
              given, width);
  }
  return name;
}

std::vector<std::string> end_nodes(ExportItem& item, const std::string& given,
                                   const std::vector<std::string>& labels) {
  std::vector<std::string> names = split(given, ',');
  if (names.size() == 1) {
    names = row_suffixes(labels);
    const std::string stem = atp_node_name(item, given, name_width - names.back().size());
    for (std::string& name : names) name.insert(0, stem);
    return names;
  }
  if (names.size() != labels.size()) {
    refuse(item.line.origin,
           {"node-count", R"("{0}" names {1} nodes, and the rows are {2})",
            "Give a name for each row, or one stem for them all.",
            "“{0}”에는 노드가 {1}개인데 행은 {2}이다",
            "행마다 이름을 적거나, 공통으로 쓸 앞부분 하나만 적는다."},
           given, names.size(), joined(labels, ", "));
  }
  for (std::string& name : names) name = atp_node_name(item, name, name_width);
  return names;
}

std::string right_aligned(const std::string& text, std::size_t width) {
  return std::string(width - std::min(width, text.size()), ' ') + text;
}

std::string real_field(double value, std::size_t width) {
  const int exponent = value == 0.0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value))));
  std::string best;
  double least_error = HUGE_VAL;
  const auto consider = [&](const std::string& text) {
    const double error = std::abs(parse_number(text).value_or(HUGE_VAL) - value);
    // Digits that only spell out the rounding of a change of unit are no gain.
    if (text.size() > width || error >= least_error - (1e-15 * std::abs(value))) return;
    best = text;
    least_error = error;
  };
  const int most = static_cast<int>(width);
  for (int decimals = 0; decimals < most; ++decimals)
    consider(compact(fixed_text(value, decimals)));
  for (int decimals = 0; decimals < most; ++decimals) {
    consider(compact(fixed_text(value / std::pow(10.0, exponent), decimals)) + "E" +
             std::to_string(exponent));
  }
  if (best.empty()) {
    refuse(Position{},
           {"field-too-narrow", "{0} does not fit in {1} columns",
            "Look for a size that is far out of scale.", "{0}이(가) {1}칸에 들어가지 않는다",
            "크기가 터무니없는 치수가 있는지 살펴본다."},
           value, width);
  }
  return right_aligned(best, width);
}

std::string real_cards(const std::vector<double>& values, std::size_t width, std::size_t per_card) {
  std::string text;
  for (std::size_t k = 1; k <= values.size(); ++k) {
    text += real_field(values[k - 1], width);
    if (k % per_card == 0 || k == values.size()) text += '\n';
  }
  return text;
}

std::vector<std::string> node_pairs(ExportItem& item, const std::vector<std::string>& labels) {
  const ExportOptions& options = *item.options;
  const auto from =
      end_nodes(item, options.from_nodes.empty() ? usual_from : options.from_nodes, labels);
  const auto to = end_nodes(item, options.to_nodes.empty() ? usual_to : options.to_nodes, labels);
  std::set<std::string> used;
  std::vector<std::string> pairs(labels.size());
  for (std::size_t k = 0; k < labels.size(); ++k) {
    item.notes.push_back(filled("Row {0}: {1} to {2}", labels[k], from[k], to[k]));
    for (const std::string& name : {from[k], to[k]}) {
      if (!used.insert(name).second) {
        refuse(item.line.origin,
               {"node-twice", "two nodes are named {0}", "Rename one.",
                "이름이 {0}인 노드가 둘이다", "하나의 이름을 바꾼다."},
               name);
      }
      pairs[k] += name + std::string(name_width - name.size(), ' ');
    }
  }
  return pairs;
}

std::string branch_requests(ExportItem& item, const std::vector<std::string>& labels) {
  if (item.options->from_nodes.empty() && item.options->to_nodes.empty()) {
    item.notes.push_back("Rows in order: " + joined(labels, " "));
    return {};
  }
  const std::vector<std::string> pairs = node_pairs(item, labels);
  std::string text;
  for (std::size_t k = 0; k < pairs.size(); ++k) {
    text += (k % 6 == 0 ? "BRANCH  " : "") + pairs[k];
    if (k % 6 == 5 || k + 1 == pairs.size()) text += '\n';
  }
  return text;
}

}  // namespace lineconst
