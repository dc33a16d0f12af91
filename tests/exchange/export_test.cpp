#include "lineconst/export.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

std::string text_of(const Line& line, const ExportOptions& options) {
  return export_lines({line}, options).files.at(0).text;
}

std::vector<std::string> warnings_of(const Line& line, const std::string& target) {
  return codes_of(export_lines({line}, {.target = target}).warnings);
}

/// What follows each occurrence of `start`, up to `end`.
std::vector<std::string> all_after(const std::string& text, const std::string& start, char end) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(start); at != std::string::npos; at = text.find(start, at)) {
    at += start.size();
    found.push_back(text.substr(at, text.find(end, at) - at));
  }
  return found;
}

double number_after(const std::string& text, const std::string& start) {
  return std::stod(all_after(text, start, '\n').at(0));
}

ComplexMatrix dss_matrix(const std::string& text, const std::string& property) {
  const std::vector<std::string> rows = split(all_after(text, property + "=[", ']').at(0), '|');
  EXPECT_EQ(number_after(text, "nphases="), rows.size());
  ComplexMatrix matrix(rows.size(), rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::string> entries = split(trimmed(rows[i]), ' ');
    EXPECT_EQ(entries.size(), i + 1);
    for (std::size_t j = 0; j <= i; ++j) matrix(i, j) = matrix(j, i) = std::stod(entries.at(j));
  }
  return matrix;
}

ComplexMatrix dss_impedance(const std::string& text) {
  return dss_matrix(text, "rmatrix") + dss_matrix(text, "xmatrix") * Complex(0.0, 1.0);
}

TEST(ExportOpenDss, HoldsThePhaseMatricesAtTheirOwnFrequency) {
  const Line line = pole({{"frequency", "50 Hz"}, {"length", "0.5 km"}});
  const std::string text = text_of(line, {.target = "opendss", .name = "P1", .max_current_a = 310});
  const LineMatrices phase = compute(line).phase;
  EXPECT_THAT(text, HasSubstr("\nNew LineCode.P1 nphases=3 basefreq=50 units=km\n"));
  EXPECT_THAT(text, HasSubstr("normamps=310"));
  EXPECT_EQ(dss_impedance(text), phase.z_ohm_per_km);
  EXPECT_LT(matrix_error(dss_matrix(text, "cmatrix") * Complex(0.0, 0.1 * pi), phase.y_us_per_km),
            1e-14);
}

TEST(ExportOpenDss, ReducingFourWiresGivesTheThree) {
  const ComplexMatrix four =
      dss_impedance(text_of(pole({{"wire.N.grounded", "false"}}), {.target = "opendss"}));
  ASSERT_EQ(four.rows(), 4);
  ComplexMatrix reduced(3, 3);
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      reduced(i, j) = four(i, j) - four(i, 3) * four(3, j) / four(3, 3);
    }
  }
  EXPECT_LT(matrix_error(reduced, dss_impedance(text_of(pole(), {.target = "opendss"}))), 1e-14);
}

// Kersting's modified Carson terms at 60 Hz and 100 ohm*m: 0.0953 + j0.12134 ln(De) ohm/mi, where
// ln(De / ft) is 7.93402.
TEST(ExportOpenDss, GivesEarthTermsOnlyWhereTheyApply) {
  const std::string text = text_of(pole({{"neutral_conductor", "none"}}), {.target = "opendss"});
  EXPECT_NEAR(number_after(text, "Rg=") * 1.609344, 0.0953, 5e-5);
  EXPECT_NEAR(number_after(text, "Xg=") * 1.609344, 0.12134 * (7.93402 + std::log(0.3048)), 1e-4);
  EXPECT_THAT(text_of(pole(), {.target = "opendss"}), HasSubstr("Rg=0 Xg=0\n"));
}

TEST(ExportPandapower, HasTheKeysOfAStandardType) {
  const Line line = load_line("cable-154kv");
  const auto types = nlohmann::json::parse(
      text_of(line, {.target = "pandapower", .name = "지중 \"1\"", .max_current_a = 900}));
  const nlohmann::json& type = types.at("지중 \"1\"");
  const SequenceValues values = compute(line).sequence.at(0);
  EXPECT_EQ(Complex(type.at("r_ohm_per_km"), type.at("x_ohm_per_km")), values.z1_ohm_per_km);
  EXPECT_EQ(Complex(type.at("r0_ohm_per_km"), type.at("x0_ohm_per_km")), values.z0_ohm_per_km);
  EXPECT_EQ(type.at("c_nf_per_km"), values.c1_nf_per_km);
  EXPECT_EQ(type.at("c0_nf_per_km"), values.c0_nf_per_km);
  // omega C tan delta
  EXPECT_NEAR(type.at("g_us_per_km"), 0.12 * pi * values.c1_nf_per_km * 0.001, 1e-12);
  EXPECT_EQ(type.at("max_i_ka"), 0.9);
  EXPECT_EQ(type.at("type"), "cs");
}

TEST(ExportPandapower, NamesWhatAStandardTypeLacks) {
  const Export tower = export_lines({load_line("tower-154kv")}, {.target = "pandapower"});
  EXPECT_EQ(nlohmann::json::parse(tower.files.at(0).text).size(), 2);
  EXPECT_THAT(codes_of(tower.warnings), testing::IsSupersetOf({"coupling-left-out", "no-rating"}));
  EXPECT_THAT(warnings_of(pole({{"wire.N.grounded", "false"}}), "pandapower"),
              Contains("rows-left-out"));
  EXPECT_THAT(warnings_of(with(load_line("tower-154kv"), {{"wire[1].circuit", "3"}}), "pandapower"),
              Contains("lateral-left-out"));
  EXPECT_THAT(error_of([] { (void)warnings_of(load_line("ieee13-605"), "pandapower"); }),
              HasSubstr("no three-phase circuit"));
}

/// The currents that ngspice finds in sources at the near end, with the far end shorted. The first
/// source has 1 V and the others 0 V.
ComplexMatrix spice_currents(const Line& line, const ExportOptions& options) {
  const LineConstants constants = compute(line);
  const std::size_t n = constants.phase.labels.size();
  std::string sources;
  std::string near;
  std::string far;
  std::string prints;
  for (std::size_t k = 0; k < n; ++k) {
    sources += filled("V{0} p{0} 0 dc 0 ac {1}\n", k, k == 0 ? 1 : 0);
    near += filled("p{0} ", k);
    far += "0 ";
    prints += filled("print -i(v{0})\n", k);
  }
  const Workspace folder;
  folder.write("line.cir", text_of(line, options));
  folder.write("test.cir",
               filled("test\n.include line.cir\n{0}X1 {1}{2}0 {3}\n.control\n"
                      "set numdgt=15\nac lin 1 {4} {4}\n{5}quit\n.endc\n.end\n",
                      sources, near, far, options.name, constants.frequency_hz, prints));
  const Outcome run = folder.shell("ngspice -n -b test.cir");
  EXPECT_EQ(run.status, 0) << run.err;
  ComplexMatrix currents(n, 1);
  for (std::size_t k = 0; k < n; ++k) {
    const auto parts = split(all_after(run.out, filled("-i(v{0}) = ", k), '\n').at(0), ',');
    currents(k, 0) = {std::stod(parts.at(0)), std::stod(parts.at(1))};
  }
  return currents;
}

ComplexMatrix first_column(const ComplexMatrix& matrix) {
  ComplexMatrix unit(matrix.rows(), 1);
  unit(0, 0) = 1.0;
  return product(matrix, unit);
}

TEST(ExportSpice, NgspiceFindsTheCurrentsOfOnePiSection) {
  for (const Line& line : {pole({{"wire.N.grounded", "false"}}), load_line("tower-345kv"),
                           with(load_line("cable-pipe-type"), {{"bonding", "none"}})}) {
    const LineMatrices phase = compute(line).phase;
    const ComplexMatrix expected =
        first_column(inverse(phase.z_ohm_per_km * 40.0) + phase.y_us_per_km * (1e-6 * 40.0 / 2));
    const double error =
        matrix_error(spice_currents(with(line, {{"length", "40 km"}}),
                                    {.target = "spice", .name = "feeder", .sections = 1}),
                     expected);
    record_error("spice_one_section", error);
    EXPECT_LT(error, 1e-10);
  }
}

// The distributed line's chain matrix as a power series in Z Y, which needs no modes.
TEST(ExportSpice, TheDefaultSectionsFollowTheDistributedLine) {
  const Line line = pole({{"frequency", "2 kHz"}, {"length", "20 km"}});
  const LineMatrices phase = compute(line).phase;
  const ComplexMatrix z = phase.z_ohm_per_km * 20.0;
  const ComplexMatrix yz = product(phase.y_us_per_km * 20e-6, z);
  ComplexMatrix term = product(z, inverse(z));
  ComplexMatrix b(3, 3);
  ComplexMatrix d(3, 3);
  for (int k = 1; k < 40; k += 2) {
    d = d + term;
    b = b + product(z, term) * (1.0 / k);
    term = product(term, yz) * (1.0 / (k * (k + 1)));
  }
  const double error = matrix_error(spice_currents(line, {.target = "spice", .name = "feeder"}),
                                    first_column(product(d, inverse(b))));
  record_error("spice_distributed", error);
  EXPECT_LT(error, 1e-3);
  EXPECT_THAT(codes_of(export_lines({line}, {.target = "spice", .sections = 1}).warnings),
              Contains("long-pi-section"));
}

TEST(Export, EveryTargetStatesItsAssumptions) {
  const Line line =
      pole({{"earth.model", "deri"}, {"earth.resistivity", "37 ohm*m"}, {"length", "0.25 mi"}});
  for (const std::string& target : export_targets()) {
    if (target == "ulm" || target.ends_with("-zy")) continue;  // These have no comments.
    const std::string text = text_of(line, {.target = target});
    for (const char* statement : {"Earth model: deri", "Earth: 37 ohm*m", "Frequency: 60 Hz",
                                  "Ground wire: none", "Length: 0.402336 km"}) {
      EXPECT_THAT(text, HasSubstr(statement)) << target;
    }
  }
}

TEST(Export, AUsersTextStaysInComments) {
  std::string name = "x\n.end\rClear \\\\";
  for (int k = 0; k < 60; ++k) name += "선";
  const Line line = pole({{"name", name}, {"length", "1 km"}});
  for (const char* target : {"opendss", "spice", "atp-deck", "atp-pi", "atp-bergeron"}) {
    for (const std::string& row : split(text_of(line, {.target = target}), '\n')) {
      if (std::string_view(target).starts_with("atp")) {
        EXPECT_LE(row.size(), 80) << row;
      }
      if (row.find_first_of("\xEC\r\\") == std::string::npos) continue;
      EXPECT_THAT(row, testing::MatchesRegex("[!*C] [^\r\\]*"));
    }
  }
}

TEST(Export, NamesAreSafeAndDifferByMoreThanCase) {
  std::vector<Line> lines;
  for (const char* name : {"Main 1.5", "main-1/5", "Main_1_5_2", "간선", "지선", "601"}) {
    lines.push_back(pole({{"name", name}}));
  }
  EXPECT_THAT(
      all_after(export_lines(lines, {.target = "opendss"}).files.at(0).text, "LineCode.", ' '),
      ElementsAre("Main_1_5", "main_1_5_2", "Main_1_5_2_2", "ganseon", "jiseon", "line_601"));
}

TEST(Export, RefusesWhatItCannotDo) {
  const auto error = [](const Line& line, const ExportOptions& options) {
    return error_of([&] { (void)text_of(line, options); });
  };
  for (const char* target : {"atp-pi", "atp-bergeron", "spice"}) {
    EXPECT_THAT(error(pole(), {.target = target}), HasSubstr("--length"));
  }
  EXPECT_THAT(error(pole(), {.target = "etap"}), HasSubstr("opendss, atp-deck"));
  EXPECT_THAT(error(pole(), {.target = "opendss", .sections = 2}), HasSubstr("no use"));
  EXPECT_THAT(error(pole(), {.target = "opendss", .max_current_a = -1}), HasSubstr("above zero"));
  EXPECT_THAT(error(pole({{"length", "1 km"}}), {.target = "spice", .sections = 0}),
              HasSubstr("between 1 and"));
  EXPECT_THAT(warnings_of(load_line("cable-154kv"), "opendss"), Contains("conductance-left-out"));
  EXPECT_THAT(warnings_of(pole({{"neutral_conductor", "none"}}), "opendss"), IsEmpty());
}

TEST(ExportCommand, TakesAWholeStudy) {
  const Workspace folder;
  const Outcome types = folder.run("export kepco-22.9kv --study --to pandapower");
  ASSERT_EQ(types.status, 0) << types.err;
  const auto json = nlohmann::json::parse(types.out);
  EXPECT_EQ(json.size(), 14);
  EXPECT_TRUE(json.contains("KS ACSR 160, KS ACSR 95, 300 ohm*m"));

  folder.write("study.toml",
               "line = \"kepco-22.9kv\"\n[[case]]\nname = \"Main\"\n"
               "[[case]]\nname = \"../Spur\"\nphase = \"KS ACSR 58\"\n");
  EXPECT_THAT(all_after(folder.run("export study.toml --to opendss").out, "LineCode.", ' '),
              ElementsAre("Main", "Spur"));
  EXPECT_THAT(folder.run("export study.toml --to toml").err, HasSubstr("-o lines/"));
  ASSERT_EQ(folder.run("export study.toml --to toml -o lines/").status, 0);
  EXPECT_EQ(computed(folder.read("lines/Spur.toml")).phase.z_ohm_per_km,
            compute(with(load_line("kepco-22.9kv"), {{"phase", "KS ACSR 58"}})).phase.z_ohm_per_km);
  EXPECT_THAT(folder.run("export kepco-cncv --to opendss").out, StartsWith("! Written by"));
}

TEST(ExportCommand, TakesAListOfCases) {
  const Workspace folder;
  folder.write("cases.csv", "phase,feeder,length (km)\nKS ACSR 160,East,2\nKS ACSR 58,West,3\n");
  EXPECT_THAT(folder.run("export cases.csv --to spice").err, HasSubstr("--line"));
  const Outcome run = folder.run("export cases.csv --line kepco-22.9kv --to spice");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(all_after(run.out, ".subckt ", ' '),
              ElementsAre("East", "East__section", "West", "West__section"));
  EXPECT_THAT(all_after(run.out, "Length: ", '\n'), ElementsAre("2 km", "3 km"));
}

TEST(ExportCommand, LeavesFilesAloneOnAFault) {
  const Workspace folder;
  folder.write("pole.toml", pole_text());
  folder.write("old.pch", "old");
  EXPECT_EQ(folder.run("export pole.toml --to atp-pi -o old.pch").status, 2);
  EXPECT_EQ(folder.run("export pole.toml --to toml -o pole.toml").status, 2);
  EXPECT_EQ(folder.read("old.pch"), "old");
  EXPECT_EQ(folder.read("pole.toml"), pole_text());
  EXPECT_THAT(folder.run("export pole.toml --to opendss").out, Not(IsEmpty()));
}

}  // namespace
}  // namespace lineconst::test
