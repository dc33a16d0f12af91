// The inputs that can change without resolving the line again: the frequency, the length, the
// earth's resistivity, and where the wires hang.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "line/cases/study_spec.hpp"
#include "line/resolve/resolve.hpp"
#include "read/schema.hpp"

namespace lineconst {

/// The key of a quick input's path; null for any other path.
[[nodiscard]] const Key* quick_key(std::string_view path);

/// Reads quantities, and remembers their units so that a million cells do not look them up.
class QuickReader {
 public:
  /// In SI, if the change is of a quick input and holds a quantity of its kind.
  [[nodiscard]] std::optional<double> value_of(const Node& change);

 private:
  struct KnownUnit {
    Dimension dimension;
    std::string text;
    Unit unit;
  };
  std::vector<KnownUnit> known_;
};

/// A line's quick inputs at one case.
struct CaseNumbers {
  double frequency_hz = 0.0;
  double earth_resistivity_ohm_m = 0.0;
  std::optional<double> length_m{};
  std::vector<Complex> axes{};  ///< x + jy of every body.
  bool crowded = true;          ///< False where no two bodies can be too close for the formulas.

  void copy_from(const CrossSection& section);
  void copy_to(CrossSection& section) const;
};

/// Binds the quick changes of a case to the numbers of its resolved line.
class QuickInputs {
 public:
  /// `line` is the study's line with these changes.
  QuickInputs(const StudySpec& study, const Changes& changes, const ResolvedLine& line);

  /// Gives the numbers that `resolve` would for other values of the quick changes, in their order.
  /// False wherever `resolve` might object, warn or find anything else changed.
  [[nodiscard]] bool place(std::span<const double> values, CaseNumbers& numbers) const;

 private:
  /// A number of the line, or the place of the value that replaces it.
  struct Slot {
    std::optional<double> own{};
    std::optional<std::size_t> index{};

    [[nodiscard]] double in(std::span<const double> values) const {
      return index ? values[*index] : own.value_or(0.0);
    }
  };
  /// One for each subconductor.
  struct Wire {
    Slot x{};
    Slot height{};
    double sag_m = 0.0;
    std::optional<double> midspan_m{};
    std::size_t body = 0;
    Complex offset{};  ///< In its bundle,
    int count = 1;     ///< which has this many.
  };
  struct Room {
    std::size_t body = 0;
    double radius_m = 0.0;
    double squared_reach_m2 = 0.0;  ///< Of its proximity effect.
  };

  void bind_wires(const Node& marked, const Node& checked);
  [[nodiscard]] bool is_clear(CaseNumbers& numbers) const;

  bool sound_ = false;
  std::vector<const Key*> keys_;
  Slot frequency_;
  Slot resistivity_;
  Slot length_;
  std::vector<Wire> moving_;
  std::vector<Room> rooms_;  ///< Of the outermost bodies, which start with the wires.
  CaseNumbers own_;
};

}  // namespace lineconst
