// What the page relies on to open and edit files.
#include <gmock/gmock.h>

#include <map>

#include "lineconst/feeder.hpp"
#include "lineconst/internal/editing.hpp"
#include "lineconst/internal/registry.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// The examples, under these files.
LoadOptions examples_with(const std::map<std::string, std::string>& files = {}) {
  return {.read_file = [files](const std::string& name) -> std::optional<std::string> {
    if (files.contains(name)) return files.at(name);
    return read_from_disk(project_path("docs/examples/" + name).string());
  }};
}

std::vector<double> fault_currents_of(const std::string& file, const LoadOptions& options,
                                      const std::vector<Setting>& settings = {}) {
  std::vector<double> currents;
  for (const NodeFaults& node : study_faults(load_feeder(file, settings, options)).nodes)
    currents.push_back(node.minimum.line_ground_a.value_or(0.0));
  return currents;
}

TEST(FileRoles, EachExampleIsKnownByItsContents) {
  const std::map<std::string, std::string> roles{{"pole.toml", "line"},
                                                 {"step.csv", "record"},
                                                 {"poles.dat", "line"},
                                                 {"Master.dss", "circuit"},
                                                 {"WireData.dss", "library"},
                                                 {"own-cables.csv", "library"},
                                                 {"cases.csv", "list"},
                                                 {"office.csv", "list"},
                                                 {"loads.csv", "sheet"},
                                                 {"feeder.toml", "feeder"},
                                                 {"chain.toml", "chain"},
                                                 {"pole.lis", "results"},
                                                 {"calibrate-pole.toml", "calibration"}};
  for (const auto& [file, role] : roles)
    EXPECT_EQ(role_of_file(file, examples_with()).name, role) << file;
  EXPECT_TRUE(rows_pick_lines("office.csv", "", examples_with()));
  EXPECT_FALSE(rows_pick_lines("cases.csv", "", examples_with()));
}

TEST(FileRoles, AFileOfNoUseIsRefused) {
  const std::map<std::string, std::string> files{
      {"empty.txt", "\r\n"},
      {"other.toml", "[tool]\nname = 'x'"},
      {"letter.txt", "Dear colleague,\nsee the list.\n"},
      {"cut.csv", std::string("phase\nACSR 95\n") + std::string(9, '\0')},
      {"cut.xlsx", read_file(project_path("docs/examples/substation.xlsx")).substr(0, 9000)}};
  for (const auto& file : files)
    EXPECT_THROW((void)role_of_file(file.first, examples_with(files)), InputError) << file.first;
}

TEST(SheetEditing, TextKeepsItsSeparatorAndStaysText) {
  const LoadOptions options = examples_with({{"a.csv", "name;length (km)\n\na;1,5\nb;2\n"}});
  const std::vector<Edit> edits{{.action = "delete", .row = 1},
                                {.action = "insert", .row = 2},
                                {.action = "cells", .row = 2, .cells = {{"=1+1", " 3 "}}}};
  EXPECT_EQ(edited_sheet("a.csv", edits, options), "name;length (km)\na;\"1,5\"\n'=1+1;3\nb;2\n");
}

TEST(SheetEditing, AWorkbookThatIsWrittenBackGivesTheSameFeeder) {
  const std::string same = edited_sheet("substation.xlsx", {}, examples_with());
  EXPECT_EQ(fault_currents_of("substation.toml", examples_with({{"substation.xlsx", same}})),
            fault_currents_of("substation.toml", examples_with()));
  const FeederForm form = feeder_form("substation.toml", examples_with(), Language::korean);
  EXPECT_EQ(form.lists.at(2).sheet.tab, "부하");
}

TEST(FeederEditing, AnEditIsAsASettingAndCommentsStay) {
  const std::vector<Edit> edits{{"set", "source.fault_level", "5000 MVA"},
                                {.action = "insert", .path = "device", .row = 3}};
  const std::string text = edited_feeder("feeder.toml", edits, examples_with());
  EXPECT_THAT(text, HasSubstr("[source]  # the 154 kV grid"));
  EXPECT_EQ(
      fault_currents_of("feeder.toml", examples_with({{"feeder.toml", text}})),
      fault_currents_of("feeder.toml", examples_with(), {{"source.fault_level", "5000 MVA"}}));
  EXPECT_THAT(feeder_form("feeder.toml", examples_with(), Language::english).lists.at(1).rows.at(1),
              ElementsAre("R1", "P85", "P140"));
}

TEST(FeederEditing, ARowMayBeFilledBeforeThoseAboveIt) {
  const std::vector<Edit> edits{
      {.action = "set", .path = "device[5].name", .value = "F5", .row = 4}};
  const LoadOptions edited =
      examples_with({{"a.toml", edited_feeder("feeder.toml", edits, examples_with())}});
  EXPECT_EQ(feeder_form("a.toml", edited, Language::english).lists.at(1).rows.at(4).at(0), "F5");
}

TEST(FormLabels, EveryKeyOptionAndStudyHasOneOfItsOwn) {
  for (const Vocabulary& words :
       {line_vocabulary(Language::korean), feeder_vocabulary(Language::korean)}) {
    for (const auto& [path, label] : words.paths) {
      const bool is_hidden = path == "format" || path == "earth" || path == "base";
      EXPECT_TRUE(is_hidden || has_hangul(label.c_str()) || !has_english(label.c_str())) << path;
    }
  }
  for (const StudyKind& study : all_studies()) {
    if (study.only_format) continue;
    EXPECT_NE(label_of(study).korean, study.summary.korean);
    for (const Option& option : study.options) {
      if (option.name == "--threads" || option.name == "--table") continue;
      EXPECT_NE(label_of(study, option).english, option.help.english) << option.name;
    }
  }
}

}  // namespace
}  // namespace lineconst::test
