#include "engine/physics/earth/earth_return.hpp"

#include <cmath>

#include "engine/physics/earth/models.hpp"

namespace lineconst {

double image_logarithm(const ConductorPair& pair) {
  const double product = 4.0 * pair.y1_m * pair.y2_m / (pair.distance_m * pair.distance_m);
  const bool self = pair.x_m == 0.0 && pair.y1_m == pair.y2_m;
  // D^2 = d^2 + 4 y1 y2 between two axes; log1p keeps the digits when they are far apart.
  return 0.5 * (self ? std::log(product) : std::log1p(product));
}

Complex perfect_earth_potential(const ConductorPair& pair, const Earth& /*earth*/, Complex /*s*/) {
  return pair.kind() == PairKind::in_air ? image_logarithm(pair) : 0.0;
}

std::span<const Phrase> earth_model_terms() {
  static constexpr auto terms = [] {
    std::array<Phrase, earth_models.size()> names{};
    for (std::size_t k = 0; k < names.size(); ++k) names.at(k) = earth_models.at(k).name;
    return names;
  }();
  return terms;
}

const EarthFormulation* formulation_for(EarthModel model, PairKind kind, const Earth& earth) {
  for (const EarthFormulation* formulation : earth_model_row(model).made_of) {
    if (formulation != nullptr && formulation->accepts(kind, earth)) return formulation;
  }
  return nullptr;
}

}  // namespace lineconst
