#include "lineconst/internal/editing.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "lineconst/internal/message.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;
using testing::UnorderedElementsAreArray;

const FormField* field_at(const std::vector<FormField>& fields, const std::string& path) {
  for (const FormField& field : fields) {
    if (field.path == path) return &field;
    if (const FormField* found = field_at(field.parts, path)) return found;
  }
  return nullptr;
}

FormField form_field(const Line& line, const std::string& path,
                     Language language = Language::english) {
  const std::vector<FormField> form = line_form(line, language);
  const FormField* found = field_at(form, path);
  EXPECT_NE(found, nullptr) << path;
  return found != nullptr ? *found : FormField{};
}

std::string korean_error(const std::string& path, const std::string& value) {
  Line line = load_line("kepco-22.9kv");
  line.set(path, value);
  try {
    return compute(line).name;
  } catch (const InputError& error) {
    return whole_text(error.diagnostics().front()).korean;
  }
}

TEST(Editing, ListsValuesAsTheyWereWritten) {
  EXPECT_THAT(line_values(parse_line("name = 'a'\n[[wire]]\nbundle = { count = 2 }")),
              ElementsAre(Pair("name", "a"), Pair("wire[1].bundle.count", "2")));
}

TEST(Editing, TextOfASoundLineGivesItsResults) {
  Line line = load_line("kepco-22.9kv");
  line.set("wire.N.height", "35 ft");
  EXPECT_EQ(compute(parse_line(line_text(line))).phase.z_ohm_per_km,
            compute(line).phase.z_ohm_per_km);
}

TEST(Editing, TextOfAFaultyLineKeepsEveryValue) {
  for (const char* name : {"cable-pipe-type", "tower-345kv"}) {
    Line line = load_line(name);
    line.set("frequency", "sixty \"Hz\"\n");
    line.set("conductors.가공 선.diameter", "1,5");
    line.set("minor_sections", "1 m, 2");
    EXPECT_THAT(line_values(parse_line(line_text(line))),
                UnorderedElementsAreArray(line_values(line)));
  }
  EXPECT_EQ(line_text(parse_line("")), "");
}

TEST(Editing, RemovingAWireIsAsSettingItToNone) {
  Line removed = load_line("kepco-22.9kv");
  Line set = removed;
  remove_from_line(removed, "wire[4]");
  set.set("neutral", "none");
  EXPECT_EQ(line_values(removed), line_values(set));
  remove_from_line(removed, "wire[9].x");
  remove_from_line(removed, "nam");
  EXPECT_EQ(line_values(removed), line_values(set));
}

TEST(Editing, ATableGoesWithItsLastValueButAnEntryStays) {
  Line line = parse_line("[[wire]]\nbundle = { count = 2 }");
  remove_from_line(line, "wire[1].bundle.count");
  EXPECT_EQ(line_text(line), "\n[[wire]]\n");
}

TEST(Editing, AddsACopyOrAnEmptyEntry) {
  Line line = load_line("kepco-22.9kv");
  add_to_line(line, "wire");
  add_to_line(line, "cable");
  EXPECT_EQ(line.get("wire[6].height"), "14.33 m");
  EXPECT_EQ(form_field(line, "cable").parts.size(), 1U);
  EXPECT_THROW(add_to_line(line, "earth"), InputError);
}

TEST(Editing, FormHoldsAbsentFaultyAndUnknownKeys) {
  const Line line = parse_line("[[wire]]\nphase = 'a'\nheight = '10 ft'\nx = '1,5 m'\nhight = 3");
  const FormField height = form_field(line, "wire[1].height", Language::korean);
  EXPECT_EQ(height.label, "지상고");
  EXPECT_EQ(height.unit, "m");
  EXPECT_DOUBLE_EQ(height.number.value_or(0.0), 3.048);
  EXPECT_EQ(form_field(line, "wire[1].phase").text, "A");
  EXPECT_EQ(form_field(line, "wire[1].x").text, "1,5 m");
  EXPECT_FALSE(form_field(line, "wire[1].x").number);
  EXPECT_EQ(form_field(line, "wire[1].hight").kind, "unknown");
  EXPECT_EQ(form_field(line, "wire[1].bundle.count").text, "");
  EXPECT_EQ(form_field(line, "earth.resistivity").label, "Earth resistivity");
  EXPECT_THAT(form_field(line, "bonding", Language::korean).choices,
              Contains(Pair("both-ends", "양단 접지")));
}

TEST(Editing, FormOfALayerFollowsItsKind) {
  const Line line = load_line("cable-pipe-type");
  EXPECT_EQ(form_field(line, "cables.paper 800.layers[2].loss_tangent").number, 0.003);
  EXPECT_EQ(field_at(line_form(line), "cables.paper 800.layers[2].material"), nullptr);
}

TEST(Editing, DrawsABundleAtItsMeanHeight) {
  const std::vector<DrawnConductor> all = drawn_conductors(load_line("tower-345kv"));
  const DrawnConductor& first = all.back();
  EXPECT_EQ(first.path, "wire[1]");
  EXPECT_NEAR(std::abs(first.centre_m - Complex(-6.7, 48.0 - (2.0 / 3 * 12.0))), 0.0, 1e-9);
  EXPECT_EQ(std::count_if(first.layers.begin(), first.layers.end(),
                          [](const DrawnLayer& layer) { return layer.kind == "core"; }),
            4);
}

TEST(Editing, DrawsAPipeUnderItsCables) {
  const std::vector<DrawnConductor> all = drawn_conductors(load_line("cable-pipe-type"));
  ASSERT_EQ(all.size(), 4U);
  EXPECT_EQ(all.front().path, "pipe[1]");
  EXPECT_NEAR(all.front().radius_m, 0.105 + 0.0065 + 0.005, 1e-12);
  EXPECT_EQ(drawn_conductors(load_line("cable-trefoil")).at(2).path, "laying[1]");
}

TEST(Editing, SpeaksKorean) {
  EXPECT_THAT(stated_conditions(compute(load_line("kepco-22.9kv")), Language::korean),
              Contains(Pair("대지고유저항", "200 Ω·m")));
  EXPECT_EQ(translated("neutral", Language::korean), "중성선");
  EXPECT_EQ(translated("recovered", Language::korean), "역산 추정");
  EXPECT_THAT(korean_error("wire[1].height", "13"), HasSubstr("13에 단위가 없다"));
  EXPECT_THAT(korean_error("wire[1].height", "13 kV"), HasSubstr("단위가 아니다"));
  EXPECT_THAT(korean_error("wire[1].height", "-1 m"), HasSubstr("허용 범위"));
  EXPECT_THAT(korean_error("wire[1].x", "0.49 m"), HasSubstr("서로 겹친다"));
  EXPECT_THAT(korean_error("wire[1].conductor", "ACSR 16O"), HasSubstr("비슷한 이름: \""));
  EXPECT_THAT(korean_error("frequency", "none"), HasSubstr("필수 항목(frequency)"));
}

TEST(Editing, AMovedLineNoLongerClaimsItsSource) {
  const auto source_of = [](const Line& line) {
    return compute(parse_line(line_text(line))).assumptions.geometry_source;
  };
  const Line pole = load_line("kepco-22.9kv");
  EXPECT_THAT(source_of(with(pole, {{"phase", "ACSR 240"}})), testing::StartsWith("recovered: "));
  const Line moved = with(pole, {{"wire.N.height", "9 m"}, {"wire.N.x", "0.1 m"}});
  EXPECT_THAT(source_of(moved),
              testing::StartsWith(R"(edited: differs from "22.9 kV pole", whose source is: pos)"));
  Line more = pole;
  add_to_line(more, "wire");
  EXPECT_EQ(more.get("status"), "edited");
}

TEST(Editing, OnePhaseOfAnotherConductorDrawsAWarning) {
  const Line pole = with(load_line("kepco-22.9kv"), {{"wire.A.conductor", "ACSR 240"}});
  EXPECT_THAT(codes_of(compute(pole).warnings), testing::ElementsAre("unlike-phases"));
}

}  // namespace
}  // namespace lineconst::test
