#include "lineconst/batch.hpp"

#include <gmock/gmock.h>

#include "base/text.hpp"
#include "lineconst/table.hpp"
#include "support/lines.hpp"
#include "support/oracles.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;

struct Varied {
  std::string path;
  std::string unit;
  double least;
  double most;
};

/// The batch against `compute` on each case by itself, bit for bit.
void expect_same_as_compute(const Line& line, const std::vector<Varied>& inputs,
                            const std::vector<std::string>& phases) {
  constexpr std::size_t count = 43;  // The last block is not full.
  Random random;
  std::vector<std::string> names;
  std::vector<std::vector<double>> numbers(inputs.size());
  for (std::size_t n = 0; n < count; ++n) {
    names.push_back(phases[n % phases.size()]);
    for (std::size_t k = 0; k < inputs.size(); ++k)
      numbers[k].push_back(random.logarithmic(inputs[k].least, inputs[k].most));
  }
  std::vector<BatchColumn> columns{{.path = "phase", .texts = names}};
  for (std::size_t k = 0; k < inputs.size(); ++k) {
    columns.push_back({.path = inputs[k].path, .unit = inputs[k].unit, .numbers = numbers[k]});
  }
  std::vector<BatchValues> one(count);
  std::vector<BatchValues> three(count);
  compute_batch(line, columns, one, 1, {.threads = 1});
  compute_batch(line, columns, three, 1, {.threads = 3});
  for (std::size_t n = 0; n < count; ++n) {
    Line alone = with(line, {{"phase", names[n]}});
    for (std::size_t k = 0; k < inputs.size(); ++k)
      alone.set(inputs[k].path, exact_text(numbers[k][n]) + " " + inputs[k].unit);
    const SequenceValues expected = compute(alone).sequence.at(0);
    for (const BatchValues& values : {one[n], three[n]}) {
      EXPECT_EQ(std::vector({values.z1_ohm_per_km, values.z0_ohm_per_km, values.y1_us_per_km,
                             values.y0_us_per_km}),
                std::vector({expected.z1_ohm_per_km, expected.z0_ohm_per_km, expected.y1_us_per_km,
                             expected.y0_us_per_km}))
          << "case " << n;
    }
  }
}

TEST(Batch, OfPolesHasTheBitsOfCompute) {
  // The ranges reach every method of Carson's function, and values that draw warnings.
  expect_same_as_compute(with(load_line("kepco-22.9kv"), {{"transposition", "full"}}),
                         {{"frequency", "kHz", 1e-4, 1e5},
                          {"earth.resistivity", "ohm*m", 0.05, 2e5},
                          {"wire.N.height", "ft", 4, 35},
                          {"wire[3].x", "m", 0.8, 300}},
                         {"ACSR 95", "ACSR-OC 160", "Drake"});
}

TEST(Batch, OfBundledTowersHasTheBitsOfCompute) {
  expect_same_as_compute(load_line("tower-154kv"),
                         {{"wire.A1.height", "m", 30, 34}, {"wire.B2.x", "m", 4, 6}}, {"ACSR 410"});
}

TEST(Batch, OfCablesHasTheBitsOfCompute) {
  const Line cable =
      with(load_line("cable-flat"),
           {{"bonding", "cross-bonded"}, {"earthing_resistance", "2 ohm"}, {"length", "1 km"}});
  expect_same_as_compute(cable, {{"frequency", "Hz", 1, 1e7}}, {"CNCV 60", "CNCV 325"});
  expect_same_as_compute(cable, {{"length", "km", 0.1, 10}}, {"CNCV 60"});
  expect_same_as_compute(cable, {{"temperature", "degC", 10, 90}}, {"CNCV 60"});
}

TEST(Batch, NamesItsBadCasesAndWarnsOfItsExtremes) {
  const Line pole = with(load_line("kepco-22.9kv"), {{"wire.N.x", "0.49 m"}});
  std::vector<BatchValues> results(4);
  const auto run = [&](const std::string& path, const std::string& unit,
                       const std::vector<double>& numbers) {
    return compute_batch(pole, {{.path = path, .unit = unit, .numbers = numbers}}, results);
  };
  EXPECT_THAT(error_of([&] { run("wire.N.height", "m", {11, 12, 13.05, std::nan("")}); }),
              AllOf(HasSubstr("overlap"), HasSubstr("case 3 cannot"), HasSubstr("case 4 cannot")));
  EXPECT_THAT(error_of([&] { run("wire.N.height", "m", {11, 12}); }),
              HasSubstr("each of the 4 cases"));
  EXPECT_THAT(error_of([&] { run("wire.N.height", "ohm", {11, 11, 11, 11}); }),
              HasSubstr("not a unit of length"));
  EXPECT_THAT(codes_of(run("frequency", "Hz", {50, 60, 3e5, 70})), Contains("ground-wire-range"));
}

/// The last case draws the warning, though no input is least or greatest there, and no other does.
void expect_warning_of_last(const Line& line, const std::vector<BatchColumn>& columns,
                            const std::string& code) {
  const std::size_t count = columns[0].numbers.size();
  std::vector<Diagnostic> last;
  for (std::size_t n = 0; n < count; ++n) {
    Line alone = line;
    for (const BatchColumn& column : columns)
      alone.set(column.path, exact_text(column.numbers[n]) + " " + column.unit);
    last = compute(alone).warnings;
    std::erase_if(last, [&](const Diagnostic& warning) { return warning.code != code; });
    ASSERT_EQ(last.size(), n + 1 == count ? 1U : 0U) << code << ", case " << n;
  }
  std::vector<BatchValues> results(count);
  EXPECT_THAT(compute_batch(line, columns, results), Contains(last[0])) << code;
}

TEST(Batch, MissesNoRangeWarningBetweenItsExtremes) {
  using Numbers = std::vector<double>;
  const Line pole = load_line("kepco-22.9kv");
  const Numbers hertz{1e5, 60, 9e4};
  const Numbers soils{1, 1e5, 9e4};
  const std::vector<BatchColumn> both{{"frequency", "Hz", hertz},
                                      {"earth.resistivity", "ohm*m", soils}};
  expect_warning_of_last(pole, both, "earth-permittivity");
  expect_warning_of_last(load_line("cable-flat"), both, "earth-permittivity");
  expect_warning_of_last(with(pole, {{"earth.relative_permittivity", "10"}}), both,
                         "earth-admittance-range");
  expect_warning_of_last(
      pole,
      {{"frequency", "MHz", Numbers{2, 0.1, 1.9}}, {"wire.G.height", "m", Numbers{14, 30, 29}}},
      "radiation");
  expect_warning_of_last(with(pole, {{"earth.model", "modified-carson"}}),
                         {{"frequency", "Hz", Numbers{1e3, 1, 900}},
                          {"earth.resistivity", "ohm*m", Numbers{1e4, 10, 20}}},
                         "modified-carson-range");
  // The neutral passes close under phase B.
  expect_warning_of_last(with(pole, {{"frequency", "5 kHz"}, {"wire.N.height", "13.035 m"}}),
                         {{"wire.N.x", "m", Numbers{0.0, 0.8, 0.49}}}, "proximity-range");
  expect_warning_of_last(pole,
                         {{"frequency", "Hz", hertz},
                          {"earth.resistivity", "ohm*m", soils},
                          {"temperature", "degC", Numbers{10, 50, 30}}},
                         "earth-permittivity");
}

TEST(Batch, MissesNoWarningOfItsInputsBetweenItsExtremes) {
  using Numbers = std::vector<double>;
  const Numbers heights{3.0, 11.0, 3.5};
  const Numbers sags{0.1, 5.0, 3.0};  // The last wire hangs 1.5 m high on average.
  std::vector<BatchValues> results(3);
  const std::vector<Diagnostic> warnings =
      compute_batch(load_line("kepco-22.9kv"),
                    {{"wire.N.height", "m", heights}, {"wire.N.sag", "m", sags}}, results);
  ASSERT_THAT(codes_of(warnings), testing::ElementsAre("unusual-value"));
  EXPECT_THAT(to_text(warnings[0]), AllOf(HasSubstr("case 3"), HasSubstr("3.5 m")));
}

TEST(Table, HoldsEachRowsNumbersToItsLabel) {
  const Workspace folder;
  folder.write("list.csv", "formation,wire.B.height (m)\nflat,13.06\nflat,13.1\nflat,14\n");
  EXPECT_THAT(folder.run("table list.csv --line kepco-22.9kv --format csv --threads 1").err,
              HasSubstr("row 4 is left out"));
}

TEST(Batch, SaysWhyAPathDoesNotReachALibrarysConductor) {
  const std::vector<double> diameters{18.0, 19.0};
  std::vector<BatchValues> results(2);
  EXPECT_THAT(error_of([&] {
                compute_batch(load_line("kepco-22.9kv"),
                              {{"conductors.KS ACSR 160.diameter", "mm", diameters}}, results);
              }),
              HasSubstr("none of the library's values"));
}

TEST(Batch, HasTheSameWarningsOnAnyThreads) {
  Random random;
  std::vector<double> hertz(3000);
  std::vector<double> soils(hertz.size());
  for (double& value : hertz) value = random.logarithmic(1.0, 3e6);
  for (double& value : soils) value = random.logarithmic(1.0, 1e4);
  const std::vector<BatchColumn> columns{{"frequency", "Hz", hertz},
                                         {"earth.resistivity", "ohm*m", soils}};
  std::vector<BatchValues> results(hertz.size());
  const Line pole = load_line("kepco-22.9kv");
  EXPECT_EQ(compute_batch(pole, columns, results, 1, {.threads = 1}),
            compute_batch(pole, columns, results, 1, {.threads = 4}));
}

TEST(Table, WithoutMatricesHasTheSameValuesAndWarnings) {
  const auto read = [](const std::string& path) -> std::optional<std::string> {
    if (path != "study.toml") return {};
    return R"(line = "kepco-22.9kv"
      case = [{ ground = "none" }, { ground = "GSW 38" }, { neutral = "none" }]
      [axes]
      "wire[4].x" = ["0.2 m", "-1 ft"]
      earth.resistivity = ["1e6 ohm*m", "100 ohm*m", "9e4 ohm*m"]
      frequency = ["60 Hz", "5 kHz"]
      length = ["1 km", "none", "300 m"])";
  };
  const Study study = load_study("study.toml", {.read_file = read});
  std::vector<LineConstants> whole;
  tabulate(study, [&](const TableRow& row) { whole.push_back(row.constants); });
  std::size_t count = 0;
  const auto compare = [&](const TableRow& row) {
    const LineConstants& expected = whole.at(count++);
    EXPECT_EQ(row.constants.sequence.at(0).z0_pct_per_km, expected.sequence.at(0).z0_pct_per_km);
    EXPECT_EQ(row.constants.length_km, expected.length_km);
    EXPECT_EQ(row.constants.assumptions.earth_resistivity_ohm_m,
              expected.assumptions.earth_resistivity_ohm_m);
    EXPECT_EQ(row.constants.warnings, expected.warnings);
  };
  tabulate(study, compare, {.matrices = false});
  EXPECT_EQ(count, 108U);
}

}  // namespace
}  // namespace lineconst::test
