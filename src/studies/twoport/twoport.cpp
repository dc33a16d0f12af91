#include <cmath>

#include "engine/model/constants.hpp"
#include "studies/twoport/parts.hpp"

namespace lineconst::twoport {
namespace {

double lossless_surge_impedance(const Element& line) {
  return std::sqrt(line.z_ohm.imag() / line.y_s.imag());
}

ChainLine line_values(const ChainSpec& chain, std::size_t index) {
  const Element& element = chain.elements[index];
  const Complex z = element.z_ohm / element.length_km;
  const Complex y = element.y_s / element.length_km;
  const Complex gamma = propagation_of(z, y);
  ChainLine line{.element = static_cast<int>(index) + 1,
                 .name = element.name,
                 .length_km = element.length_km,
                 .z_ohm_per_km = z,
                 .y_us_per_km = y * 1e6,
                 .zc_ohm = z / gamma,
                 .gamma_per_km = gamma,
                 .surge_impedance_ohm = lossless_surge_impedance(element),
                 .wavelength_km = 2.0 * pi / gamma.imag(),
                 .electrical_length_deg = gamma.imag() * element.length_km * 180.0 / pi,
                 .nominal_pi_limit_km = length_limit(LineModel::nominal_pi, z, y, chain.tolerance),
                 .constants = element.constants};
  for (const Text& text : element.basis) add_sentence(line.basis, line.korean_basis, text);
  if (chain.frequency_hz) line.velocity_km_per_s = *chain.frequency_hz * line.wavelength_km;
  if (element.nominal_kv && element.three_phase)
    line.sil_mw = *element.nominal_kv * *element.nominal_kv / line.surge_impedance_ohm;
  return line;
}

/// A slip of a prefix in z or y moves the waves' speed thirtyfold. The slowest cables have a fifth
/// of light's. Without a frequency, any from a railway's 16.7 Hz to 60 Hz will do.
void warn_of_odd_speed(const Element& element, std::optional<double> frequency_hz, Log& log) {
  if (element.constants) return;
  const double wavelength_km =
      2.0 * pi * element.length_km / std::sqrt(element.z_ohm.imag() * element.y_s.imag());
  const double light_km = 1e-3 * light_speed;
  if (wavelength_km * frequency_hz.value_or(16.0) <= 1.02 * light_km &&
      wavelength_km * frequency_hz.value_or(60.0) >= 0.1 * light_km) {
    return;
  }
  log.warn(element.position,
           {"odd-speed", "z and y give waves of {0} km/s at {1} Hz, which no line or cable has",
            "Check their units, and the frequency.",
            "z와 y로 구한 전파속도 {0} km/s({1} Hz)는 실제 선로의 값이 아니다",
            "단위와 주파수를 확인한다."},
           wavelength_km * frequency_hz.value_or(60.0), frequency_hz.value_or(60.0));
}

/// A surge charges the cable's capacitance through the overhead line's surge impedance.
std::vector<LumpedCable> lumped_cables(const std::vector<Element>& elements, double frequency_hz) {
  const double omega = 2.0 * pi * frequency_hz;
  std::vector<LumpedCable> cables;
  for (std::size_t k = 0; k < elements.size(); ++k) {
    const Element& cable = elements[k];
    if (cable.kind != ElementKind::cable) continue;
    for (const std::size_t next : {k - 1, k + 1}) {  // Before the first, it wraps past the end.
      if (next >= elements.size() || elements[next].kind != ElementKind::line) continue;
      const double microfarads = 1e6 * cable.y_s.imag() / omega;
      const double ohms = lossless_surge_impedance(elements[next]);
      cables.push_back({.element = static_cast<int>(k) + 1,
                        .overhead_element = static_cast<int>(next) + 1,
                        .capacitance_uf = microfarads,
                        .overhead_surge_impedance_ohm = ohms,
                        .time_constant_us = ohms * microfarads,
                        .travel_time_us = lossless_surge_impedance(cable) * microfarads});
    }
  }
  return cables;
}

void add_modes(const ChainSpec& chain, const TwoPortOptions& options, TwoPortStudy& study,
               Log& log) {
  const std::vector<double> frequencies = options.frequencies_hz.empty()
                                              ? std::vector{chain.frequency_hz.value_or(0.0)}
                                              : options.frequencies_hz;
  bool any = false;
  for (ChainLine& values : study.lines) {
    const std::optional<Line>& line =
        chain.elements[static_cast<std::size_t>(values.element) - 1].line;
    if (!line) continue;
    values.modal = modal_sweep(*line, values.length_km, frequencies, options.threads, log);
    any = true;
  }
  if (any) return;
  refuse(chain.origin,
         {"no-cross-section", "modes need a cross-section, and z and y are given",
          "Name a line file or a built-in geometry.",
          "모드에는 전선 배치가 필요한데 z와 y만 주어졌다", "선로 파일이나 내장 배치를 지정한다."});
}

void add_port(const ChainSpec& chain, TwoPortStudy& study, Log& log) {
  const Transfer whole = chain_transfer(chain, chain.model, chain.sections);
  study.abcd = abcd_of(whole, study.turns_ratio);
  study.inverse = inverse_of(whole, study.turns_ratio);
  study.admittance = admittance_of(whole, study.turns_ratio);
  study.equivalent_pi = pi_of(chain_transfer(chain, LineModel::exact, 1));
  study.no_load_rise_pct =
      if_finite(100.0 * ((std::exp(-whole.nepers) / std::abs(whole.a())) - 1.0));
  if (study.abcd) return;
  log.warn(
      chain.origin,
      {"abcd-too-large", "ABCD is left out: |A| is about 1e{0}, which no number can hold",
       "The admittances and the equivalent pi still hold.",
       "|A|가 약 1e{0}이어서 4단자 정수는 나타낼 수 없다", "어드미턴스와 등가 π 회로는 유효하다."},
      fixed_text((whole.nepers + std::log(std::abs(whole.a()))) / std::numbers::ln10, 0));
}

}  // namespace
}  // namespace lineconst::twoport

namespace lineconst {

TwoPortStudy study_twoport(const Chain& chain, const TwoPortOptions& options) {
  using namespace twoport;
  const ChainSpec& spec = chain.spec();
  Log log;
  log.add(spec.warnings);
  TwoPortStudy study{
      .name = spec.name,
      .frequency_hz = spec.frequency_hz,
      .model = std::string(model_names.at(static_cast<std::size_t>(spec.model)).english),
      .sections = spec.sections,
      .tolerance_pct = 100.0 * spec.tolerance,
      .turns_ratio = chain_ratio(spec)};
  for (std::size_t k = 0; k < spec.elements.size(); ++k) {
    const Element& element = spec.elements[k];
    study.elements.push_back(
        {std::string(element_names.at(static_cast<std::size_t>(element.kind)).english),
         element.name, element.nominal_kv,
         abcd_of(element_transfer(element, spec.model, spec.sections), element.ratio),
         element.given});
    if (!element.is_line()) continue;
    study.length_km += element.length_km;
    study.lines.push_back(line_values(spec, k));
    warn_of_odd_speed(element, spec.frequency_hz, log);
  }
  if (study.lines.size() == 1) {
    study.zc_ohm = study.lines.front().zc_ohm;
    study.gamma_per_km = study.lines.front().gamma_per_km;
  }
  add_port(spec, study, log);
  study.models = compare_models(spec, log);
  try {
    if (spec.demand) add_loading(spec, *spec.demand, study, log);
  } catch (const InputError& error) {
    // A warning often names the cause: a transformer that faces the wrong way, or a coarse model.
    std::vector<Diagnostic> all = error.diagnostics();
    for (Diagnostic& warning : log.warnings()) all.push_back(std::move(warning));
    throw InputError(std::move(all));
  }
  if (spec.frequency_hz) study.lumped_cables = lumped_cables(spec.elements, *spec.frequency_hz);
  if (options.modes || !options.frequencies_hz.empty()) add_modes(spec, options, study, log);
  study.warnings = log.warnings();
  return study;
}

}  // namespace lineconst
