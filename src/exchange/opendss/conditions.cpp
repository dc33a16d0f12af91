// The frequency and the earth under which a geometry or a line is computed.
#include <algorithm>
#include <iterator>

#include "exchange/opendss/tree.hpp"

namespace lineconst::opendss {
namespace {

Value frequency_in(const Object& settings, std::string_view option, const Position& otherwise) {
  const Value* value = settings.find(option);
  return value != nullptr ? *value : Value{60.0, otherwise};
}

/// OpenDSS builds a line at the solution's frequency, whatever its basefreq or the source's.
Value frequency_for(const Object& object, const Object& settings, const Selection& lines,
                    Log& log) {
  const Value* shown = object.type == Class::line ? nullptr : settings.find("shown frequency");
  if (shown != nullptr) return *shown;
  Value solved = frequency_in(settings, "frequency", object.position);
  const double base_hz = frequency_in(settings, "basefrequency", object.position).number;
  if (solved.number != base_hz && solved.number != 50.0 && solved.number != 60.0) {
    log.warn(solved.position,
             {"solution-frequency", "lines are computed at this {0} Hz, as in OpenDSS",
              "For the base frequency of {1} Hz, remove it.",
              "OpenDSS와 같이 선로를 이 주파수({0} Hz)에서 계산하였다",
              "기본 주파수({1} Hz)의 값이 필요하면 이 설정을 지운다."},
             solved.number, base_hz);
  }
  std::vector<const Value*> stated{settings.find("basefreq"), object.find("basefreq")};
  for (const std::shared_ptr<Object>& line : lines) stated.push_back(line->find("basefreq"));
  for (const Value* value : stated) {
    if (value == nullptr || value->number == solved.number || value->number == base_hz) continue;
    log.warn(
        value->position,
        {"frequency-not-set", "this {0} Hz does not set the frequency of lines, which stays {1} Hz",
         "Start the script with Set DefaultBaseFrequency={0}. OpenDSS on Windows may remember "
         "that from an earlier run.",
         "이 값({0} Hz)은 선로의 주파수를 정하지 않으므로 주파수는 {1} Hz 그대로이다",
         "스크립트 첫머리에 Set DefaultBaseFrequency={0} 행을 넣는다. Windows의 OpenDSS는 이전 "
         "실행의 값을 기억하기도 한다."},
        value->number, solved.number);
    break;
  }
  return solved;
}

/// `lines` are those on it, if it is a geometry.
Conditions conditions_of(const Object& object, const Object& settings, const Selection& lines,
                         Log& log) {
  const Object& owner = object.type == Class::line ? object : settings;
  const Value frequency = frequency_for(object, settings, lines, log);
  const Value* resistivity = owner.find("rho");
  return {.earth = owner.earth(),
          .frequency_hz = frequency,
          .resistivity_ohm_m = resistivity != nullptr
                                   ? *resistivity
                                   : Value{default_resistivity_ohm_m, object.position},
          .uses_gmr = frequency.number > 40.0 && frequency.number < 1000.0};
}

std::optional<EarthReturn> nearest_to(std::string_view earth_model) {
  const std::string name = lower_case(trimmed(earth_model));
  if (name.empty()) return {};
  return name == "deri" ? EarthReturn::deri : EarthReturn::full_carson;
}

/// A geometry has no earth of its own, and a line on it may have another than the script's.
void warn_of_other_earths(const Object& geometry, const Conditions& conditions,
                          const Selection& lines, Log& log) {
  for (const std::shared_ptr<Object>& line : lines) {
    if (line->earth() == conditions.earth &&
        line->number("rho", default_resistivity_ohm_m) == conditions.resistivity_ohm_m.number) {
      continue;
    }
    log.warn(line->position,
             {"line-has-own-earth", "{0} uses {1} with another rho or earth model than this result",
              "Compute that line with --geometry {0}.",
              "{0}: {1}에 이 결과와 다른 rho 또는 대지귀로 모델을 쓴다",
              "그 선로는 --geometry {0} 옵션으로 계산한다."},
             line->full_name(), geometry.full_name());
    return;
  }
}

void warn_of_spacing_lines(const Selection& lines, Log& log) {
  const auto first = std::find_if(lines.begin(), lines.end(),
                                  [](const auto& line) { return line->spacing != nullptr; });
  if (first == lines.end()) return;
  log.warn((*first)->position,
           {"lines-not-computed", "lines on a LineSpacing are not among the script's geometries",
            R"(Compute one with --geometry {0}, or all lines with --geometry "Line.*".)",
            "LineSpacing을 쓰는 선로는 스크립트의 전선 배치에 포함되지 않는다",
            R"(하나는 --geometry {0}, 전부는 --geometry "Line.*" 옵션으로 계산한다.)"},
           (*first)->full_name());
}

}  // namespace

Node tree_in(const Circuit& circuit, const Object& object, const Selection& lines,
             const LoadOptions& options, Log& log) {
  circuit.settings.report_to(log);
  Selection on_it;
  if (object.type == Class::geometry) {
    if (options.geometry.empty()) warn_of_spacing_lines(lines, log);
    std::copy_if(lines.begin(), lines.end(), std::back_inserter(on_it),
                 [&](const auto& line) { return line->geometry.get() == &object; });
  }
  Conditions conditions = conditions_of(object, circuit.settings, on_it, log);
  warn_of_other_earths(object, conditions, on_it, log);
  conditions.earth = nearest_to(options.earth_model).value_or(conditions.earth);
  Node root = tree_of(object, conditions, log);
  if (!options.earth_model.empty()) {
    root.open("earth").put("model",
                           Node::of_text(options.earth_model, position_named("--earth-model")));
  }
  return root;
}

}  // namespace lineconst::opendss
