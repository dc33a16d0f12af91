#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/pipeline.hpp"
#include "line/resolve/resolve.hpp"

namespace lineconst {

/// A warning for each model that is used outside its range at this frequency, one if the field
/// solver's estimated relative error is above the line's tolerance, and one if Z is not passive.
/// The wording names the limit and not the frequency, so that a sweep repeats it exactly.
[[nodiscard]] std::vector<Diagnostic> range_warnings(const ResolvedLine& line, double frequency_hz,
                                                     double field_error, bool passive);

/// The same for a scan that ends at this frequency. It solves the line, unless Z must be passive.
[[nodiscard]] std::vector<Diagnostic> scan_warnings(const ResolvedLine& line, double to_hz);

/// Whether every set of currents in the line's conductors meets a positive resistance.
[[nodiscard]] bool is_passive(const Pipeline& pipeline, std::size_t lane);

/// The first two bodies so close that the formulas miss a part of their loss.
[[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> too_close(
    const CrossSection& section, double frequency_hz);

/// Keeps each kind of those warnings as the case of the lowest number draws it. It words no other,
/// so that it is cheap enough to look at every case of a batch.
class RangeWatch {
 public:
  struct Seen {
    std::size_t number = 0;
    double frequency_hz = 0.0;
    double field_error = 0.0;
    bool crowded = true;  ///< False if `too_close` is known to find nothing.
    bool passive = true;
  };

  void look(const ResolvedLine& line, const EarthMethods& earth, const Seen& seen);
  /// The result is the same however the cases were shared among watches.
  void merge(const RangeWatch& other);
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

 private:
  struct Kind {
    const Message* message = nullptr;
    std::string conductor{};

    friend bool operator==(const Kind&, const Kind&) = default;
  };
  struct Found {
    Kind kind{};
    std::size_t number = 0;
    Diagnostic warning{};
  };

  void look_at_soils(const ResolvedLine& line, const EarthMethods& earth, const Seen& seen);
  void check(const ResolvedLine& line, const Seen& seen, const RangeLimit& limit);
  template <typename... Values>
  void warn(const ResolvedLine& line, const Seen& seen, const Kind& kind, const Values&... values);
  [[nodiscard]] bool is_news(const Kind& kind, std::size_t number) const;
  void keep(Found found);

  std::vector<Found> found_;
  std::vector<RangeLimit> limits_;
};

}  // namespace lineconst
