// The files that a run writes, and what a long run shows.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <utility>

#include "base/text.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class RunOutput : public testing::Test {
 protected:
  [[nodiscard]] std::string files() const { return folder.shell("echo $(ls -A)").out; }

  /// Starts the program on a list that comes through a pipe, and so lasts until `feed` is closed.
  void start_table(const std::string& more, int errors = STDERR_FILENO) {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe2(ends.data(), O_CLOEXEC), 0);
    const std::string command =
        filled("cd '{0}' && exec '{1}' table /dev/stdin --line kepco-22.9kv {2}",
               folder.path().string(), PROGRAM, more);
    child = fork();
    if (child == 0) {
      for (const int number : {SIGINT, SIGTERM, SIGHUP}) (void)std::signal(number, SIG_DFL);
      dup2(ends[0], STDIN_FILENO);
      dup2(errors, STDERR_FILENO);
      execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
      _exit(127);
    }
    close(ends[0]);
    feed = ends[1];
    // Several of the blocks in which it is read.
    std::string rows = "name,earth (ohm*m)\n";
    for (int k = 0; k < 2000; ++k) rows += std::string(150, 'x') + ",100\n";
    ASSERT_EQ(write(feed, rows.data(), rows.size()), std::ssize(rows));
  }

  [[nodiscard]] int finish_table() const {
    close(feed);
    int status = 0;
    waitpid(child, &status, 0);
    return status;
  }

  Workspace folder;
  pid_t child = 0;
  int feed = -1;
};

TEST_F(RunOutput, LeavesAReadOnlyFileAndKeepsAMode) {
  const Outcome refused =
      folder.shell("echo signed > a.csv; chmod 400 a.csv; lineconst compute kepco-22.9kv -o a.csv");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("a.csv: error: it is read-only"));
  EXPECT_EQ(folder.read("a.csv"), "signed\n");
  for (const std::string mode : {"600", "664"}) {
    EXPECT_EQ(folder
                  .shell("chmod " + mode +
                         " a.csv; lineconst compute kepco-22.9kv -o a.csv && stat -c %a a.csv")
                  .out,
              mode + '\n');
  }
  EXPECT_EQ(files(), "a.csv\n");
}

TEST_F(RunOutput, WritesThroughLinks) {
  ASSERT_EQ(
      folder.shell("mkdir d; ln -s d/next a.json; ln -s fresh d/next; ln -s b.csv b.csv").status,
      0);
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(folder.run("compute kepco-22.9kv -o a.json").status, 0);
    EXPECT_TRUE(std::filesystem::is_symlink(folder.path("a.json")));
    EXPECT_THAT(folder.read("d/fresh"), StartsWith("{"));
    folder.write("d/fresh", "old");
  }
  EXPECT_EQ(folder.run("compute kepco-22.9kv -o b.csv").status, 2);
  EXPECT_EQ(folder.shell("chmod 444 d/fresh; lineconst compute kepco-22.9kv -o a.json").status, 2);
  EXPECT_THAT(folder.run("compute kepco-22.9kv --format json -o /dev/stdout").out, StartsWith("{"));
}

TEST_F(RunOutput, LeavesNothingBehindAfterASignal) {
  folder.write("out.csv", "old");
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    start_table("-o out.csv");
    ASSERT_THAT(files(), HasSubstr(".partial"));
    kill(child, number);
    const int status = finish_table();
    EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == number);
    EXPECT_EQ(files(), "out.csv\n");
    EXPECT_EQ(folder.read("out.csv"), "old");
  }
}

// The list has no end, so only the failure can stop the run.
TEST_F(RunOutput, StopsAtTheFirstFailedWrite) {
  for (const std::string output : {"--format csv > /dev/full", "--format json > /dev/full",
                                   "--format csv -o /dev/full", "-o out.csv"}) {
    const Outcome outcome = folder.shell(
        "ulimit -f 8; (echo 'earth (ohm*m)'; yes 100) | "
        "lineconst table /dev/stdin --line kepco-22.9kv " +
        output);
    EXPECT_EQ(outcome.status, 2) << output;
    EXPECT_THAT(outcome.err, HasSubstr("cannot be written")) << output;
    EXPECT_EQ(files(), "\n");
  }
  // The highest frequencies would draw warnings.
  EXPECT_THAT(
      folder.run("sweep kepco-22.9kv --from 1Hz --to 1GHz --points 9999 --format csv > /dev/full")
          .err,
      StartsWith("stdout: error: it cannot be written"));
}

TEST_F(RunOutput, WritesAllFilesOfAnExportOrNone) {
  const std::string command = "lineconst export kepco-22.9kv --study --to toml -o lines/";
  EXPECT_EQ(folder.shell("ulimit -f 1; " + command).status, 2);
  EXPECT_EQ(files(), "\n");
  ASSERT_EQ(folder.shell(command).status, 0);
  const Outcome outcome =
      folder.shell(R"(for f in lines/*; do echo old > "$f"; done; chmod 444 "$f"; )" + command);
  EXPECT_THAT(outcome.err, HasSubstr("read-only"));
  EXPECT_EQ(folder.shell("cat lines/* | sort -u").out, "old\n");
}

TEST_F(RunOutput, NeverPutsANetlistUnderTheNameOfAnotherFormat) {
  for (const std::string name : {"x.json", "x.csv", "x.html", "x.svg", "x.xlsx"}) {
    const Outcome outcome = folder.run("equivalent step.csv --to spice -o " + name);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, StartsWith("-o: error: an export is")) << name;
  }
}

/// What a terminal gets until it has `wanted`, or the program ends or has long been silent.
std::string terminal_text(int terminal, const std::string& wanted) {
  std::string text;
  std::array<char, 4096> block{};
  pollfd waiting{.fd = terminal, .events = POLLIN, .revents = 0};
  while (text.find(wanted) == npos && text.size() < 50'000 && poll(&waiting, 1, 120'000) > 0) {
    const ssize_t count = read(terminal, block.data(), block.size());
    if (count <= 0) break;
    text.append(block.data(), static_cast<std::size_t>(count));
  }
  return text;
}

TEST_F(RunOutput, ShowsProgressOnATerminalAndErasesIt) {
  for (const auto& [language, stage] : {std::pair("en", "cases"), std::pair("ko", "케이스 계산")}) {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (terminal < 0 || unlockpt(terminal) != 0) GTEST_SKIP();
    const int screen = open(ptsname(terminal), O_WRONLY | O_NOCTTY | O_CLOEXEC);
    start_table(std::string("-o out.csv --lang ") + language, screen);
    close(screen);
    EXPECT_THAT(terminal_text(terminal, stage),
                testing::ContainsRegex(std::string("\r[0-9]+:[0-9][0-9] table: .*") + stage));
    close(std::exchange(feed, -1));
    EXPECT_THAT(terminal_text(terminal, "\n"),
                testing::EndsWith("\r" + std::string(79, ' ') + "\r"));
    EXPECT_EQ(finish_table(), 0);
    close(terminal);
  }
}

TEST_F(RunOutput, ShowsNoProgressElsewhere) {
  const Outcome outcome = folder.shell(
      "(echo 'earth (ohm*m)'; sleep 1.5; echo 100) | lineconst table /dev/stdin --line "
      "kepco-22.9kv");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
}

TEST_F(RunOutput, LeavesOutAReportsPlotsOnRequest) {
  for (const std::string command : {"report kepco-22.9kv", "report kepco-22.9kv --table"}) {
    EXPECT_THAT(folder.run(command).out, HasSubstr("Effect of frequency"));
    EXPECT_THAT(folder.run(command + " --no-plots").out,
                testing::AllOf(HasSubstr("Cross-section"), Not(HasSubstr("Effect of frequency"))));
  }
}

TEST_F(RunOutput, RefusesAScanThatNoMemoryHolds) {
  std::string ports;
  std::string branches;
  for (int k = 0; k < 40; ++k) {
    ports += filled("'n{0}',", k);
    branches += filled("[[branch]]\nfrom = 'n{0}'\nto = 'earth'\nresistance = '1 ohm'\n", k);
  }
  folder.write("n.toml", "ports = [" + ports + "]\nscan.points = 100000\n" + branches);
  EXPECT_THAT(folder.run("equivalent n.toml").err,
              HasSubstr("40 ports at 100000 frequencies make 160000000 admittances"));
}

TEST_F(RunOutput, SaysWhatStoppedAFit) {
  folder.write("n.toml", R"(ports = ["b"]
source = [{ node = "a", voltage = "154 kV", inductance = "30 mH" }]
section = [{ from = "a", to = "b", length = "80 km", line = "tower-154kv" }]
frequency = "60 Hz"
)");
  EXPECT_THAT(folder.run("equivalent n.toml --set scan.points=12").err,
              HasSubstr("12 frequencies allow 8 poles"));
  EXPECT_THAT(
      folder.run("equivalent n.toml --set scan.points=200 --set scan.to=60Hz --tolerance 1e-13")
          .err,
      HasSubstr("until the fit was made passive"));
  // No circuit has a conductance that ripples without a susceptance.
  std::string scan = "frequency (Hz),G (S),B (S)\n";
  for (int k = 1; k <= 300; ++k) scan += filled("{0},{1},0\n", k, k % 40 < 20 ? 1.02 : 1.0);
  folder.write("s.csv", scan);
  EXPECT_THAT(folder.run("equivalent s.csv --method vector-fitting").err,
              HasSubstr("of at most 200 poles, since the last ones gained too little"));
}

}  // namespace
}  // namespace lineconst::test
