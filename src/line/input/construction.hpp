// What a row says of its line in the trade's words: 단상, 완철 2400, 2회선, 지중, 가공지선 없음.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/node.hpp"

namespace lineconst {

/// The first two choose the row's line. The others describe it, so they must be true of it. But a
/// built-in KEPCO pole takes either of its two arms, and words may take off a ground wire or a
/// neutral, or set the bonding, unless a cell or a flag says otherwise.
enum class Feature : std::uint8_t {
  line,
  phases,
  phase_count,
  arm,
  circuits,
  placement,
  ground_wire,
  neutral,
  bundle,
  formation,
  transposition,
  bonding,
  voltage,
};

/// A change that states a feature. Its key is one that no header or path can have.
[[nodiscard]] Node feature_change(Feature feature, Node words);

[[nodiscard]] inline std::optional<Feature> feature_of(const Node& change) {
  if (change.key.size() != 2 || change.key[0] != '\x02') return {};
  return static_cast<Feature>(change.key[1] - 'a');
}

/// Whether the text is a value of the feature, which is not `line`.
[[nodiscard]] bool is_value_of(Feature feature, std::string_view text);

/// Whether two values of a feature say the same.
[[nodiscard]] bool say_the_same(Feature feature, std::string_view first, std::string_view second);

/// The feature that the text describes whatever its header, as "지중" and "단상" do.
[[nodiscard]] std::optional<Feature> feature_told_by(std::string_view text);

/// Of a value of `arm`, such as "완철 2400 편출": only its length is read.
[[nodiscard]] bool says_more_than_an_arm(std::string_view text);

/// Whether applying the feature reads the value of a continuous key with this name.
[[nodiscard]] bool depends_on(Feature feature, std::string_view words, std::string_view key);

/// Whether the line is already as a change of a feature describes it.
[[nodiscard]] bool is_true_of(Node root, const Node& change);

/// Whether the line has a wire or a cable with this letter for its phase.
[[nodiscard]] bool has_phase(const Node& root, char letter);

/// Leaves the line only the phases that the change names, or holds the line to what it describes.
/// The feature is not `line`. Throws InputError if the change is no value of it, or is not true of
/// the line.
void apply_feature(Node& root, Feature feature, const Node& change);

}  // namespace lineconst
