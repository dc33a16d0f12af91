// Each reduction against the long way round, through the inverse of the primitive matrix.
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "lineconst/sheaths.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::ElementsAre;
using Groups = std::vector<std::vector<std::size_t>>;

/// Sums the rows and columns of each group; those in none drop out.
ComplexMatrix summed(const ComplexMatrix& matrix, const Groups& groups) {
  ComplexMatrix sums(groups.size(), groups.size());
  for (std::size_t i = 0; i < groups.size(); ++i) {
    for (std::size_t j = 0; j < groups.size(); ++j) {
      for (const std::size_t row : groups[i]) {
        for (const std::size_t column : groups[j]) sums(i, j) += matrix(row, column);
      }
    }
  }
  return sums;
}

ComplexMatrix reduced(const ComplexMatrix& z, const Groups& groups) {
  return inverse(summed(inverse(z), groups));
}

const Groups& three_phases() {
  static const Groups groups{{0}, {1}, {2}};
  return groups;
}

TEST(Kron, ReducingTheFourWireMatrixGivesTheThreeWireOne) {
  const LineConstants four = computed(pole_text(), {{"wire.N.grounded", "false"}});
  const LineConstants three = computed(pole_text());
  EXPECT_THAT(four.phase.labels, ElementsAre("A", "B", "C", "N"));
  EXPECT_THAT(codes_of(four.warnings), ElementsAre("kept-rows"));
  EXPECT_LT(
      matrix_error(three.phase.z_ohm_per_km, reduced(four.phase.z_ohm_per_km, three_phases())),
      1e-14);
  EXPECT_LT(matrix_error(three.phase.y_us_per_km, summed(four.phase.y_us_per_km, three_phases())),
            1e-14);
}

TEST(Kron, ASegmentedWireIsAbsentFromZAndGroundedInY) {
  const LineConstants segmented = computed(pole_text(), {{"wire.N.segmented", "true"}});
  EXPECT_LT(matrix_error(segmented.phase.z_ohm_per_km,
                         computed(pole_text(), {{"neutral", "none"}}).phase.z_ohm_per_km),
            1e-15);
  EXPECT_LT(matrix_error(segmented.phase.y_us_per_km, computed(pole_text()).phase.y_us_per_km),
            1e-15);
}

TEST(Bundles, AreMergedExactlyAndCloselyByTheEquivalentRadius) {
  Line line = with(parse_line(pole_text()), {{"neutral", "none"},
                                             {"wire.A.x", "-9 m"},
                                             {"wire.C.x", "9 m"},
                                             {"wire.*.bundle.count", "2"},
                                             {"wire.*.bundle.spacing", "400 mm"}});
  const LineConstants exact = compute(line);
  EXPECT_THAT(exact.primitive.labels, ElementsAre("A.2", "A.1", "B.2", "B.1", "C.2", "C.1"));
  EXPECT_LT(matrix_error(exact.phase.z_ohm_per_km,
                         reduced(exact.primitive.z_ohm_per_km, {{0, 1}, {2, 3}, {4, 5}})),
            1e-14);

  line.set("wire.*.bundle.method", "equivalent-radius");
  const LineConstants quick = compute(line);
  const LineConstants by_hand = computed(
      pole_text(), {{"neutral", "none"},
                    {"wire.A.x", "-9 m"},
                    {"wire.C.x", "9 m"},
                    {"conductors.own.diameter", exact_text(2 * std::sqrt(9.0 * 400)) + " mm"},
                    {"conductors.own.gmr", exact_text(std::sqrt(7.3 * 400)) + " mm"},
                    {"conductors.own.ac_resistance", "0.09 ohm/km"}});
  EXPECT_LT(matrix_error(quick.phase.z_ohm_per_km, by_hand.phase.z_ohm_per_km), 1e-14);
  EXPECT_LT(matrix_error(quick.phase.y_us_per_km, by_hand.phase.y_us_per_km), 1e-14);
  EXPECT_LT(matrix_error(quick.phase.z_ohm_per_km, exact.phase.z_ohm_per_km), 1e-3);
}

TEST(Rows, FollowTheLabelsAndNotTheFile) {
  const LineConstants plain = computed(pole_text());
  const LineConstants swapped =
      computed(pole_text(), {{"wire[1].phase", "C"}, {"wire[3].phase", "A"}});
  EXPECT_THAT(swapped.primitive.labels, ElementsAre("C", "B", "A", "N"));
  EXPECT_LT(
      matrix_error(swapped.phase.z_ohm_per_km, summed(plain.phase.z_ohm_per_km, {{2}, {1}, {0}})),
      1e-15);
}

TEST(Rows, AMissingPhaseLeavesNoRowAndNoSequence) {
  std::string text = pole_text();
  for (const char* phase : {"{ phase = \"A\"", "{ phase = \"C\""})
    text = replaced(text, phase, "# ");
  const LineConstants line = computed(text);
  EXPECT_THAT(line.phase.labels, ElementsAre("B"));
  EXPECT_TRUE(line.sequence.empty());
  const ComplexMatrix& z = line.primitive.z_ohm_per_km;
  EXPECT_LT(
      relative_error(line.laterals.at(0).zs_ohm_per_km, z(0, 0) - z(0, 1) * z(0, 1) / z(1, 1)),
      1e-15);
}

TEST(Sequence, IsTheMeanSelfAndMutualOnThePercentBase) {
  const LineConstants line = computed(pole_text());
  const SequenceValues& values = line.sequence.at(0);
  const ComplexMatrix& z = line.phase.z_ohm_per_km;
  const Complex self = (z(0, 0) + z(1, 1) + z(2, 2)) / 3.0;
  const Complex mutual = (z(0, 1) + z(0, 2) + z(1, 2)) / 3.0;
  EXPECT_LT(relative_error(values.z1_ohm_per_km, self - mutual), 1e-15);
  EXPECT_LT(relative_error(values.z0_pct_per_km.value(), 100.0 * (self + 2.0 * mutual) / 5.2441),
            1e-15);
  EXPECT_LT(relative_error(values.y1_pct_per_km.value(), 1e-4 * values.y1_us_per_km * 5.2441),
            1e-15);

  const RealMatrix& partial = line.phase.partial_c_nf_per_km;
  const double to_earth = (partial(0, 0) + partial(1, 1) + partial(2, 2)) / 3;
  EXPECT_NEAR(values.c0_nf_per_km, to_earth, 1e-13);
  EXPECT_NEAR(values.c1_nf_per_km, to_earth + partial(0, 1) + partial(0, 2) + partial(1, 2), 1e-13);
}

TEST(Sequence, UnbalanceIsThatOfTheCurrentsUnderABalancedVoltage) {
  const LineConstants line = computed(pole_text());
  const Complex a = std::polar(1.0, 2 * pi / 3);
  ComplexMatrix voltages(3, 1);
  voltages(0, 0) = 1.0;
  voltages(1, 0) = a * a;
  voltages(2, 0) = a;
  const ComplexMatrix i = solve(line.phase.z_ohm_per_km, voltages);
  const double positive = std::abs(i(0, 0) + a * i(1, 0) + a * a * i(2, 0));
  EXPECT_NEAR(line.sequence[0].zero_sequence_unbalance_pct,
              100 * std::abs(i(0, 0) + i(1, 0) + i(2, 0)) / positive, 1e-11);
  EXPECT_NEAR(line.sequence[0].negative_sequence_unbalance_pct,
              100 * std::abs(i(0, 0) + a * a * i(1, 0) + a * i(2, 0)) / positive, 1e-11);
}

TEST(Circuits, HaveTheirOwnBaseAndAZeroSequenceMutual) {
  const LineConstants line =
      compute(with(load_line("kepco-22.9kv-double-circuit"), {{"circuits.2.voltage", "6.6 kV"}}));
  EXPECT_THAT(line.phase.labels, ElementsAre("A1", "B1", "C1", "A2", "B2", "C2"));
  EXPECT_NEAR(line.sequence.at(1).base_ohm.value(), 0.4356, 1e-15);
  const Complex z0m = summed(line.phase.z_ohm_per_km, {{0, 1, 2}, {3, 4, 5}})(0, 1) / 3.0;
  EXPECT_LT(relative_error(line.mutual.at(0).z0m_ohm_per_km, z0m), 1e-15);
  EXPECT_LT(relative_error(line.mutual[0].z0m_pct_per_km.value(), 100.0 * z0m / (22.9 * 6.6 / 100)),
            1e-15);
}

TEST(Transposition, InSectionsIsTheWeightedSumOfThePoles) {
  const std::string sections =
      "transposition = [{ length = '3 km', order = 'ABC' }, { length = '1 km', order = 'BCA' }]\n";
  const LineConstants moved = computed(
      pole_text(), {{"wire[1].phase", "B"}, {"wire[2].phase", "C"}, {"wire[3].phase", "A"}});
  const LineConstants plain = computed(pole_text());
  const LineConstants line = computed(sections + pole_text());
  EXPECT_LT(matrix_error(line.phase.z_ohm_per_km,
                         plain.phase.z_ohm_per_km * 0.75 + moved.phase.z_ohm_per_km * 0.25),
            1e-15);
  EXPECT_LT(matrix_error(line.phase.y_us_per_km,
                         plain.phase.y_us_per_km * 0.75 + moved.phase.y_us_per_km * 0.25),
            1e-15);
  EXPECT_GT(line.sequence[0].negative_sequence_unbalance_pct, 1.0);
}

TEST(Transposition, BalancesEachCircuitOrAllOfThem) {
  const Line tower = load_line("tower-154kv");
  const LineConstants plain = compute(tower);
  const LineConstants each = compute(with(tower, {{"transposition", "circuit-wise"}}));
  EXPECT_LT(each.sequence[0].negative_sequence_unbalance_pct, 1e-12);
  EXPECT_LT(relative_error(each.sequence[1].z1_ohm_per_km, plain.sequence[1].z1_ohm_per_km), 1e-14);
  EXPECT_LT(relative_error(each.phase.z_ohm_per_km(0, 5), plain.mutual[0].z0m_ohm_per_km / 3.0),
            1e-14);

  const LineConstants all = compute(with(tower, {{"transposition", "full"}}));
  const ComplexMatrix& z = all.phase.z_ohm_per_km;
  EXPECT_EQ(z(0, 1), z(2, 4));
  EXPECT_LT(relative_error(6.0 * z(0, 0) + 30.0 * z(0, 1),
                           summed(plain.phase.z_ohm_per_km, {{0, 1, 2, 3, 4, 5}})(0, 0)),
            1e-14);
  EXPECT_THAT(codes_of(all.warnings), ElementsAre("full-transposition"));
}

TEST(Bonding, GroundsOrOpensTheScreens) {
  const LineConstants kept = computed(trench_text(), {{"bonding", "none"}});
  EXPECT_THAT(kept.phase.labels, ElementsAre("A", "B", "C", "A.sheath", "B.sheath", "C.sheath"));
  const LineConstants both = computed(trench_text());
  const LineConstants single = computed(trench_text(), {{"bonding", "single-point"}});
  EXPECT_LT(matrix_error(both.phase.z_ohm_per_km, reduced(kept.phase.z_ohm_per_km, three_phases())),
            1e-13);
  EXPECT_EQ(single.phase.z_ohm_per_km, summed(kept.phase.z_ohm_per_km, three_phases()));
  EXPECT_EQ(single.phase.y_us_per_km, both.phase.y_us_per_km);
}

TEST(Bonding, CrossBondingIsThreeSectionsInSeries) {
  const ComplexMatrix z = computed(trench_text(), {{"bonding", "none"}}).phase.z_ohm_per_km;
  const ComplexMatrix crossed = z * 0.2 + summed(z, {{0}, {1}, {2}, {4}, {5}, {3}}) * 0.3 +
                                summed(z, {{0}, {1}, {2}, {5}, {3}, {4}}) * 0.5;
  const ComplexMatrix turned = z * 0.2 + summed(z, {{2}, {0}, {1}, {3}, {4}, {5}}) * 0.3 +
                               summed(z, {{1}, {2}, {0}, {3}, {4}, {5}}) * 0.5;
  Settings settings{{"bonding", "cross-bonded"}, {"minor_sections", "200 m, 300 m, 500 m"}};
  EXPECT_LT(matrix_error(computed(trench_text(), settings).phase.z_ohm_per_km,
                         reduced(crossed, three_phases())),
            1e-13);
  settings.emplace_back("transpose_cores", "true");
  EXPECT_LT(matrix_error(computed(trench_text(), settings).phase.z_ohm_per_km,
                         reduced(turned, three_phases())),
            1e-13);
}

TEST(Bonding, EarthingResistanceLiesInTheScreensCommonReturn) {
  const Line cable =
      with(load_line("cable-trefoil"), {{"length", "2 km"}, {"earthing_resistance", "5 ohm"}});
  const ComplexMatrix z =
      summed(compute(cable).primitive.z_ohm_per_km, {{0, 2, 4}, {1, 3, 5}}) * (1.0 / 3);
  const Complex returning = z(0, 1) / (z(1, 1) + 3.0 * 2 * 5.0 / 2);
  EXPECT_LT(relative_error(compute(cable).sequence[0].z0_ohm_per_km, z(0, 0) - z(0, 1) * returning),
            1e-6);

  const SheathStudy fault = study_sheaths(cable, {{.label = "A", .current_a = 1e3}});
  EXPECT_LT(relative_error(fault.earth_current_a, -1e3 * (1.0 - returning)), 1e-3);
  EXPECT_NEAR(fault.conductors[1].standing_voltage_v.value(), 5.0 * std::abs(1e3 * returning), 1.0);
}

TEST(Bonding, BetweenStationsThatResistanceLiesInTheEarthsPath) {
  const Line cable =
      with(load_line("cable-trefoil"),
           {{"length", "2 km"}, {"earthing_resistance", "5 ohm"}, {"earthing_path", "earth"}});
  const ComplexMatrix z =
      summed(compute(cable).primitive.z_ohm_per_km, {{0, 2, 4}, {1, 3, 5}}) * (1.0 / 3);
  const double earth = 3.0 * 2 * 5.0 / 2;
  EXPECT_LT(
      relative_error(compute(cable).sequence[0].z0_ohm_per_km,
                     z(0, 0) + earth - (z(0, 1) + earth) * (z(0, 1) + earth) / (z(1, 1) + earth)),
      1e-6);
  // A screen that is bonded to both stations stands at no voltage to either.
  EXPECT_LT(study_sheaths(cable, {{.label = "A", .current_a = 1e3}})
                .conductors[1]
                .standing_voltage_v.value(),
            1e-8);
}

TEST(Bonding, ParallelCablesShareTheirPhase) {
  Settings second;
  for (const auto& [key, value] :
       Settings{{"formation", "flat"}, {"type", "CNCV 325"}, {"x", "1 m"}, {"depth", "1 m"}}) {
    second.emplace_back("laying[2]." + key, value);
  }
  const LineConstants line = compute(with(load_line("cable-trefoil"), second));
  EXPECT_EQ(line.primitive.labels.at(7), "A.2.sheath");
  EXPECT_LT(matrix_error(line.phase.z_ohm_per_km,
                         reduced(line.primitive.z_ohm_per_km, {{0, 6}, {2, 8}, {4, 10}})),
            1e-13);
}

}  // namespace
}  // namespace lineconst::test
