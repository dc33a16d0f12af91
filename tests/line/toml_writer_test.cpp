#include "line/input/toml_writer.hpp"

#include <gmock/gmock.h>

#include "lineconst/library.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Expects the same bits from the written file, and returns its text.
std::string written_alike(const Line& line) {
  std::string text = line_file_text(line.spec());
  const LineConstants before = compute(line);
  const LineConstants after = computed(text);
  EXPECT_EQ(after.phase.labels, before.phase.labels);
  EXPECT_EQ(after.phase.z_ohm_per_km, before.phase.z_ohm_per_km);
  EXPECT_EQ(after.phase.y_us_per_km, before.phase.y_us_per_km);
  EXPECT_EQ(line_file_text(parse_line(text).spec()), text);
  return text;
}

TEST(TomlWriter, KeepsEveryBuiltInGeometry) {
  for (const LibraryEntry& entry : geometries()) {
    SCOPED_TRACE(entry.name);
    if (entry.kind != "geometry") continue;
    Line line = load_line(entry.name);
    if (line.get("proximity") == "true") line.set("proximity_tolerance", "0.01");  // It is quicker.
    written_alike(line);
  }
}

TEST(TomlWriter, GivesValuesFromFlagsTheirTypes) {
  const std::string text =
      written_alike(with(parse_line(pole_text()), {{"wire.N.grounded", "FALSE"},
                                                   {"wire.A.bundle.count", "2"},
                                                   {"wire.A.bundle.spacing", "40 cm"},
                                                   {"circuits.1.voltage", "11 kV"}}));
  EXPECT_THAT(text, HasSubstr("grounded = false\n"));
  EXPECT_THAT(text, HasSubstr(R"(bundle = { count = 2, spacing = "40 cm" })"));
}

TEST(TomlWriter, KeepsAnyTextAsText) {
  const std::string name = "간선 \"1\" \\ \n[earth]\t# x";
  const std::string text = written_alike(with(parse_line(pole_text()), {{"name", name}}));
  EXPECT_EQ(computed(text).name, name);
}

TEST(TomlWriter, WritesInWhatTheUsersLibrariesGive) {
  const LoadOptions options{.libraries = {"own.toml"}, .read_file = [](const std::string&) {
                              return std::string(R"(
[conductors."my wire"]
aliases = ["old stock"]
diameter = "20 mm"
dc_resistance = "0.1 ohm/km"
[conductors.unused]
diameter = "9 mm"
dc_resistance = "0.5 ohm/km")");
                            }};
  // The file's own "my wire" hides the library's, which its alias still reaches.
  const std::string own = R"(
[conductors."my wire"]
diameter = "12 mm"
dc_resistance = "0.3 ohm/km")";
  const std::string text = written_alike(
      with(parse_line(pole_text() + own, options), {{"wire.A.conductor", "old stock"},
                                                    {"wire.B.conductor", "MY WIRE"},
                                                    {"neutral_conductor", "KS ACSR 95"}}));
  EXPECT_THAT(text, HasSubstr("[conductors.\"my wire (library)\"]"));
  EXPECT_THAT(text, Not(HasSubstr("unused")));
  EXPECT_THAT(text, Not(HasSubstr("[conductors.\"KS ACSR 95\"]")));
}

TEST(TomlWriter, RefusesALineAtFault) {
  const Line line = with(parse_line(pole_text()), {{"wire.A.conductor", "no such"}});
  EXPECT_THAT(error_of([&] { (void)line_file_text(line.spec()); }), HasSubstr("no such"));
}

}  // namespace
}  // namespace lineconst::test
