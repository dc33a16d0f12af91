// Between a cross-section of doubles and one of traced numbers.
#pragma once

#include <functional>

#include "engine/model/cross_section.hpp"

namespace lineconst {

using TracedTube = TubeOf<Traced>;
using TracedMetal = MetalOf<Traced>;
using TracedCoat = CoatOf<Traced>;
using TracedBody = BodyOf<Traced>;
using TracedEarth = EarthOf<Traced>;
using TracedCircuit = CircuitOf<Traced>;
using TracedSection = CrossSectionOf<Traced>;

/// With every number a constant.
[[nodiscard]] TracedSection as_constants(const CrossSection& section);
[[nodiscard]] std::vector<TracedBody> as_constants(const std::vector<Body>& bodies);

/// Sees each number that varies, with the double that holds its first value.
using VaryingNumber = std::function<void(const Traced& number, double& copy)>;

/// Makes `copy` the case that was traced.
void copy_first_case(const TracedSection& section, CrossSection& copy,
                     const VaryingNumber& see = {});
void copy_first_case(const TracedEarth& earth, Earth& copy, const VaryingNumber& see);
[[nodiscard]] bool any_varies(const std::vector<TracedBody>& bodies);

/// That of every case that the tape serves.
[[nodiscard]] const EarthFormulation* formulation_for(EarthModel model, PairKind kind,
                                                      const TracedEarth& earth);

/// For code on outlines and meshes, which is not traced: it fixes every number of the body but its
/// metal's resistivity.
[[nodiscard]] Body fixed_shape(const TracedBody& body);

}  // namespace lineconst
