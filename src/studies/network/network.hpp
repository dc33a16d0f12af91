// A network of lines, lumped elements and sources, in SI, and what it shows at its ports.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "line/resolve/resolve.hpp"
#include "lineconst/ports.hpp"
#include "read/schema.hpp"

namespace lineconst::ports {

inline constexpr std::size_t earth_node = std::numeric_limits<std::size_t>::max();

/// In the order of the choices of `model`.
enum class Frame : std::uint8_t { positive_sequence, zero_sequence, phase };

/// Values that no frequency changes: per metre in a section, and whole in a source.
struct FixedValues {
  double resistance = 0.0;
  double inductance = 0.0;
  double conductance = 0.0;
  double capacitance = 0.0;

  [[nodiscard]] Complex impedance(Complex s) const { return resistance + s * inductance; }
  [[nodiscard]] Complex admittance(Complex s) const { return conductance + s * capacitance; }
};

/// A cross-section, and what becomes of each row of its phase matrices.
struct UsedLine {
  std::string name{};
  ResolvedLine line{};
  std::vector<std::size_t> rows{};       ///< Those in use,
  std::vector<std::size_t> phases{};     ///< each with 0, 1 or 2 for its phase, or earth_node.
  std::vector<std::size_t> idle_rows{};  ///< Of other circuits: no current and no charge.
};

struct NetworkSection {
  std::vector<std::size_t> from{};  ///< A node for each row.
  std::vector<std::size_t> to{};
  double length_m = 0.0;
  std::optional<std::size_t> line{};  ///< Without one, it has the fixed values.
  FixedValues positive{};
  FixedValues zero{};
};

struct NetworkSource {
  std::vector<std::size_t> nodes{};
  std::vector<Complex> voltage_v{};  ///< RMS to earth, for each node.
  FixedValues positive{};            ///< With no impedance, it holds its nodes at their voltage.
  FixedValues zero{};

  [[nodiscard]] bool is_ideal() const { return positive.impedance(1.0) == 0.0; }
};

struct NetworkSpec {
  std::string name{};
  Position origin{};
  Frame frame = Frame::positive_sequence;
  std::optional<double> frequency_hz{};
  std::vector<std::string> nodes{};
  std::vector<std::size_t> ports{};
  std::vector<UsedLine> lines{};
  std::vector<NetworkSection> sections{};
  std::vector<CircuitBranch> branches{};  ///< Between nodes as they are counted here.
  std::vector<NetworkSource> sources{};

  double from_hz = 1.0;
  double to_hz = 25e3;
  std::size_t points = 1000;
  double time_step_s = 20e-6;
  double duration_s = 0.1;

  std::vector<Text> assumptions{};
  std::vector<Diagnostic> warnings{};
};

[[nodiscard]] const Schema& network_schema();

/// Throws InputError with every fault.
[[nodiscard]] NetworkSpec read_network(const std::shared_ptr<const Source>& source,
                                       const std::vector<Setting>& settings,
                                       const LoadOptions& options);

/// The Norton form: the currents into the ports are Y v - J.
struct NortonPorts {
  ComplexMatrix admittance_s{};
  ComplexMatrix current_a{};  ///< One column; it has a meaning at the sources' frequency alone.
};

/// At each s, with Re s >= 0. Every section is its exact 2n-port. Throws InputError for a value
/// that is not finite.
[[nodiscard]] std::vector<NortonPorts> solve_ports(const NetworkSpec& network,
                                                   const std::vector<Complex>& points,
                                                   unsigned threads);

// Each throws InputError. A step response is of a network with one port.
[[nodiscard]] PortResponse scan_of(const NetworkSpec& network, unsigned threads);
[[nodiscard]] PortResponse step_response_of(const NetworkSpec& network, unsigned threads);

}  // namespace lineconst::ports
