// The earth's part in Z and P together, where both count its permittivity. Each is a closed form
// plus 2 integral of exp(-H l) cos(x l) g(l) dl.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "engine/physics/earth/earth_return.hpp"

namespace lineconst {

/// Z over s mu0 / 2 pi, and P times 2 pi eps0.
struct EarthTerms {
  Complex impedance{};
  Complex potential{};
};

/// The air and the soil at one s, with Im s >= 0.
struct Media {
  Complex air{};     ///< gamma^2, in 1/m^2.
  Complex excess{};  ///< The soil's gamma^2, less the air's.
  Complex ratio{};   ///< n^2: the soil's admittivity over the air's.
};

struct SpectralForm {
  EarthTerms (&closed)(const ConductorPair& pair, const Media& media);
  /// g, for conductors whose depths add up to this.
  EarthTerms (&kernel)(Complex l, double depth_m, const Media& media);
};

/// The work of a pair grows as x / H, so a line with more than this is refused.
inline constexpr double widest_wideband_pair = 1000.0;

/// On the frequency axis, g has a branch point on the real l axis, with a pole beside it. So the
/// integral goes along a ray in the first quadrant, by the trapezoid rule in ln l, to about 1e-10.
/// Its nodes are the same for many pairs and for every s: the exponentials are found once for each
/// pair, and g once for each s. No result depends on what was found before.
class WidebandEarth {
 public:
  void set(const Soil& soil, Complex s);
  [[nodiscard]] EarthTerms terms(const SpectralForm& form, const ConductorPair& pair);

 private:
  struct PairFactors {
    int ray = 0;
    long top = 0;                   ///< Beyond this node they are negligible.
    std::vector<Complex> values{};  ///< From there down.
  };
  struct KernelValues {
    long bottom = 0;                   ///< Below this node g is constant.
    std::vector<EarthTerms> values{};  ///< From there up.
  };

  PairFactors& factors_of(const ConductorPair& pair);

  Media media_;
  bool is_conjugate_ = false;
  std::size_t factor_count_ = 0;
  std::map<std::pair<double, double>, PairFactors> pairs_;
  std::map<std::tuple<int, PairKind, double>, KernelValues> kernels_;
};

[[nodiscard]] inline bool is_wideband_earth(const Earth& earth) {
  return earth.layers.empty() && !earth.is_magnetic() && !earth.carson_terms;
}

/// One term by itself.
template <const SpectralForm& Form, Complex EarthTerms::* Part>
[[nodiscard]] Complex spectral_term(const ConductorPair& pair, const Earth& earth, Complex s) {
  WidebandEarth integrals;
  integrals.set(earth, s);
  return integrals.terms(Form, pair).*Part;
}

}  // namespace lineconst
