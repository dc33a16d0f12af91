// A batch and a table equal `compute`, to the bit and to the word, whichever number differs among
// their cases. The test knows nothing of what a key does: it finds them all in the sample lines.
#include <gmock/gmock.h>

#include <set>

#include "base/text.hpp"
#include "line/cases/numeric_inputs.hpp"
#include "line/cases/variations.hpp"
#include "line/input/line_schema.hpp"
#include "math/instruction_set.hpp"
#include "support/lines.hpp"
#include "support/oracles.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

constexpr std::array sample_lines{"pole", "lateral", "cables", "pipe", "strands", "shapes"};

Line sample_line(const std::string& name) {
  const Line line = load_line((project_path("tests/data/every_key") / (name + ".toml")).string());
  return Line(with_own_definitions(line.spec()));
}

/// Cases near a line, as the columns of a batch and as the changes of a table.
struct Neighbours {
  Neighbours(const std::vector<NumericInput>& inputs, std::size_t count, double spread)
      : numbers(inputs.size()), cases(count) {
    Random random;
    for (std::size_t k = 0; k < inputs.size(); ++k) {
      const std::string unit(inputs[k].key->unit);
      const double own = inputs[k].value.value_or(0.0) / unit_of(*inputs[k].key, unit).factor;
      for (std::size_t n = 0; n < count; ++n) {
        // One case has the line's own value, which may be a special one such as 0 or 1.
        numbers[k].push_back(
            n == 1 ? own : own + (random.between(-spread, spread) * (own == 0.0 ? 1.0 : own)));
        cases[n].push_back(Node::of_text(exact_text(numbers[k][n]) + ' ' + unit,
                                         position_named(filled("case {0}", n + 1))));
        cases[n].back().key = inputs[k].path;
      }
      columns.push_back({.path = inputs[k].path, .unit = unit});
    }
  }

  void remove(std::size_t n) {
    cases.erase(cases.begin() + static_cast<std::ptrdiff_t>(n));
    for (std::vector<double>& column : numbers)
      column.erase(column.begin() + static_cast<std::ptrdiff_t>(n));
  }

  std::vector<std::vector<double>> numbers;
  std::vector<Changes> cases;
  std::vector<BatchColumn> columns;
};

std::vector<Complex> figures_of(const LineConstants& constants) {
  std::vector<Complex> all{constants.frequency_hz, constants.length_km.value_or(0.0),
                           constants.assumptions.earth_resistivity_ohm_m};
  for (const SequenceValues& own : constants.sequence) {
    all.insert(all.end(), {own.z1_ohm_per_km, own.z0_ohm_per_km, own.y1_us_per_km, own.y0_us_per_km,
                           own.c1_nf_per_km, own.z0_pct_per_km.value_or(0.0)});
  }
  for (const LateralValues& own : constants.laterals)
    all.insert(all.end(), {own.zs_ohm_per_km, own.zm_pct_per_km.value_or(0.0)});
  for (const MutualValues& own : constants.mutual)
    all.insert(all.end(),
               {own.z0m_ohm_per_km, own.y0m_us_per_km, own.z0m_pct_per_km.value_or(0.0)});
  return all;
}

std::vector<std::string> words_of(const LineConstants& constants) {
  std::vector<std::string> all;
  for (const Assumptions* each : {&constants.assumptions, constants.assumptions.korean.get()}) {
    all.insert(all.end(), {each->temperature, each->bonding, each->base, each->earth_detail,
                           each->proximity, each->earthing, each->geometry_source});
  }
  for (const Diagnostic& warning : constants.warnings) all.push_back(to_text(warning));
  return all;
}

/// Leaves the cases that `compute` takes, and returns its results. A table refuses the others
/// alike.
std::vector<LineConstants> computed_alone(const Line& line, Neighbours& near) {
  std::vector<LineConstants> results;
  const Changes own = near.cases[1];
  for (std::size_t n = 0; n < near.cases.size();) {
    const StudySpec study{.line = line.spec(), .cases = {own, near.cases[n]}};
    const std::string error =
        error_of([&] { results.push_back(compute(Line(study.line_with(near.cases[n])))); });
    if (error.empty()) {
      ++n;
      continue;
    }
    EXPECT_NE(
        error_of([&] { tabulate(Study(study), [](const TableRow&) {}, {.matrices = false}); }), "")
        << error;
    near.remove(n);
  }
  return results;
}

void expect_as_alone(const Line& line, Neighbours near) {
  const std::vector<LineConstants> alone = computed_alone(line, near);
  std::size_t n = 0;
  const auto compare = [&](const TableRow& row) {
    EXPECT_EQ(figures_of(row.constants), figures_of(alone.at(n))) << "row " << n;
    EXPECT_EQ(words_of(row.constants), words_of(alone.at(n))) << "row " << n;
    ++n;
  };
  tabulate(Study({.line = line.spec(), .cases = near.cases}), compare,
           {.threads = 2, .matrices = false});
  if (alone.front().sequence.empty()) return;
  for (std::size_t k = 0; k < near.columns.size(); ++k) near.columns[k].numbers = near.numbers[k];
  for (const unsigned threads : {1U, 3U}) {
    std::vector<BatchValues> results(alone.size());
    const std::vector<std::string> codes = codes_of(compute_batch(
        line, near.columns, results, alone[0].sequence[0].circuit, {.threads = threads}));
    for (n = 0; n < alone.size(); ++n) {
      const SequenceValues& own = alone[n].sequence[0];
      EXPECT_EQ(
          std::vector({results[n].z1_ohm_per_km, results[n].z0_ohm_per_km, results[n].y1_us_per_km,
                       results[n].y0_us_per_km}),
          std::vector({own.z1_ohm_per_km, own.z0_ohm_per_km, own.y1_us_per_km, own.y0_us_per_km}))
          << "case " << n;
      for (const Diagnostic& warning : alone[n].warnings)
        EXPECT_THAT(codes, testing::Contains(warning.code));
    }
  }
}

class EveryInput : public testing::TestWithParam<const char*> {};

TEST_P(EveryInput, GivesTheBitsAndTheWordsOfCompute) {
  const Line line = sample_line(GetParam());
  const bool is_slow = resolve(line.spec()).section.proximity_tolerance.has_value();
  for (const NumericInput& input : numeric_inputs(line.spec())) {
    SCOPED_TRACE(input.path);
    expect_as_alone(line, Neighbours({input}, is_slow ? 3 : 11, 0.02));
  }
}

INSTANTIATE_TEST_SUITE_P(Samples, EveryInput, testing::ValuesIn(sample_lines),
                         [](const auto& tested) { return std::string(tested.param); });

void add_continuous_keys(const Schema& schema, std::set<std::string>& names) {
  for (const Key& key : schema.keys) {
    // Those that are exempt are for a rating, which no batch computes.
    if (key.is_continuous() && !key.is_exempt) names.emplace(key.name);
    if (key.contents != nullptr) add_continuous_keys(*key.contents, names);
  }
  for (const Schema* variant : schema.variants) add_continuous_keys(*variant, names);
}

TEST(EveryInputOfTheSchema, IsInASample) {
  std::set<std::string> names;
  add_continuous_keys(line_schema(), names);
  for (const char* sample : sample_lines) {
    for (const NumericInput& input : numeric_inputs(sample_line(sample).spec()))
      names.erase(std::string(input.key->name));
  }
  EXPECT_THAT(names, testing::IsEmpty());
}

/// Wide enough for the lanes of a block to differ in their series, their checks and their warnings.
TEST(EveryInputAtOnce, GivesTheSameOnEachInstructionSet) {
  for (const InstructionSet set :
       {InstructionSet::baseline, InstructionSet::avx2, InstructionSet::avx512}) {
    limit_instruction_set(set);
    for (const char* name :
         {"kepco-22.9kv-covered", "tower-154kv", "cable-154kv", "cable-pipe-type", "cable-ducts"}) {
      SCOPED_TRACE(name);
      const Line line(with_own_definitions(load_line(name).spec()));
      Neighbours near(numeric_inputs(line.spec()), 19, 0.002);
      Random random;
      for (std::size_t k = 0; k < near.columns.size(); ++k) {
        for (std::size_t n = 0; near.columns[k].path == "frequency" && n < near.cases.size(); ++n) {
          near.numbers[k][n] = random.logarithmic(1e-2, 1e8);
          near.cases[n][k].text = exact_text(near.numbers[k][n]) + " Hz";
        }
      }
      expect_as_alone(line, near);
    }
  }
}

TEST(FieldSolver, GivesTheSameBitsWhateverItHasKept) {
  for (const char* name : {"busbars", "cable-pipe-type"}) {
    const Line line =
        with(load_line(name), {{"proximity", "true"}, {"proximity_tolerance", "0.01"}});
    const Line shared(sharing_fields(line.spec()));
    for (const Settings& changes :
         {Settings{}, Settings{{"frequency", "50 Hz"}}, Settings{{"frequency", "9 kHz"}},
          Settings{{"temperature", "90 degC"}}, Settings{{"proximity_tolerance", "0.005"}},
          Settings{}}) {
      const LineConstants fresh = compute(with(line, changes));
      const LineConstants reused = compute(with(shared, changes));
      EXPECT_EQ(reused.primitive.z_ohm_per_km, fresh.primitive.z_ohm_per_km) << name;
      EXPECT_EQ(reused.primitive.y_us_per_km, fresh.primitive.y_us_per_km) << name;
    }
  }
}

TEST(EveryInputOfAFormula, NeedsTheLineBoundOnlyAFewTimes) {
  for (const char* sample : sample_lines) {
    const Line line = sample_line(sample);
    if (resolve(line.spec()).section.proximity_tolerance) continue;
    for (const NumericInput& input : numeric_inputs(line.spec())) {
      const Neighbours near({input}, 100, 1e-4);
      const Variations variations({.line = line.spec()});
      std::size_t refused = 0;
      variations.run({.count = near.cases.size(),
                      .digest =
                          [&](std::size_t first, std::size_t end, CaseDigest& digest) {
                            for (std::size_t n = first; n < end; ++n)
                              digest.add(variations.study(), near.cases[n]);
                          },
                      .changes = [&](std::size_t n) { return near.cases[n]; },
                      .fail = [&](std::size_t, const std::vector<Diagnostic>&) { ++refused; }},
                     1);
      EXPECT_LE(variations.bindings(), refused + 5) << sample << ": " << input.path;
    }
  }
}

}  // namespace
}  // namespace lineconst::test
