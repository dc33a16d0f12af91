// Each file that we export is read by one of our own commands, and agrees with its line.
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "lineconst/compare.hpp"
#include "lineconst/export.hpp"
#include "lineconst/library.hpp"
#include "support/lines.hpp"
#include "support/oracles.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

Comparison against_export(const Line& line, const std::string& text) {
  return compare(
      {line}, "exported",
      {.tolerance = 1e-7, .load = {.read_file = [&](const std::string&) { return text; }}});
}

/// A deck must compute. It must also give the line's Z, unless it warns that it holds another line.
void expect_deck_to_read_back(const Line& line, const Export& deck, double limit) {
  const std::string& text = deck.files.at(0).text;
  SCOPED_TRACE(text);
  LineConstants back;
  ASSERT_EQ(error_of([&] { back = computed(text); }), "");
  for (const std::string& code : codes_of(deck.warnings)) {
    if (is_one_of(code, {"deck-connections", "deck-transposition", "deck-proximity",
                         "deck-bare-core", "deck-wire-screen"}))
      return;
  }
  const Line expected = with(line, {{"earth.model", back.earth_model}});
  EXPECT_LT(matrix_error(back.phase.z_ohm_per_km, compute(expected).phase.z_ohm_per_km), limit);
}

std::vector<std::string> built_in_geometries() {
  std::vector<std::string> names;
  for (const LibraryEntry& entry : geometries()) {
    if (entry.kind == "geometry") names.push_back(entry.name);
  }
  return names;
}

class ExportOf : public testing::TestWithParam<std::string> {};

TEST_P(ExportOf, ReadsBackForEveryTarget) {
  Line line = with(load_line(GetParam()), {{"length", "3 km"}});
  // The field solver's accuracy is not at issue, and the finest is slow.
  if (!compute(line).assumptions.proximity.empty()) line.set("proximity_tolerance", "0.01");
  std::vector<ExportOptions> exports{{.target = "atp-bergeron", .lossless_velocity = true},
                                     {.target = "spice", .sections = 4}};
  for (const std::string& target : export_targets()) {
    // The frequency-dependent ones, and those of planners' programs, have tests of their own.
    if (!is_one_of(target, {"opendss", "spice-wideband", "atp-jmarti", "ulm", "atpdraw-zy",
                            "emtp-zy", "psse", "psse-seq", "powerfactory", "cyme", "cim"}))
      exports.push_back({.target = target});
  }
  for (const ExportOptions& options : exports) {
    SCOPED_TRACE(options.target);
    Export exported;
    if (const std::string error = error_of([&] { exported = export_lines({line}, options); });
        !error.empty()) {
      EXPECT_THAT(error,
                  testing::AnyOf(HasSubstr("not round"), HasSubstr("no three-phase circuit")));
    } else if (options.target == "atp-deck") {
      expect_deck_to_read_back(line, exported, 1e-5);
    } else if (options.target == "toml") {
      EXPECT_EQ(computed(exported.files.at(0).text).phase.z_ohm_per_km,
                compute(line).phase.z_ohm_per_km);
    } else {
      const Comparison comparison = against_export(line, exported.files.at(0).text);
      EXPECT_TRUE(comparison.passed())
          << comparison.worst().worst().table << " by " << comparison.worst().worst().difference;
      EXPECT_THAT(comparison.not_compared, testing::IsEmpty());
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, ExportOf, testing::ValuesIn(built_in_geometries()),
                         [](const auto& name) {
                           return replaced(replaced(name.param, "-", "_"), ".", "_");
                         });

TEST(ReadBack, AnotherLineFails) {
  const Line line = with(load_line("tower-154kv"), {{"length", "3 km"}});
  for (const char* target : {"pandapower", "spice", "atp-pi", "atp-bergeron"}) {
    const std::string text = export_lines({line}, {.target = target}).files.at(0).text;
    EXPECT_FALSE(against_export(with(line, {{"temperature", "21 degC"}}), text).passed()) << target;
  }
}

TEST(ReadBack, ALineFindsItsOwnAmongMany) {
  const auto of_earth = [](const char* earth) {
    return pole({{"length", "1 km"}, {"earth.resistivity", earth}});
  };
  for (const char* target : {"pandapower", "spice"}) {
    const Export all = export_lines(
        {of_earth("10 ohm*m"), of_earth("50 ohm*m"), of_earth("900 ohm*m")}, {.target = target});
    const Comparison comparison = against_export(of_earth("50 ohm*m"), all.files.at(0).text);
    EXPECT_TRUE(comparison.passed()) << target;
    EXPECT_EQ(comparison.not_compared.size(), 2U) << target;
  }
}

TEST(ReadBack, NamesAFileThatIsDamagedOrIsNoLine) {
  const Line line = pole({{"length", "1 km"}});
  const std::string types = export_lines({line}, {.target = "pandapower"}).files.at(0).text;
  const std::string ladder = export_lines({line}, {.target = "spice"}).files.at(0).text;
  const auto error = [&](const std::string& text) {
    return error_of([&] { against_export(line, text); });
  };
  EXPECT_THAT(error(types.substr(0, types.size() / 2)), HasSubstr("not valid JSON"));
  EXPECT_THAT(error(replaced(types, "x0_ohm", "x0_mho")), HasSubstr("no number for x0_ohm_per_km"));
  EXPECT_THAT(error(replaced(ladder, "\nL2 ", "\nD2 ")), HasSubstr("not as lineconst writes it"));
  EXPECT_THAT(error(replaced(ladder, "Ca2_1", "Ca2_0.5")), HasSubstr("not as lineconst writes it"));
  EXPECT_THAT(error(ladder.substr(0, ladder.rfind(".ends"))),
              HasSubstr("not as lineconst writes it"));
  EXPECT_THAT(error_in(types), HasSubstr("constants for pandapower"));
  EXPECT_THAT(error_in(ladder), HasSubstr("constants for SPICE"));
}

// A GMR near the radius needs an insulation of permeability 0.52.
TEST(ReadBack, ADeckOfACoreWithLittleInductance) {
  const Workspace folder;
  folder.write("trench.dss",
               R"(New CNData.cn Rac=0.08 Runits=km Diam=26 GMRac=12.9 Radunits=mm GMRunits=mm
~ k=20 DiaStrand=2.5 GmrStrand=0.97 Rstrand=3.7 InsLayer=5.5 DiaIns=39 DiaCable=46
New LineGeometry.trench nconds=3 nphases=3 units=m
~ cond=1 cncable=cn x=0.00 h=-1 units=m
~ cond=2 cncable=cn x=0.15 h=-1 units=m
~ cond=3 cncable=cn x=0.30 h=-1 units=m
)");
  ASSERT_EQ(folder.run("export trench.dss --to atp-deck -o out.dat").status, 0);
  EXPECT_THAT(codes_of(computed(folder.read("out.dat")).warnings), Contains("fitted-permeability"));
  EXPECT_LT(relative_error(computed(folder.read("out.dat")).sequence.at(0).z1_ohm_per_km,
                           {0.15901, 0.12877}),
            2e-3);
}

/// Lines with the data sheets, the thin and thick layers and the tight fits that users have.
class OddLineMaker {
 public:
  std::string next() {
    const std::string text = filled("frequency = '{0} Hz'\nearth.resistivity = '{1} ohm*m'\n",
                                    random_.logarithmic(16.0, 1e4), random_.logarithmic(1.0, 1e4));
    return text + (sometimes(0.7) ? cables() : wires());
  }

 private:
  bool sometimes(double share) { return random_.between(0.0, 1.0) < share; }
  std::string size(double low_mm, double high_mm) {
    return "'" + exact_text(random_.logarithmic(low_mm, high_mm)) + " mm'";
  }

  std::string metal() {
    const double diameter = random_.logarithmic(3.0, 60.0);
    std::string text = filled("diameter = '{0} mm', ", diameter);
    if (sometimes(0.6)) {
      const double resistance = random_.logarithmic(0.02, 3.0);
      return text + filled("ac_resistance = '{0} ohm/km', gmr = '{1} mm'", resistance,
                           diameter * random_.between(0.2, 0.4999));
    }
    if (sometimes(0.3)) text += "internal_inductance = 'none', ";
    return text +
           (sometimes(0.5) ? "material = 'copper'" : "material = 'copper', skin_factor = 0.4");
  }

  std::string insulation() {
    const std::string thickness = size(0.3, 25.0);
    return filled("thickness = {0}, relative_permittivity = {1}", thickness,
                  sometimes(0.2) ? 1.0 : random_.between(2.0, 8.0));
  }

  std::string cables() {
    std::vector<std::string> layers{"kind = 'conductor', " + metal()};
    if (sometimes(0.5)) layers.push_back("kind = 'semiconductor', thickness = " + size(0.2, 2.0));
    layers.push_back("kind = 'insulation', " + insulation());
    if (sometimes(0.8)) {
      layers.push_back(sometimes(0.5)
                           ? "kind = 'wires', material = 'copper', count = 6, wire_diameter = " +
                                 size(0.5, 2.0)
                           : "kind = 'tape', material = 'copper', thickness = " + size(0.05, 3.0));
      if (sometimes(0.7)) layers.push_back("kind = 'insulation', " + insulation());
    }
    const char* formation = sometimes(0.5) ? "trefoil" : "flat";
    const char* spacing = sometimes(0.5) ? "spacing = '0.3 m', " : "";
    const char* level = sometimes(0.8) ? "depth" : "height";
    return filled(
        "cables.c.layers = [{{ {0} }}]\nlaying = [{{ formation = '{1}', {2}type = 'c', x = '{3} "
        "m', {4} = '1.3 m' }}]\n",
        joined(layers, " }, { "), formation, spacing, random_.between(-30.0, 30.0), level);
  }

  std::string wires() {
    std::string text = "conductors.w = { " + metal();
    const bool covered = sometimes(0.5);
    text += covered ? ", covering = { " + insulation() + " } }\n" : " }\n";
    for (const char phase : std::string("ABCN")) {
      text += filled("[[wire]]\nphase = '{0}'\nconductor = 'w'\nx = '{1} m'\n", phase,
                     (2.0 * (phase - 'C')) + random_.between(0.0, 0.5));
      text += "height = " + size(5e3, 9e4) + "\n";
      if (!sometimes(0.3)) continue;
      text += filled("bundle = {{ count = 4, spacing = '0.4 m', method = '{0}' }}\n",
                     covered || sometimes(0.5) ? "exact" : "equivalent-radius");
    }
    return text;
  }

  Random random_;
};

TEST(ReadBack, EveryExportedDeckDoes) {
  OddLineMaker maker;
  for (int k = 0; k < 150 && !HasFailure(); ++k) {
    const std::string text = maker.next();
    SCOPED_TRACE(text);
    const Line line = parse_line(text);
    // A place 30 m from the origin keeps four decimals in the eight columns of a conductor card.
    expect_deck_to_read_back(line, export_lines({line}, {.target = "atp-deck"}), 1e-4);
  }
}

// A resistance that does not grow with frequency needs ever less resistivity in a tube.
TEST(ReadBack, ADeckThatWouldNotIsRefused) {
  const Line line = with(load_line("cable-trefoil"),
                         {{"name", "T"}, {"frequency", "200 MHz"}, {"skin_effect", "none"}});
  EXPECT_THAT(error_of([&] { static_cast<void>(export_lines({line}, {.target = "atp-deck"})); }),
              HasSubstr("no valid deck"));
}

std::vector<std::string> export_warnings(const Line& line, const std::string& target) {
  return codes_of(export_lines({line}, {.target = target}).warnings);
}

TEST(ExportMisuse, PandapowerWouldWarmAHotTypeAgain) {
  const Line line = load_line("kepco-22.9kv");
  EXPECT_THAT(export_warnings(line, "pandapower"), Not(Contains("hot-type")));
  EXPECT_THAT(export_warnings(with(line, {{"temperature", "68 degF"}}), "pandapower"),
              Not(Contains("hot-type")));
  for (const Settings& hot :
       {Settings{{"temperature", "75 degC"}}, Settings{{"wire.A.temperature", "0 degC"}}})
    EXPECT_THAT(export_warnings(with(line, hot), "pandapower"), Contains("hot-type"));
  // Its data sheets give R at 50 degC.
  EXPECT_THAT(export_warnings(load_line("ieee13-601"), "pandapower"), Contains("hot-type"));
}

TEST(ExportMisuse, AnEarthingResistanceHoldsAtOneLength) {
  const Line line = with(load_line("cable-flat"), {{"length", "2 km"}});
  for (const char* target : {"pandapower", "opendss"}) {
    EXPECT_THAT(export_warnings(line, target), Not(Contains("one-length")));
    EXPECT_THAT(export_warnings(with(line, {{"earthing_resistance", "5 ohm"}}), target),
                Contains("one-length"));
  }
}

// The pole's zero mode has about 0.5 ohm/km and 680 ohm.
TEST(ExportMisuse, EmtpLumpsTheResistanceOfALongLine) {
  const auto warnings = [](const char* length) {
    return export_warnings(with(load_line("kepco-22.9kv"), {{"length", length}}), "atp-bergeron");
  };
  EXPECT_THAT(warnings("100 km"), Not(Contains("lumped-resistance")));
  EXPECT_THAT(warnings("1000 km"), Contains("lumped-resistance"));
}

}  // namespace
}  // namespace lineconst::test
