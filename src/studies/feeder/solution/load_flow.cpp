#include "studies/feeder/solution/load_flow.hpp"

#include <algorithm>
#include <numeric>

namespace lineconst::feeder {
namespace {

constexpr int most_iterations = 1000;
constexpr double tolerance_pu = 1e-11;

/// A lateral's capacitance is unbalanced, so the sequence networks take it as a current.
bool charges_by_injection(const Model& model, const Section& section) {
  return !model.needs_blocks() && !model.phases_of(section).all();
}

Block half_shunt_s(const Model& model, const Section& section) {
  const Block y = model.types[section.type].y_s_per_m * (section.length_m / 2.0);
  const bool averaged = model.method == Method::sequence && model.phases_of(section).all();
  return averaged ? balanced(sequence_of(y)) : y;
}

/// The part of it that ends on the neutral or the screens, and not in the soil.
Block to_metal_s(const Model& model, const Section& section) {
  const LineType& type = model.types[section.type];
  if (!model.has_earthing || !type.line) return {};
  const Phasors per_m = of_phases(model, type, type.line->earthed[Case::loaded].shunt_s_per_m);
  return diagonal(per_m * (type.parallel * section.length_m / 2.0));
}

bool has_dielectric_loss(const LineType& type) {
  const auto conducts = [](Complex y) { return y.real() != 0.0; };
  return std::any_of(type.y_s_per_m.rows.begin(), type.y_s_per_m.rows.end(),
                     [&](const Phasors& row) {
                       return std::any_of(row.values.begin(), row.values.end(), conducts);
                     });
}

std::vector<Shunt> flow_shunts(const Model& model, std::size_t left_out) {
  std::vector<Shunt> shunts;
  for (const Section& section : model.sections) {
    if (charges_by_injection(model, section)) continue;
    const Block metal_s = to_metal_s(model, section);
    for (const std::size_t end : {section.from, section.to}) {
      shunts.push_back({end, half_shunt_s(model, section) - metal_s, true});
      if (model.has_earthing) shunts.push_back({end, metal_s});
    }
  }
  for (const Route& route : model.routes) {
    const Route::Member& first = route.members.front();
    const LineType& type = model.type_of(first);
    if (!model.has_earthing || !type.line) continue;
    const Complex half_s =
        type.line->earthed[Case::loaded].own_shunt_s_per_m * (type.parallel * route.length_m / 2.0);
    for (const std::size_t end : {first.from, first.to})
      shunts.push_back({model.buses[end].neutral, diagonal({{half_s}}), true});
  }
  for (std::size_t k = 0; k < model.generators.size(); ++k) {
    const Generator& generator = model.generators[k];
    if (k == left_out || !generator.z0_ohm) continue;
    shunts.push_back({generator.bus, balanced({0.0, 1.0 / *generator.z0_ohm})});
  }
  return shunts;
}

}  // namespace

LoadFlow::LoadFlow(const FeederSpec& spec, const SparsePattern& pattern, std::size_t left_out)
    : spec_(&spec),
      model_(&spec.model),
      network_(spec.model, pattern, Case::loaded, flow_shunts(spec.model, left_out)),
      per_emf_(spec.model.terminal_count()),
      load_va_(spec.model.buses.size()) {
  per_emf_[source_bus] =
      positive_set * (1.0 / model_->conditions[Case::loaded].source_ohm.positive);
  per_emf_ = network_.solve(per_emf_);
  for (const Load& load : model_->loads) {
    for (std::size_t p = 0; p < 3; ++p) {
      if (load.phases[p])
        load_va_[load.bus][p] += load.power_va / static_cast<double>(load.phases.count());
    }
  }
  for (const Section& section : model_->sections) {
    if (!charges_by_injection(*model_, section)) continue;
    for (const std::size_t end : {section.from, section.to})
      charging_.push_back({end, half_shunt_s(*model_, section)});
  }
  for (const LineType& type : model_->types) is_lossy_.push_back(has_dielectric_loss(type));
}

void LoadFlow::find_injections(const std::vector<Phasors>& voltages_v, std::size_t left_out,
                               std::vector<Phasors>& currents) const {
  std::fill(currents.begin() + static_cast<std::ptrdiff_t>(load_va_.size()), currents.end(),
            Phasors());
  for (std::size_t bus = 0; bus < load_va_.size(); ++bus) {
    const Phasors across_v = to_neutral(*model_, voltages_v, bus);
    Phasors& own = currents[bus];
    for (std::size_t p = 0; p < 3; ++p) {
      // -conj(S / V). An absent phase has neither.
      const double square = std::max(std::norm(across_v[p]), 1e-200);
      own[p] = plain_product(std::conj(load_va_[bus][p]), across_v[p]) * (-1.0 / square);
    }
    if (!model_->has_earthing) continue;
    Phasors& returned = currents[model_->buses[bus].neutral];
    returned = returned - own;
  }
  for (std::size_t k = 0; k < model_->generators.size(); ++k) {
    if (k == left_out) continue;
    const std::size_t bus = model_->generators[k].bus;
    const Complex share = model_->generators[k].output_va / 3.0;
    currents[bus] = currents[bus] +
                    (positive_set * std::conj(plain_product(
                                        share, reciprocal(positive_sequence(voltages_v[bus])))));
  }
  for (const Shunt& half : charging_)
    currents[half.bus] = currents[half.bus] - (half.y_s * voltages_v[half.bus]);
}

/// Gives the state the voltages of its currents, and returns the square of their largest change.
double LoadFlow::step(LoadedState& state, std::optional<Complex> emf_v,
                      std::vector<Phasors>& spare) const {
  spare = state.injected_a;
  spare = network_.solve(std::move(spare));
  const double held_v = model_->conditions[Case::loaded].voltage_pu * model_->phase_voltage_v();
  state.emf_v = emf_v.value_or((held_v - positive_sequence(spare[source_bus])) /
                               positive_sequence(per_emf_[source_bus]));
  const Complex emf = state.emf_v;
  double largest = 0.0;
  for (std::size_t k = 0; k < per_emf_.size(); ++k) {
    const Phasors next = spare[k] + (per_emf_[k] * emf);
    const Phasors change = next - std::exchange(state.voltages_v[k], next);
    const double square = std::norm(change[0]) + std::norm(change[1]) + std::norm(change[2]);
    if (!(square <= largest)) largest = std::isnan(largest) ? largest : square;
  }
  return largest;
}

LoadedState LoadFlow::unloaded(std::optional<Complex> emf_v) const {
  std::vector<Phasors> zeros(per_emf_.size());
  LoadedState state{.voltages_v = zeros, .injected_a = zeros};
  step(state, emf_v, zeros);
  return state;
}

LoadedState LoadFlow::settled(LoadedState state, const Task& task) const {
  const double tolerance_v = tolerance_pu * model_->phase_voltage_v();
  std::vector<Phasors> spare;
  const double known_pace = state.pace;
  double before_v = 0.0;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    find_injections(state.voltages_v, task.left_out, state.injected_a);
    const double change_v = std::sqrt(step(state, task.emf_v, spare));
    if (change_v < tolerance_v) return state;
    // From a solution nearby, the steps to come are known to shrink at about its pace.
    if (iteration > 0) state.pace = std::max(state.pace, change_v / before_v);
    if (iteration > 0 && known_pace > 0.0 &&
        10.0 * change_v * state.pace < tolerance_v * (1.0 - state.pace))
      return state;
    before_v = change_v;
  }
  refuse_divergence(task);
}

LoadedState LoadFlow::solve() const { return settled(unloaded({}), {}); }

LoadedState LoadFlow::solve_without(std::size_t generator, const LoadedState& with,
                                    bool keeps_emf) const {
  return settled(with, {generator, keeps_emf ? std::optional(with.emf_v) : std::nullopt});
}

// The first step is linear, so it still shows where the strain is.
void LoadFlow::refuse_divergence(const Task& task) const {
  LoadedState first = unloaded(task.emf_v);
  std::vector<Phasors> spare;
  find_injections(first.voltages_v, task.left_out, first.injected_a);
  step(first, task.emf_v, spare);
  const auto drop_v = [&](const Section& section) {
    return (first.voltages_v[section.from] - first.voltages_v[section.to])
        .highest(model_->phases_of(section));
  };
  const std::vector<Section>& sections = model_->sections;
  const auto worst =
      std::max_element(sections.begin(), sections.end(),
                       [&](const auto& a, const auto& b) { return drop_v(a) < drop_v(b); });
  const Text without = task.left_out == no_index ? Text()
                                                 : worded({" without {0}", "{0} 미연계 시 "},
                                                          model_->generators[task.left_out].name);
  refuse(
      spec_->sections[static_cast<std::size_t>(worst - sections.begin())],
      {"no-convergence",
       "the load flow does not converge{0}; the largest drop, {1} % at a first estimate, is in {2}",
       "The feeder cannot carry this power. Check the units of the loads and of the lengths.",
       "{0}조류계산이 수렴하지 않는다. 전압강하는 {2}에서 가장 크다(1차 추정 {1} %)",
       "배전선로가 이 전력을 보낼 수 없다. 부하와 긍장의 단위를 확인한다."},
      without, significant_text(100.0 * drop_v(*worst) / model_->phase_voltage_v(), 3),
      section_name(*model_, *worst));
}

LoadFlow::Charging LoadFlow::charging(const Section& section, std::size_t end,
                                      const LoadedState& state) const {
  const Block metal_s = to_metal_s(*model_, section);
  const Phasors& earth_v = state.voltages_v[end];
  const Phasors metal_v = to_neutral(*model_, state.voltages_v, end);
  const Phasors earth_a = (half_shunt_s(*model_, section) - metal_s) * earth_v;
  const Phasors metal_a = metal_s * metal_v;
  return {earth_a + metal_a, (inner(earth_v, earth_a) + inner(metal_v, metal_a)).real()};
}

// Power passes from one coupled circuit to another, so only their sum is a loss. They share it by
// the squares of their currents. The first route also takes the loss in the station's earth.
double LoadFlow::route_loss_w(const Section& section, const LoadedState& state) const {
  const std::vector<Route::Member>& members = model_->routes[section.route].members;
  const RouteTerms& terms = network_.route(section.route);
  const auto neutral_v = [&](std::size_t bus) {
    return model_->has_earthing ? state.voltages_v[model_->buses[bus].neutral][0] : Complex();
  };
  const Complex from_v = neutral_v(members.front().from);
  const Complex to_v = neutral_v(members.front().to);
  const Pi ladder = terms.ladder.whole();
  double loss_w = ((ladder.from_s * std::norm(from_v)) + (ladder.to_s * std::norm(to_v)) +
                   (ladder.series_s * std::norm(from_v - to_v)))
                      .real();
  if (model_->has_earthing && section.route == 0)
    loss_w += std::norm(neutral_v(source_bus)) * conductance_of(model_->station_ohm);
  std::vector<double> squares;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const auto& [k, from, to] = members[i];
    const Phasors current_a =
        network_.gauge(model_->sections[k], from).current_a(state.voltages_v, {});
    const Phasors drop_v = state.voltages_v[from] - state.voltages_v[to] -
                           (conjugate(terms.coupling[i]) * (from_v - to_v));
    loss_w += inner(drop_v, current_a).real();
    squares.push_back(inner(current_a, current_a).real() + 1e-12);
  }
  return loss_w * squares[member_of(*model_, section)] /
         std::accumulate(squares.begin(), squares.end(), 0.0);
}

double LoadFlow::series_loss_w(const Section& section, const LoadedState& state) const {
  if (section.route != no_index) return route_loss_w(section, state);
  if (section.is_switch()) return 0.0;
  const Phasors drop_v = state.voltages_v[section.from] - state.voltages_v[section.to];
  return inner(drop_v, network_.series_a(section, state.voltages_v, {})).real();
}

double LoadFlow::dielectric_loss_w(const Section& section, const LoadedState& state) const {
  if (!is_lossy_[section.type]) return 0.0;
  return above_noise(
      charging(section, section.from, state).loss_w + charging(section, section.to, state).loss_w,
      1e-6);
}

LoadedSection LoadFlow::in(const Section& section, const LoadedState& state) const {
  return {.current_a = network_.series_a(section, state.voltages_v, state.injected_a) +
                       charging(section, section.from, state).current_a,
          .series_loss_w = series_loss_w(section, state),
          .dielectric_loss_w = dielectric_loss_w(section, state)};
}

double LoadFlow::loss_w(const LoadedState& state) const {
  double sum = 0.0;
  for (const Section& section : model_->sections)
    sum += above_noise(series_loss_w(section, state) + dielectric_loss_w(section, state), 1e-12);
  return sum;
}

Phasors LoadFlow::through(const Device& device, const LoadedState& state) const {
  Phasors sum;
  for (const std::size_t k : device.sections) {
    const Section& section = model_->sections[k];
    const Phasors series = network_.series_a(section, state.voltages_v, state.injected_a);
    sum = sum + (series * (section.from == device.from ? 1.0 : -1.0)) +
          charging(section, device.from, state).current_a;
  }
  return sum;
}

}  // namespace lineconst::feeder
