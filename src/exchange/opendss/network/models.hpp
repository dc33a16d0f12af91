// What OpenDSS makes of an element's properties, by the rules of DSS C-API 0.14. All of these throw
// InputError for what a feeder study cannot hold.
#pragma once

#include "exchange/opendss/network/elements.hpp"
#include "exchange/opendss/objects.hpp"
#include "lineconst/matrix.hpp"

namespace lineconst::opendss {

/// Where one terminal is connected.
struct Port {
  std::string bus{};         ///< As it was typed.
  std::vector<int> nodes{};  ///< Of each conductor: 0 is the earth, and 1 to 3 the phases.

  [[nodiscard]] std::string key() const { return lower_case(bus); }
  /// The phases among its nodes, as "AC".
  [[nodiscard]] std::string phases() const;
};

/// Conductors for which no node is typed are on phases 1, 2 and 3, and any further ones on earth.
[[nodiscard]] Port port_of(const Element& element, const Edit* bus, std::size_t phases,
                           std::size_t conductors);
/// Of a load, a generator or a capacitor: its phases and, in wye or on one phase, its return.
[[nodiscard]] Port plant_port(const Element& element);
[[nodiscard]] bool is_delta(std::string_view connection);

/// A line, a series reactor or a regulator, with its rows in the order of `phases`.
struct Series {
  std::string phases{};
  ComplexMatrix z_ohm{};  ///< For each `per`.
  ComplexMatrix c_nf{};
  LengthUnit per{};
  double length_m = 1.0;
  bool has_length = false;  ///< A lump has none, and nor has a line without a unit.
  bool is_switch = false;
  std::string label{};  ///< Its line code or its geometry.
  std::optional<double> rating_a{};

  [[nodiscard]] double units_long() const { return length_m / per.metres; }
};

/// Puts matrices that are in the order of the conductors in that of the phases, and eliminates the
/// conductors that are earthed at both ends.
[[nodiscard]] Series between(Series series, const Element& element, const Port& from,
                             const Port& to);
[[nodiscard]] ComplexMatrix balanced_matrix(Complex positive, Complex zero, std::size_t size);

[[nodiscard]] Series line_series(const Element& line, const Circuit& circuit, double frequency_hz,
                                 Log& log);
/// In the order of its conductors.
[[nodiscard]] ComplexMatrix reactor_ohm(const Element& reactor, double frequency_hz);

struct TransformerWinding {
  Port port{};  ///< Its neutral is the last conductor.
  bool delta = false;
  double kv = 12.47;
  double tap = 1.0;
  double r_pu = 0.002;
  double r_neutral_ohm = -1.0;  ///< Negative if it is open.
  double x_neutral_ohm = 0.0;
};

struct Transformer {
  const Element* element = nullptr;
  std::size_t phases = 3;
  double kva = 1000.0;  ///< Of the first winding, which is the base of them all.
  std::vector<TransformerWinding> windings = std::vector<TransformerWinding>(2);
  std::array<double, 3> x_pu{0.07, 0.35, 0.30};  ///< Between 1 and 2, 1 and 3, and 2 and 3.

  /// Between two of its first three windings.
  [[nodiscard]] Complex z_pu(std::size_t one, std::size_t other) const;
};

[[nodiscard]] Transformer transformer_of(const Element& element);

struct Grid {
  std::string bus{};
  double kv = 0.0;
  double voltage_pu = 1.0;
  Complex z1_ohm{};
  Complex z0_ohm{};
};

[[nodiscard]] Grid grid_of(const Element& source);

/// Drawn by a load, a capacitor or a shunt reactor, at its rated voltage.
[[nodiscard]] Complex drawn_kva(const Element& element);

/// A Generator, a PVSystem or a Storage.
struct Machine {
  const Element* element = nullptr;
  double kva = 0.0;
  Complex output_kva{};
  std::optional<double> kv{};
  std::optional<Complex> z_pu{};  ///< Unless it is an inverter.
  double limit_pu = 0.0;
  bool is_earthed = false;
};

[[nodiscard]] Machine machine_of(const Element& element);

}  // namespace lineconst::opendss
