#pragma once

#include "base/log.hpp"
#include "line/input/line_spec.hpp"
#include "lineconst/rating.hpp"

namespace lineconst {

inline constexpr Phrase rating_label{"Rating", "허용전류"};
inline constexpr Phrase rated_for_label{"Rated for", "허용전류 조건"};

/// For tables, exports and feeders: none unless the line states its conditions. What `study_rating`
/// would refuse is a warning here, since their other values hold without a rating.
[[nodiscard]] std::vector<Rating> stated_ratings(const LineSpec& line, Log& log);
/// The same whatever it states, with the usual conditions for the rest.
[[nodiscard]] std::vector<Rating> ratings_if_any(const LineSpec& line, Log& log);

/// "90 degC by IEEE 738; air 40 degC, ..."
[[nodiscard]] inline Text conditions_text(const Rating& rating) {
  return sentence(rating.conditions, rating.korean_conditions);
}

/// Null if it is not among them.
[[nodiscard]] const Rating* rating_of(const std::vector<Rating>& ratings, int circuit);

}  // namespace lineconst
