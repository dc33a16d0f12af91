// PSS/E's RAW and SEQ files, of versions 33 and 35. Values are totals, in pu of the case's base.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lineconst/export.hpp"

namespace lineconst::psse {

struct Bus {
  long long number = 0;
  std::string name{};
  double kv = 0.0;
  int type = 1;  ///< 2 has a generator, and 3 is the swing bus.
  double voltage_pu = 1.0;
};

struct Branch {
  long long from = 0;
  long long to = 0;
  std::size_t circuit = 1;
  std::string name{};
  Complex z1{};
  Complex z0{};
  Complex y1{};  ///< Of the whole line.
  Complex y0{};
  double rating_mva = 0.0;  ///< 0 is none.
  double length_km = 0.0;
};

/// Between two branches, for currents from each one's `from` to its `to`.
struct Mutual {
  std::size_t first = 0;
  std::size_t second = 0;
  Complex z0{};
};

struct Load {
  long long bus = 0;
  Complex mva{};
};

/// Its impedances are on its own rating; an absent one is open.
struct Machine {
  long long bus = 0;
  double rating_mva = 0.0;
  Complex output_mva{};
  double voltage_pu = 1.0;
  std::optional<Complex> z1{};
  std::optional<Complex> z2{};
  std::optional<Complex> z0{};
  bool is_swing = false;
};

/// One without buses adds to the case that PSS/E has in memory.
struct Case {
  double base_mva = 0.0;
  double frequency_hz = 0.0;
  std::string title{};
  std::string comments{};  ///< Lines that start with a slash.
  std::vector<Bus> buses{};
  std::vector<Load> loads{};
  std::vector<Machine> machines{};
  std::vector<Branch> branches{};
  std::vector<Mutual> mutuals{};
};

/// The SEQ file for the target "psse-seq", and else the RAW file. Throws InputError.
[[nodiscard]] std::string file_text(const Case& network, const ExportOptions& options);

}  // namespace lineconst::psse
