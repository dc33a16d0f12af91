// The objects of a script that describe lines, with their values as typed, and how they are read.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/log.hpp"
#include "exchange/opendss/network/elements.hpp"
#include "exchange/opendss/statement.hpp"
#include "lineconst/line.hpp"

namespace lineconst::opendss {

enum class Class : std::uint8_t { wire_data, cn_data, ts_data, spacing, geometry, line, line_code };

/// OpenDSS's names. Each picks a conductor model too.
enum class EarthReturn : std::uint8_t { carson, full_carson, deri };

inline constexpr double default_resistivity_ohm_m = 100.0;

/// A fault or a doubt, which is reported only if its object is computed.
struct Remark {
  Severity severity = Severity::error;
  Position position{};
  Message wording{};
  std::vector<Text> arguments{};
  std::string property{};  ///< Setting it later withdraws the remark.
};

struct Value {
  double number = 0.0;
  Position position{};
  bool filled_in = false;  ///< From another property, or as a default, and not typed.
  Given given{};           ///< What it came from.

  /// Takes a later value. Unless that is the same, this one then awaits some other use.
  void replace(const Value& later);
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
  std::size_t heights = 0;  ///< In an array of heights that ends before this place.

  [[nodiscard]] static Place unset(const Position& at) {
    return {.x = {0.0, at, true}, .h = {0.0, at, true}};
  }
};

struct Object {
  Class type = Class::wire_data;
  std::string name{};
  Position position{};
  std::map<std::string, Value, std::less<>> values{};      ///< By the property's full name.
  std::map<std::string, LengthUnit, std::less<>> units{};  ///< Likewise; "none" is left out.
  std::map<std::string, Parameter, std::less<>> texts{};   ///< Buses, and a line code's figures.
  std::vector<Remark> remarks{};
  Given given{};                    ///< Used once it is computed.
  std::vector<Given> properties{};  ///< All that were typed for it.
  bool from_library = false;

  std::vector<Place> places{};  ///< Of a spacing, a geometry, or a line on a spacing.
  std::size_t selected = 0;
  std::optional<std::size_t> selected_by_epri{};  ///< Where that engine has another.
  LengthUnit last_unit = feet;
  bool reduce = false;

  std::shared_ptr<const Object> geometry{};  ///< Of a line.
  /// A line sees later edits of it; a geometry has copied it.
  std::shared_ptr<const Object> spacing{};

  /// It counts as a use of the value, as do `number` and `earth`.
  [[nodiscard]] const Value* find(std::string_view property) const;
  [[nodiscard]] double number(std::string_view property, double otherwise) const;
  [[nodiscard]] EarthReturn earth() const;
  [[nodiscard]] LengthUnit unit(std::string_view property) const;
  /// As "WireData.acsr".
  [[nodiscard]] std::string full_name() const;
  /// Whether it is a geometry, or a line whose impedance comes from a geometry or a spacing.
  [[nodiscard]] bool has_conductors() const;

  /// Copies the positions of a spacing that has as many.
  void lay_on(const Object& other);

  void remark(Remark remark);
  void withdraw(std::string_view property);
  template <typename... Arguments>
  void fault(const Position& at, const Message& wording, const Arguments&... arguments) {
    remark({Severity::error, at, wording, {worded("{0}", arguments)...}});
  }
  template <typename... Arguments>
  void doubt(const Position& at, const Message& wording, const Arguments&... arguments) {
    remark({Severity::warning, at, wording, {worded("{0}", arguments)...}});
  }
  /// Of the remark that was added last.
  void until_set(std::string_view property) { remarks.back().property = property; }

  /// Adds its remarks to the log of a line that is computed from it.
  void report_to(Log& log) const;
  /// Takes it and its properties off the account.
  void dismiss() const;
};

/// The objects that a script has made so far.
class Objects {
 public:
  [[nodiscard]] std::shared_ptr<Object> find(Class type, std::string_view name) const;
  /// With the values that its class starts with.
  std::shared_ptr<Object> add(Object object);
  /// In the order of their making.
  [[nodiscard]] std::vector<std::shared_ptr<Object>> all(Class type) const;
  [[nodiscard]] const std::vector<std::shared_ptr<Object>>& all() const { return in_order_; }

 private:
  std::map<std::pair<Class, std::string>, std::shared_ptr<Object>> by_name_;
  std::vector<std::shared_ptr<Object>> in_order_;
};

[[nodiscard]] std::string_view class_name(Class type);
/// In any letter case; none for a class that has no part in line constants.
[[nodiscard]] std::optional<Class> class_named(std::string_view name);

/// What stands between one Clear and the next.
struct Circuit {
  Objects objects{};
  Variables variables{};
  /// Has the options "earthmodel", "frequency", "basefrequency" and "defaultbasefrequency"; the
  /// "shown frequency" and "rho" of Show LineConstants; and the source's own "basefreq".
  Object settings{};
  Elements elements{};  ///< Empty unless they were asked for.

  /// Whether the script itself, and no library, has made something to compute.
  [[nodiscard]] bool has_lines() const;
  /// Objects that were not computed are only there to choose from, so they count as used.
  void dismiss_idle_objects() const;
};

/// The account of a script's statements, options and properties.
class Ledger {
 public:
  explicit Ledger(Position script) : script_(std::move(script)) {}

  /// Something that could change a line, and is reported unless it is used.
  [[nodiscard]] Given enter(const Position& at, std::string name);
  /// Something that cannot, such as a load. All of them make one warning, with each name once.
  void skip(const std::string& name);
  /// A word that OpenDSS does not have. A slip for one of `ours` gets a warning of its own.
  void skip_unknown(const Position& at, const std::string& word,
                    const std::vector<std::string>& ours, const Message& slip);

  Log log;

 private:
  Position script_;
  std::set<std::string> skipped_;
};

/// What a script leaves behind.
struct Script {
  /// Those that have lines, and the last.
  std::vector<Circuit> circuits{};
  Ledger ledger;

  /// The warnings of the whole script, once its lines are built.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;
};

/// Runs the libraries and then the script, with every file that they redirect to. Throws
/// InputError for a file that is missing or a command that cannot be followed.
[[nodiscard]] Script run_script(const std::shared_ptr<const Source>& source,
                                const std::vector<std::shared_ptr<const Source>>& libraries,
                                const LoadOptions& options, bool with_elements = false);

/// Reads the libraries that end in .dss, and takes them out of the options.
[[nodiscard]] std::vector<std::shared_ptr<const Source>> take_scripts(LoadOptions& options);

/// The file that Redirect or Compile names, from the folder of the file `beside`. Throws InputError
/// if there is none.
[[nodiscard]] std::shared_ptr<const Source> redirected_source(const Parameter& name,
                                                              const std::string& beside,
                                                              const LoadOptions& options);

// OpenDSS's words, in lower case and in its order, which decides what an abbreviation means.

[[nodiscard]] const std::vector<std::string>& command_words();
[[nodiscard]] const std::vector<std::string>& option_words();
[[nodiscard]] const std::vector<std::string>& class_words();
[[nodiscard]] const std::vector<std::string>& property_words(Class type);

/// By a spelling that both engines have.
[[nodiscard]] std::optional<LengthUnit> unit_named(std::string_view word);

/// None for "none", and for a word that means metres to both engines. Any but a proper spelling
/// adds a remark to `owner`.
[[nodiscard]] std::optional<LengthUnit> typed_unit(const Parameter& parameter, Object& owner);

/// By its first letter. Any other word means Carson, and adds a doubt to `owner`.
[[nodiscard]] Value earth_return_of(const Parameter& parameter, Given given, Object& owner);

/// By its first letter.
[[nodiscard]] bool is_true(const Parameter& parameter);

// What setting a property does, by the rules of DSS C-API 0.14.

/// Sets one line's parameters, from left to right. Faults become remarks of the object. Returns
/// whether it copied another object with like=.
bool set_properties(Object& object, std::span<const Parameter> parameters, const Circuit& circuit,
                    Ledger& ledger);

/// Whether every parameter names a property that no line constant depends on, such as a rating.
[[nodiscard]] bool changes_nothing(Class type, std::span<const Parameter> parameters);

inline constexpr Message not_a_number{
    "not-a-number", R"("{0}" in {1} is not a number)",
    "Write a number without a unit, or arithmetic such as (0.721 2 /).",
    "{1}: “{0}”은(는) 숫자가 아니다", "단위 없는 숫자나 (0.721 2 /) 같은 수식을 적는다."};

inline constexpr Message unknown_property{
    "unknown-property", R"("{0}" is not a property of {1} that lineconst reads)",
    "Check its spelling. The properties are: {2}.",
    "“{0}”은(는) lineconst가 읽는 {1}의 속성이 아니다", "철자를 확인한다. 속성: {2}."};

inline constexpr Message unknown_pattern{"batch-pattern",
                                         "lineconst cannot follow this pattern of BatchEdit",
                                         "Write a simpler one, or an Edit for each object.",
                                         "lineconst가 해석할 수 없는 BatchEdit 패턴이다",
                                         "더 단순한 패턴을 쓰거나 객체마다 Edit를 적는다."};

inline constexpr Message unknown_command{
    "unknown-command", R"("{0}" is not a command that lineconst reads)",
    "Write New or Edit, or put ! before the line.", "“{0}”은(는) lineconst가 읽는 명령이 아니다",
    "New 또는 Edit로 적거나 행 앞에 !를 붙인다."};

inline constexpr Message bad_node{
    "bad-bus-node", R"("{0}" is not the number of a node)",
    "After the bus's name, write .1, .2 and .3 for the phases A, B and C.",
    "“{0}”: 노드 번호가 아니다", "모선 이름 뒤에 A, B, C상을 .1, .2, .3으로 적는다."};

inline constexpr Message comma_in_number{
    "dss-decimal-comma", R"(OpenDSS reads "{0},{1}" as two values)",
    "Write a decimal point, and no comma between thousands. Between two values, put a space.",
    "“{0},{1}”: OpenDSS는 값 두 개로 읽는다",
    "소수점은 마침표로 적고 천 단위 쉼표는 쓰지 않는다. 두 값이라면 빈칸으로 나눈다."};

inline constexpr Message unlike_counts{
    "conductor-count", "{0} has {1} conductors, and {2} has {3}",
    "Give nconds or the spacing first, then one name for each conductor.",
    "도체 수가 {0}에는 {1}개, {2}에는 {3}개이다",
    "nconds 또는 spacing을 먼저 지정하고 도체마다 이름을 하나씩 적는다."};

}  // namespace lineconst::opendss
