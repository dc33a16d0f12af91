// What must hold for every line, tried on seeded random ones.
#include <gtest/gtest.h>

#include <algorithm>

#include "base/text.hpp"
#include "support/lines.hpp"
#include "support/oracles.hpp"

namespace lineconst::test {
namespace {

/// How the same line is written down.
struct Manner {
  bool reversed = false;
  double shift_m = 0.0;
  bool in_feet = false;
};

/// Draws the same numbers whatever the manner, so that equal seeds give the same line.
class LineMaker {
 public:
  explicit LineMaker(Manner manner) : manner_(manner) {}

  std::string next(bool wires, bool cables) {
    std::string text =
        filled("frequency = '{0} Hz'\nearth.resistivity = '{1} ohm*m'\nbonding = '{2}'\n",
               random_.logarithmic(1e-3, 1e8), random_.logarithmic(0.1, 1e4),
               std::array{"both-ends", "single-point", "cross-bonded", "none"}.at(count_++ % 4));
    text += types();
    std::vector<std::string> entries;
    if (wires) add_wires(entries);
    if (cables) add_cables(entries);
    if (manner_.reversed) std::reverse(entries.begin(), entries.end());
    return text + joined(entries, "");
  }

 private:
  [[nodiscard]] std::string length(double metres) const {
    return manner_.in_feet ? "'" + exact_text(metres / 0.3048) + " ft'"
                           : "'" + exact_text(metres * 1e3) + " mm'";
  }
  std::string length(double low, double high) { return length(random_.between(low, high)); }
  std::string x(double low, double high) {
    return length(random_.between(low, high) + manner_.shift_m);
  }

  std::string types() {
    const double resistance = random_.logarithmic(0.03, 2.0);
    std::string text = filled("[conductors.w]\ndc_resistance = '{0}'\n",
                              manner_.in_feet ? exact_text(resistance * 1.609344) + " ohm/mi"
                                              : exact_text(resistance) + " ohm/km");
    text += "diameter = " + length(0.01, 0.03);
    text += "\ninner_diameter = " + length(0.0, 0.008);
    text += "\n[cables.c]\nlayers = [{ kind = 'conductor', material = 'copper', diameter = " +
            length(0.01, 0.03);
    for (const std::string_view layer :
         {"kind = 'insulation', relative_permittivity = 2.3, loss_tangent = 0.002",
          "kind = 'conductor', material = 'lead'", "kind = 'insulation', relative_permittivity = 4",
          "kind = 'conductor', material = 'steel', relative_permeability = 80",
          "kind = 'insulation', relative_permittivity = 4"}) {
      text += filled(" }},\n{{ {0}, thickness = {1}", layer, length(0.001, 0.004));
    }
    return text + " }]\n";
  }

  void add_wires(std::vector<std::string>& entries) {
    double left = -12.0;
    for (const char phase : std::string("ABCNGG")) {
      std::string entry =
          filled("[[wire]]\nphase = '{0}'\nconductor = 'w'\nx = {1}\n", phase, x(left, left + 3));
      entry += "height = " + length(5, 40) + "\n";
      if (random_.between(0, 1) < 0.3) entry += "bundle = { count = 3, spacing = '0.4 m' }\n";
      entries.push_back(entry);
      left += 4.0;
    }
  }

  void add_cables(std::vector<std::string>& entries) {
    double left = -1.0;
    for (const char phase : std::string("ABCCBA")) {
      const std::string entry =
          filled("[[cable]]\nphase = '{0}'\ncircuit = 2\ntype = 'c'\nx = {1}\n", phase,
                 x(left, left + 0.2));
      entries.push_back(entry + "depth = " + length(0.5, 3) + "\n");
      left += 0.3;
    }
    std::string pipe =
        "[[pipe]]\ninner_diameter = '0.2 m'\nrelative_permittivity = 3\nx = " + x(5, 9);
    pipe += "\ndepth = " + length(1, 3);
    entries.push_back(
        pipe +
        "\nlayers = [{ kind = 'conductor', thickness = '6 mm', material = 'steel', "
        "relative_permeability = 500 },"
        " { kind = 'insulation', thickness = '3 mm', relative_permittivity = 2.3 }]\n");
    for (const char phase : std::string("ABC")) {
      entries.push_back(
          filled("[[cable]]\nphase = '{0}'\ncircuit = 3\ntype = 'c'\npipe = 1\nangle = '{1} "
                 "deg'\noffset = {2}\n",
                 phase, 120 * (phase - 'A'), length(0.045, 0.06)));
    }
  }

  Manner manner_;
  Random random_;
  std::size_t count_ = 0;
};

/// By Cholesky's factorisation.
template <typename Entry>
bool real_part_is_positive_definite(const Matrix<Entry>& matrix) {
  RealMatrix factor(matrix.rows(), matrix.rows());
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      double rest = std::real(matrix(i, j));
      for (std::size_t k = 0; k < j; ++k) rest -= factor(i, k) * factor(j, k);
      if (i == j && !(rest > 0.0)) return false;
      factor(i, j) = i == j ? std::sqrt(rest) : rest / factor(j, j);
    }
  }
  return true;
}

double asymmetry(const ComplexMatrix& matrix) {
  ComplexMatrix mirrored = matrix;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.rows(); ++j) mirrored(i, j) = matrix(j, i);
  }
  return matrix_error(mirrored, matrix);
}

struct Family {
  const char* name;
  bool wires;
  bool cables;
  int lines;
};

class AnyLine : public testing::TestWithParam<Family> {};

TEST_P(AnyLine, IsReciprocalAndPassive) {
  LineMaker maker({});
  for (int n = 0; n < GetParam().lines; ++n) {
    const std::string text = maker.next(GetParam().wires, GetParam().cables);
    SCOPED_TRACE(text);
    const LineConstants line = compute(parse_line(text), {.steps = true});
    EXPECT_LT(asymmetry(line.steps->p_km_per_uf), 1e-14);
    for (const LineMatrices* matrices : {&line.primitive, &line.phase}) {
      EXPECT_LT(asymmetry(matrices->z_ohm_per_km), 1e-14);
      EXPECT_LT(asymmetry(matrices->y_us_per_km), 1e-14);
      EXPECT_TRUE(real_part_is_positive_definite(matrices->z_ohm_per_km));
      EXPECT_TRUE(real_part_is_positive_definite(matrices->c_nf_per_km));
    }
  }
}

TEST_P(AnyLine, DoesNotDependOnOrderOriginOrUnits) {
  for (const Manner manner :
       {Manner{.reversed = true}, Manner{.shift_m = 37.5}, Manner{.in_feet = true}}) {
    LineMaker plain({});
    LineMaker other(manner);
    for (int n = 0; n < GetParam().lines / 2; ++n) {
      const LineConstants expected = computed(plain.next(GetParam().wires, GetParam().cables));
      const LineConstants actual = computed(other.next(GetParam().wires, GetParam().cables));
      EXPECT_EQ(actual.phase.labels, expected.phase.labels);
      EXPECT_LT(matrix_error(actual.phase.z_ohm_per_km, expected.phase.z_ohm_per_km), 1e-11);
      EXPECT_LT(matrix_error(actual.phase.y_us_per_km, expected.phase.y_us_per_km), 1e-11);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeded, AnyLine,
                         testing::Values(Family{"Overhead", true, false, 100},
                                         Family{"Buried", false, true, 40},
                                         Family{"Mixed", true, true, 12}),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace lineconst::test
