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
  edit_line(removed, {"remove", "wire[4]"});
  set.set("neutral", "none");
  EXPECT_EQ(line_values(removed), line_values(set));
  edit_line(removed, {"remove", "wire[9].x"});
  edit_line(removed, {"remove", "nam"});
  EXPECT_EQ(line_values(removed), line_values(set));
}

TEST(Editing, ATableGoesWithItsLastValueButAnEntryStays) {
  Line line = parse_line("[[wire]]\nbundle = { count = 2 }");
  edit_line(line, {"remove", "wire[1].bundle.count"});
  EXPECT_EQ(line_text(line), "\n[[wire]]\n");
}

TEST(Editing, AddsACopyOrAnEmptyEntry) {
  Line line = load_line("kepco-22.9kv");
  edit_line(line, {"add", "wire"});
  edit_line(line, {"add", "cable"});
  EXPECT_EQ(line.get("wire[6].height"), "14.33 m");
  EXPECT_EQ(form_field(line, "cable").parts.size(), 1U);
  EXPECT_THROW(edit_line(line, {"add", "earth"}), InputError);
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

TEST(Editing, ALayerCanBeInsertedMovedAndGivenAnotherKind) {
  Line line = load_line("cable-154kv");
  const std::string layers = "cables.154 kV XLPE 1200.layers";
  edit_line(line, {.action = "insert", .path = layers, .row = 1});
  edit_line(line, {"set", layers + "[2].kind", "tape"});
  edit_line(line, {.action = "swap", .path = layers, .row = 1});
  EXPECT_EQ(line.get(layers + "[2].thickness"), "2 mm");
  EXPECT_EQ(line.get(layers + "[3].kind"), "tape");
  edit_line(line, {"set", layers + "[4].kind", "semiconductor"});
  EXPECT_EQ(line.get(layers + "[4].thickness"), "17 mm");
  EXPECT_FALSE(line.get(layers + "[4].loss_tangent"));
}

TEST(Editing, ADataSheetGivesTheLibrarysCable) {
  // The sizes of CNCV 325, whose layers conductor_db has.
  Line line = load_line("cable-trefoil");
  edit_line(line,
            {.action = "define",
             .value = "name,conductor diameter,dc_resistance,material,insulation_thickness,"
                      "insulation_diameter,screen_wires,screen_wire_diameter,"
                      "insulation_screen_thickness,cable_diameter\n"
                      "Ours,21.7 mm,0.0568 ohm/km,copper,6.6 mm,36.9 mm,26,2.3 mm,1.2 mm,51 mm"});
  const auto z0 = [&](const char* type) {
    return compute(with(line, {{"phase", type}})).sequence.at(0).z0_ohm_per_km;
  };
  EXPECT_NEAR(std::abs(z0("Ours") - z0("CNCV 325")), 0.0, 1e-12);
  EXPECT_THROW(edit_line(line, {.action = "define",
                                .value = "name,conductor diameter,screen_wires\nHalf,9 mm,20"}),
               InputError);
}

TEST(Editing, CommentsStayByTheirKeys) {
  Line line = parse_line(R"(# About the file
name = "a # b"  # the name
wire = [
  { phase = "A", x = "1 m" },  # left
  # goes
  { phase = "B", x = "2 m" },
  { phase = "C", x = "3 m" },  # right
]
[earth]
# measured
resistivity = "100 ohm*m"  # in May
# The end)");
  edit_line(line, {"remove", "wire[2]"});
  edit_line(line, {"set", "earth.resistivity", "200 ohm*m"});
  EXPECT_EQ(line_text(line), R"(# About the file
name = "a # b"  # the name

[[wire]]  # left
phase = "A"
x = "1 m"

# goes
[[wire]]  # right
phase = "C"
x = "3 m"

[earth]
# measured
resistivity = "200 ohm*m"  # in May
# The end
)");
}

TEST(Editing, OnePhaseOfAnotherConductorDrawsAWarning) {
  const Line pole = with(load_line("kepco-22.9kv"), {{"wire.A.conductor", "ACSR 240"}});
  EXPECT_THAT(codes_of(compute(pole).warnings), testing::ElementsAre("unlike-phases"));
}

}  // namespace
}  // namespace lineconst::test
