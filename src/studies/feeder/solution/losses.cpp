#include <cmath>

#include "lineconst/internal/progress.hpp"
#include "studies/feeder/solution/fault_network.hpp"
#include "studies/feeder/solution/load_flow.hpp"

namespace lineconst::feeder {
namespace {

constexpr double hours_in_year = 8760.0;

double drop_pct(const Model& model, const Section& section, const LoadedState& state) {
  double largest_v = 0.0;
  const Phasors near_v = to_neutral(model, state.voltages_v, section.from);
  const Phasors far_v = to_neutral(model, state.voltages_v, section.to);
  for (std::size_t p = 0; p < 3; ++p) {
    const double drop_v = std::abs(near_v[p]) - std::abs(far_v[p]);
    if (model.phases_of(section)[p] && std::abs(drop_v) > std::abs(largest_v)) largest_v = drop_v;
  }
  return std::abs(largest_v) < 1e-9 ? 0.0 : 100.0 * largest_v / model.phase_voltage_v();
}

void add_sections(const Model& model, const LoadFlow& flow, const LoadedState& state,
                  LossStudy& study) {
  study.sections.reserve(model.sections.size());
  for (const Section& section : model.sections) {
    const LoadedSection loaded = flow.in(section, state);
    const double series_w = above_noise(loaded.series_loss_w, 1e-12);
    SectionLoss loss{.flow = section_flow(model, section, loaded.current_a, 1e-6),
                     .loss_kw = (series_w + loaded.dielectric_loss_w) / 1e3,
                     .drop_pct = drop_pct(model, section, state)};
    loss.rating_a = model.types[section.type].rating_a;
    if (loss.rating_a) loss.loading_pct = 100.0 * loaded.current_a.highest() / *loss.rating_a;
    study.loss_kw += loss.loss_kw;
    if (study.loss_factor) {
      // The insulation's loss does not follow the load.
      const double mwh =
          ((*study.loss_factor * series_w) + loaded.dielectric_loss_w) * hours_in_year / 1e6;
      loss.annual_loss_mwh = mwh;
      study.annual_loss_mwh = study.annual_loss_mwh.value_or(0.0) + mwh;
    }
    study.sections.push_back(std::move(loss));
  }
}

void warn_of_overloads(const FeederSpec& spec, const LossStudy& study, Log& log) {
  const std::vector<SectionLoss>& sections = study.sections;
  const auto count = std::count_if(sections.begin(), sections.end(), [](const SectionLoss& each) {
    return each.loading_pct > 100.0;
  });
  if (count == 0) return;
  const auto k = static_cast<std::size_t>(
      std::max_element(sections.begin(), sections.end(),
                       [](const auto& a, const auto& b) { return a.loading_pct < b.loading_pct; }) -
      sections.begin());
  log.warn(
      spec.sections[k],
      {"overload", "{0} carries {1} % of its rating of {2} A", "Overloaded sections in all: {3}.",
       "{0}의 전류가 허용전류 {2} A의 {1} %이다", "과부하 구간은 모두 {3}개이다."},
      section_name(spec.model, spec.model.sections[k]),
      significant_text(sections[k].loading_pct.value_or(0.0), 4),
      significant_text(sections[k].rating_a.value_or(0.0), 4), count);
}

void check_voltages(const FeederSpec& spec, LossStudy& study, Log& log) {
  const double low = spec.model.min_voltage_pu.value_or(0.0);
  const double high = spec.model.max_voltage_pu.value_or(1e9);
  double worst_excess = 0.0;
  std::pair<std::size_t, double> worst;
  for (std::size_t k = 0; k < study.nodes.size(); ++k) {
    bool is_outside = false;
    for (const std::optional<double>& pu : study.nodes[k].voltage_pu) {
      const double excess = pu ? std::max(low - *pu, *pu - high) : 0.0;
      is_outside = is_outside || excess > 1e-9;
      if (!pu || excess <= worst_excess) continue;
      worst_excess = excess;
      worst = {k, *pu};
    }
    if (is_outside) study.nodes_outside_limits.push_back(k);
  }
  if (study.nodes_outside_limits.empty()) return;
  log.warn(Position{.source = spec.source.source},
           {"voltage-limits", R"(node "{0}" is at {1} pu, outside the limits)",
            "Nodes outside them in all: {2}.", "“{0}” 노드의 전압이 {1} pu로 허용 범위를 벗어난다",
            "범위를 벗어난 노드는 모두 {2}개이다."},
           study.nodes[worst.first].name, significant_text(worst.second, 4),
           study.nodes_outside_limits.size());
}

/// Other inverters give no strength to hold the voltage, so they are not counted.
void add_fault_levels(const Model& model, const Generator& generator, const Block& z_ohm,
                      GeneratorConnection& connection) {
  const auto level_mva = [&](const Block& z) {
    return model.conditions[Case::minimum].voltage_pu * model.voltage_v * model.voltage_v /
           std::abs(sequence_of(z).positive) / 1e6;
  };
  const double rating_mva = generator.rating_va / 1e6;
  connection.fault_level_with_mva = level_mva(z_ohm) + (generator.current_limit_pu * rating_mva);
  connection.fault_level_without_mva =
      level_mva(reciprocal(reciprocal(z_ohm) - generator.admittance_s()));
  connection.short_circuit_ratio_with = connection.fault_level_with_mva / rating_mva;
  connection.short_circuit_ratio_without = connection.fault_level_without_mva / rating_mva;
}

GeneratorConnection connection_of(const Model& model, std::size_t k, const LoadFlow& flow,
                                  const LoadedState& with) {
  const Generator& generator = model.generators[k];
  const auto voltage_pu = [&](const LoadedState& state) {
    return std::abs(positive_sequence(state.voltages_v[generator.bus])) / model.phase_voltage_v();
  };
  const double tripped_pu = voltage_pu(flow.solve_without(k, with, true));
  const LoadedState without = flow.solve_without(k, with, false);
  return {.name = generator.name,
          .node = model.buses[generator.bus].name,
          .voltage_with_pu = voltage_pu(with),
          .voltage_without_pu = voltage_pu(without),
          .voltage_change_pct = 100.0 * (voltage_pu(with) - tripped_pu),
          .loss_without_kw = flow.loss_w(without) / 1e3};
}

/// Each flow starts from the one with all generators, and has its factors, unless it also lacks a
/// transformer that earths the feeder.
void run_generators(const FeederSpec& spec, const SparsePattern& pattern, const LoadFlow& flow,
                    const LoadedState& with, LossStudy& study) {
  const Model& model = spec.model;
  const FaultNetwork faulted(model, pattern, Case::minimum, Generation::running);
  Stage stage({"generators", "발전기별 계산"}, model.generators.size());
  for (std::size_t k = 0; k < model.generators.size(); ++k, stage.advance()) {
    const Generator& generator = model.generators[k];
    study.generators.push_back(generator.z0_ohm
                                   ? connection_of(model, k, LoadFlow(spec, pattern, k), with)
                                   : connection_of(model, k, flow, with));
    add_fault_levels(model, generator, faulted.at(generator.bus).front().z_ohm,
                     study.generators.back());
    study.generation_kw += generator.output_va.real() / 1e3;
  }
}

}  // namespace
}  // namespace lineconst::feeder

namespace lineconst {

LossStudy study_losses(const Feeder& feeder) {
  const FeederSpec& spec = feeder.spec();
  const feeder::Model& model = spec.model;
  const SparsePattern pattern = pattern_of(model);
  const feeder::LoadFlow flow(spec, pattern);
  const feeder::LoadedState state = flow.solve();
  LossStudy study{.nodes = node_voltages(model, state.voltages_v)};
  if (const std::optional<double> factor = model.load_factor) {
    study.loss_factor =
        (model.loss_weight * *factor) + ((1.0 - model.loss_weight) * *factor * *factor);
  }
  for (const feeder::Load& load : model.loads) study.load_kw += load.power_va.real() / 1e3;
  feeder::add_sections(model, flow, state, study);
  if (!model.generators.empty()) feeder::run_generators(spec, pattern, flow, state, study);
  Log log;
  log.add(spec.warnings);
  feeder::warn_of_overloads(spec, study, log);
  feeder::check_voltages(spec, study, log);
  if (model.loads.empty() && model.generators.empty()) {
    log.warn(Position{.source = spec.source.source},
             {"no-loads", "the feeder has no loads, so only its charging current flows",
              R"(Add a [[load]] with node, power and power_factor, or loads = "loads.xlsx".)",
              "배전선로에 부하가 없어 충전전류만 흐른다",
              R"(node, power, power_factor를 적은 [[load]]나 loads = "loads.xlsx"를 추가한다.)"});
  }
  study.warnings = log.warnings();
  return study;
}

}  // namespace lineconst
