// The tables of a listing. BPA EMTP and the versions of ATP word and space their headings
// differently, so a table is known by a few words and its rows are split at their numbers.
#pragma once

#include <string>
#include <vector>

#include "exchange/emtp/listing_numbers.hpp"

namespace lineconst {

struct ListingRow {
  PrintedNumbers numbers{};
  int line = 0;
};

/// A run of lines that hold only numbers, under the text that came before them.
struct ListingTable {
  std::string heading{};  ///< In lower case, with single spaces.
  std::vector<ListingRow> rows{};
};

/// Adds what a table holds to the printout's last result; a sweep's table adds results of its own.
void read_listing_table(const ListingTable& table, Printout& printout);

/// The positions in a table of conductors, in metres; none in any other table.
[[nodiscard]] std::vector<Complex> conductor_positions(const ListingTable& table);

}  // namespace lineconst
