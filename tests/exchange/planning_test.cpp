// Files for planners' programs. Each parser here also reads a real file of its format.
#include <gmock/gmock.h>

#include <map>
#include <numbers>

#include "base/text.hpp"
#include "lineconst/compare.hpp"
#include "lineconst/export.hpp"
#include "lineconst/feeder.hpp"
#include "support/lines.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

using Cells = std::vector<std::string>;
using NamedCells = std::map<std::string, std::string>;
using NamedTables = std::map<std::string, std::vector<NamedCells>>;

Cells cells_in(std::string_view row, char separator) {
  Cells cells = split(row, separator);
  for (std::string& cell : cells) cell = trimmed(replaced(cell, "'", ""));
  return cells;
}

/// The sections of a RAW or a SEQ file, in their order.
std::vector<std::vector<Cells>> psse_sections(const std::string& text, std::size_t heading) {
  std::vector<std::vector<Cells>> sections(1);
  const Cells rows = split(text, '\n');
  for (std::size_t k = heading; k < rows.size() && !rows[k].starts_with('Q'); ++k) {
    const Cells cells = cells_in(rows[k].substr(0, rows[k].find('/')), ',');
    if (cells == Cells{"0"})
      sections.emplace_back();
    else if (cells.size() > 1)
      sections.back().push_back(cells);
  }
  return sections;
}

NamedCells by_name(const Cells& names, const Cells& values) {
  EXPECT_EQ(values.size(), names.size());
  NamedCells row;
  for (std::size_t k = 0; k < std::min(names.size(), values.size()); ++k)
    row[names[k].substr(0, names[k].find('('))] = values[k];
  return row;
}

NamedTables dgs_tables(const std::string& text) {
  NamedTables tables;
  Cells header;
  for (const std::string& row : split(text, '\n')) {
    if (row.starts_with('*') || trimmed(row).empty()) continue;
    if (row.starts_with("$$"))
      header = cells_in(row.substr(2), ';');
    else
      tables[header.at(0)].push_back(
          by_name({header.begin() + 1, header.end()}, cells_in(row, ';')));
  }
  return tables;
}

NamedTables cyme_tables(const std::string& text) {
  NamedTables tables;
  std::string section;
  Cells header;
  for (const std::string& row : split(text, '\n')) {
    if (row.starts_with('[')) {
      section = row.substr(1, row.find(']') - 1);
      header.clear();
    } else if (row.starts_with("FORMAT_")) {
      header = cells_in(row.substr(row.find('=') + 1), ',');
    } else if (!header.empty() && !trimmed(row).empty()) {
      tables[section].push_back(by_name(header, cells_in(row, ',')));
    }
  }
  return tables;
}

/// Of a file with a tag on each line. A link stands as its target.
NamedTables cim_tables(const std::string& text) {
  NamedTables tables;
  std::string type;
  for (const std::string& row : split(text, '\n')) {
    const std::size_t start = row.find("<cim:");
    if (start == npos) continue;
    const std::string name = row.substr(start + 5, row.find_first_of(" >", start) - start - 5);
    const std::size_t at = row.find('"') < row.find('>') ? row.find('"') + 1 : row.find('>') + 1;
    const std::string value = row.substr(at, row.find_first_of("\"<", at) - at);
    if (name.find('.') == npos)
      tables[type = name].push_back({{"about", value}});
    else
      tables[type].back()[name.substr(name.find('.') + 1)] = value;
  }
  return tables;
}

Complex pair_in(const Cells& cells, std::size_t k) {
  return {std::stod(cells.at(k)), std::stod(cells.at(k + 1))};
}
Complex pair_in(const NamedCells& row, const char* real, const char* imaginary) {
  return {std::stod(row.at(real)), std::stod(row.at(imaginary))};
}

void expect_same(Complex written, Complex own) {
  EXPECT_LT(relative_error(written, own), 1e-10) << written << own;
}

std::string written(const Line& line, const ExportOptions& options) {
  return export_lines({line}, options).files.at(0).text;
}

Line tower_of_40_km() { return with(load_line("tower-154kv"), {{"length", "40 km"}}); }

TEST(ExportPsse, BranchesAreTotalsInPerUnitWithTheirMutual) {
  const LineConstants own = compute(tower_of_40_km());
  const double to_pu = 40.0 * 100.0 / (154.0 * 154.0);
  Complex nine_terms;
  for (std::size_t k = 0; k < 9; ++k) nine_terms += own.phase.z_ohm_per_km(k / 3, 3 + (k % 3));
  for (const std::size_t shift : {0U, 1U}) {
    ExportOptions options{.target = "psse",
                          .max_current_a = 1000.0,
                          .from_bus = "101",
                          .to_bus = "102",
                          .psse_version = shift == 0 ? 33 : 35};
    const std::string text = written(tower_of_40_km(), options);
    EXPECT_THAT(text, testing::StartsWith(shift == 0 ? "1, 100, 33," : "1, 100, 35,"));
    const std::vector<Cells> branches = psse_sections(text, 3).at(4 + shift);
    options.target = "psse-seq";
    const auto zero = psse_sections(written(tower_of_40_km(), options), 1);
    ASSERT_THAT(branches, SizeIs(2));
    for (std::size_t k = 0; k < 2; ++k) {
      const SequenceValues& values = own.sequence.at(k);
      EXPECT_THAT(Cells(branches[k].begin(), branches[k].begin() + 3),
                  ElementsAre("101", "102", std::to_string(k + 1)));
      expect_same(pair_in(branches[k], 3), values.z1_ohm_per_km * to_pu);
      expect_same(std::stod(branches[k].at(5)),
                  values.y1_us_per_km.imag() * 40e-6 * 154.0 * 154.0 / 100.0);
      EXPECT_NEAR(std::stod(branches[k].at(6 + shift)), std::numbers::sqrt3 * 154.0, 1e-3);
      EXPECT_EQ(branches[k].at(15 + (10 * shift)), "40");
      expect_same(pair_in(zero.at(2 + shift).at(k), 3), values.z0_ohm_per_km * to_pu);
    }
    expect_same(pair_in(zero.at(3 + shift).at(0), 6), nine_terms / 3.0 * to_pu);
  }
}

TEST(ExportPsse, CircuitsOfTwoVoltagesCannotShareBuses) {
  std::vector<Line> lines{tower_of_40_km(), pole({{"length", "2 km"}})};
  const auto buses =
      psse_sections(export_lines(lines, {.target = "psse"}).files.at(0).text, 3).at(0);
  ASSERT_THAT(buses, SizeIs(4));
  EXPECT_EQ(buses[3].at(2), "22.9");
  for (const auto& [from, to] :
       {std::pair{"1", "2"}, {"1", "1"}, {"1", ""}, {"A", "2"}, {"1,2,3", "4"}}) {
    const ExportOptions options{.target = "psse", .from_bus = from, .to_bus = to};
    EXPECT_THAT(error_of([&] { static_cast<void>(export_lines(lines, options)); }),
                HasSubstr("--from-bus"))
        << from;
  }
}

TEST(ExportPsse, AFeederHasItsSourceItsMachinesAndTheLoadFlowOfAndes) {
  const Feeder feeder = load_feeder(project_path("tests/data/exchange/balanced.toml").string());
  // ANDES 1.10.0, on the exported RAW file.
  const std::array andes_pu{1.01310043668, 1.01310041344, 1.01003775032,
                            0.99639508717, 0.97897101752, 1.00074280172};
  const LossStudy flow = study_losses(feeder);
  for (std::size_t k = 0; k < andes_pu.size(); ++k)
    EXPECT_NEAR(flow.nodes.at(k).voltage_pu[0].value_or(0.0), andes_pu.at(k), 1e-6);
  const auto raw = psse_sections(export_feeder(feeder, {.target = "psse"}).files.at(0).text, 3);
  EXPECT_THAT(raw.at(0).at(0), ElementsAre("1", "bus", "22.9", "3", "1", "1", "1",
                                           testing::StartsWith("1.0131004"), "0"));
  expect_same(pair_in(raw.at(1).at(1), 5), {4.0, 4.0 * std::tan(std::acos(0.9))});
  const auto zero =
      psse_sections(export_feeder(feeder, {.target = "psse-seq"}).files.at(0).text, 1);
  expect_same(pair_in(zero.at(0).at(0), 2), {0.003, 0.351});
  expect_same(pair_in(zero.at(0).at(0), 8), {0.002, 0.33 + (1.8 / 5.2441)});
  expect_same(pair_in(zero.at(0).at(1), 8),
              std::polar(0.055, std::atan(8.0)) + (60.0 * 1.25 / (22.9 * 22.9)));
  // The branches from the source to the town add up to the Z0 that a fault there sees without the
  // machine.
  Complex z0_pu = pair_in(zero.at(0).at(0), 8);
  for (std::size_t k = 1; k < 4; ++k) z0_pu += pair_in(zero.at(2).at(k), 3);
  const auto line_z0 = [](const char* name) {
    return compute(load_line(name)).sequence.at(0).z0_ohm_per_km;
  };
  expect_same(z0_pu * 5.2441, Complex(0.0104882, 1.730553 + 1.8) + (1.5 * line_z0("cable-ducts")) +
                                  (10.0 * line_z0("kepco-22.9kv")));
}

TEST(ExportPowerFactory, ATypeHasItsValuesInThatProgramsUnits) {
  const Line line = pole({{"name", "간선; 1"}});
  const SequenceValues own = compute(line).sequence.at(0);
  const NamedTables tables =
      dgs_tables(written(line, {.target = "powerfactory", .max_current_a = 395}));
  const NamedCells& type = tables.at("TypLne").at(0);
  expect_same(pair_in(type, "rline", "xline"), own.z1_ohm_per_km);
  expect_same(pair_in(type, "rline0", "xline0"), own.z0_ohm_per_km);
  expect_same(pair_in(type, "cline", "cline0"), Complex(own.c1_nf_per_km, own.c0_nf_per_km) / 1e3);
  expect_same(pair_in(type, "uline", "sline"), {22.9, 0.395});
  EXPECT_EQ(type.at("loc_name"), "ganseon_1");
  EXPECT_NE(type.at("ID"), tables.at("General").at(0).at("ID"));
  EXPECT_THAT(codes_of(export_lines({with(tower_of_40_km(), {{"temperature", "75 degC"}})},
                                    {.target = "powerfactory"})
                           .warnings),
              testing::IsSupersetOf({"coupling-left-out", "hot-type", "no-rating"}));
}

TEST(ExportCyme, LinesCablesAndLateralsEachHaveTheirSection) {
  const std::vector<Line> lines{pole({{"name", "a, \"b\"\n[LINE]"}}), load_line("cable-ducts"),
                                load_line("ieee13-603")};
  const NamedTables tables = cyme_tables(export_lines(lines, {.target = "cyme"}).files.at(0).text);
  for (const auto& [section, k] : {std::pair<const char*, std::size_t>{"LINE", 0}, {"CABLE", 1}}) {
    const SequenceValues own = compute(lines[k]).sequence.at(0);
    ASSERT_THAT(tables.at(section), SizeIs(1));
    const NamedCells& row = tables.at(section)[0];
    expect_same(pair_in(row, "R1", "X1"), own.z1_ohm_per_km);
    expect_same(pair_in(row, "R0", "X0"), own.z0_ohm_per_km);
    expect_same(pair_in(row, "B1", "B0"), {own.y1_us_per_km.imag(), own.y0_us_per_km.imag()});
  }
  const LineMatrices lateral = compute(lines[2]).phase;
  const NamedCells& row = tables.at("LINE UNBALANCED").at(1);
  expect_same(pair_in(row, "Rc", "Xc"), lateral.z_ohm_per_km(1, 1));
  expect_same(pair_in(row, "MutualResistanceBC", "MutualReactanceBC"), lateral.z_ohm_per_km(0, 1));
  expect_same(std::stod(row.at("MutualShuntSusceptanceBC")), lateral.y_us_per_km(0, 1).imag());
  EXPECT_EQ(pair_in(row, "Ra", "MutualReactanceAB"), 0.0);
}

TEST(ExportCim, ImpedancesArePerMetreAndLinkedToTheirMatrix) {
  const Line line = with(tower_of_40_km(), {{"name", "<b>동부 & 서부"}});
  const LineConstants own = compute(line);
  const std::string text = written(line, {.target = "cim"});
  const NamedTables tables = cim_tables(text);
  const NamedCells& matrix = tables.at("PerLengthPhaseImpedance").at(0);
  EXPECT_EQ(matrix.at("name"), "&lt;b&gt;동부 &amp; 서부");
  std::set<std::string> identifiers;
  for (const NamedCells& entry : tables.at("PhaseImpedanceData")) {
    const std::size_t i = std::stoul(entry.at("row")) - 1;
    const std::size_t j = std::stoul(entry.at("column")) - 1;
    expect_same(1e3 * pair_in(entry, "r", "x"), own.phase.z_ohm_per_km(i, j));
    expect_same(1e9 * std::stod(entry.at("b")), own.phase.y_us_per_km(i, j).imag());
    EXPECT_EQ(entry.at("PhaseImpedance"), matrix.at("about"));
    identifiers.insert(entry.at("about"));
  }
  EXPECT_THAT(identifiers, SizeIs(21));
  expect_same(1e3 * pair_in(tables.at("PerLengthSequenceImpedance").at(1), "r0", "x0"),
              own.sequence.at(1).z0_ohm_per_km);
  EXPECT_EQ(text, written(line, {.target = "cim"}));
}

void expect_columns_among(const NamedTables& ours, const NamedTables& real,
                          const std::set<std::string>& others) {
  for (const auto& [name, rows] : ours) {
    for (const auto& cell : rows.at(0))
      EXPECT_TRUE(real.at(name).at(0).contains(cell.first) || others.contains(cell.first))
          << name << ' ' << cell.first;
  }
}

TEST(PlanningSamples, TheSameParsersReadRealFiles) {
  const auto folder = reference_path("exchange");
  if (!folder) GTEST_SKIP() << "LINECONST_REFERENCE_DIR is not set";
  const auto sample = [&](const char* name) { return read_file(*folder / name); };
  for (const std::size_t shift : {0U, 1U}) {
    const auto real = psse_sections(sample(shift == 0 ? "psse_v33.raw" : "psse_v35.raw"), 3);
    EXPECT_EQ(pair_in(real.at(4 + shift).at(0), 3), Complex(0.01938, 0.05917));
    const auto ours = psse_sections(
        written(tower_of_40_km(), {.target = "psse", .psse_version = shift == 0 ? 33 : 35}), 3);
    EXPECT_EQ(ours.size(), real.size());
    // The real branch has three further owners.
    EXPECT_EQ(ours.at(4 + shift).at(0).size() + 6, real.at(4 + shift).at(0).size());
  }
  const auto zero = psse_sections(sample("psse_v33.seq"), 1);
  EXPECT_EQ(pair_in(zero.at(2).at(0), 3), Complex(0.0071, 0.121));
  EXPECT_EQ(pair_in(zero.at(3).at(0), 6), Complex(0.0, 0.05));
  EXPECT_EQ(psse_sections(written(tower_of_40_km(), {.target = "psse-seq"}), 1).size(),
            zero.size());

  const NamedTables dgs = dgs_tables(sample("powerfactory_v5.dgs"));
  EXPECT_EQ(pair_in(dgs.at("TypLne").at(0), "rline", "xline"), Complex(6.753542, 20.61956));
  // The sample was exported with only some of the columns.
  expect_columns_among(dgs_tables(written(pole(), {.target = "powerfactory"})), dgs,
                       {"frnom", "nlnph", "nneutral", "gline", "gline0"});
  const NamedTables cyme = cyme_tables(sample("cyme_v8_equipment.txt"));
  EXPECT_EQ(pair_in(cyme.at("LINE").at(0), "R0", "X0"), Complex(0.3146, 1.192541));
  expect_columns_among(
      cyme_tables(
          export_lines({pole(), load_line("cable-ducts")}, {.target = "cyme"}).files.at(0).text),
      cyme, {});
  const NamedTables cim = cim_tables(sample("cim_impedances.xml"));
  EXPECT_EQ(pair_in(cim.at("PhaseImpedanceData").at(0), "r", "x"),
            Complex(0.00021530512, 0.00063249374));
  expect_columns_among(cim_tables(written(pole(), {.target = "cim"})), cim, {"description", "g"});
}

Comparison against_pscad(const Line& line, const std::string& text) {
  return compare({line}, "line.out",
                 {.load = {.read_file = [&](const std::string&) { return std::optional(text); }}});
}

TEST(ComparePscad, ItsPhaseMatricesArePerMetreAndItsTotalsArePassedOver) {
  // One wire 10 m high: C = 2 pi eps0 / ln(2 h / r), and Z by Carson's first terms.
  const Line wire = parse_line(
      "frequency = '60 Hz'\nearth = {resistivity = '100 ohm*m', model = 'modified-carson'}\n"
      "conductors.w = {diameter = '20 mm', gmr = '8 mm', ac_resistance = '0.1 ohm/km'}\n"
      "wire = [{phase = 'A', conductor = 'w', x = '0 m', height = '10 m'}]\n");
  const std::string listing =
      " PHASE DOMAIN DATA @       60.000 Hz:\n ----\n\n SERIES IMPEDANCE MATRIX (Z) [ohms/m]: \n"
      "    0.159217626E-03,0.872630000E-03\n\n LONG-LINE CORRECTED SERIES IMPEDANCE MATRIX "
      "[ohms]:\n"
      "    0.150000000E+02,0.870000000E+02\n\n SHUNT ADMITTANCE MATRIX (Y) [mhos/m]: \n    "
      "0.000000000E+00,0.275927000E-08\n";
  const Comparison comparison = against_pscad(wire, listing);
  ASSERT_THAT(comparison.cases.at(0).values, SizeIs(2));
  for (const ComparedValue& value : comparison.cases[0].values)
    EXPECT_LT(value.difference, 1e-4) << value.table;
  EXPECT_THAT(comparison.not_compared, Contains(HasSubstr("LONG-LINE")));
  for (const std::size_t cut : {2U, 6U, 20U, 36U}) {
    EXPECT_THAT(error_of([&] { against_pscad(wire, listing.substr(0, listing.size() - cut)); }),
                HasSubstr("not square"))
        << cut;
  }
}

TEST(ComparePscad, ARealListingHasTheMutualImpedancesOfDeri) {
  const auto listing = reference_path("exchange/pscad_dove.out");
  if (!listing) GTEST_SKIP() << "LINECONST_REFERENCE_DIR is not set";
  std::string text =
      "frequency = '60 Hz'\nearth = {resistivity = '100 ohm*m', model = 'deri'}\n"
      "conductors.dove = {diameter = '23.53 mm', dc_resistance = '0.102 ohm/km'}\n";
  for (const auto& [phase, x, height] : {std::tuple{'A', -3, 13}, {'B', 3, 13}, {'C', 0, 9}}) {
    text += filled("[[wire]]\nphase = '{0}'\nconductor = 'dove'\nx = '{1} m'\nheight = '{2} m'\n",
                   phase, x, height) +
            "bundle = {count = 4, spacing = '0.4572 m'}\n";
  }
  const Comparison comparison = against_pscad(parse_line(text), read_file(*listing));
  ASSERT_THAT(comparison.cases.at(0).values, SizeIs(12));
  EXPECT_LT(comparison.cases[0].values[1].difference, 1e-4);
  for (const ComparedValue& value : comparison.cases[0].values)
    EXPECT_LT(value.difference, 1e-2) << value.entry;
}

}  // namespace
}  // namespace lineconst::test
