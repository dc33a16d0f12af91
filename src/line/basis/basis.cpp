#include "line/basis/basis.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "line/constants/line_constants.hpp"
#include "line/input/departures.hpp"
#include "line/input/line_schema.hpp"
#include "lineconst/internal/progress.hpp"

namespace lineconst {
namespace {

/// Gives each entry its bodies, which stand in the order of the primitive matrices.
class Placer {
 public:
  Placer(Layout& layout, const Catalog& catalog)
      : layout_(&layout), catalog_(&catalog), labels_(labels_of(layout.line.section.rows())) {}

  void add_wire(const Node& wire) {
    const Node& bundle = wire.at("bundle");
    Placement placement{.label = labels_.at(next_),
                        .type = define("conductors", wire.at("conductor")),
                        .is_wire = true,
                        .subconductors = static_cast<int>(bundle.value("count").value_or(1)),
                        .spacing_m = bundle.value("spacing").value_or(0.0)};
    const int count = bodies().at(next_).ring ? 1 : placement.subconductors;
    for (int k = 0; k < count; ++k) {
      placement.centre_m += axis(next_) / static_cast<double>(count);
      placement.bodies.push_back(next_++);
    }
    if (count > 1) placement.label.erase(placement.label.rfind('.'));
    add(std::move(placement));
  }

  /// A cable of the type that `entry` names, or a pipe.
  void add_layered(const Node& entry) {
    const bool is_pipe = !entry.has("type");
    Placement placement{.label = labels_.at(next_),
                        .type = is_pipe ? "" : define("cables", entry.at("type")),
                        .bodies = {next_},
                        .centre_m = axis(next_)};
    const auto continues = [&](const Row& row) {
      return is_pipe ? row.layer > 0 : row.role == Role::screen;
    };
    for (++next_; next_ < bodies().size() && continues(bodies()[next_].row); ++next_) {
      placement.bodies.push_back(next_);
    }
    add(std::move(placement));
  }

 private:
  [[nodiscard]] const std::vector<Body>& bodies() const { return layout_->line.section.bodies; }
  [[nodiscard]] Complex axis(std::size_t i) const {
    return {bodies().at(i).x_m, bodies().at(i).y_m};
  }

  void add(Placement placement) {
    const std::size_t last = placement.bodies.back();
    placement.radius_m =
        std::abs(axis(last) - placement.centre_m) + bodies()[last].overall_radius_m();
    layout_->placements.push_back(std::move(placement));
  }

  std::string define(std::string_view group, const Node& name) {
    Log unused;
    const Node& found = *catalog_->look_up(group, name, unused);
    if (defined_.insert(&found).second) layout_->definitions.push_back(found);
    return found.key;
  }

  Layout* layout_;
  const Catalog* catalog_;
  std::vector<std::string> labels_;
  std::set<const Node*> defined_;
  std::size_t next_ = 0;
};

bool is_about_range(const Diagnostic& warning) {
  const std::string& code = warning.code;
  return code.ends_with("-range") || code == "earth-permittivity" || code == "radiation" ||
         code == "deri-buried";
}

/// Points from 1 up, and the line's own value in its place.
std::vector<double> decades_with(int decades, double per_decade, double own) {
  std::set<double> points{own};
  for (int k = 0; k <= per_decade * decades; ++k) points.insert(std::pow(10.0, k / per_decade));
  return {points.begin(), points.end()};
}

}  // namespace

Layout layout_of(const LineSpec& spec) {
  Layout layout{.line = resolve(spec), .inputs = spec.root};
  Log unused;
  check_table(layout.inputs, line_schema(), unused);
  mark_departures(layout.inputs, spec.original.get());
  Catalog catalog([&]() -> const Catalog& { return *spec.catalog; });
  catalog.add(layout.inputs);

  Placer placer(layout, catalog);
  for (const Node& wire : layout.inputs.entries("wire")) placer.add_wire(wire);
  for (const Node& cable : layout.inputs.entries("cable")) placer.add_layered(cable);
  for (const Node& laying : layout.inputs.entries("laying")) {
    for (int k = 0; k < 3; ++k) placer.add_layered(laying);
  }
  for (const Node& pipe : layout.inputs.entries("pipe")) placer.add_layered(pipe);
  return layout;
}

void Trend::add(double input, const LineConstants& line) {
  const std::size_t index = inputs.size();
  inputs.push_back(input);
  values.push_back(headlines_of(line));
  for (const Diagnostic& warning : line.warnings) {
    if (!is_about_range(warning)) continue;
    // A limit that moves with the input is one excursion; each data sheet has its own.
    const auto open = std::find_if(excursions.begin(), excursions.end(), [&](const Excursion& run) {
      return run.last + 1 == index && run.warning.code == warning.code &&
             (warning.code != "data-sheet-range" || run.warning == warning);
    });
    if (open == excursions.end()) {
      excursions.push_back({.warning = warning, .first = index, .last = index});
    } else {
      open->last = index;
    }
  }
}

CalculationBasis calculation_basis(const Line& line, const ReportOptions& options) {
  const Line shared(sharing_fields(line.spec()));
  CalculationBasis basis{.layout = layout_of(shared.spec())};
  const CrossSection& section = basis.layout.line.section;
  // Each point is a field solution when proximity is on.
  const double per_decade = section.proximity_tolerance ? 2 : 10;
  const std::vector<double> frequencies = decades_with(6, per_decade, section.frequency_hz);
  const std::vector<double> resistivities =
      decades_with(4, per_decade, section.earth.resistivity_ohm_m);
  constexpr Phrase plotting{"plots (see --no-plots)", "그래프(--no-plots로 생략)"};
  std::optional<Stage> stage;
  if (options.plots) {
    stage.emplace(plotting, 1 + frequencies.size() + resistivities.size());
  }
  basis.constants = compute(shared, {.steps = true});
  for (const SequenceValues& values : basis.constants.sequence) {
    basis.z012_pct_per_km.push_back(
        values.base_ohm ? values.z012_ohm_per_km * (100.0 / *values.base_ohm) : ComplexMatrix());
  }
  if (!stage) return basis;
  stage->advance();
  ResolvedLine varied = basis.layout.line;
  for (const double resistivity : resistivities) {
    varied.section.earth.resistivity_ohm_m = resistivity;
    basis.by_resistivity.add(resistivity,
                             constants_at(varied, prepare(varied.section), section.frequency_hz));
    stage->advance();
  }
  stage.emplace(plotting);  // The sweep counts for itself.
  sweep(shared, frequencies,
        [&](const LineConstants& point) { basis.by_frequency.add(point.frequency_hz, point); },
        {.threads = options.threads});
  return basis;
}

}  // namespace lineconst
