#include <algorithm>
#include <cmath>

#include "engine/model/constants.hpp"
#include "studies/twoport/parts.hpp"
#include "studies/twoport/power_circle.hpp"
#include "studies/twoport/transfer.hpp"

namespace lineconst::twoport {
namespace {

/// The voltage between phases, and sqrt(3) times the current in kA: ABCD holds for these too, and
/// V conj(I) is three-phase MVA.
struct Phasors {
  Complex v{};
  Complex i{};

  [[nodiscard]] Phasors through(const Abcd& port) const {
    return {(port.a * v) + (port.b_ohm * i), (port.c_s * v) + (port.d * i)};
  }
  [[nodiscard]] Complex mva() const { return v * std::conj(i); }
  [[nodiscard]] double amperes() const { return 1e3 * std::abs(i) / std::numbers::sqrt3; }
};

Phasors drawing(double kv, Complex mva) { return {kv, std::conj(mva) / kv}; }

double degrees(Complex phasor) { return (std::arg(phasor) * 180.0 / pi) + 0.0; }

EndState end_state(const Phasors& end) {
  const Complex mva = end.mva();
  EndState state{.voltage_kv = std::abs(end.v),
                 .voltage_deg = degrees(end.v),
                 .current_a = end.amperes(),
                 .power_mw = mva.real() + 0.0,
                 .reactive_power_mvar = mva.imag() + 0.0};
  if (mva == 0.0) return state;
  state.current_deg = degrees(end.i);
  state.power_factor = std::abs(mva.real()) / std::abs(mva);
  return state;
}

/// Twenty steps to a line, or forty to a wavelength on a long one.
int steps_along(const Element& element) {
  if (!element.is_line()) return 1;
  const double waves = propagation_of(element.z_ohm, element.y_s).imag() / (2.0 * pi);
  return 20 * static_cast<int>(std::clamp(std::ceil(2.0 * waves), 1.0, 100.0));
}

std::vector<ChainPoint> profile_of(const ChainSpec& chain, Phasors after) {
  std::vector<double> starts{0.0};
  for (const Element& element : chain.elements) starts.push_back(starts.back() + element.length_km);
  double base_kv = chain.receiving_nominal_kv.value_or(std::abs(after.v));
  std::vector<ChainPoint> points;
  for (std::size_t k = chain.elements.size(); k-- > 0;) {
    const Element& element = chain.elements[k];
    const Phasors end = after;
    const int steps = steps_along(element);
    for (int step = 0; step <= steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      if (step > 0) {
        const Transfer part = element_transfer(element, chain.model, chain.sections, 1.0, share);
        after = end.through(abcd_of(part, element.ratio).value_or(Abcd{}));
      }
      if (step == 1) base_kv *= element.ratio;
      points.push_back({.element = static_cast<int>(k) + 1,
                        .distance_km = starts[k] + (element.length_km * (steps - step) / steps),
                        .voltage_kv = std::abs(after.v),
                        .voltage_pu = std::abs(after.v) / base_kv,
                        .voltage_deg = degrees(after.v),
                        .current_a = after.amperes()});
    }
  }
  std::reverse(points.begin(), points.end());
  return points;
}

/// All series impedance, referred to the receiving end.
Complex series_total(const ChainSpec& chain) {
  Complex total;
  for (const Element& element : chain.elements)
    total = (total + element.z_ohm) / (element.ratio * element.ratio);
  return total;
}

LoadState state_of(const ChainSpec& chain, const Abcd& port, const Phasors& receiving) {
  const Phasors sending = receiving.through(port);
  const double kv = std::abs(receiving.v);
  LoadState state{.sending = end_state(sending),
                  .receiving = end_state(receiving),
                  .drop_kv = (std::abs(sending.v) / chain_ratio(chain)) - kv,
                  .hand_drop_kv = (series_total(chain) * receiving.i).real() + 0.0,
                  .loss_mw = (sending.mva() - receiving.mva()).real(),
                  .no_load_voltage_kv = std::abs(sending.v / port.a),
                  .profile = profile_of(chain, receiving)};
  state.drop_rate_pct = 100.0 * state.drop_kv / kv;
  state.regulation_pct = receiving.i == 0.0 ? 0.0 : 100.0 * (state.no_load_voltage_kv - kv) / kv;
  const double in = state.sending.power_mw;
  const double out = state.receiving.power_mw;
  if (in * out > 0.0) state.efficiency_pct = 100.0 * (out > 0.0 ? out / in : in / out);
  return state;
}

void add_margin(LoadState& state, const PowerCircle& circle, Complex load, Complex direction,
                const Demand& demand, Log& log) {
  const double critical = circle.critical_kv(std::abs(load));
  state.stable = state.receiving.voltage_kv >= critical * (1.0 - 1e-9);
  const double nose = circle.nose_mva(direction);
  if (!std::isfinite(nose)) return;
  if (state.stable) {
    state.margin_mw = std::max(nose - std::abs(load), 0.0) * std::abs(direction.real());
    state.margin_pct = 100.0 * std::max(1.0 - (std::abs(load) / nose), 0.0);
    return;
  }
  log.warn(demand.position,
           {"lower-branch",
            "at {0} kV the load is on the lower, unstable half of the P-V curve, whose nose is at "
            "{1} MW and {2} kV",
            "Lessen the load, or compensate the line.",
            "{0} kV의 운전점은 P-V 곡선의 불안정한 아래쪽에 있다. 임계점은 {1} MW, {2} kV이다",
            "부하를 줄이거나 선로를 보상한다."},
           state.receiving.voltage_kv, nose * direction.real(), circle.critical_kv(nose));
}

/// With a voltage to hold, the study goes on to the compensation.
Diagnostic past_the_nose(const PowerCircle& circle, const Demand& demand) {
  const double nose = circle.nose_mva(demand.direction);
  const Complex most = nose * demand.direction;
  Message past{
      "past-the-nose",
      "the load of {0} MW and {1} Mvar is past the nose: from {2} kV, the most at its power "
      "factor is {3} MW and {4} Mvar, at {5} kV",
      "Lessen the load, or give a voltage to hold to find the compensation.",
      "부하 {0} MW, {1} Mvar는 임계점을 넘는다. 송전단 {2} kV에서 이 역률의 한계는 {3} MW, {4} "
      "Mvar({5} kV)이다",
      "부하를 줄이거나, 유지할 전압을 주어 보상량을 구한다."};
  if (demand.hold_kv)
    past.remedy = {"It can be carried only with compensation.", "보상이 있어야 공급할 수 있다."};
  return make_diagnostic(
      demand.hold_kv ? Severity::warning : Severity::error, demand.position, past,
      arguments_of(demand.power_mva.real(), demand.power_mva.imag(), circle.sending_kv, most.real(),
                   most.imag(), circle.critical_kv(nose)));
}

ShuntCompensation compensation_for(const PowerCircle& circle, Complex load, Complex direction,
                                   double kv, const Position& position, Log& log) {
  const auto [least, most] = circle.power_range_mw(kv);
  if (load.real() < least || load.real() > most) {
    refuse(position,
           {"cannot-hold", "no shunt holds {0} kV under {1} MW: from {2} kV, the limit is {3} MW",
            "Lessen the load, raise the sending voltage, or add a series capacitor.",
            "병렬 보상으로는 {1} MW에서 {0} kV를 유지할 수 없다. 송전단 {2} kV의 한계는 {3} MW이다",
            "부하를 줄이거나 송전단 전압을 올리거나 직렬 콘덴서를 추가한다."},
           kv, load.real(), circle.sending_kv, load.real() > most ? most : least);
  }
  const double mvar = load.imag() - circle.reactive_mvar(kv, load.real());
  const double siemens = mvar / (kv * kv);
  PowerCircle held = circle;
  held.a += circle.b * Complex(0.0, siemens);
  const double critical = held.critical_kv(std::abs(load));
  if (kv < critical) {
    log.warn(position,
             {"unstable-hold",
              "with a fixed shunt of {0} Mvar, {1} kV is on the lower half of the P-V curve",
              "Only a regulated source of reactive power holds it.",
              "{0} Mvar의 고정 보상으로는 {1} kV가 P-V 곡선의 아래쪽에 놓인다",
              "연속 제어되는 조상설비가 필요하다."},
             mvar, kv);
  }
  return {.hold_voltage_kv = kv,
          .reactive_power_mvar = mvar,
          .susceptance_s = siemens,
          .nose_power_mw = if_finite(held.nose_mva(direction) * direction.real()),
          .stable = kv >= critical};
}

std::vector<PvCurve> curves_of(const PowerCircle& circle, Complex own) {
  std::vector<Complex> directions{own};
  for (const double angle : {std::acos(0.9), 0.0, -std::acos(0.95)}) {
    const Complex usual = std::polar(1.0, angle);
    if (std::abs(usual - own) > 1e-6) directions.push_back(usual);
  }
  std::vector<PvCurve> curves;
  for (const Complex direction : directions) {
    if (const std::optional<PvCurve> curve = circle.curve(direction)) curves.push_back(*curve);
  }
  return curves;
}

/// Absent past the nose.
std::optional<Phasors> receiving_end(const Demand& demand, const Abcd& port, const Abcd& inverse) {
  if (demand.receiving_kv) return drawing(*demand.receiving_kv, demand.power_mva);
  const double sending_kv = demand.sending_kv.value_or(0.0);
  if (demand.at_sending_end) {
    const Phasors end = drawing(sending_kv, demand.power_mva).through(inverse);
    return drawing(std::abs(end.v), end.mva());
  }
  const auto kv = PowerCircle{port.a, port.b_ohm, sending_kv}.receiving_kv(demand.power_mva);
  return kv ? std::optional(drawing(*kv, demand.power_mva)) : std::nullopt;
}

}  // namespace

void add_loading(const ChainSpec& chain, const Demand& demand, TwoPortStudy& study, Log& log) {
  // Within these bounds no product of voltages and currents can overflow. The way back from the
  // sending end takes a difference that loses twice the digits of A.
  const double most_gain = demand.at_sending_end ? 1e4 : 1e12;
  const double gain = study.abcd ? std::abs(study.abcd->a) / study.turns_ratio : HUGE_VAL;
  if (!study.abcd || !study.inverse || gain > most_gain || gain < 1e-12) {
    if (!demand.asked) return;
    refuse(
        demand.position,
        {"no-steady-state", "no load can be worked out, because |A| is {0}",
         "The chain passes next to nothing, or resonates. Check its length and frequency.",
         "부하 상태를 계산할 수 없다(|A|: {0})",
         "전력이 거의 전달되지 않거나 공진한다. 긍장과 주파수를 확인한다."},
        std::isfinite(gain) ? Argument(gain) : Phrase("too large for a number", "표현 범위 초과"));
  }
  const Abcd& port = *study.abcd;
  const std::optional<Phasors> end = receiving_end(demand, port, *study.inverse);
  const PowerCircle circle{port.a, port.b_ohm,
                           demand.sending_kv.value_or(end ? std::abs(end->through(port).v) : 0.0)};
  const Complex load = end && demand.at_sending_end ? end->mva() : demand.power_mva;
  const Complex direction = load == 0.0 ? demand.direction : load / std::abs(load);
  if (end) {
    study.load = state_of(chain, port, *end);
    add_margin(*study.load, circle, load, direction, demand, log);
  } else {
    log.add(past_the_nose(circle, demand));
    log.throw_errors();
  }
  study.pv_curves = curves_of(circle, direction);
  if (demand.hold_kv) {
    study.compensation =
        compensation_for(circle, load, direction, *demand.hold_kv, demand.hold_position, log);
  }
}

}  // namespace lineconst::twoport
