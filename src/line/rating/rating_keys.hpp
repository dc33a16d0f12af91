// The keys that only a rating reads. One file serves every study, so no other reports them.
#pragma once

#include "read/schema.hpp"

namespace lineconst {

inline constexpr Phrase only_for_ratings{"it is for a rating", "허용전류에만 쓰는 값이다"};

/// Of a line's top level, or of a feeder's.
[[nodiscard]] Key weather_key();
[[nodiscard]] Key max_temperature_key(Phrase help);
/// Of [earth].
[[nodiscard]] std::vector<Key> warm_soil_keys();
[[nodiscard]] Key thermal_resistivity_key(Phrase help);
/// Of [conductors.NAME].
[[nodiscard]] std::vector<Key> heated_wire_keys();
[[nodiscard]] Key duct_key();
[[nodiscard]] Key eddy_losses_key();

/// Whether a path such as "weather.air" leads to one of them. A duct may also space the cables.
[[nodiscard]] bool is_rating_path(std::string_view path);

/// What a line's or a feeder's top level gives of a weather, a soil's heat and a maximum
/// temperature, each with its path as its key.
[[nodiscard]] std::vector<Node> rating_values(const Node& root);
[[nodiscard]] bool states_rating_conditions(const Node& root);

}  // namespace lineconst
