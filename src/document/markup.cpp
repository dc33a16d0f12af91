#include "document/markup.hpp"

#include <cmath>
#include <utility>

#include "base/text.hpp"

namespace lineconst {
namespace {

/// XML refuses a whole file for one control character or one byte that is not UTF-8.
bool is_allowed(std::string_view character) {
  const auto lead = static_cast<unsigned char>(character.front());
  switch (character.size()) {
    case 1: return (lead >= 0x20 && lead < 0x7F) || lead == '\n' || lead == '\t';
    case 2: return lead >= 0xC2 && lead < 0xE0;
    case 3:
      return character >= "\xE0\xA0\x80" && character <= "\xEF\xBF\xBD" &&
             (lead != 0xED || character < "\xED\xA0");
    default: return character.size() == 4 && character >= "\xF0\x90" && character < "\xF4\x90";
  }
}

std::string_view entity_of(std::string_view character) {
  if (character == "&") return "&amp;";
  if (character == "<") return "&lt;";
  if (character == ">") return "&gt;";
  if (character == "\"") return "&quot;";
  return is_allowed(character) ? character : "\uFFFD";
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// A word, or else one character.
Markup take_symbol(std::string_view& text) {
  std::size_t length = 0;
  while (length < text.size() && (text[length] | 0x20) >= 'a' && (text[length] | 0x20) <= 'z') {
    ++length;
  }
  const std::string_view symbol =
      length > 0 ? text.substr(0, length) : characters_of(text.substr(0, 4)).front();
  text.remove_prefix(symbol.size());
  const bool is_variable = length == 1 || (symbol >= "α" && symbol <= "ω");
  return is_variable ? tagged("i", symbol) : symbol;
}

/// Up to the closing brace, which it takes too.
Markup take_group(std::string_view& text) {
  Markup group;
  while (!text.empty() && !take(text, "}")) {
    if (take(text, "_{")) {
      group += tagged("sub", take_group(text));
    } else if (take(text, "^{")) {
      group += tagged("sup", take_group(text));
    } else if (take(text, "√{")) {
      group += "√" + classed("span", "root", take_group(text));
    } else if (take(text, "#{")) {
      const Markup over = tagged("span", take_group(text));
      take(text, "{");
      group += classed("span", "fraction", over + tagged("span", take_group(text)));
    } else if (take(text, "∫")) {
      group += classed("span", "integral", "∫");
    } else if (!take(text, "~")) {
      group += take_symbol(text);
    }
  }
  return group;
}

}  // namespace

Markup::Markup(std::string_view text) {
  for (const std::string_view character : characters_of(text)) source_ += entity_of(character);
}

Markup Markup::verbatim(std::string source) {
  Markup markup;
  markup.source_ = std::move(source);
  return markup;
}

Attribute::Attribute(std::string_view key, double number)
    : name(key), value(significant_text(std::round(number * 100.0) / 100.0, 9)) {}

Markup element(std::string_view name, const std::vector<Attribute>& attributes,
               const Markup& content) {
  std::string source = "<" + std::string(name);
  for (const Attribute& attribute : attributes) {
    if (attribute.value.empty()) continue;
    source += " " + std::string(attribute.name) + "=\"" + attribute.value.source() + '"';
  }
  return Markup::verbatim(source + ">" + content.source() + "</" + std::string(name) + ">");
}

Markup tagged(std::string_view name, const Markup& content) { return element(name, {}, content); }

Markup classed(std::string_view name, std::string_view style, const Markup& content) {
  return element(name, {{"class", style}}, content);
}

Markup formula(std::string_view notation) { return classed("span", "math", take_group(notation)); }

Markup prose(std::string_view text) {
  Markup all;
  bool is_formula = false;
  for (const std::string& piece : split(text, '$')) {
    all += is_formula ? formula(piece) : Markup(piece);
    is_formula = !is_formula;
  }
  return all;
}

}  // namespace lineconst
