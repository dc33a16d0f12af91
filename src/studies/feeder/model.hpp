// A valid feeder in SI. Every impedance is referred to the feeder's own voltage.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/reduction/earthed_conductors.hpp"
#include "exchange/opendss/network/feeder.hpp"
#include "lineconst/feeder.hpp"
#include "lineconst/internal/message.hpp"
#include "studies/feeder/phases.hpp"

namespace lineconst::feeder {

inline constexpr std::size_t no_index = std::numeric_limits<std::size_t>::max();
inline constexpr std::size_t source_bus = 0;

enum class Method : std::uint8_t { sequence, phase };

/// The two cases of a fault study, and the load flow.
enum class Case : std::uint8_t { maximum, minimum, loaded };
inline constexpr std::array<Case, 3> all_cases{Case::maximum, Case::minimum, Case::loaded};

template <typename Value>
struct ByCase {
  std::array<Value, 3> values{};

  [[nodiscard]] Value& operator[](Case which) { return values.at(static_cast<std::size_t>(which)); }
  [[nodiscard]] const Value& operator[](Case which) const {
    return values.at(static_cast<std::size_t>(which));
  }
};

/// A stated resistance rises by 0.4 % of its value at 20 degC for each kelvin, as in IEC 60909.
inline constexpr double rise_per_kelvin = 0.004;
[[nodiscard]] inline double resistance_growth(double temperature_c) {
  return 1.0 + (rise_per_kelvin * (temperature_c - 20.0));
}

struct Conditions {
  double voltage_pu = 1.0;                ///< Before a fault; or of the bus under load.
  std::optional<double> temperature_c{};  ///< Without it, resistances hold as they are given.
  Sequence source_ohm{};                  ///< With three times the neutral's impedance.

  friend bool operator==(const Conditions&, const Conditions&) = default;
};

/// The row of a line's matrices that stands for each phase, or no_index.
using Rows = std::array<std::size_t, 3>;

/// All the circuits of a line that was computed from its geometry.
struct WholeLine {
  ByCase<ComplexMatrix> z_ohm_per_m{};
  ByCase<EarthedConductors> earthed{};  ///< Only for a feeder with [earthing], as is the next.
  CrossSection section{};
};

/// What sections of the same construction and phases share.
struct LineType {
  std::string name{};
  Phrase basis{};                        ///< "geometry", "table", "given" or "switch".
  ByCase<Text> detail{};                 ///< The assumptions of a geometry, or the row of a table.
  Text status{};                         ///< Of a geometry's data.
  ByCase<Text> temperature{};            ///< At which its resistances hold.
  std::optional<double> earth_ohm_m{};   ///< Unless its data do not say.
  std::optional<double> frequency_hz{};  ///< Likewise.
  Phases phases = all_phases;
  ByCase<Block> z_ohm_per_m{};
  Block y_s_per_m{};
  int parallel = 1;        ///< Like lines, not coupled. Z and Y are those of them all together.
  bool is_switch = false;  ///< Its sections have no length, and it has only its phases.
  std::shared_ptr<const WholeLine> line{};  ///< Null if it has only Z1 and Z0.
  Rows rows{no_index, no_index, no_index};  ///< Its own among them.
  std::optional<double> rating_a{};         ///< Of each phase, with all its lines in parallel.
  Text rating_basis{};
};

/// A line that has only Z1 and Z0 is taken to have one.
[[nodiscard]] inline bool has_neutral(const LineType& type) {
  return !type.line || !type.line->earthed[Case::maximum].labels.empty();
}

struct Bus {
  std::string name{};
  Phases phases{};
  double distance_m = 0.0;
  std::size_t feed = no_index;  ///< The last section of the shortest way from the source.
  bool meshed = false;          ///< A loop ends at it, or at a bus that it feeds.
  std::size_t zone = no_index;
  /// Buses that closed switches join have one voltage, and so one junction. The source's is 0.
  std::size_t junction = no_index;
  /// The switches of a junction are a tree. This one leads to its bus nearest the source.
  std::size_t inward_switch = no_index;
  bool coupled = false;         ///< A coupled section ends at it, or at a bus that it feeds.
  std::size_t pole = no_index;  ///< One of the buses that stand on its pole, the same for them all.
  /// With [earthing], the terminal of its neutral. Terminals are the buses and then the neutrals.
  std::size_t neutral = no_index;
};

struct Section {
  std::size_t from = 0;
  std::size_t to = 0;
  double length_m = 0.0;  ///< 0 for a switch.
  std::size_t type = 0;
  bool is_open = false;   ///< Only while the feeder is read: a model keeps no open section.
  std::size_t entry = 0;  ///< Its place among the file's sections.
  std::size_t route = no_index;

  [[nodiscard]] bool is_switch() const { return length_m == 0.0; }
  [[nodiscard]] std::size_t other_end(std::size_t bus) const { return bus == from ? to : from; }
};

/// A row of poles or a trench, with the sections that share it from end to end. A section has one
/// if it is coupled, or if the feeder has [earthing]; a switch has none.
struct Route {
  /// A section, with its ends in the route's direction.
  struct Member {
    std::size_t section = 0;
    std::size_t from = 0;
    std::size_t to = 0;
  };

  std::vector<Member> members{};
  std::string name{};  ///< Of the coupling.
  double length_m = 0.0;
  std::size_t spans = 1;        ///< Each has an earth at its end towards `to`.
  double resistance_ohm = 0.0;  ///< Of each earth; infinite if there is none.
  double stated_ohm = 0.0;      ///< The same as it was given, even if no earth falls on the route.

  [[nodiscard]] std::size_t earths() const { return std::isfinite(resistance_ohm) ? spans : 0; }
};

/// It stands at `from` and looks towards `to`, whichever way its section was written.
struct Device {
  std::string name{};
  std::size_t section = 0;
  std::size_t from = 0;
  std::size_t to = 0;
  /// All that join its two buses, `section` among them. It carries the sum of their currents.
  std::vector<std::size_t> sections{};

  [[nodiscard]] bool stands_on(std::size_t index) const {
    return std::find(sections.begin(), sections.end(), index) != sections.end();
  }
};

struct Generator {
  std::string name{};
  std::size_t bus = 0;
  double rating_va = 0.0;
  Complex output_va{};
  std::string winding{};
  std::optional<Complex> z1_ohm{};  ///< Of a synchronous machine with its transformer.
  std::optional<Complex> z0_ohm{};  ///< If it gives a path to earth.
  double current_limit_pu = 0.0;    ///< Of an inverter.
  std::optional<Complex> transformer_ohm{};

  [[nodiscard]] Block admittance_s() const {
    return balanced({z1_ohm ? 1.0 / *z1_ohm : 0.0, z0_ohm ? 1.0 / *z0_ohm : 0.0});
  }
};

/// Constant power, shared equally by its phases, each to the neutral.
struct Load {
  std::size_t bus = 0;
  Phases phases = all_phases;
  Complex power_va{};
};

/// An open section, or something that open sections part from the source.
struct OutOfService {
  enum class Kind : std::uint8_t { open_section, section, node, device, generator, load };

  Kind kind = Kind::node;
  std::string name{};
  std::string node{};  ///< Where it stands or starts.
  std::string to{};
  std::optional<double> length_m{};
  std::optional<double> power_w{};
};

/// K_T of IEC 60909 for the source's transformer.
struct TransformerCorrection {
  double factor = 1.0;
  bool is_applied = false;  ///< In the maximum case.
};

/// The source's transformer, as its nameplate has it.
struct SourceTransformer {
  double rating_va = 0.0;
  std::string winding{};
  Sequence z_ohm{};        ///< Without K_T and the neutral's impedance.
  bool passes_z0 = false;  ///< The grid's Z0 is in series with its own.
};

/// The grid behind that transformer, or without one the source itself.
struct SourceGrid {
  Sequence z_ohm{};  ///< What it adds to the source's impedance.
  Text given{};      ///< Its values as they were typed. Empty for an infinite grid.
  std::optional<double> level_factor{};  ///< c in |Z| = c U² / S, if it is given by a fault level.
};

/// The faulted phases meet, each through `phase_ohm`, at a point that has `earth_ohm` to earth.
struct FaultResistance {
  double earth_ohm = 0.0;
  double phase_ohm = 0.0;

  [[nodiscard]] bool is_bolted() const { return earth_ohm == 0.0 && phase_ohm == 0.0; }
};

struct Model {
  std::string name{};
  std::optional<double> frequency_hz{};  ///< If the file or a line states it.
  double base_va = 0.0;
  double voltage_v = 0.0;  ///< Nominal, between phases.
  Method method = Method::sequence;
  ByCase<Conditions> conditions{};
  Complex neutral_ohm{};  ///< Of the source.
  std::optional<TransformerCorrection> correction{};
  std::optional<SourceTransformer> transformer{};
  ByCase<SourceGrid> grid{};
  FaultResistance resistance{};
  std::optional<double> load_factor{};
  std::optional<double> min_voltage_pu{};  ///< The limits under load.
  std::optional<double> max_voltage_pu{};
  bool has_earthing = false;  ///< Without it, every neutral is at the earth's voltage.
  double station_ohm = 0.0;   ///< Infinite if it has no earth.
  double loss_weight = 0.3;   ///< k in: loss factor = k F + (1 - k) F², for a load factor F.

  std::vector<LineType> types{};
  std::vector<Bus> buses{};
  std::vector<Section> sections{};
  std::vector<Route> routes{};
  std::vector<Device> devices{};
  std::vector<Generator> generators{};
  std::vector<Load> loads{};
  std::vector<OutOfService> out_of_service{};  ///< None of them is in the lists above.
  std::vector<Conversion> conversions{};       ///< Of a feeder that was read from a script.

  std::size_t junction_count = 0;
  std::size_t neutral_count = 0;
  std::vector<std::size_t> outward{};  ///< Each bus after the one that feeds it.
  /// The buses that no device parts, each list in the order of `outward`.
  std::vector<std::vector<std::size_t>> zones{};

  [[nodiscard]] double base_ohm() const { return voltage_v * voltage_v / base_va; }
  [[nodiscard]] double phase_voltage_v() const { return voltage_v / std::numbers::sqrt3; }
  [[nodiscard]] double limit_a(const Generator& inverter) const {
    return inverter.current_limit_pu * inverter.rating_va / (3.0 * phase_voltage_v());
  }
  [[nodiscard]] Phases phases_of(const Section& section) const {
    return types[section.type].phases;
  }
  [[nodiscard]] std::size_t parent_of(std::size_t bus) const {
    return sections[buses[bus].feed].other_end(bus);
  }
  [[nodiscard]] const LineType& type_of(const Route::Member& member) const {
    return types[sections[member.section].type];
  }
  [[nodiscard]] std::size_t terminal_count() const { return buses.size() + neutral_count; }
  [[nodiscard]] std::span<const ReturnPath> paths() const {
    static constexpr std::array perfect{ReturnPath::perfect};
    static constexpr std::array real{ReturnPath::neutral, ReturnPath::earth};
    if (has_earthing) return real;
    return perfect;
  }
  /// The terminal into which a fault at the bus returns its current; no_index for the earth.
  [[nodiscard]] std::size_t return_of(std::size_t bus, ReturnPath path) const {
    return path == ReturnPath::neutral ? buses[bus].neutral : no_index;
  }
  /// Routes need 3 x 3 blocks, even where the method takes each line as transposed.
  [[nodiscard]] bool needs_blocks() const { return method == Method::phase || !routes.empty(); }
  [[nodiscard]] bool has_load_flow() const { return !loads.empty() || !generators.empty(); }
  [[nodiscard]] std::size_t loop_count() const { return sections.size() + 1 - buses.size(); }
};

/// The entries between two sets of a line's rows.
[[nodiscard]] inline Block block_of(const ComplexMatrix& matrix, const Rows& rows,
                                    const Rows& columns) {
  Block block;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      if (rows.at(i) != no_index && columns.at(j) != no_index)
        block[i][j] = matrix(rows.at(i), columns.at(j));
    }
  }
  return block;
}

}  // namespace lineconst::feeder
