#pragma once

#include "document/picture.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst::feeder {

/// The one-line diagram of the first `most_buses`, in strips that each fit a page. Each bus has a
/// row, so that labels never meet, and each branch is set in from the line that it leaves.
[[nodiscard]] std::vector<Picture> draw_feeder(const Model& model, std::size_t most_buses);

}  // namespace lineconst::feeder
