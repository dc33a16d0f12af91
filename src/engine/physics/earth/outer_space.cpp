#include "engine/physics/earth/outer_space.hpp"

#include <algorithm>
#include <stdexcept>

namespace lineconst {

template <typename T>
EarthMethods::EarthMethods(const CrossSectionOf<T>& section) {
  std::array<bool, 3> occurs{};
  for (const BodyOf<T>& body : section.bodies) occurs.at(body.y_m > 0.0 ? 0 : 1) = true;
  occurs[2] = occurs[0] && occurs[1];
  for (std::size_t k = 0; k < occurs.size(); ++k) {
    if (!occurs.at(k)) continue;
    by_kind.at(k) = formulation_for(section.earth_model, static_cast<PairKind>(k), section.earth);
    if (by_kind.at(k) == nullptr) throw std::logic_error("no earth formulation accepts the line");
  }
}

template EarthMethods::EarthMethods(const CrossSection&);
template EarthMethods::EarthMethods(const TracedSection&);

bool EarthMethods::have_constant_potential() const {
  return std::all_of(by_kind.begin(), by_kind.end(), [](const EarthFormulation* formulation) {
    return formulation == nullptr || formulation->has_constant_potential();
  });
}

OuterSpace::OuterSpace(const TracedSection& section, const std::vector<std::size_t>& outermost,
                       const EarthMethods& methods, Replay* replay)
    : methods_(&methods), axes_(outermost.size()), bodies_(outermost), axis_copies_(replay) {
  const auto is_in_air = [&](std::size_t i) { return section.bodies[i].y_m > 0.0; };
  in_air_ = static_cast<std::size_t>(
      std::stable_partition(bodies_.begin(), bodies_.end(), is_in_air) - bodies_.begin());
  for (std::size_t k = 0; k < bodies_.size(); ++k) {
    const TracedBody& body = section.bodies[bodies_[k]];
    axis_copies_.add(body.x_m, axes_[k].x_m);
    axis_copies_.add(body.y_m, axes_[k].y_m);
    axis_copies_.add(body.coat_radius_m(), axes_[k].radius_m);
    is_bare_.push_back(body.is_bare_in_earth());
    if (k >= in_air_) continue;
    axis_copies_.add(log(body.coat_radius_m()), axes_[k].log_radius);
    moves_in_air_ = !axis_copies_.empty();
  }
  copy_first_case(section.earth, earth_, [&](const Traced& number, double& copy) {
    earth_copies_.add(*replay, number, copy);
  });
}

bool OuterSpace::impedance_changes(const CaseBlock& block) const {
  return block.has_new_s || !axis_copies_.empty() || !earth_copies_.empty();
}

bool OuterSpace::elastance_changes(const CaseBlock& block) const {
  return block.is_first || moves_in_air_ ||
         (impedance_changes(block) && !methods_->have_constant_potential());
}

const Earth& OuterSpace::earth_of(const CaseBlock& block, std::size_t lane) {
  earth_copies_.take(block.first + lane);
  return earth_;
}

void OuterSpace::place(const CaseBlock& block) {
  axis_copies_.take(block.first, block.width);
  if (block.is_first || moves_in_air_)
    find_images(std::span(axes_).first(in_air_), block.width, images_);
}

template <typename Wanted, typename Use>
void OuterSpace::for_pairs(std::size_t width, const Wanted& is_wanted, const Use& use) const {
  for (std::size_t a = is_wanted(PairKind::in_air) ? 0 : in_air_; a < axes_.size(); ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      PairKind kind = b < in_air_ ? PairKind::mixed : PairKind::buried;
      if (a < in_air_) kind = PairKind::in_air;
      if (!is_wanted(kind)) continue;
      PairLanes pair;
      for (std::size_t lane = 0; lane < width; ++lane) {
        const Complex axis = axes_[a].at(lane);
        pair.set(lane, a == b ? own_pair(axis, axes_[a].radius_m.of[lane])
                              : pair_of(axis, axes_[b].at(lane)));
      }
      use(a, b, pair, *methods_->of(kind));
    }
  }
}

/// Like cables at one depth, and like wires on one arm, have equal pairs.
ComplexPerLane OuterSpace::impedance_of(const PairLanes& pair, const EarthFormulation& formulation,
                                        const CaseBlock& block) {
  constexpr std::size_t most_known = 32;
  for (const KnownPair& known : known_) {
    if (known.pair == pair) return known.impedance;
  }
  const bool in_lanes = formulation.impedance_in_lanes != nullptr;
  ComplexPerLane z;
  if (in_lanes) z = formulation.impedance_in_lanes(pair, soil_.gamma_squared, block.width);
  for (std::size_t lane = 0; lane < block.width; ++lane) {
    const Complex s = block.s.at(lane);
    if (lane >= block.count) {
      z.set(lane, z.at(lane - 1));
    } else {
      z.set(lane, inductive_factor(s) *
                      (in_lanes ? z.at(lane)
                                : formulation.impedance(pair.at(lane), earth_of(block, lane), s)));
    }
  }
  if (known_.size() == most_known) known_.clear();
  known_.push_back({pair, z});
  return z;
}

/// Z and P come together, and the pairs of one case share their kernels.
void OuterSpace::set_wideband(const CaseBlock& block, LaneMatrix& loops) {
  std::vector<std::pair<PairLanes, const SpectralForm*>> pairs;
  std::vector<LaneTerm> impedances;
  std::vector<bool> has_potential;
  for_pairs(
      block.width, [](PairKind) { return true; },
      [&](std::size_t a, std::size_t b, const PairLanes& pair,
          const EarthFormulation& formulation) {
        pairs.emplace_back(pair, formulation.spectral);
        impedances.push_back({.i = bodies_[a], .j = bodies_[b]});
        has_potential.push_back(!is_bare_[a] && !is_bare_[b]);
      });
  potentials_ = impedances;
  for (std::size_t lane = 0; lane < block.width; ++lane) {
    const Complex s = block.s.at(lane);
    if (lane < block.count) wideband_.set(earth_of(block, lane), s);
    for (std::size_t k = 0; k < pairs.size(); ++k) {
      const EarthTerms terms =
          wideband_.terms(*pairs[k].second, pairs[k].first.at(std::min(lane, block.count - 1)));
      impedances[k].value.set(lane, inductive_factor(s) * terms.impedance);
      if (has_potential[k]) potentials_[k].value.set(lane, terms.potential);
    }
  }
  add_terms(loops, impedances);
}

void OuterSpace::set_impedance(const CaseBlock& block, std::size_t size, LaneMatrix& loops) {
  if (!impedance_changes(block)) {
    loops = kept_;
    return;
  }
  const bool by_carson = in_air_ > 0 && methods_->of(PairKind::in_air)->has_carsons_integral;
  by_carson&& in_air_ == size ? loops.resize(size, block.width) : loops.reset(size, block.width);
  if (block.has_new_s || !earth_copies_.empty()) {
    soil_.s = block.s;
    for (std::size_t lane = 0; lane < block.width; ++lane)
      soil_.gamma_squared.set(lane, earth_of(block, lane).gamma_squared(block.s.at(lane)));
  }
  if (by_carson && !block.is_first && !moves_in_air_ && block.width > 1 && images_.twins.empty())
    find_twins(images_);
  if (by_carson) set_carson_impedance(images_, soil_, std::span(bodies_).first(in_air_), loops);
  const bool is_wideband = !methods_->have_constant_potential();
  if (is_wideband) set_wideband(block, loops);
  known_.clear();
  for_pairs(
      block.width,
      [&](PairKind kind) { return !is_wideband && (kind != PairKind::in_air || !by_carson); },
      [&](std::size_t a, std::size_t b, const PairLanes& pair,
          const EarthFormulation& formulation) {
        const LaneTerm term{impedance_of(pair, formulation, block), bodies_[a], bodies_[b]};
        add_terms(loops, {&term, 1});
      });
  if (!impedance_changes({.is_first = false, .has_new_s = block.s_varies})) kept_ = loops;
}

void OuterSpace::set_elastance(LaneMatrix& loops) const {
  if (methods_->have_constant_potential())
    set_image_logarithms(images_, std::span(bodies_).first(in_air_), loops);
  add_terms(loops, potentials_);
}

}  // namespace lineconst
