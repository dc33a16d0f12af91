// HTML and SVG in which text cannot become a tag: only `element` makes one.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace lineconst {

class Markup {
 public:
  Markup() = default;
  // NOLINTBEGIN(google-explicit-constructor): any text may stand where markup is wanted.
  Markup(std::string_view text);
  Markup(const std::string& text) : Markup(std::string_view(text)) {}
  Markup(const char* text) : Markup(std::string_view(text)) {}
  // NOLINTEND(google-explicit-constructor)

  /// For the program's own markup, never for a user's text.
  [[nodiscard]] static Markup verbatim(std::string source);

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] bool empty() const { return source_.empty(); }

  Markup& operator+=(const Markup& more) {
    source_ += more.source_;
    return *this;
  }
  friend Markup operator+(Markup first, const Markup& second) { return first += second; }

 private:
  std::string source_;
};

/// One with an empty value is left out.
struct Attribute {
  Attribute(std::string_view key, std::string_view text) : name(key), value(text) {}
  Attribute(std::string_view key, double number);  ///< To two decimals.

  std::string_view name;
  Markup value;
};

[[nodiscard]] Markup element(std::string_view name, const std::vector<Attribute>& attributes,
                             const Markup& content = {});
[[nodiscard]] Markup tagged(std::string_view name, const Markup& content);
[[nodiscard]] Markup classed(std::string_view name, std::string_view style, const Markup& content);

/// A formula as HTML. It knows x_{below}, x^{above}, #{over}{under} and √{root}, and sets lone
/// letters in italics. A tilde joins two of them: m~b is the product mb.
[[nodiscard]] Markup formula(std::string_view notation);

/// Text with formulas between dollar signs.
[[nodiscard]] Markup prose(std::string_view text);

}  // namespace lineconst
