#include <algorithm>
#include <array>

#include "base/parallel.hpp"
#include "studies/fields/energised.hpp"
#include "studies/fields/map.hpp"
#include "studies/fields/profile.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_ordered_circuits = 5;  // They have 1,296 orders.

Crosscut magnetic_cut(const FieldSources& sources, const ProfileOptions& options) {
  return {[&](double x_m) { return sources.magnetic_ut({x_m, options.height_m}).resultant(); },
          options, sources.all};
}

Crosscut electric_cut(const FieldSources& sources, const ProfileOptions& options) {
  return {
      [&](double x_m) { return sources.electric_kv_per_m({x_m, options.height_m}).resultant(); },
      options, sources.all};
}

void add_profile(const EnergisedLine& line, FieldStudy& study) {
  const ProfileOptions& options = study.options.profile;
  const FieldSources& sources = *study.sources;
  const std::vector<double> places = profile_places(options, line.midspan_section());
  const std::vector<LineSource> screened = line.along_span(false);
  const std::vector<LineSource> alone = line.along_span(true);
  study.profile.resize(places.size());
  const Stage stage({"profile", "분포 계산"}, places.size());
  parallel_for(places.size(), 0, [&](std::size_t k) {
    const Complex point(places[k], options.height_m);
    const std::vector<Complex> mutual = mutual_impedances(line.mean_section(), screened, point);
    FieldPoint& own = study.profile[k];
    own = {.x_m = places[k],
           .b_ut = sources.magnetic_ut(point).sizes(),
           .emf_v_per_km = metres_per_km * emf_v_per_m(mutual, screened)};
    double scale = 0.0;
    for (std::size_t i = 0; i < alone.size(); ++i)
      scale += std::abs(mutual[i] * alone[i].current_a);
    const double unscreened = std::abs(emf_v_per_m(mutual, alone));
    if (unscreened > 1e-12 * scale)
      own.screening_factor = std::abs(own.emf_v_per_km) / (metres_per_km * unscreened);
    if (!sources.has_charges) return;
    own.e_kv_per_m = sources.electric_kv_per_m(point).sizes();
    own.space_potential_v = std::abs(sources.potential_v(point));
  });
}

void add_peaks_and_limits(const EnergisedLine& line, FieldStudy& study) {
  const ProfileOptions& options = study.options.profile;
  const double frequency_hz = study.constants.frequency_hz;
  const std::optional<double> length_km = study.constants.length_km;
  const bool takes_usual = options.limits.empty() && options.height_m == 1.0 &&
                           (frequency_hz == 50.0 || frequency_hz == 60.0);
  study.limits =
      limits_named(takes_usual ? std::vector<std::string>{"korea"} : options.limits, frequency_hz);
  const auto add = [&](const Quantity& quantity, const Crosscut& cut, double factor) {
    study.peaks.push_back(cut.peak(quantity));
    study.peaks.back().value *= factor;
    for (LimitCheck& check : study.limits) {
      if (check.quantity == quantity.key) cut.place(check, factor);
    }
  };
  add(across::magnetic, magnetic_cut(*study.sources, options), 1.0);
  if (study.sources->has_charges) add(across::electric, electric_cut(*study.sources, options), 1.0);
  const std::vector<LineSource> sources = line.along_span(false);
  const auto emf_at = [&](double x_m) {
    const std::vector<Complex> mutual =
        mutual_impedances(line.mean_section(), sources, {x_m, options.height_m});
    return metres_per_km * std::abs(emf_v_per_m(mutual, sources));
  };
  const Crosscut emf(emf_at, options, sources);
  add(across::emf, emf, 1.0);
  if (length_km) add(across::induced, emf, *length_km);

  std::erase_if(study.limits, [&](const LimitCheck& check) {
    const auto is_its = [&](const FieldPeak& peak) { return peak.quantity == check.quantity; };
    if (std::any_of(study.peaks.begin(), study.peaks.end(), is_its)) return false;
    if (takes_usual) return true;
    const bool is_along = check.quantity == across::induced.key;
    refuse(position_named("--limit"),
           {"limit-needs", R"(the limit "{0}" needs {1})", "Give it, as {2}.",
            "기준 “{0}”에 필요한 값이 없다: {1}", "{2}처럼 준다."},
           check.name,
           is_along ? Phrase("the length of the exposure", "병행 구간의 길이")
                    : Phrase("the line's voltage", "선로의 전압"),
           is_along ? R"(--length "3 km")" : R"(--voltage "154 kV")");
  });
}

/// The first row of each circuit that has three loaded phases.
std::vector<std::size_t> loaded_circuits(const EnergisedLine& line) {
  const std::vector<Row>& rows = line.rows();
  const std::vector<Complex>& currents = line.drive().currents_a;
  std::vector<std::size_t> firsts;
  for (std::size_t k = 0; k + 2 < rows.size(); ++k) {
    if (rows[k + 2].role == Role::phase && rows[k + 2].circuit == rows[k].circuit &&
        currents[k] != 0.0 && currents[k + 1] != 0.0 && currents[k + 2] != 0.0)
      firsts.push_back(k);
  }
  return firsts;
}

/// The letters that a circuit's A, B and C take, from the top down and then from the left.
std::string by_place(const EnergisedLine& line, std::size_t first_row, std::string_view order) {
  std::vector<std::tuple<double, double, char>> places;
  places.reserve(order.size());
  for (std::size_t p = 0; p < order.size(); ++p) {
    Complex sum;
    double count = 0.0;
    for (const Body& body : line.midspan_section().bodies) {
      if (body.row.terminal() != line.rows()[first_row + p].terminal()) continue;
      sum += Complex(body.x_m, body.y_m);
      ++count;
    }
    places.emplace_back(-std::round(100.0 * sum.imag() / count), sum.real() / count, order[p]);
  }
  std::sort(places.begin(), places.end());
  return {std::get<char>(places[0]), std::get<char>(places[1]), std::get<char>(places[2])};
}

/// The first circuit stays as it is, and each digit of `index` in base 6 orders one of the others.
PhaseOrder order_numbered(const EnergisedLine& line, const std::vector<std::size_t>& circuits,
                          std::size_t index, const ProfileOptions& options) {
  constexpr std::array orders{"ABC", "ACB", "BAC", "BCA", "CAB", "CBA"};
  const RowDrive& given = line.drive();
  RowDrive drive = given;
  PhaseOrder tried{.order = by_place(line, circuits[0], "ABC"), .is_given = index == 0};
  for (std::size_t c = 1; c < circuits.size(); ++c, index /= orders.size()) {
    const std::string order = orders.at(index % orders.size());
    tried.order += ' ' + by_place(line, circuits[c], order);
    for (std::size_t p = 0; p < 3; ++p) {
      const std::size_t from = circuits[c] + static_cast<std::size_t>(order[p] - 'A');
      drive.currents_a[circuits[c] + p] = given.currents_a[from];
      if (drive.voltages_v && given.voltages_v)
        (*drive.voltages_v)[circuits[c] + p] = (*given.voltages_v)[from];
    }
  }
  const FieldSources sources = line.at_midspan(drive);
  tried.peak_b_ut = magnetic_cut(sources, options).peak(across::magnetic).value;
  for (const double x_m : {options.from_m, options.to_m})
    tried.edge_b_ut =
        std::max(tried.edge_b_ut, sources.magnetic_ut({x_m, options.height_m}).resultant());
  if (sources.has_charges)
    tried.peak_e_kv_per_m = electric_cut(sources, options).peak(across::electric).value;
  return tried;
}

void add_phase_orders(const EnergisedLine& line, FieldStudy& study, Log& log) {
  const std::vector<std::size_t> circuits = loaded_circuits(line);
  if (circuits.size() < 2) return;
  if (circuits.size() > most_ordered_circuits) {
    log.warn(Position{},
             {"too-many-orders", "phase orders are compared for up to {0} circuits", "",
              "상 배열은 {0}회선까지만 비교한다", ""},
             most_ordered_circuits);
    return;
  }
  std::vector<PhaseOrder>& orders = study.phase_orders;
  orders.resize(static_cast<std::size_t>(std::lround(std::pow(6.0, circuits.size() - 1))));
  parallel_for(orders.size(), 0, [&](std::size_t k) {
    orders[k] = order_numbered(line, circuits, k, study.options.profile);
  });
  std::stable_sort(orders.begin(), orders.end(), [](const PhaseOrder& a, const PhaseOrder& b) {
    return a.peak_b_ut < b.peak_b_ut;
  });
}

}  // namespace

FieldStudy study_fields(const Line& line, const FieldOptions& options) {
  Log log;
  FieldStudy study{.options = options};
  const EnergisedLine energised(line, study.options, log);
  study.constants = energised.constants();
  study.sources = std::make_shared<const FieldSources>(energised.at_midspan(energised.drive()));
  add_profile(energised, study);
  add_peaks_and_limits(energised, study);
  energised.describe_conductors(study);
  add_phase_orders(energised, study, log);
  if (options.map_points > 0) study.map = map_of(*study.sources, options.map_points);
  if (energised.mean_section().proximity_tolerance) {
    log.warn(Position{},
             {"line-sources", "each conductor's current and charge are taken to lie on its axis",
              "Fields within a few of its widths are only approximate.",
              "각 도체의 전류와 전하가 그 중심축에 있다고 보았다",
              "도체 폭의 몇 배 이내에서는 전자계가 근삿값이다."});
  }
  study.warnings = log.warnings();
  return study;
}

}  // namespace lineconst
