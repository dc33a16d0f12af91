#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "document/markup.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst {

/// In CSS pixels as x + jy, with y downward.
using Point = Complex;

/// The width of the text on an A4 page, in CSS pixels.
inline constexpr double picture_width = 680.0;

namespace ink {
inline constexpr std::string_view black = "#1a1a1a";
inline constexpr std::string_view grey = "#666";
inline constexpr std::string_view faint = "#d8d8d8";
inline constexpr std::string_view blue = "#1f5fa8";
}  // namespace ink

struct Pen {
  std::string_view colour = ink::black;
  double width = 0.7;
  std::string_view dashes{};
};

enum class Anchor : std::uint8_t { start, middle, end };

struct Lettering {
  Anchor anchor = Anchor::start;
  double size = 11.0;
  std::string_view colour = ink::black;
  bool bold = false;
  bool upright = false;  ///< Turned to read from the bottom up.
  bool halo = false;     ///< A white edge, for text over lines.
};

/// A strip of SVG, as wide as the page.
class Picture {
 public:
  void line(const std::vector<Point>& points, const Pen& pen = {});
  void polygon(const std::vector<Point>& corners, std::string_view fill, const Pen& pen = {});
  void circle(Point centre, double radius, std::string_view fill, const Pen& pen = {});
  void box(Point corner, Point size, std::string_view fill, const Pen& pen = {.colour = {}});
  /// `at` is level with the middle of the letters.
  void text(Point at, std::string_view words, const Lettering& lettering = {});
  /// Wrapped to the page's width, below all that is there.
  void paragraph(std::string_view words, const Lettering& lettering = {});

  void place(const Picture& other, Point corner);
  void append(const Picture& other) { place(other, {0.0, height_}); }
  void extend_to(double height);
  [[nodiscard]] double height() const { return height_; }

  /// An svg element, which serves inside a page and as a file. For a screen it may be `cropped` to
  /// the width that is drawn on.
  [[nodiscard]] Markup svg(std::string_view title, bool cropped = false) const;

 private:
  void reach(double left, double right);

  double left_ = picture_width;
  double right_ = 0.0;
  Markup shapes_;
  double height_ = 0.0;
};

/// An estimate that errs on the wide side, since the reader's font is unknown.
[[nodiscard]] double text_width(std::string_view words, double size = 11.0);

/// Lines of at most that width, broken at spaces where there are any.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view words, double width, double size);

/// The largest of 1, 2 and 5 times a power of ten that is not above `limit`.
[[nodiscard]] double round_step(double limit);

/// Moves rising positions as little as it can, until they are `gap` apart and none is below
/// `least`.
[[nodiscard]] std::vector<double> spread(const std::vector<double>& wanted, double gap,
                                         double least);

inline constexpr std::string_view font_family =
    "'Segoe UI', Arial, 'Liberation Sans', 'Malgun Gothic', 'Apple SD Gothic Neo', NanumGothic, "
    "'Noto Sans CJK KR', sans-serif";

}  // namespace lineconst
