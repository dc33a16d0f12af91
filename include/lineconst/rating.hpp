// The current that a line can carry, and the temperature that a current gives it.
#pragma once

#include <iosfwd>

#include "lineconst/sheaths.hpp"

namespace lineconst {

struct OutputOptions;

/// Of one subconductor in the air.
struct AirBalance {
  double convection_w_per_m = 0.0;
  double radiation_w_per_m = 0.0;
  double sun_w_per_m = 0.0;
};

/// Of one buried cable, with the symbols of IEC 60287.
struct CableBalance {
  double sheath_c = 0.0;
  double dielectric_w_per_m = 0.0;
  double circulating_loss_factor = 0.0;  ///< lambda_1'
  double eddy_loss_factor = 0.0;         ///< lambda_1''
  double t1_k_m_per_w = 0.0;
  double t3_k_m_per_w = 0.0;
  double t4_k_m_per_w =
      0.0;  ///< Its surface's rise over its own loss, so with its neighbours' heat.
};

/// A circuit's hottest conductor, or the one that limits it.
struct Rating {
  int circuit = 1;
  std::string label{};      ///< Such as "B".
  std::string conductor{};  ///< Its name.
  std::string method{};     ///< "ieee738", "cigre601" or "iec60287".
  double current_a = 0.0;   ///< Of its whole phase.
  double temperature_c = 0.0;
  double max_temperature_c = 0.0;
  double surface_c = 0.0;
  double ac_resistance_ohm_per_km = 0.0;  ///< This and the next are of one subconductor or cable.
  double joule_w_per_m = 0.0;
  std::optional<AirBalance> air{};
  std::optional<CableBalance> cable{};
  std::string conditions{};  ///< Its weather or its soil, in words.
  std::string korean_conditions{};
};

/// A circuit's hottest conductor, during the periods of the line's weather.
struct TrackedTemperature {
  int circuit = 1;
  double time_s = 0.0;
  double current_a = 0.0;
  double temperature_c = 0.0;
};

struct RatingStudy {
  LineConstants constants{};  ///< Only what describes the line; it has no values.
  std::vector<Rating> ratings{};
  std::vector<TrackedTemperature> track{};
  std::vector<std::string> notes{};  ///< What was done, and which formulas have no outside check.
  std::vector<std::string> korean_notes{};
  std::vector<Diagnostic> warnings{};
};

/// Each circuit at its maximum temperature; or, with a current for every phase, at those currents.
/// Throws InputError.
[[nodiscard]] RatingStudy study_rating(const Line& line,
                                       const std::vector<PhaseCurrent>& currents = {});

void write_rating(std::ostream& out, const RatingStudy& study, const OutputOptions& options);

}  // namespace lineconst
