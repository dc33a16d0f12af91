#pragma once

#include <optional>
#include <string>
#include <vector>

#include "document/picture.hpp"

namespace lineconst {

struct Axis {
  std::string label{};
  /// It falls back to linear if any value is not positive.
  bool logarithmic = false;
};

struct Series {
  void add(double at_x, double at_y) {
    x.push_back(at_x);
    y.push_back(at_y);
  }

  std::string name{};
  std::vector<double> x{};
  std::vector<double> y{};
};

/// A shaded stretch of the x axis, under a bar with the number of the note that explains it.
struct Band {
  int note = 1;
  double from = 0.0;
  double to = 0.0;
};

struct Plot {
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  std::vector<Band> bands{};
  std::optional<double> cursor{};  ///< A value of x to point out.
};

/// With its legend. Series differ in dashes as well as in colour, for printing in grey.
[[nodiscard]] Picture draw_plot(const Plot& plot, double width = picture_width);

}  // namespace lineconst
