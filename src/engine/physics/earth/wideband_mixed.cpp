#include "engine/physics/earth/models.hpp"
#include "engine/physics/earth/wideband.hpp"

namespace lineconst {
namespace {

bool wideband_mixed_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::mixed && is_wideband_earth(earth);
}

EarthTerms wideband_mixed_closed(const ConductorPair& /*pair*/, const Media& /*media*/) {
  return {};
}

EarthTerms wideband_mixed_kernel(Complex l, double depth_m, const Media& media) {
  const Complex u = std::sqrt((l * l) + media.excess);
  const Complex decay = std::exp(depth_m * (l - u));
  return {decay / (l + u), decay / ((media.ratio * l) + u)};
}

constexpr SpectralForm wideband_mixed_form{wideband_mixed_closed, wideband_mixed_kernel};

}  // namespace

constexpr EarthFormulation formulations::wideband_mixed{
    .accepts = wideband_mixed_accepts,
    .impedance = spectral_term<wideband_mixed_form, &EarthTerms::impedance>,
    .potential = spectral_term<wideband_mixed_form, &EarthTerms::potential>,
    .range = exact_range,
    .formula =
        {{"Between a conductor above a wideband earth and one in it",
          "광대역 대지의 가공 도체와 지중 도체 사이"},
         "z_{e} = 2k ∫_{0}^{∞} #{e^{−hλ − t~w} cos xλ}{λ + w} dλ;"
         "p_{e} = #{1}{πε_{0}} ∫_{0}^{∞} #{e^{−hλ − t~w} cos xλ}{n^{2}λ + w} dλ",
         {"For height $h$ and depth $t$.", "$h$는 높이, $t$는 깊이이다."},
         "A. G. Martins-Britto, T. A. Papadopoulos, A. I. Chrysochos, IEEE Trans. EMC, 2024"},
    .spectral = &wideband_mixed_form};

}  // namespace lineconst
