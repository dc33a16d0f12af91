// What every ATP writer needs: fixed columns, and node names.
#pragma once

#include <string>
#include <vector>

#include "exchange/item.hpp"

namespace lineconst {

inline constexpr Message deck_transposition{"deck-transposition", "{0}",
                                            "atp-pi and atp-bergeron hold the transposed values.",
                                            "{0}", "연가한 값은 atp-pi와 atp-bergeron에 담긴다."};

/// Against the right edge of a field.
[[nodiscard]] std::string right_aligned(const std::string& text, std::size_t width);

/// A Fortran real field with the most digits that fit. It always has a decimal point, so that no
/// implied decimals apply.
[[nodiscard]] std::string real_field(double value, std::size_t width);

/// Fields of one width, so many to a card.
[[nodiscard]] std::string real_cards(const std::vector<double>& values, std::size_t width,
                                     std::size_t per_card);

/// In capitals, safe, and unique in the export. It warns if that changes the name.
[[nodiscard]] std::string atp_node_name(ExportItem& item, const std::string& given,
                                        std::size_t width);

/// A node for each row, from one stem or from all their names with commas between.
[[nodiscard]] std::vector<std::string> end_nodes(ExportItem& item, const std::string& given,
                                                 const std::vector<std::string>& labels);

/// For each of these rows, its two nodes in six columns each. It notes which row has which.
[[nodiscard]] std::vector<std::string> node_pairs(ExportItem& item,
                                                  const std::vector<std::string>& labels);

/// A deck's BRANCH cards; none unless the options name nodes.
[[nodiscard]] std::string branch_requests(ExportItem& item, const std::vector<std::string>& labels);

/// The sums of ln(outer / inner) over a body's coats, weighted by 1 / eps_r and by mu_r - 1.
[[nodiscard]] Complex coat_elastance(const Body& body);
[[nodiscard]] double coat_flux(const Body& body);

/// The cards of one case from its keyword to its frequency card.
[[nodiscard]] std::string line_constants_cards(ExportItem& item);
[[nodiscard]] std::string cable_constants_cards(ExportItem& item);

}  // namespace lineconst
