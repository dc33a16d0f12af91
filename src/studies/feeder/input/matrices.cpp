// A section's own phase matrices.
#include <cmath>

#include "base/quantity.hpp"
#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

/// In SI per metre. The unit is one of `dimension` over one of length.
Block read_triangle(const Node& node, Phases phases, Dimension dimension,
                    std::string_view example) {
  std::string_view rest = node.text;
  Block block;
  bool is_whole = true;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j <= i && phases[i]; ++j) {
      if (!phases[j]) continue;
      rest = trimmed(rest);
      const double value = take_number(rest).value_or(std::nan(""));
      is_whole = is_whole && std::abs(value) < 1e12;
      block[i][j] = block[j][i] = value;
    }
    rest = trimmed(rest);
    if (phases[i] && rest.starts_with('|')) rest.remove_prefix(1);
  }
  const std::vector<std::string> units = split(rest, '/');
  const std::optional<Unit> unit =
      units.size() == 2 ? find_unit(units[0], dimension) : std::nullopt;
  const std::optional<Unit> span = unit ? find_unit(units[1], Dimension::length) : std::nullopt;
  if (is_whole && unit && span) return block * (unit->factor / span->factor);
  refuse(node,
         {"bad-matrix", "it is not the lower triangle for phases {0}, with a unit per length",
          R"(Row n has n numbers, and the unit comes last. For two phases: "{1}".)",
          "{0}상의 하삼각 행렬과 길이당 단위로 읽을 수 없다",
          R"(n번째 행에 숫자 n개를 적고 끝에 단위를 적는다. 2상의 예: "{1}".)"},
         letters_of(phases), example);
}

/// Sylvester's criterion on R + X, which a line's matrices meet.
bool is_passive(const Block& z, Phases phases) {
  Block sum;
  for (std::size_t i = 0; i < 3; ++i) {
    if (z[i][i].real() < 0.0 || z[i][i].imag() < 0.0) return false;
    for (std::size_t j = 0; j < 3; ++j) sum[i][j] = z[i][j].real() + z[i][j].imag();
  }
  for (std::size_t p = 0; p < 3; ++p) {
    if (!phases[p]) continue;
    if (!(reciprocal(sum, phases)[p][p].real() > 0.0)) return false;
    phases.reset(p);
  }
  return true;
}

}  // namespace

SectionMatrices read_matrices(const Node& section, Phases phases) {
  if (!section.has("r_matrix") || !section.has("x_matrix")) {
    refuse(section, {"wrong-parts", "the section needs both r_matrix and x_matrix", "",
                     "구간에는 r_matrix와 x_matrix가 모두 필요하다", ""});
  }
  const auto ohms = [&](const char* key) {
    return read_triangle(section.at(key), phases, Dimension::resistance, "0.35 | 0.16 0.34 ohm/km");
  };
  SectionMatrices matrices{.z_ohm_per_m =
                               ohms("r_matrix") + (ohms("x_matrix") * Complex(0.0, 1.0))};
  if (!is_passive(matrices.z_ohm_per_m, phases)) {
    refuse(section.place_of("x_matrix"),
           {"bad-matrix",
            "no line has these matrices: a self term is too small beside the mutual ones",
            "Check their signs and their order. Each row ends with its self term.",
            "자기 임피던스가 상호 임피던스에 비해 너무 작아 선로의 행렬일 수 없다",
            "부호와 순서를 확인한다. 각 행의 마지막 값이 자기 임피던스이다."});
  }
  if (const Node* c = section.find("c_matrix"))
    matrices.c_f_per_m = read_triangle(*c, phases, Dimension::capacitance, "9.5 | -2.1 9.3 nF/km");
  return matrices;
}

}  // namespace lineconst::feeder
