#include "engine/model/traced_section.hpp"

#include <tuple>

namespace lineconst {
namespace {

/// Copies a section between two kinds of number. Each struct is taken apart by a structured
/// binding, so that a new member does not compile until it is listed here.
template <typename From, typename To>
class SectionCopier {
 public:
  explicit SectionCopier(const VaryingNumber& see) : see_(&see) {}

  template <typename Same>
  void copy(const Same& from, Same& to) const {
    to = from;
  }
  void copy(const From& from, To& to) const {
    if constexpr (std::is_same_v<From, Traced>) {
      to = from.first_value();
      if (from.varies() && *see_) (*see_)(from, to);
    } else {
      to = from;
    }
  }
  void copy(const Complex& from, TracedComplex& to) const { to = from; }
  void copy(const TracedComplex& from, Complex& to) const {
    // The standard lays a complex number out as these two.
    auto& parts = reinterpret_cast<double (&)[2]>(to);
    copy(from.real(), parts[0]);
    copy(from.imag(), parts[1]);
  }
  template <typename A, typename B>
    requires(!std::is_same_v<A, B>)
  void copy(const std::optional<A>& from, std::optional<B>& to) const {
    to.reset();
    if (from) copy(*from, to.emplace());
  }
  template <typename A, typename B>
    requires(!std::is_same_v<A, B>)
  void copy(const std::vector<A>& from, std::vector<B>& to) const {
    to.resize(from.size());
    for (std::size_t k = 0; k < from.size(); ++k) copy(from[k], to[k]);
  }
  template <template <typename> class Part>
  void copy(const Part<From>& from, Part<To>& to) const
    requires std::is_aggregate_v<Part<From>>
  {
    std::apply(
        [&](auto&... target) {
          std::apply([&](const auto&... source) { (this->copy(source, target), ...); },
                     members(from, from));
        },
        members(to, from));
  }

 private:
  // The second argument only picks the struct.
  static auto members(auto& part, const TubeOf<From>& /*kind*/) {
    auto& [a, b, c, d] = part;
    return std::tie(a, b, c, d);
  }
  static auto members(auto& part, const MetalOf<From>& /*kind*/) {
    auto& [a, b, c, d, e] = part;
    return std::tie(a, b, c, d, e);
  }
  static auto members(auto& part, const CoatOf<From>& /*kind*/) {
    auto& [a, b, c, d] = part;
    return std::tie(a, b, c, d);
  }
  static auto members(auto& part, const RingOf<From>& /*kind*/) {
    auto& [a, b, c] = part;
    return std::tie(a, b, c);
  }
  static auto members(auto& part, const BodyOf<From>& /*kind*/) {
    auto& [a, b, c, d, e, f, g, h, i, j, k, l] = part;
    return std::tie(a, b, c, d, e, f, g, h, i, j, k, l);
  }
  static auto members(auto& part, const CircuitOf<From>& /*kind*/) {
    auto& [a, b, c, d, e, f, g, h] = part;
    return std::tie(a, b, c, d, e, f, g, h);
  }
  static auto members(auto& part, const TranspositionSectionOf<From>& /*kind*/) {
    auto& [a, b] = part;
    return std::tie(a, b);
  }
  static auto members(auto& part, const TranspositionOf<From>& /*kind*/) {
    auto& [a, b] = part;
    return std::tie(a, b);
  }
  static auto members(auto& part, const CrossSectionOf<From>& /*kind*/) {
    auto& [a, b, c, d, e, f, g, h, i, j, k] = part;
    return std::tie(a, b, c, d, e, f, g, h, i, j, k);
  }
  // A struct with a base cannot be bound, but its base can.
  template <typename T>
  static auto soil_members(SoilOf<T>& soil) {
    auto& [a, b, c, d] = soil;
    return std::tie(a, b, c, d);
  }
  template <typename T>
  static auto soil_members(const SoilOf<T>& soil) {
    const auto& [a, b, c, d] = soil;
    return std::tie(a, b, c, d);
  }
  static auto members(auto& part, const EarthLayerOf<From>& /*kind*/) {
    return std::tuple_cat(soil_members(part), std::tie(part.thickness_m));
  }
  static auto members(auto& part, const EarthOf<From>& /*kind*/) {
    return std::tuple_cat(soil_members(part), std::tie(part.layers, part.carson_terms));
  }

  const VaryingNumber* see_;
};

template <typename To, typename From, typename Target, typename Source>
Target copied(const Source& from, const VaryingNumber& see = {}) {
  Target to;
  SectionCopier<From, To>(see).copy(from, to);
  return to;
}

}  // namespace

TracedSection as_constants(const CrossSection& section) {
  return copied<Traced, double, TracedSection>(section);
}

std::vector<TracedBody> as_constants(const std::vector<Body>& bodies) {
  return copied<Traced, double, std::vector<TracedBody>>(bodies);
}

void copy_first_case(const TracedSection& section, CrossSection& copy, const VaryingNumber& see) {
  SectionCopier<Traced, double>(see).copy(section, copy);
}

void copy_first_case(const TracedEarth& earth, Earth& copy, const VaryingNumber& see) {
  SectionCopier<Traced, double>(see).copy(earth, copy);
}

bool any_varies(const std::vector<TracedBody>& bodies) {
  bool varies = false;
  copied<double, Traced, std::vector<Body>>(bodies, [&](const Traced&, double&) { varies = true; });
  return varies;
}

const EarthFormulation* formulation_for(EarthModel model, PairKind kind, const TracedEarth& earth) {
  static_cast<void>(earth.is_magnetic());
  return formulation_for(model, kind, copied<double, Traced, Earth>(earth));
}

Body fixed_shape(const TracedBody& body) {
  TracedBody shape = body;
  Traced& resistivity = shape.metal.tube.resistivity_ohm_m;
  resistivity = resistivity.first_value();
  return copied<double, Traced, Body>(
      shape, [](const Traced& number, double& copy) { copy = fixed(number); });
}

}  // namespace lineconst
