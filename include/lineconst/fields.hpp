// The magnetic and electric fields round a line, and the EMF along a wire or a pipe beside it. All
// values are RMS.
#pragma once

#include <iosfwd>

#include "lineconst/output.hpp"
#include "lineconst/sheaths.hpp"

namespace lineconst {

struct PhaseVoltage {
  std::string label{};
  std::optional<Complex> voltage_v{};  ///< To earth. Without it the phase is open, and floats.
};

/// Evenly spaced points at one height.
struct ProfileOptions {
  double from_m = -50.0;
  double to_m = 50.0;
  std::size_t points = 101;
  double height_m = 1.0;  ///< Negative below ground.
  /// Names such as "korea" and "icnirp-2010", or values such as "10 uT", "2 kV/m" and "430 V".
  std::vector<std::string> limits{};
};

struct FieldOptions {
  /// Of every phase; or of one alone, for a fault to earth.
  std::vector<PhaseCurrent> currents{};
  std::vector<PhaseVoltage> voltages{};  ///< Without any, each circuit is at its base voltage.
  ProfileOptions profile{};
  bool passive_currents = true;  ///< Those induced in neutrals, ground wires and screens.
  bool earth_currents = true;    ///< Whether B has theirs.
  std::size_t map_points = 0;    ///< About how many the study's `map` has.
};

/// The sizes of a field whose vector traces an ellipse.
struct FieldSizes {
  double resultant = 0.0;
  double major = 0.0;  ///< Along the ellipse's long axis.
  double horizontal = 0.0;
  double vertical = 0.0;
};

struct FieldPoint {
  double x_m = 0.0;
  FieldSizes b_ut{};
  std::optional<FieldSizes> e_kv_per_m{};  ///< This and the next need the voltages.
  std::optional<double> space_potential_v{};
  Complex emf_v_per_km{};  ///< The drop along a wire that runs there.
  /// That over what the phases' currents alone would give, unless those give none.
  std::optional<double> screening_factor{};
};

/// The highest value of a quantity between the ends of a profile.
struct FieldPeak {
  std::string quantity{};  ///< Its key in JSON, such as "b_ut".
  double value = 0.0;
  double x_m = 0.0;
};

struct LimitCheck {
  std::string name{};
  std::string quantity{};
  double limit = 0.0;
  bool confirmed = true;  ///< False for a figure that was not checked against the rule's own text.
  /// At the profile's height, the limit is met outside these. Without them it is met everywhere.
  std::optional<double> left_m{};
  std::optional<double> right_m{};
};

/// One wire, subconductor, cable layer or pipe.
struct ConductorFields {
  std::string label{};
  Complex axis_m{};  ///< x + jy at midspan.
  Complex current_a{};
  std::optional<double> voltage_v{};  ///< Given; or for an open wire, induced through the air.
  std::optional<double> gradient_kv_per_cm{};  ///< The highest on its surface.
  std::optional<double> charging_a_per_km{};   ///< Of an earthed wire that has no other current.
  std::optional<double> emf_v_per_km{};        ///< Along one that carries no current.
  /// From the line's length, at the ends of a buried pipe that leaks: if it stops there, and if it
  /// runs on.
  std::optional<double> stopping_end_v{};
  std::optional<double> running_end_v{};
};

/// Of the highest gradients on a phase's subconductors.
struct PhaseGradient {
  std::string label{};
  double mean_kv_per_cm = 0.0;
  double highest_kv_per_cm = 0.0;
  std::optional<double> corona_onset_kv_per_cm{};  ///< Of bare wire, by Peek's formula.
};

struct PhaseOrder {
  std::string order{};  ///< Each circuit's phases, from the top down or from the left: "ABC CBA".
  double peak_b_ut = 0.0;
  double edge_b_ut = 0.0;  ///< The higher at the profile's two ends.
  std::optional<double> peak_e_kv_per_m{};
  bool is_given = false;
};

/// Resultants on a grid, row by row from the bottom. A point inside a conductor has its surface's.
struct FieldMap {
  std::vector<double> x_m{};
  std::vector<double> y_m{};
  std::vector<double> b_ut{};
  std::vector<double> e_kv_per_m{};  ///< Empty without voltages.
};

struct FieldSources;

struct FieldStudy {
  LineConstants constants{};
  FieldOptions options{};  ///< With the voltages that were used.
  std::vector<FieldPoint> profile{};
  std::vector<FieldPeak> peaks{};
  std::vector<LimitCheck> limits{};
  std::vector<ConductorFields> conductors{};
  std::vector<PhaseGradient> gradients{};
  std::vector<PhaseOrder> phase_orders{};  ///< For several loaded circuits; the lowest peak first.
  FieldMap map{};
  std::vector<Diagnostic> warnings{};
  std::shared_ptr<const FieldSources> sources{};  ///< For the library's own use.
};

/// Throws InputError.
[[nodiscard]] FieldStudy study_fields(const Line& line, const FieldOptions& options);

void write_fields(std::ostream& out, const FieldStudy& study, const OutputOptions& options = {});

}  // namespace lineconst
