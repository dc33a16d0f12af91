// Buried conductors at frequencies where the earth's formulas end.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "lineconst/batch.hpp"
#include "support/lines.hpp"
#include "support/oracles.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// Three cores of 70 mm outer radius in sea water, far enough apart not to crowd each other.
std::string sea_text() {
  return R"(frequency = "100 MHz"
length = "1 m"
earth.resistivity = "0.2 ohm*m"
laying = [{ formation = "flat", spacing = "2 m", type = "core", x = "0 m", depth = "30 m" }]
cables.core.layers = [
  { kind = "conductor", diameter = "100 mm", material = "copper" },
  { kind = "insulation", diameter = "140 mm", relative_permittivity = 2.3 },
]
)";
}

std::vector<std::string> sea_warnings(const std::string& frequency) {
  return codes_of(computed(sea_text(), {{"frequency", frequency}}).warnings);
}

// |gamma| r = 0.1 at 0.01 rho / (2 pi mu0 r^2), which is 51.7 kHz.
TEST(BuriedRange, StartsWhereTheRadiusIsATenthOfTheDepthOfPenetration) {
  EXPECT_THAT(sea_warnings("51 kHz"), IsEmpty());
  EXPECT_THAT(sea_warnings("52 kHz"), testing::ElementsAre("buried-radius-range"));
  EXPECT_THAT(computed(sea_text()).warnings.front().message, HasSubstr("above 51.7 kHz"));
}

TEST(BuriedRange, TouchingCablesLosePassivityBeforeThat) {
  const auto codes = codes_of(computed(sea_text(), {{"frequency", "50 MHz"},
                                                    {"earth.resistivity", "200 ohm*m"},
                                                    {"laying[1].spacing", "140 mm"},
                                                    {"laying[1].depth", "0.1 m"},
                                                    {"cables.core.layers[1].diameter", "130 mm"}})
                                  .warnings);
  EXPECT_THAT(codes, Contains("passivity-range"));
  EXPECT_THAT(codes, Not(Contains("buried-radius-range")));
}

TEST(BuriedRange, EveryCommandWarnsOfANegativeResistance) {
  ASSERT_LT(computed(sea_text()).phase.z_ohm_per_km(0, 0).real(), 0.0);
  const Workspace folder;
  folder.write("sea.toml", sea_text());
  folder.write("cases.csv", "frequency (Hz)\n60\n1e8\n");
  folder.write("network.toml", R"(frequency = "60 Hz"
ports = ["a"]
scan = { to = "100 MHz", points = 40 }
section = [{ from = "a", to = "b", length = "1 m", line = "sea.toml" }]
branch = [{ from = "b", to = "earth", resistance = "50 ohm" }]
)");
  for (const char* command :
       {"compute sea.toml", "sweep sea.toml --from 1kHz --to 100MHz --points 6",
        "table cases.csv --line sea.toml", "export sea.toml --to spice", "twoport sea.toml",
        "equivalent network.toml"}) {
    const Outcome run = folder.run(command);
    EXPECT_THAT(run.err + run.out, HasSubstr("Z is not passive")) << command;
    EXPECT_THAT(run.err + run.out, HasSubstr("a buried conductor is not thin")) << command;
  }
}

TEST(BuriedRange, ABatchWarnsOfACaseThatIsNotItsExtreme) {
  // Re Z swings about zero as gamma r grows, and is positive again at 1 GHz.
  const std::vector<double> hertz{60.0, 1e8, 1e9};
  std::vector<BatchValues> results(hertz.size());
  EXPECT_THAT(
      codes_of(compute_batch(parse_line(sea_text()),
                             {{.path = "frequency", .unit = "Hz", .numbers = hertz}}, results)),
      Contains("passivity-range"));
}

// For three phases, a passive Z has positive principal minors of its real part.
TEST(BuriedRange, ZIsPassiveOrWarnedOfUnderEveryModel) {
  Random random;
  int active = 0;
  for (std::size_t k = 0; k < 200; ++k) {
    const LineConstants line = computed(
        sea_text(),
        {{"earth.model", std::array{"carson", "emtp", "deri", "modified-carson"}.at(k % 4)},
         {"frequency", exact_text(random.logarithmic(1e5, 1e9)) + " Hz"},
         {"earth.resistivity", exact_text(random.logarithmic(0.1, 3.0)) + " ohm*m"},
         {"laying[1].spacing", exact_text(random.logarithmic(0.141, 1.0)) + " m"},
         {"laying[1].depth", exact_text(random.logarithmic(0.1, 10.0)) + " m"}});
    const auto r = [&](std::size_t i, std::size_t j) {
      return line.phase.z_ohm_per_km(i % 3, j % 3).real();
    };
    double determinant = 0.0;
    for (std::size_t j = 0; j < 3; ++j)
      determinant += r(0, j) * ((r(1, j + 1) * r(2, j + 2)) - (r(1, j + 2) * r(2, j + 1)));
    if (std::min({r(0, 0), (r(0, 0) * r(1, 1)) - (r(0, 1) * r(0, 1)), determinant}) > 0.0) {
      EXPECT_THAT(codes_of(line.warnings), Not(Contains("passivity-range"))) << k;
    } else {
      EXPECT_THAT(codes_of(line.warnings), Contains("passivity-range")) << k;
      ++active;
    }
  }
  EXPECT_GT(active, 10);
}

}  // namespace
}  // namespace lineconst::test
