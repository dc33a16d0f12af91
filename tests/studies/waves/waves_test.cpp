// The models are judged as their consumers get them, against the line's nodal admittance.
#include "lineconst/waves.hpp"

#include <gmock/gmock.h>

#include <cstring>
#include <map>

#include "engine/reduction/line_admittance.hpp"
#include "exchange/waves.hpp"
#include "lineconst/compare.hpp"
#include "math/eigensystem.hpp"
#include "math/laplace.hpp"
#include "math/linear.hpp"
#include "support/lines.hpp"
#include "support/responses.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;
using Curves = std::vector<std::vector<double>>;
using Nodal = std::function<ComplexMatrix(Complex)>;

Line cable_138kv() { return load_line(project_path("benchmarks/cable-138kv.toml").string()); }

std::string exported(const Line& line, const std::string& target) {
  const Export result = export_lines({line}, {.target = target, .name = "line"});
  EXPECT_TRUE(result.passed) << target;
  return result.files.at(0).text;
}

WaveModel model_in(const std::string& text) {
  return read_universal_model(
      std::make_shared<const Source>(Source{.name = "fit.txt", .text = text}));
}

Nodal exact_nodal(const Line& line) {
  const auto plan = std::make_shared<const Plan>(prepare(resolve(line.spec()).section));
  return [plan, pipeline = std::make_shared<Pipeline>(*plan)](Complex s) {
    pipeline->evaluate({&s, 1});
    const PerMetre<ComplexMatrix> own = pipeline->phase_matrices(0);
    return line_admittance(own.impedance, own.admittance, plan->section.length_m.value_or(0.0));
  };
}

/// [I, H; H, I] i = [Yc, -H Yc; -H Yc, Yc] v.
Nodal model_nodal(const WaveModel& model) {
  return [model](Complex s) {
    const WaveFunctions at = model.at(s);
    const ComplexMatrix carried = product(at.h, at.yc);
    const std::size_t n = model.rows;
    ComplexMatrix left = unit_matrix(2 * n);
    ComplexMatrix right(2 * n, 2 * n);
    for (std::size_t i = 0; i < 2 * n; ++i) {
      for (std::size_t j = 0; j < 2 * n; ++j) {
        if (i / n != j / n) left(i, j) = at.h(i % n, j % n);
        right(i, j) = i / n == j / n ? at.yc(i % n, j % n) : -carried(i % n, j % n);
      }
    }
    return solve(left, right);
  };
}

/// Far-end voltages for a ramp, or a step, on the first row. Each row has this conductance at the
/// near end, where the first has its source.
Curves far_voltages(const Nodal& nodal, const std::vector<double>& siemens, double rise,
                    double step, std::size_t count) {
  const std::size_t n = siemens.size();
  std::map<double, ComplexMatrix> known;
  Curves curves;
  for (std::size_t row = 0; row < n; ++row) {
    const auto transform = [&](const std::vector<Complex>& points) {
      std::vector<Complex> values(points.size());
      for (std::size_t k = 0; k < points.size() && points[0].imag() > 0.0; ++k) {
        const Complex s = points[k];
        if (!known.contains(s.imag())) {
          ComplexMatrix y = nodal(s);
          ComplexMatrix injected(2 * n, 1);
          for (std::size_t i = 0; i < n; ++i) y(i, i) += siemens[i];
          injected(0, 0) =
              siemens[0] / s * (rise > 0.0 ? (1.0 - std::exp(-s * rise)) / (s * rise) : 1.0);
          known[s.imag()] = solve(y, injected);
        }
        values[k] = known[s.imag()](n + row, 0);
      }
      return values;
    };
    curves.push_back(invert_laplace(transform, step, count).samples);
  }
  return curves;
}

/// Each row has the time and a far-end voltage for each of the line's rows, at equal steps.
Curves simulated(const std::string& subcircuit, const std::vector<double>& siemens, double far_ohm,
                 double rise, double step, std::size_t count) {
  std::string circuit = subcircuit + filled("V1 source 0 PWL(0 0 {0} 1)\n", exact_text(rise));
  std::array<std::string, 3> lists;
  for (std::size_t i = 0; i < siemens.size(); ++i) {
    circuit += filled("Rs{0} s{0} {1} {2}\nRr{0} r{0} 0 {3}\n", i, i == 0 ? "source" : "0",
                      1.0 / siemens[i], far_ohm);
    lists = {lists[0] + filled(" s{0}", i), lists[1] + filled(" r{0}", i),
             lists[2] + filled(" v(r{0})", i)};
  }
  const Workspace folder;
  const Outcome outcome = run_ngspice(
      folder, circuit + "X1" + lists[0] + lists[1] + " 0 line\n",
      filled("set wr_singlescale\ntran {0} {1} 0 {0}\nlinearize{2}\nwrdata out.txt{2}\n",
             exact_text(step), exact_text(step * static_cast<double>(count)), lists[2]));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return wrdata_rows(folder, "out.txt");
}

void expect_right_in_ngspice(const Line& line, double crossing, const std::string& name) {
  if (Workspace().shell("ngspice -v").status != 0) GTEST_SKIP() << "ngspice is not installed";
  const std::string subcircuit = exported(line, "spice-wideband");
  const std::vector<double> siemens(compute(line).phase.labels.size(), 1.0);
  constexpr std::size_t count = 1360;
  const double step = 10.0 * crossing / count;
  const double rise = 30.0 * step;
  const Curves exact = far_voltages(exact_nodal(line), siemens, rise, step, count);
  const Curves run = simulated(subcircuit, siemens, 1e12, rise, step, count);
  ASSERT_GE(run.size(), count);
  const double peak = std::ranges::max(exact[0]);
  double rms = 0.0;
  double worst = 0.0;
  for (std::size_t row = 0; row < exact.size(); ++row) {
    double sum = 0.0;
    for (std::size_t k = 0; k < count; ++k) {
      const double error = std::abs(run[k][row + 1] - exact[row][k]) / peak;
      sum += error * error;
      worst = std::max(worst, error);
    }
    rms = std::max(rms, std::sqrt(sum / count));
  }
  EXPECT_LT(rms, 0.002);
  EXPECT_LT(worst, 0.02);
  record_error(name + "_rms", rms);
  record_error(name + "_worst", worst);
  // A hundred crossings. A shorted end's current, seen across 1 mOhm, rises to its DC value at
  // most.
  for (const auto& [far_ohm, limit] : {std::pair{1e12, 2.05}, {1e-3, 1e-3}}) {
    const Curves later = simulated(subcircuit, siemens, far_ohm, crossing, crossing / 12, 1200);
    ASSERT_GE(later.size(), 1200U);
    for (const std::vector<double>& row : later) {
      for (std::size_t i = 1; i < row.size(); ++i) ASSERT_LT(std::abs(row[i]), limit) << row[0];
    }
  }
}

TEST(WavesInNgspice, APole) {
  expect_right_in_ngspice(with(load_line("kepco-22.9kv"), {{"length", "25 km"}}), 84e-6, "pole");
}

TEST(WavesInNgspice, AnUntransposedDoubleCircuit) {
  expect_right_in_ngspice(
      with(load_line("tower-345kv"), {{"length", "50 km"}, {"transposition", "none"}}), 167e-6,
      "tower");
}

TEST(WavesInNgspice, ThreeCablesWithTheirSheaths) {
  expect_right_in_ngspice(cable_138kv(), 5.8e-6, "cables");
}

TEST(Waves, EveryBuiltInGeometryFitsWithNoSettings) {
  std::size_t count = 0;
  for (const auto& file : std::filesystem::directory_iterator(project_path("geometries"))) {
    if (!file.is_regular_file()) continue;
    const Line line = with(load_line(file.path().stem().string()),
                           {{"length", ++count % 2 == 0 ? "1.2 km" : "12 km"}});
    EXPECT_TRUE(export_lines({line}, {.target = "ulm"}).passed) << file.path();
  }
  EXPECT_GT(count, 20U);
}

TEST(Waves, AStoredModelIsPassiveAndHasTheLinesBranches) {
  for (const Line& line : {cable_138kv(), with(load_line("cable-154kv"), {{"length", "1.2 km"}}),
                           // These two need H held down beyond the band.
                           with(load_line("ieee13-602"), {{"length", "10 km"}}),
                           with(load_line("cable-three-core"), {{"length", "100 m"}})}) {
    const WaveModel model = model_in(exported(line, "ulm"));
    const Nodal fitted = model_nodal(model);
    const std::size_t n = model.rows;
    for (const double hz : {1e-7, 60.0}) {
      const ComplexMatrix ours = fitted(laplace_variable(hz));
      const ComplexMatrix exact = exact_nodal(line)(laplace_variable(hz));
      for (std::size_t i = 0; i < n; ++i)
        EXPECT_LT(relative_error(ours(i, n + i), exact(i, n + i)), 0.005) << hz;
    }
    for (const double hz : ratio_steps(1e-3, 1e9, 173)) {
      const ComplexMatrix y = fitted(laplace_variable(hz));
      ASSERT_GT(hermitian_eigensystem(y).values[0].real(), -1e-13 * frobenius_norm(y)) << hz;
    }
    for (const DelayGroup& group : model.groups) EXPECT_LT(residue_ratio(group, n), 100.0);
  }
}

TEST(Waves, TheStudysResponseIsThatOfTheNodalAdmittance) {
  const Line line = with(load_line("kepco-22.9kv"), {{"length", "25 km"}});
  const Energisation wave = study_waves(line).energisation;
  const Curves exact = far_voltages(exact_nodal(line), {1e7, 1e7, 1e7}, wave.rise_s, wave.time_s[1],
                                    wave.time_s.size());
  for (std::size_t k = 0; k < wave.time_s.size(); ++k) {
    ASSERT_NEAR(wave.exact_v[1][k], exact[1][k], 1e-6);
    ASSERT_NEAR(wave.model_v[0][k], exact[0][k], 0.005);
  }
}

TEST(Waves, ThePublishedCableHasAtpsWaveform) {
  const auto record = reference_path("waves/ulm_cable138.atp.csv");
  const auto fit = reference_path("waves/ulm_cable138.txt");
  if (!record || !fit) GTEST_SKIP() << "needs the reference data";
  const Curves atp = read_numbers(*record);
  const auto rms_off = [&](const WaveModel& model, const std::vector<std::size_t>& rows) {
    std::vector<double> siemens(6);
    siemens[0] = 1e7;
    siemens[rows[3]] = siemens[rows[5]] = 1.0;
    const Curves ours = far_voltages(model_nodal(model), siemens, 0.0, 4e-8, 15000);
    double worst = 0.0;
    for (std::size_t i = 0; i < 6; ++i) {
      double sum = 0.0;
      for (std::size_t k = 0; k < atp.size(); ++k)
        sum += std::pow(ours[rows[i]][50 * k] - atp[k][i + 1], 2);
      worst = std::max(worst, std::sqrt(sum / static_cast<double>(atp.size())));
    }
    return worst;
  };
  const double ours = rms_off(model_in(exported(cable_138kv(), "ulm")), {0, 3, 1, 4, 2, 5});
  EXPECT_LT(ours, 5e-3);
  record_error("atp_waveform_v", ours);
  // ATP ran this file, so it shows that we read the format as ATP does.
  EXPECT_LT(rms_off(model_in(read_file(*fit)), {0, 1, 2, 3, 4, 5}), 2e-3);
}

double worst_in(const Comparison& comparison, const std::string& table) {
  double worst = 0.0;
  for (const ComparedValue& value : comparison.cases.at(0).values)
    worst = std::max(worst, value.table.starts_with(table) ? value.difference : 0.0);
  return worst;
}

TEST(Waves, OurMartiCardsAreNearerThanAtps) {
  for (const std::string name : {"jm_dcn3_1", "jm_dcn3_2", "jm_dcn6_1", "jm_dcn5_2"}) {
    const auto deck = reference_path("waves/" + name + ".dat");
    const auto punch = reference_path("waves/" + name + ".atp.pch");
    if (!deck || !punch) GTEST_SKIP() << "needs the reference data";
    std::vector<Line> lines = load_lines(deck->string());
    for (Line& line : lines) {
      if (name == "jm_dcn3_2") line.set("transposition", "full");
    }
    const Workspace folder;
    folder.write("ours.pch", export_lines(lines, {.target = "atp-jmarti"}).files.at(0).text);
    const Comparison ours = compare(lines, folder.path("ours.pch").string());
    const Comparison theirs = compare(lines, punch->string());
    ASSERT_EQ(ours.cases.size(), 1U);
    for (const std::string table : {"Zc", "A ", "Series Z"}) {
      EXPECT_LT(worst_in(ours, table), worst_in(theirs, table)) << name << table;
      record_error(name + "_ours_" + table[0], worst_in(ours, table));
      record_error(name + "_atp_" + table[0], worst_in(theirs, table));
    }
  }
}

TEST(WaveFiles, AreReadBackByCompare) {
  const Workspace folder;
  for (const std::string line : {R"(tower-154kv --length "40 km")",
                                 R"(kepco-22.9kv --length "9 km" --set transposition=full)"}) {
    for (const std::string target : {"ulm", "atp-jmarti"}) {
      if (target != "ulm" && line.starts_with("tower")) continue;  // It has the next test.
      ASSERT_EQ(folder.run(filled("export {0} --to {1} -o fit.txt", line, target)).status, 0);
      const std::string command = filled("compare {0} fit.txt --tolerance 0.005", line);
      const Outcome outcome = folder.run(command);
      EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
      EXPECT_EQ(folder.run(command + R"( --set earth.resistivity="1 ohm*m")").status, 1);
      const std::string whole = folder.read("fit.txt");
      folder.write("fit.txt", whole.substr(0, whole.rfind('\n', whole.size() * 9 / 10)));
      EXPECT_THAT(folder.run(filled("compare {0} fit.txt", line)).err,
                  testing::ContainsRegex("fit.txt:[0-9]+"));
    }
  }
}

TEST(WaveFiles, MartiCardsHaveTheErrorsThatTheirTiIsSaidToCause) {
  const Line line = with(load_line("tower-154kv"), {{"length", "40 km"}});
  const Export cards = export_lines({line}, {.target = "atp-jmarti"});
  EXPECT_THAT(codes_of(cards.warnings), testing::Contains("constant-ti"));
  const Workspace folder;
  folder.write("ours.pch", cards.files.at(0).text);
  const Comparison read = compare({line}, folder.path("ours.pch").string());
  EXPECT_LT(worst_in(read, "Zc"), 0.005);
  EXPECT_LT(worst_in(read, "A "), 0.005);
  // The stated errors are for the worst set of currents, so no entry may have more.
  const MartiSummary said = study_waves(line).marti;
  EXPECT_GT(worst_in(read, "Series R"), 0.05);
  EXPECT_LT(worst_in(read, "Series R"), said.ti_dc_resistance_error);
  EXPECT_LT(worst_in(read, "Series Z"), said.ti_power_impedance_error);
}

TEST(WaveFiles, HoldZAndYPerMetre) {
  const Line line = pole({{"length", "3 km"}});
  const LineMatrices at = compute(with(line, {{"frequency", "1 MHz"}})).phase;
  const std::string xml = exported(line, "atpdraw-zy");
  EXPECT_TRUE(xml.starts_with(R"(<ZY NumPhases="3" Length="1")"));
  const std::string last = xml.substr(xml.find('\n', xml.rfind("<Z Freq")));
  std::size_t used = 0;
  EXPECT_NEAR(std::stod(last, &used) / at.z_ohm_per_km(0, 0).real(), 1e-3, 1e-12);
  EXPECT_NEAR(std::stod(last.substr(used)) / at.z_ohm_per_km(0, 0).imag(), 1e-3, 1e-12);
  // Y's imaginary parts come last but for the 80 bytes of line_length.
  const std::string mat = exported(line, "emtp-zy");
  const auto number_before = [&](std::size_t bytes) {
    double value = 0.0;
    std::memcpy(&value, &mat[mat.size() - bytes - 8], 8);
    return value;
  };
  EXPECT_EQ(number_before(0), 3000.0);
  EXPECT_NEAR(number_before(80) / at.y_us_per_km(2, 2).imag(), 1e-9, 1e-18);
}

TEST(Waves, AMissExitsWithOneAndBadInputIsNamed) {
  const Workspace folder;
  // The added conductance alone moves Yc by more than this.
  const Outcome miss = folder.run(R"(waves ieee13-605 --length "90 m" --tolerance "0.01 %")");
  EXPECT_EQ(miss.status, 1);
  EXPECT_THAT(miss.err, HasSubstr("misses the tolerance"));
  EXPECT_THAT(folder.run(R"(export ieee13-601 --length "1 m" --to atp-jmarti)").err,
              HasSubstr("amplifies"));
  EXPECT_THAT(folder.run("waves kepco-22.9kv").err, HasSubstr("--length"));
  EXPECT_THAT(folder.run(R"(waves kepco-22.9kv --length "1 km" --up-to "5 Hz")").err,
              HasSubstr("--up-to"));
  EXPECT_THAT(folder.run(R"(export kepco-22.9kv --to opendss --up-to "5 kHz")").err,
              HasSubstr("no use"));
}

}  // namespace
}  // namespace lineconst::test
