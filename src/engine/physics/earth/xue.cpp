#include "engine/physics/earth/models.hpp"
#include "engine/physics/earth/wideband.hpp"
#include "math/bessel.hpp"

namespace lineconst {
namespace {

bool xue_accepts(PairKind kind, const Earth& earth) {
  return kind == PairKind::buried && is_wideband_earth(earth);
}

EarthTerms xue_closed(const ConductorPair& pair, const Media& media) {
  const Complex gamma = std::sqrt(media.air + media.excess);
  const Complex direct = bessel_k0(gamma * pair.distance_m) -
                         bessel_k0(gamma * std::hypot(pair.height_sum_m(), pair.x_m));
  return {direct, direct / media.ratio};
}

EarthTerms xue_kernel(Complex l, double depth_m, const Media& media) {
  const Complex air = std::sqrt((l * l) + media.air);
  const Complex soil = std::sqrt((l * l) + media.air + media.excess);
  const Complex decay = std::exp(depth_m * (l - soil));
  return {decay / (air + soil), decay * air / (soil * ((media.ratio * air) + soil))};
}

constexpr SpectralForm xue_form{xue_closed, xue_kernel};

}  // namespace

constexpr EarthFormulation formulations::xue{
    .accepts = xue_accepts,
    .impedance = spectral_term<xue_form, &EarthTerms::impedance>,
    .potential = spectral_term<xue_form, &EarthTerms::potential>,
    .range = exact_range,
    .formula =
        {{"Impedance and potential coefficients in a wideband earth",
          "광대역 대지 속 지중 도체의 임피던스와 전위계수"},
         "z_{e} = k [ Λ + 2 ∫_{0}^{∞} #{e^{−H~u_{1}} cos xλ}{u_{0} + u_{1}} dλ ];"
         "p_{e} = #{jω}{2πκ} [ Λ + 2 ∫_{0}^{∞} #{u_{0}}{u_{1}} #{e^{−H~u_{1}} cos xλ}{u_{0} + "
         "jωε_{0}u_{1}/κ} dλ ];"
         "Λ = K_{0}(γ_{1}d) − K_{0}(γ_{1}D);u_{i}^{2} = λ^{2} + γ_{i}^{2}",
         {"$γ_{0}$ belongs to the air and $γ_{1}$ to the soil, whose admittivity is $κ$.",
          "$γ_{0}$은 공기, $γ_{1}$은 토양의 전파정수이고 $κ$는 토양의 복소 도전율이다."},
         "H. Xue, A. Ametani, J. Mahseredjian, I. Kocar, IEEE Trans. Power Delivery 33(6), 2018"},
    .spectral = &xue_form};

}  // namespace lineconst
