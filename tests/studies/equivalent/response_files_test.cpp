#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include "base/text.hpp"
#include "engine/model/constants.hpp"
#include "support/lines.hpp"
#include "support/responses.hpp"

namespace lineconst::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;

StepResponse step_in(const std::string& text, const ResponseOptions& options = {}) {
  return response_in("step.csv", text, options).step.value_or(StepResponse{});
}

FrequencyScan scan_in(const std::string& text, const ResponseOptions& options = {}) {
  return response_in("scan.csv", text, options).scan.value_or(FrequencyScan{});
}

std::string fault_in(const std::string& text, const ResponseOptions& options = {}) {
  return error_of([&] { (void)response_in("record.csv", text, options); });
}

/// 100 ohm with 0.5 H, beside 200 ohm with 5 uF.
constexpr const char* two_branches = "R1 p a 100\nL1 a 0 0.5\nR2 p b 200\nC2 b 0 5u\n";

double exact_current(double t) {
  return ((1.0 - std::exp(-200.0 * t)) / 100.0) + (std::exp(-1000.0 * t) / 200.0);
}

Complex exact_admittance(double frequency_hz) {
  const Complex s = laplace_variable(frequency_hz);
  return 1.0 / (100.0 + 0.5 * s) + 1.0 / (200.0 + 1.0 / (5e-6 * s));
}

TEST(StepFile, EveryLayoutGivesTheSameSamples) {
  for (const char* text :
       {"0,0.005\n0.001,0.004\n0.0025,0.003\n", "time,current\n0,5e-3\n1e-3,4e-3\n2.5e-3,3e-3\n",
        "A test\n\nTime (ms);Current (mA)\n0;5\n1;4\n2,5;3\n",
        "0;0,005\n0,001;0,004\n0,0025;0,003\n", "time_us\ti_uA\n0\t5000\n1000\t4000\n2500\t3000\n",
        "t,i\nms,mA\n0,5\n1,4\n2.5,3\n", "t,i\ns,mA\n0,5\n0.001,4\n0.0025,3\n",
        "Zeit [ms],Strom [mA]\n0,5\n1,4\n2.5,3\n", "시간(ms),전류(mA)\n0,5\n1,4\n2.5,3\n",
        "# t (ms)  i (mA)\n 0  5\n 1  4\n 2.5  3\n", "x,y\n0,0.005\n0.001,0.004\n0.0025,0.003\n",
        ",time,v(p),current\n1,0,1,0.005\n2,0.001,1,0.004\n3,0.0025,1,0.003\n",
        "current (mA),time (ms)\n5,0\n4,1\n3,2.5\n",
        "t,i(v1)\n-1,0\n0,-0.005\n0.001,-0.004\n0.0025,-0.003\n"}) {
    SCOPED_TRACE(text);
    const StepResponse step = step_in(text);
    EXPECT_THAT(step.time_s, Pointwise(DoubleNear(1e-15), {0.0, 1e-3, 2.5e-3}));
    EXPECT_THAT(step.current_a, Pointwise(DoubleNear(1e-15), {5e-3, 4e-3, 3e-3}));
  }
}

TEST(StepFile, TakesTheStepsSizeAndTime) {
  const std::string text = "t,a,b\n0,0,0\n1,0,0\n2,0,0\n3,0,0\n4,7,50\n5,7,40\n";
  const StepResponse step = step_in(text, {.column = "b", .step_v = 10.0, .start_s = 3.5});
  EXPECT_THAT(step.time_s, ElementsAre(0.5, 1.5));
  EXPECT_THAT(step.current_a, ElementsAre(5.0, 4.0));
  EXPECT_THAT(fault_in(text, {.column = "3"}), HasSubstr("no current flows until 3 s"));
  EXPECT_THAT(fault_in(text), HasSubstr("--column: 2 a, 3 b"));
}

TEST(StepFile, SaysWhatIsWrong) {
  EXPECT_THAT(fault_in("t,i\n0,1\n2,1\n1,1\n"), HasSubstr("record.csv:A4"));
  EXPECT_THAT(fault_in("t,i\n0,1\n1,nan\n2,1\n"), HasSubstr("record.csv:B3"));
  EXPECT_THAT(fault_in("t,i\n0,1\n1,\n2,1\n"), HasSubstr("record.csv:B3"));
  EXPECT_THAT(fault_in("t,v (kV),i\n0,1,5\n1,1,4\n2,1,3\n"), HasSubstr(R"(--step "1000 V")"));
  EXPECT_THAT(fault_in("t,i\n1,5\n1.1,4\n1.2,3\n"), HasSubstr(R"(--start "1 s")"));
  EXPECT_THAT(fault_in("time (days),i\n0,1\n1,1\n"), HasSubstr("not a unit of time"));
  EXPECT_THAT(fault_in("time,v(a)\n0,1\n1,1\n"), HasSubstr("is not a current"));
  EXPECT_THAT(fault_in("t,i\n0,1\n1,1\n", {.quantity = "impedance"}), HasSubstr("does not apply"));
  EXPECT_THAT(fault_in("t,i\n0,1\n#VALUE!,1\n2,1\n"), HasSubstr("record.csv:A3"));
}

TEST(StepFile, ReadsWhatNgspicePrintsAndWrites) {
  const Workspace folder;
  const Outcome run =
      run_ngspice(folder, std::string("V1 p 0 pwl(0 0 1n 5)\n") + two_branches,
                  "tran 20u 4m\nprint v(p) v(a) v(b) i(v1) > print.txt\n"
                  "wrdata bare.txt i(v1)\nset wr_vecnames\nwrdata named.txt v(a) i(v1)\n");
  ASSERT_EQ(run.status, 0) << run.err;
  folder.write("dot.cir", std::string("test\nV1 p 0 pwl(0 0 1n 5)\n") + two_branches +
                              ".tran 20u 4m\n.print tran v(p) v(a) v(b) i(v1)\n.end\n");
  folder.write("dot.txt", folder.shell("ngspice -b dot.cir").out);
  for (const char* name : {"print.txt", "bare.txt", "named.txt", "dot.txt"}) {
    SCOPED_TRACE(name);
    const StepResponse step = step_in(folder.read(name), {.step_v = 5.0});
    ASSERT_GE(step.time_s.size(), 200U);
    for (std::size_t k = 0; k < step.time_s.size(); ++k)
      ASSERT_NEAR(step.current_a[k], exact_current(step.time_s[k]), 2e-7) << step.time_s[k];
  }
}

TEST(StepFile, ReadsEmtpsColumnsAcrossLines) {
  const std::string listing = R"(Column headings for the  4   EMTP output variables follow.
 First  3     output variables are electric-network voltage differences (upper voltage minus lower voltage);
 Next   1     output variables are branch currents (flowing from the upper node to the lower node);
  Step      Time      PORT       BUS1


                      BUS2       SRC
                                 PORT
***        Switch  "SRC   "  to  "PORT  "  closed  after  0.00000000E+00  sec.
     0       0.0         0.0        0.0
                         0.0        0.0
     1     .2E-4         1.0 -.12623E-9
                         0.5 .497025E-2
    10     .2E-3         1.0  .25405E-2
                         0.5  .00451146
Variable maxima :        1.0  .25405E-2
                         0.5 .497025E-2
)";
  for (const char* column : {"", "SRC-PORT", "5"}) {
    const StepResponse step = step_in(listing, {.column = column});
    EXPECT_THAT(step.time_s, Pointwise(DoubleNear(1e-15), {1e-5, 1.9e-4}));
    EXPECT_THAT(step.current_a, ElementsAre(0.497025e-2, 0.00451146));
  }
  EXPECT_THAT(fault_in(listing, {.column = "BUS1"}), HasSubstr("is not a current"));
  EXPECT_THAT(fault_in(replaced(listing, ".00451146", "*********")), HasSubstr("record.csv:14"));
}

TEST(ScanFile, EveryLayoutGivesTheSameAdmittance) {
  // 30 + j40 ohm, at 1 kHz.
  const std::vector<std::pair<const char*, ResponseOptions>> files{
      {"frequency,Re(Y),Im(Y)\n1000,0.012,-0.016\n", {}},
      {"f (kHz),G (mS),B (mS)\n1,12,-16\n", {}},
      {"f,X (ohm),R (ohm)\n1000,40,30\n", {}},
      {"freq_hz;|Z| (kohm);Angle (deg)\n1000;0,05;53,13010235416\n", {}},
      {"f,mag (ohm),phase\n1000,50,53.13010235416\n", {}},
      {"f,Y (dB),phase (rad)\n1000,-33.97940008672,-0.9272952180016\n", {}},
      {"1000 50 0.9272952180016\n", {.quantity = "impedance", .parts = "mag-rad"}},
      {"f,a,b,c,d\n1000,1,1,30,40\n", {.column = "c", .quantity = "impedance", .parts = "re-im"}}};
  for (const auto& [text, options] : files) {
    SCOPED_TRACE(text);
    const FrequencyScan scan = scan_in(text, options);
    ASSERT_THAT(scan.frequency_hz, ElementsAre(1000.0));
    EXPECT_LT(relative_error(scan.admittance_s[0](0, 0), {0.012, -0.016}), 1e-11);
  }
}

TEST(ScanFile, InvertsTheImpedanceMatrixOfSeveralPorts) {
  for (const FrequencyScan& scan :
       {scan_in("f,R11,X11,R12,X12,R22,X22\n50,3,0,1,0,2,0\n"),
        scan_in("50,3,0,1,0,1,0,2,0\n", {.quantity = "impedance", .parts = "re-im"})}) {
    ASSERT_EQ(scan.ports.size(), 2);
    EXPECT_LT(relative_error(scan.admittance_s[0](0, 0), 0.4), 1e-15);
    EXPECT_LT(relative_error(scan.admittance_s[0](1, 0), -0.2), 1e-15);
    EXPECT_LT(relative_error(scan.admittance_s[0](1, 1), 0.6), 1e-15);
  }
}

TEST(ScanFile, NeverGuesses) {
  EXPECT_THAT(fault_in("f,re,im\n1,2,3\n"), HasSubstr("--quantity"));
  EXPECT_THAT(fault_in("1,2,3\n2,2,3\n"), HasSubstr("--quantity"));
  EXPECT_THAT(fault_in("1,2,3\n", {.quantity = "impedance"}), HasSubstr("--parts"));
  EXPECT_THAT(fault_in("f,|Z|,angle\n1,2,1.5\n"), HasSubstr("--parts"));
  EXPECT_THAT(fault_in("f,R,X\n1,2,3\n", {.quantity = "admittance"}), HasSubstr("is an impedance"));
  EXPECT_THAT(fault_in("f,Re Y (ohm),Im Y (ohm)\n1,2,3\n"), HasSubstr("does not fit"));
  EXPECT_THAT(fault_in("f,R11,X11,R22,X22\n1,2,3,2,3\n"), HasSubstr("do not make one matrix"));
  EXPECT_THAT(fault_in("f,R11,X11,R12,X12,R21,X21,R22,X22\n1,2,0,1,0,-1,0,2,0\n"),
              HasSubstr("reciprocal"));
  EXPECT_THAT(fault_in("f,R,X\n1,0,0\n"), HasSubstr("no finite admittance"));
}

TEST(ScanFile, ReadsWhatNgspicePrintsAndWrites) {
  const Workspace folder;
  const Outcome run = run_ngspice(folder, std::string("V1 p 0 dc 0 ac 1\n") + two_branches,
                                  "ac dec 20 1 10k\nprint v(a) i(v1) > print.txt\n"
                                  "print mag(i(v1)) ph(i(v1)) > polar.txt\n"
                                  "set wr_vecnames\nwrdata named.txt v(a) i(v1)\n");
  ASSERT_EQ(run.status, 0) << run.err;
  for (const std::string name : {"print.txt", "polar.txt", "named.txt"}) {
    SCOPED_TRACE(name);
    const FrequencyScan scan =
        scan_in(folder.read(name),
                {.column = name == "polar.txt" ? "" : "v1#branch", .quantity = "admittance"});
    ASSERT_EQ(scan.frequency_hz.size(), 81);
    for (std::size_t k = 0; k < 81; ++k)
      ASSERT_LT(relative_error(scan.admittance_s[k](0, 0), exact_admittance(scan.frequency_hz[k])),
                2e-5);
  }
}

TEST(ResponseFile, ReadsBackWhatItWrites) {
  ComplexMatrix y(2, 2);
  y(0, 0) = {2.0, -1.0};
  y(0, 1) = y(1, 0) = {-0.1, 1e-9};
  y(1, 1) = {1.0 / 3.0, 7.0};
  const PortResponse scan{.scan = FrequencyScan{"", {"a", "b"}, {1.0, 2.5}, {y, y * 2.0}}};
  const PortResponse step{.step = StepResponse{"", {0.0, 2e-5}, {0.1, 1.0 / 3.0}}};
  for (const Format format : {Format::csv, Format::xlsx}) {
    std::ostringstream first;
    std::ostringstream second;
    write_response(first, scan, {.format = format});
    write_response(second, step, {.format = format});
    EXPECT_THAT(scan_in(first.str()).admittance_s, ElementsAre(y, y * 2.0));
    EXPECT_THAT(step_in(second.str()).current_a, ElementsAre(0.1, 1.0 / 3.0));
  }
}

}  // namespace
}  // namespace lineconst::test
