// A user's program, which calls every public function that release 0.2 added.
#include <gmock/gmock.h>

#include <lineconst/lineconst.hpp>
#include <sstream>

#include "support/workspace.hpp"

namespace {

namespace lc = lineconst;
using testing::HasSubstr;

std::string stored_with_second(const std::string& name) {
  return lc::test::project_path("tests/compatibility/0.2/" + name).string();
}

TEST(ProgramOfTheSecondRelease, StudiesFieldsRatingsAndWaves) {
  lc::Line line = lc::load_line(stored_with_second("pole.toml"));
  line.set("length", "9 km");
  const lc::OutputOptions json{.format = lc::Format::json, .language = lc::Language::korean};
  std::ostringstream out;
  const lc::FieldOptions loaded{.currents = {{"A", 100.0}, {"B", 0.0}, {"C", 0.0}},
                                .profile = {.points = 5}};
  lc::write_fields(out, lc::study_fields(line, loaded), json);
  lc::write_rating(out, lc::study_rating(lc::load_line(stored_with_second("buried.toml"))), json);
  lc::write_waves(out, lc::study_waves(line, {.top_hz = 1e5}), json);
  for (const char* key : {"\"profile\"", "\"ratings\"", "\"passive\""})
    EXPECT_THAT(out.str(), HasSubstr(key));
}

TEST(ProgramOfTheSecondRelease, ExportsAFeederAndSpeaksKorean) {
  const lc::Feeder feeder = lc::load_feeder(stored_with_second("substation.toml"));
  const lc::Export script = lc::export_feeder(feeder, {.target = "opendss"});
  EXPECT_THAT(script.files.at(0).text, HasSubstr("New Line."));
  EXPECT_THAT(lc::text_in(lc::Language::korean, script.warnings.at(0)), HasSubstr("경고"));
}

}  // namespace
