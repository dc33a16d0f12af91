#include <gmock/gmock.h>

#include "base/text.hpp"
#include "lineconst/internal/editing.hpp"
#include "lineconst/library.hpp"
#include "lineconst/table.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::ElementsAre;
using testing::StartsWith;

std::string geometry_source_of(const Line& line) {
  return compute(line).assumptions.geometry_source;
}

Line retyped(const char* name, std::string_view from, std::string_view to) {
  return parse_line(replaced(geometry_file(name), from, to));
}

TEST(Departures, AMovedLineNoLongerClaimsItsSourceHoweverItWasMoved) {
  const auto edited = StartsWith(R"(edited: differs from "22.9 kV pole", whose source is: pos)");
  const Line moved = with(load_line("kepco-22.9kv"), {{"wire.N.height", "9 m"}});
  EXPECT_THAT(geometry_source_of(moved), edited);
  EXPECT_THAT(geometry_source_of(parse_line(line_text(moved))), edited);
  EXPECT_THAT(geometry_source_of(parse_line(line_text(moved, true))), edited);
  EXPECT_THAT(geometry_source_of(retyped("kepco-22.9kv", "11.54 m", "9 m")), edited);
}

TEST(Departures, TheSamePositionsKeepIt) {
  const Line pole = load_line("kepco-22.9kv");
  const auto kept = StartsWith("recovered: ");
  EXPECT_THAT(geometry_source_of(with(pole, {{"phase", "ACSR 240"}, {"ground", "none"}})), kept);
  EXPECT_THAT(
      geometry_source_of(with(pole, {{"wire.N.height", "9 m"}, {"wire.N.height", "11540 mm"}})),
      kept);
}

TEST(Departures, EveryBuiltInLineIsItsOwnCopy) {
  for (const LibraryEntry& entry : geometries()) {
    if (entry.kind != "geometry") continue;
    const Assumptions copy = compute(parse_line(geometry_file(entry.name))).assumptions;
    EXPECT_THAT(copy.geometry_source, StartsWith(entry.status)) << entry.name;
    EXPECT_EQ(copy.heading, entry.description);
    for (const ConductorUse& use : copy.conductors) EXPECT_NE(use.status, "edited") << entry.name;
  }
}

TEST(Departures, AChangedCableNoLongerClaimsItsStandard) {
  for (const Line& line : {retyped("cable-154kv", "0.0151", "0.009"),
                           with(load_line("cable-154kv"),
                                {{"cables.154 kV XLPE 1200.layers[1].diameter", "50 mm"}})}) {
    const Assumptions stated = compute(line).assumptions;
    EXPECT_EQ(stated.conductors.at(0).status, "edited");
    EXPECT_THAT(stated.conductors.at(0).source, StartsWith("differs from"));
    EXPECT_THAT(stated.geometry_source, StartsWith("illustrative"));
  }
}

TEST(Departures, TheHeadingSaysWhenItsNameMayNoLongerHold) {
  const Line cable = load_line("cable-154kv");
  const std::string name = "154 kV XLPE 1200 mm2, flat, cross-bonded";
  const auto heading = [&](const char* path, const char* value) {
    return compute(with(cable, {{path, value}})).assumptions.heading;
  };
  EXPECT_EQ(heading("bonding", "both-ends"), name + " (edited)");
  EXPECT_EQ(heading("earth.resistivity", "30 ohm*m"), name);
  EXPECT_EQ(heading("name", "Ours"), "Ours");
}

TEST(Departures, AUsersOwnSourceIsHeldAgainstTheirFile) {
  const std::string text = replaced(
      replaced(geometry_file("kepco-22.9kv"), "positions fitted to KEPRI's", "our drawing;"),
      "\"recovered\"", "\"sourced\"");
  const Line own = parse_line(replaced(text, "11.54 m", "11 m"));
  EXPECT_THAT(geometry_source_of(own), StartsWith("sourced: our drawing"));
  EXPECT_THAT(geometry_source_of(with(own, {{"wire.N.x", "1 cm"}})), StartsWith("edited: "));
  EXPECT_THAT(geometry_source_of(typed_over(parse_line(text), own)), StartsWith("edited: "));
}

TEST(Departures, ARenamedCopyIsKnownByItsCredits) {
  for (const char* name : {"ieee13-601", "ieee13-605", "ieee4", "tower-154kv"}) {
    Line line = parse_line(replaced(geometry_file(name), "\nname = \"", "\nname = \"our "));
    EXPECT_NE(line.get("status"), "edited") << name;
    line = parse_line(line_text(with(line, {{"wire[1].height", "70 m"}}), true));
    EXPECT_EQ(line.get("status"), "edited") << name;
  }
  const LibraryEntry listed = find_conductors("KS ACSR 160").at(0);
  const auto status_with = [&](const std::string& resistance) {
    Line line = with(load_line("kepco-22.9kv"), {{"phase", "ours"}});
    for (const auto& [key, value] : listed.values) line.set("conductors.ours." + key, value);
    line.set("conductors.ours.source", listed.source);
    line.set("conductors.ours.status", listed.status);
    line.set("conductors.ours.dc_resistance", resistance);
    return parse_line(line_text(line)).get("conductors.ours.status");
  };
  EXPECT_EQ(status_with("0.182 ohm/km"), listed.status);
  EXPECT_EQ(status_with("0.3 ohm/km"), "edited");
}

TEST(Departures, AnotherSizeOfABuiltInStandardKeepsItsStatus) {
  const LibraryEntry listed = find_conductors("KS ACSR 160").at(0);
  const Line line =
      with(load_line("kepco-22.9kv"), {{"phase", "ours"},
                                       {"conductors.ours.diameter", "20 mm"},
                                       {"conductors.ours.gmr", "8 mm"},
                                       {"conductors.ours.dc_resistance", "0.15 ohm/km"},
                                       {"conductors.ours.source", listed.source},
                                       {"conductors.ours.status", listed.status}});
  EXPECT_EQ(parse_line(line_text(line)).get("conductors.ours.status"), listed.status);
}

TEST(Departures, AnAliasOrAnotherBuiltInCrossarmIsNoEdit) {
  const Line pole = with(load_line("kepco-22.9kv"), {{"phase", "ACSR 160"}});
  EXPECT_EQ(compute(pole).assumptions.heading, "22.9 kV pole");
  tabulate(load_study(project_path("docs/examples/office.csv").string()), [](const TableRow& row) {
    EXPECT_THAT(row.constants.assumptions.geometry_source, testing::Not(StartsWith("edited")));
  });
}

TEST(Departures, AFeederStatesTheStatusOfItsEditedLine) {
  const Workspace folder;
  folder.write("ours.toml", replaced(geometry_file("kepco-22.9kv"), "11.54 m", "9 m"));
  folder.write("feeder.toml", R"(base = { power = "100 MVA", voltage = "22.9 kV" }
source = { node = "a", z1 = "35j %", z0 = "35j %" }
section = [{ from = "a", to = "b", length = "1 km", line = "ours.toml" }])");
  EXPECT_THAT(folder.run("fault feeder.toml").out, testing::HasSubstr("geometry edited"));
}

TEST(Departures, EachRowOfATableIsJudgedByItself) {
  const LoadOptions options{.read_file = [](const std::string& name) {
    return name == "a.csv" ? std::optional<std::string>("wire.N.height (m)\n11\n11.54\n12\n11.54")
                           : std::nullopt;
  }};
  std::vector<std::string> statuses;
  const auto take = [&](const TableRow& row) {
    statuses.push_back(split(row.constants.assumptions.geometry_source, ':').at(0));
  };
  tabulate(load_study("a.csv", options, {.line = "kepco-22.9kv"}), take, {.matrices = false});
  EXPECT_THAT(statuses, ElementsAre("edited", "recovered", "edited", "recovered"));
}

}  // namespace
}  // namespace lineconst::test
