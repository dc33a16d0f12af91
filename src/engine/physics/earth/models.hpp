// The choices of earth.model, and the formulations that each is made of.
#pragma once

#include <array>
#include <cstdlib>
#include <span>

#include "engine/model/metal.hpp"
#include "engine/physics/earth/earth_return.hpp"

namespace lineconst {

namespace formulations {

/// Each is defined in the file of its name.
extern const EarthFormulation carson, pollaczek, overhead_to_buried, layered_earth, deri,
    modified_carson, cut_carson, emtp_buried, two_layers, wise, xue, wideband_mixed;

}  // namespace formulations

enum class EarthModel : std::uint8_t { carson, deri, modified_carson, emtp, wideband, count };

struct EarthModelRow {
  EarthModel model;
  Phrase name;  ///< The English is what a line file holds.
  /// No two may accept the same pair. A line with a pair that none accepts is refused.
  std::array<const EarthFormulation*, 6> made_of;
  PipeWall pipe_wall = PipeWall::finite;
};

inline constexpr auto earth_models = [] {
  using namespace formulations;
  return std::to_array<EarthModelRow>({
      {EarthModel::carson,
       {"carson", "Carson 엄밀해"},
       {&carson, &layered_earth, &pollaczek, &overhead_to_buried, &two_layers}},
      {EarthModel::deri, {"deri", "Deri 복소 깊이법"}, {&deri}},
      {EarthModel::modified_carson, {"modified-carson", "수정 Carson 근사식"}, {&modified_carson}},
      {EarthModel::emtp,
       {"emtp", "EMTP 방식"},
       {&carson, &cut_carson, &layered_earth, &emtp_buried, &overhead_to_buried},
       PipeWall::infinite},
      {EarthModel::wideband, {"wideband", "광대역 대지"}, {&wise, &xue, &wideband_mixed}},
  });
}();

/// Indexed by EarthModel. It does not compile unless the enum and the table agree.
inline constexpr auto earth_model_names = [] {
  std::array<std::string_view, static_cast<std::size_t>(EarthModel::count)> names{};
  static_assert(names.size() == earth_models.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    names.at(k) = earth_models.at(k).name.english;
    if (earth_models.at(k).model != static_cast<EarthModel>(k)) std::abort();
  }
  return names;
}();

[[nodiscard]] inline const EarthModelRow& earth_model_row(EarthModel model) {
  return earth_models.at(static_cast<std::size_t>(model));
}

[[nodiscard]] std::span<const Phrase> earth_model_terms();

/// Null if the model has none for such a pair in such an earth.
[[nodiscard]] const EarthFormulation* formulation_for(EarthModel model, PairKind kind,
                                                      const Earth& earth);

}  // namespace lineconst
