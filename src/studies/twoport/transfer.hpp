// ABCD matrices that neither overflow on a long line nor lose their digits on a short one.
#pragma once

#include "lineconst/twoport.hpp"
#include "studies/twoport/input/spec.hpp"

namespace lineconst::twoport {

/// The matrix I + e^nepers [a1 b; c d1]. Holding A - 1 and D - 1 keeps the shunts of a short line's
/// equivalent pi, and a ladder of a million cells, accurate.
struct Transfer {
  Complex a1{};
  Complex b{};
  Complex c{};
  Complex d1{};
  double nepers = 0.0;
  Complex determinant = 1.0;  ///< Only a truncated series has another.

  /// A and D on the scale of b and c.
  [[nodiscard]] Complex a() const { return a1 + std::exp(-nepers); }
  [[nodiscard]] Complex d() const { return d1 + std::exp(-nepers); }
};

/// The first is nearer to the sending end.
[[nodiscard]] Transfer operator*(const Transfer& first, const Transfer& second);

/// A line with the totals z and y, as that many equal cells.
[[nodiscard]] Transfer line_transfer(LineModel model, Complex z, Complex y, int sections = 1);

/// A share of an element's length, or all of a lumped one, without its ideal transformer. `turns`
/// refers it to another voltage level: impedances grow by its square.
[[nodiscard]] Transfer element_transfer(const Element& element, LineModel model, int sections,
                                        double turns = 1.0, double share = 1.0);

/// Referred to the sending end; an ideal transformer of `chain_ratio` follows it.
[[nodiscard]] Transfer chain_transfer(const ChainSpec& chain, LineModel model, int sections);
[[nodiscard]] double chain_ratio(const ChainSpec& chain);

// Each is absent if a double cannot hold it. `ratio` is that of an ideal transformer that follows.
[[nodiscard]] std::optional<Abcd> abcd_of(const Transfer& transfer, double ratio = 1.0);
[[nodiscard]] std::optional<Abcd> inverse_of(const Transfer& transfer, double ratio = 1.0);
[[nodiscard]] std::optional<PortAdmittance> admittance_of(const Transfer& transfer,
                                                          double ratio = 1.0);
[[nodiscard]] std::optional<EquivalentPi> pi_of(const Transfer& transfer);
[[nodiscard]] std::optional<double> if_finite(double value);

/// sqrt(z y), with the phase constant positive.
[[nodiscard]] Complex propagation_of(Complex z, Complex y);

}  // namespace lineconst::twoport
