#include "read/sheet/xml.hpp"

#include <algorithm>
#include <vector>

#include "base/text.hpp"
#include "base/zip.hpp"

namespace lineconst {
namespace {

namespace rapidxml = boost::property_tree::detail::rapidxml;

constexpr int deepest = 32;  // rapidxml recurses without a limit.
constexpr std::size_t largest_element_bytes = std::size_t{4} << 20U;
constexpr std::string_view name_ends = " \t\r\n/>?";

std::string_view local(std::string_view name) { return name.substr(name.find(':') + 1); }

std::string_view local_name(const rapidxml::xml_base<char>& item) {
  return local({item.name(), item.name_size()});
}

XmlElement first_named(const XmlElement::Raw* node, std::string_view name) {
  while (node != nullptr && local_name(*node) != name) node = node->next_sibling();
  return XmlElement(node);
}

}  // namespace

std::string_view XmlElement::text() const {
  if (raw_ == nullptr) return {};
  const Raw* holder = raw_->first_node() != nullptr ? raw_->first_node() : raw_;  // CDATA too.
  return {holder->value(), holder->value_size()};
}

std::string_view XmlElement::attribute(std::string_view name) const {
  if (raw_ == nullptr) return {};
  for (const auto* item = raw_->first_attribute(); item != nullptr; item = item->next_attribute()) {
    if (local_name(*item) == name) return {item->value(), item->value_size()};
  }
  return {};
}

XmlElement XmlElement::child(std::string_view name) const {
  return first_named(raw_ != nullptr ? raw_->first_node() : nullptr, name);
}

XmlElement XmlElement::next() const { return first_named(raw_->next_sibling(), local_name(*raw_)); }

XmlScanner::XmlScanner(std::string file, std::string_view xml, std::string_view name)
    : file_(std::move(file)), xml_(xml), name_(name) {}

double XmlScanner::progress() const {
  return at_ < xml_.size() ? static_cast<double>(at_) / static_cast<double>(xml_.size()) : 1.0;
}

void XmlScanner::pass(std::string_view end) {
  at_ = xml_.find(end, at_);
  if (at_ == npos) refuse_damaged_workbook(file_, {"its XML is cut short", "XML이 잘려 있다"});
  at_ += end.size();
}

std::string_view XmlScanner::tag_name() const {
  const std::size_t start = at_ + (xml_.substr(at_).starts_with('/') ? 1 : 0);
  return local(xml_.substr(start, xml_.find_first_of(name_ends, start) - start));
}

int XmlScanner::pass_markup() {
  const std::string_view rest = xml_.substr(at_);
  using Pair = std::pair<std::string_view, std::string_view>;
  for (const auto& [start, end] :
       {Pair("/", ">"), Pair("?", "?>"), Pair("!--", "-->"), Pair("![CDATA[", "]]>")}) {
    if (!rest.starts_with(start)) continue;
    at_ += start.size();
    pass(end);
    return start == "/" ? -1 : 0;
  }
  if (rest.starts_with('!'))
    refuse_damaged_workbook(file_, {"its XML has a document type", "XML에 문서 형식 선언이 있다"});
  // A quoted value may hold a ">".
  for (at_ = xml_.find_first_of(name_ends, at_);;) {
    at_ = xml_.find_first_of("=>", at_);
    if (at_ == npos || xml_[at_] == '>') break;
    at_ = xml_.find_first_of("\"'", at_);
    if (at_ != npos) pass(xml_.substr(at_++, 1));
  }
  pass(">");
  return xml_[at_ - 2] == '/' ? 0 : 1;
}

XmlElement XmlScanner::next() {
  while ((at_ = xml_.find('<', at_)) != npos) {
    const std::size_t start = at_++;
    const bool wanted = tag_name() == name_ && !xml_.substr(at_).starts_with('/');
    int depth = pass_markup();
    if (!wanted) continue;
    for (; depth > 0 && depth <= deepest; depth += pass_markup()) pass("<");
    if (depth > 0 || at_ - start > largest_element_bytes) {
      refuse_damaged_workbook(
          file_, {"an element of its XML is too deep or too long", "XML 요소가 너무 깊거나 길다"});
    }
    fragment_ = xml_.substr(start, at_ - start);
    document_.clear();
    try {
      document_.parse<rapidxml::parse_validate_closing_tags>(fragment_.data());
    } catch (const rapidxml::parse_error&) {
      refuse_damaged_workbook(file_, {"its XML is malformed", "XML의 형식이 잘못되었다"});
    }
    return XmlElement(document_.first_node());
  }
  return XmlElement(nullptr);
}

std::string without_alternatives(const std::string& file, std::string xml) {
  if (xml.find("AlternateContent") == npos) return xml;
  // For each that is open: where it starts in `kept`, and where its first choice ends.
  std::vector<std::pair<std::size_t, std::size_t>> open;
  std::string kept;
  std::size_t copied = 0;
  XmlScanner scanner(file, xml, "");
  while ((scanner.at_ = xml.find('<', scanner.at_)) != npos) {
    const std::size_t start = scanner.at_++;
    const std::string_view name = scanner.tag_name();
    const int change = scanner.pass_markup();
    const bool is_wrapper = name == "AlternateContent";
    if (!is_wrapper && (open.empty() || (name != "Choice" && name != "Fallback"))) continue;
    kept.append(xml, copied, start - copied);
    copied = scanner.at_;
    if (is_wrapper) {
      if (change > 0) open.emplace_back(kept.size(), npos);
      if (change < 0 && !open.empty()) open.pop_back();
    } else if (name == "Fallback") {
      if (change >= 0) kept.resize(open.back().first);
    } else if (change <= 0) {
      open.back().second = std::min(open.back().second, kept.size());
      kept.resize(open.back().second);
    }
  }
  return kept.append(xml, copied);
}

}  // namespace lineconst
