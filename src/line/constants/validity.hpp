#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/pipeline.hpp"
#include "line/resolve/blueprint.hpp"

namespace lineconst {

/// A warning for each model that is used outside its range at this frequency, one if the field
/// solver's estimated relative error is above the line's tolerance, and one if Z is not passive.
/// The wording names the limit and not the frequency, so that a sweep repeats it exactly.
[[nodiscard]] std::vector<Diagnostic> range_warnings(const ResolvedLine& line, double frequency_hz,
                                                     double field_error, bool passive);

/// The same for a scan that ends at this frequency. It solves the line, unless Z must be passive.
[[nodiscard]] std::vector<Diagnostic> scan_warnings(const ResolvedLine& line, double to_hz);

/// To three digits, in Hz, kHz or MHz.
[[nodiscard]] std::string hertz(double frequency_hz);

/// Whether every set of currents in the line's conductors meets a positive resistance.
[[nodiscard]] bool is_passive(const Pipeline& pipeline, std::size_t lane);

/// Keeps each kind of those warnings as the case of the lowest number draws it, and words no other.
class RangeWatch {
 public:
  struct Seen {
    std::size_t number = 0;
    double frequency_hz = 0.0;
    double field_error = 0.0;
    bool crowded = true;  ///< False if no two bodies can be too close for the formulas.
    bool passive = true;
  };

  void look(const ResolvedLine& line, const EarthMethods& earth, const Seen& seen);
  /// The result is the same however the cases were shared among watches.
  void merge(const RangeWatch& other);
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

 private:
  friend class RangeSigns;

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

  void check(const ResolvedLine& line, const Seen& seen, const RangeLimit& limit);
  template <typename... Values>
  void warn(const ResolvedLine& line, const Seen& seen, const Kind& kind, const Values&... values);
  [[nodiscard]] bool is_news(const Kind& kind, std::size_t number) const;
  void keep(Found found);

  std::vector<Found> found_;
  std::vector<RangeLimit> limits_;
};

/// The same limits in lanes, to find the few cases of a batch that a watch must look at.
class RangeSigns {
 public:
  RangeSigns() = default;
  /// Before the replay's first run.
  RangeSigns(const Blueprint& blueprint, const Plan& plan, Replay& replay);

  /// A bit for each lane of a block.
  struct Flags {
    unsigned any = 0;
    unsigned crowded = 0;
  };
  /// The cases of the pipeline's last block that may be news to the watch. The block starts at
  /// lane `first` of the replay, and has no case before `number`.
  [[nodiscard]] Flags in_block(const Pipeline& pipeline, std::size_t first, const RangeWatch& watch,
                               std::size_t number) const;

 private:
  /// A case may draw the warning unless its excess is negative. Without one, every case may.
  struct Sign {
    RangeWatch::Kind kind{};
    const double* excess = nullptr;
  };

  std::vector<Sign> signs_;
  bool has_own_ranges_ = false;  ///< Of an approximate formulation, which are not traced.
  bool must_be_passive_ = true;
};

}  // namespace lineconst
