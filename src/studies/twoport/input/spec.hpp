// A checked chain. Its voltages are in kV between phases and its powers in three-phase MVA, so that
// V^2 / S is in ohms per phase.
#pragma once

#include <array>
#include <cstdint>

#include "base/log.hpp"
#include "lineconst/constants.hpp"

namespace lineconst {
namespace twoport {

enum class LineModel : std::uint8_t {
  exact,
  short_line,
  nominal_pi,
  nominal_t,
  gamma,           ///< The shunt at the sending end of each cell.
  reversed_gamma,  ///< The shunt at its receiving end.
  series_2,        ///< The first two terms of each power series.
  series_3,
};

inline constexpr std::array<Phrase, 8> model_names{{{"exact", "분포정수"},
                                                    {"short", "단거리"},
                                                    {"nominal-pi", "공칭 π"},
                                                    {"nominal-t", "공칭 T"},
                                                    {"gamma", "Γ형"},
                                                    {"reversed-gamma", "역 Γ형"},
                                                    {"series-2", "급수 2항"},
                                                    {"series-3", "급수 3항"}}};

inline constexpr int most_sections = 1'000'000;

enum class ElementKind : std::uint8_t { line, cable, series, shunt, transformer };

inline constexpr std::array<Phrase, 5> element_names{{{"line", "선로"},
                                                      {"cable", "케이블"},
                                                      {"series", "직렬 요소"},
                                                      {"shunt", "병렬 요소"},
                                                      {"transformer", "변압기"}}};

struct Element {
  ElementKind kind = ElementKind::line;
  std::string name{};
  Complex z_ohm{};  ///< The whole of it, at its sending side's voltage.
  Complex y_s{};
  double length_km = 0.0;
  double ratio = 1.0;  ///< Of the ideal transformer that follows its impedance.
  std::optional<double> nominal_kv{};
  bool three_phase = true;
  std::vector<Text> basis{};
  std::optional<Line> line{};
  std::optional<LineConstants> constants{};
  Position position{};
  std::string given{};

  [[nodiscard]] bool is_line() const { return kind <= ElementKind::cable; }
};

/// What is known at the two ends. One of the two voltages is there.
struct Demand {
  bool asked = false;  ///< False for the state at no load that comes unasked.
  Complex power_mva{};
  Complex direction = 1.0;  ///< Of the power, or of the power factor alone; of unit size.
  bool at_sending_end = false;
  std::optional<double> sending_kv{};
  std::optional<double> receiving_kv{};
  std::optional<double> hold_kv{};
  Position position{};
  Position hold_position{};
};

}  // namespace twoport

struct ChainSpec {
  std::string name{};
  std::optional<double> frequency_hz{};
  twoport::LineModel model = twoport::LineModel::exact;
  int sections = 1;
  double tolerance = 0.01;
  std::vector<twoport::Element> elements{};
  std::optional<double> receiving_nominal_kv{};
  std::optional<twoport::Demand> demand{};
  Position origin{};
  std::vector<Diagnostic> warnings{};
};

}  // namespace lineconst
