#pragma once

#include <deque>
#include <vector>

#include "engine/physics/loops.hpp"
#include "engine/physics/tube.hpp"
#include "engine/replay.hpp"

namespace lineconst {

/// The loop impedances in ohm/m, less the return through the air and the earth between the axes
/// of the outermost bodies: the metals, their coats, and the spaces inside cables and pipes.
/// These are the formulas, for a line with proximity off.
class InnerImpedance {
 public:
  InnerImpedance(const TracedSection& section, const Contents& contents, Replay* replay = nullptr);
  InnerImpedance(const InnerImpedance&) = delete;
  InnerImpedance(InnerImpedance&&) = delete;
  InnerImpedance& operator=(const InnerImpedance&) = delete;
  InnerImpedance& operator=(InnerImpedance&&) = delete;
  ~InnerImpedance() = default;

  /// Whether it differs among cases at one s.
  [[nodiscard]] bool varies() const;
  void find(const CaseBlock& block);
  [[nodiscard]] const std::vector<LaneTerm>& terms() const { return terms_; }
  /// The body whose metal or bore gives a term.
  [[nodiscard]] std::size_t body_of(std::size_t term) const { return recipes_[term].body; }

 private:
  struct MetalLanes {
    MetalOf<PerLane> lanes{.tube = {{}, {}, {}, {}}, .skin_factor = {}};
    SurfaceLanes surfaces{};
    TracedMetal traced{};
    BlockCopies copies;
    bool encloses = false;
    bool has_skin_factor = false;
  };
  /// Of a pipe with cores off its axis.
  struct Bore {
    PerLane eccentricity{};
    const MetalLanes* wall = nullptr;
    std::vector<ComplexPerLane> reflections{};
  };
  /// A term is factor * surface + (s mu0 / 2 pi) (logarithm + what the bore reflects).
  struct Recipe {
    PerLane logarithm{};
    ComplexPerLane coupling{};
    const ComplexPerLane* surface = nullptr;
    double factor = 1.0;
    const Bore* bore = nullptr;
    std::size_t body = 0;
  };

  const MetalLanes& metal_of(const TracedMetal& metal, bool encloses);
  const Bore* bore_of(const MetalLanes& wall, const Traced& farthest);

  Replay* replay_;
  PipeWall pipe_wall_;
  BlockCopies logarithms_;
  std::deque<MetalLanes> metals_;
  std::deque<Bore> bores_;
  std::deque<Recipe> recipes_;
  std::vector<LaneTerm> terms_;
};

/// The formula that it takes for cores off a pipe's axis; none if it needs none.
[[nodiscard]] std::optional<PipeWall> pipe_wall_in_use(const TracedSection& section,
                                                       const Contents& contents);

/// The heat in each body's metal in W/m, for given RMS currents in the bodies. A pipe's includes
/// the eddy currents that its cores drive; those from fields outside a body need proximity on.
[[nodiscard]] std::vector<double> metal_losses(const CrossSection& section, double frequency_hz,
                                               const std::vector<Complex>& currents_a);

}  // namespace lineconst
