// Quantities, names and paths as people type them.
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "lineconst/library.hpp"
#include "support/lines.hpp"

namespace lineconst::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Quantities, AreReadAsPeopleTypeThem) {
  struct Typed {
    const char* text;
    const char* unit;
    double value;
  };
  for (const Typed typed :
       std::vector<Typed>{{"13.06m", "m", 13.06},          {" +28 FT ", "m", 8.5344},
                          {"0.721 in", "mm", 18.3134},     {"0.25 mi", "m", 402.336},
                          {"\u22121.5\u00A0m", "m", -1.5}, {"200 Ω·m", "ohm*m", 200},
                          {"2e4 ohm-cm", "ohm*m", 200},    {"0.0172 Ω·mm²/m", "nohm*m", 17.2},
                          {"160 ㎟", "m2", 160e-6},        {"22.9KV", "V", 22900},
                          {"100 mva", "kVA", 1e5},         {"0.3048 ohm/kft", "ohm/km", 1},
                          {"1 mΩ/m", "ohm/km", 1},         {"1 MHz", "Hz", 1e6},
                          {"1 mHz", "Hz", 1e-3},           {"75℃", "degC", 75},
                          {"167 °F", "degC", 75},          {"293.15 K", "degC", 20},
                          {"0.3 µF/km", "pF/m", 300},      {"0", "m", 0}}) {
    EXPECT_NEAR(value_in(typed.text, typed.unit), typed.value, 1e-13 * std::abs(typed.value))
        << typed.text;
  }
}

TEST(Names, ForgiveCaseSpacesHyphensAndZeros) {
  for (const auto& [typed, name] : Settings{{"ACSR-032", "KS ACSR 32"},
                                            {"acsr 160sq", "KS ACSR 160"},
                                            {"ksacsr160㎟", "KS ACSR 160"},
                                            {"acsr/aw oc 95", "ACSR/AW-OC 95"},
                                            {"DRAKE", "ACSR Drake"},
                                            {"240/40", "243-AL1/39-ST1A"},
                                            {"us acsr 1/0", "US ACSR 1/0"}}) {
    EXPECT_EQ(computed(pole_text(), {{"phase", typed}}).assumptions.conductors.at(0).name, name);
  }
}

TEST(Names, AreNeverGuessed) {
  EXPECT_THAT(error_in(pole_text(), {{"phase", "ACSR 480"}}),
              AllOf(HasSubstr("KS ACSR 480R"), HasSubstr("KS ACSR 480C")));
  EXPECT_THAT(error_in(pole_text(), {{"phase", "Darke"}}),
              HasSubstr(R"(Did you mean "ACSR Drake"?)"));
  const std::string twins = pole_text() +
                            "[conductors.W-1]\ndiameter = '9 mm'\nmaterial = "
                            "'copper'\n[conductors.W1]\ndiameter = '8 mm'\nmaterial = 'copper'\n";
  EXPECT_THAT(error_in(twins, {{"phase", "w 1"}}), HasSubstr(R"(could be any of "W-1", "W1")"));
  EXPECT_EQ(error_in(twins, {{"phase", "W1"}}), "");
}

TEST(Libraries, OfTheUserHideTheBuiltInOnes) {
  const LoadOptions options{
      .libraries = {"ours.toml"},
      .read_file = [](const std::string& path) -> std::optional<std::string> {
        if (path != "ours.toml") return {};
        return "[conductors.'KS ACSR 160']\ndiameter = '18 mm'\ndc_resistance = '0.5 "
               "ohm/km'\nsource = 'our test report'";
      }};
  const LineConstants line = compute(load_line("kepco-22.9kv", options));
  EXPECT_NEAR(line.sequence[0].z1_ohm_per_km.real(), 0.5, 1e-3);
  EXPECT_EQ(line.assumptions.conductors[0].source, "our test report");
}

TEST(Libraries, EveryEntryIsCreditedAndComputesUnderEachOfItsNames) {
  const std::vector<LibraryEntry> entries = find_conductors();
  ASSERT_GT(entries.size(), 300U);
  const Line pole = parse_line(pole_text());
  const Line trench = parse_line(trench_text());
  for (const LibraryEntry& entry : entries) {
    EXPECT_FALSE(entry.source.empty() || entry.status.empty()) << entry.name;
    for (const std::string& alias : entry.aliases)
      EXPECT_EQ(find_conductors(alias).size(), 1U) << alias;
    const LineConstants line =
        compute(with(entry.kind == "cable" ? trench : pole, {{"phase", entry.name}}));
    EXPECT_THAT(codes_of(line.warnings), testing::Each(testing::Eq("caution"))) << entry.name;
  }
}

TEST(Temperature, ScalesResistanceFromItsReference) {
  const Settings stated{{"neutral", "none"},
                        {"conductors.own.material", "aluminium"},
                        {"conductors.own.reference_temperature", "50 degC"}};
  const Line pole = with(parse_line(pole_text()), stated);
  const LineConstants hot =
      compute(with(pole, {{"temperature", "75 degC"}, {"wire.B.temperature", "50 degC"}}));
  const ComplexMatrix rise = hot.phase.z_ohm_per_km + compute(pole).phase.z_ohm_per_km * -1.0;
  // Aluminium's resistance extrapolates to zero at -228.1 degC.
  EXPECT_NEAR(rise(0, 0).real(), 0.18 * (((228.1 + 75) / (228.1 + 50)) - 1), 1e-5);
  EXPECT_EQ(rise(1, 1), 0.0);
}

TEST(Gmr, ChangesZAndNeverC) {
  const LineConstants plain = computed(pole_text(), {{"neutral", "none"}});
  const LineConstants changed =
      computed(pole_text(), {{"neutral", "none"}, {"conductors.own.gmr", "3.65 mm"}});
  EXPECT_EQ(changed.phase.c_nf_per_km, plain.phase.c_nf_per_km);
  EXPECT_NEAR((changed.sequence[0].z1_ohm_per_km - plain.sequence[0].z1_ohm_per_km).imag(),
              0.0753982237 * std::log(2.0), 1e-10);
}

TEST(Paths, BuildALineFromNothing) {
  Line line = with(parse_line(""), {{"frequency", "60 Hz"},
                                    {"earth.resistivity", "100 ohm*m"},
                                    {"wire[1].phase", "b"},
                                    {"wire.B.conductor", "Drake"},
                                    {"wire.B1.x", "0"},
                                    {"wire.*.height", "10 m"}});
  EXPECT_THAT(compute(line).phase.labels, testing::ElementsAre("B"));
  EXPECT_NE(error_of([&] { line.set("wire[2].hight", "1 m"); }), "");
  EXPECT_EQ(line.get("wire[1].height"), "10 m");
  EXPECT_EQ(compute(line).primitive.labels.size(), 1U);
}

}  // namespace
}  // namespace lineconst::test
