// The objects of a script that describe lines, with their values as typed: how they are read,
// and how they become the tree of a line file.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/log.hpp"
#include "exchange/opendss/statement.hpp"
#include "lineconst/line.hpp"

namespace lineconst::opendss {

enum class Class : std::uint8_t { wire_data, cn_data, ts_data, spacing, geometry, line };

/// OpenDSS's names. Each picks a conductor model too.
enum class EarthReturn : std::uint8_t { carson, full_carson, deri };

/// A fault or a doubt, which is reported only if its object is computed.
struct Remark {
  Severity severity = Severity::error;
  Position position{};
  Message wording{};
  std::vector<Text> arguments{};
};

struct Value {
  double number = 0.0;
  Position position{};
  bool filled_in = false;  ///< From another property, and not typed.
};

struct LengthUnit {
  std::string_view name = "m";  ///< As a line file spells it.
  double metres = 1.0;
};

inline constexpr LengthUnit feet{.name = "ft", .metres = 0.3048};

struct Object;

/// One position of a geometry or a spacing.
struct Place {
  std::shared_ptr<const Object> conductor{};  ///< It sees later edits, as in OpenDSS.
  Value x{};
  Value h{};
  std::optional<LengthUnit> unit{};

  [[nodiscard]] static Place unset(const Position& at) { return {.x = {0.0, at}, .h = {0.0, at}}; }
};

struct Object {
  Class type = Class::wire_data;
  std::string name{};
  Position position{};
  std::map<std::string, Value, std::less<>> values{};      ///< By the property's full name.
  std::map<std::string, LengthUnit, std::less<>> units{};  ///< Likewise; "none" is left out.
  std::vector<Remark> remarks{};

  std::vector<Place> places{};  ///< Of a spacing, a geometry, or a line on a spacing.
  std::size_t selected = 0;
  LengthUnit last_unit = feet;
  bool reduce = false;

  std::shared_ptr<const Object> geometry{};  ///< Of a line.
  EarthReturn earth = EarthReturn::deri;     ///< Of a line.

  [[nodiscard]] const Value* find(std::string_view property) const;
  [[nodiscard]] double number(std::string_view property, double otherwise) const;
  [[nodiscard]] LengthUnit unit(std::string_view property) const;
  /// As "WireData.acsr".
  [[nodiscard]] std::string full_name() const;

  void remark(Remark remark);
  template <typename... Arguments>
  void fault(const Position& at, const Message& wording, const Arguments&... arguments) {
    remark({Severity::error, at, wording, {worded("{0}", arguments)...}});
  }
  template <typename... Arguments>
  void doubt(const Position& at, const Message& wording, const Arguments&... arguments) {
    remark({Severity::warning, at, wording, {worded("{0}", arguments)...}});
  }
};

/// The objects that a script has made so far.
class Objects {
 public:
  [[nodiscard]] std::shared_ptr<Object> find(Class type, std::string_view name) const;
  /// With the values that its class starts with.
  std::shared_ptr<Object> add(Object object);
  /// In the order of their making.
  [[nodiscard]] std::vector<std::shared_ptr<Object>> all(Class type) const;

 private:
  std::map<std::pair<Class, std::string>, std::shared_ptr<Object>> by_name_;
  std::vector<std::shared_ptr<Object>> in_order_;
};

[[nodiscard]] std::string_view class_name(Class type);
/// In any letter case; none for a class that has no part in line constants.
[[nodiscard]] std::optional<Class> class_named(std::string_view name);

// What setting a property does, by the rules of DSS C-API 0.14.

/// Sets one line's parameters, from left to right. Faults become remarks of the object. Returns
/// whether it copied another object with like=.
bool set_properties(Object& object, std::span<const Parameter> parameters, const Objects& objects);

/// Whether every parameter names a property that no line constant depends on, such as a rating.
[[nodiscard]] bool changes_nothing(Class type, std::span<const Parameter> parameters);

/// By its first letter. Any other word means Carson, and adds a doubt to `owner`.
[[nodiscard]] EarthReturn earth_return_of(const Parameter& parameter, Object& owner);

/// What a script leaves behind.
struct Script {
  Objects objects{};
  /// What holds for a geometry by itself, in the form of a Line: its earth model, and the
  /// "frequency" and "rho" of Show LineConstants, under the script's "basefrequency".
  Object settings{};
};

/// Runs the libraries and then the script, with every file that they redirect to. Throws
/// InputError for a file that is missing or a command that cannot be followed.
[[nodiscard]] Script run_script(const std::shared_ptr<const Source>& source,
                                const std::vector<std::shared_ptr<const Source>>& libraries,
                                const LoadOptions& options);

/// What OpenDSS picks a conductor's model by.
struct Conditions {
  EarthReturn earth = EarthReturn::deri;
  Value frequency_hz{};
  Value resistivity_ohm_m{};
};

/// As "0.721 in", at full precision.
[[nodiscard]] Node quantity_node(const Value& value, std::string_view unit);

/// Adds an object's remarks to the log.
void report_remarks(const Object& object, Log& log);

/// A LineGeometry, or a Line on a spacing, as the tree of a line file. Its rows come out in the
/// order of its conductors.
[[nodiscard]] Node tree_of(const Object& geometry, const Conditions& conditions, Log& log);

}  // namespace lineconst::opendss
