// The man page and the completion script.
#include <gmock/gmock.h>

#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

using testing::HasSubstr;

TEST(Completion, OffersCommandsFlagsChoicesNamesAndFiles) {
  const Workspace folder;
  folder.write("kepco 3.toml", "");
  ASSERT_EQ(folder.run("completion -o script").status, 0);
  const auto offered = [&](const std::string& words) {
    folder.write("tab", "source ./script; COMP_WORDS=(lineconst " + words + R"()
      COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lineconst; IFS=,; echo -n "${COMPREPLY[*]}")");
    return folder.shell("bash tab").out;
  };
  EXPECT_EQ(offered("sw"), "sweep");
  EXPECT_EQ(offered("fault --fault-r"), "--fault-resistance");
  EXPECT_EQ(offered("compute --fault-r"), "");
  EXPECT_EQ(offered("export pole.toml --to atp-"), "atp-deck,atp-pi,atp-bergeron,atp-jmarti");
  EXPECT_EQ(offered("compute tower-3"), "tower-345kv");
  EXPECT_EQ(offered("table a.csv --line tower-3"), "tower-345kv");
  EXPECT_EQ(offered("compute x -o kep"), "kepco 3.toml");
  EXPECT_EQ(offered("compute x --frequency ''"), "");
}

TEST(ManPage, HasEachFlagAndExampleAsItIsTyped) {
  const Workspace folder;
  const Outcome page = folder.shell("lineconst manual | groff -man -ww -Tutf8 -P-cbou -rLL=200n");
  ASSERT_EQ(page.status, 0) << page.err;
  EXPECT_EQ(page.err, "");
  EXPECT_THAT(page.out, HasSubstr("--format text|json|csv|markdown|xlsx"));
  EXPECT_THAT(page.out, HasSubstr(R"(lineconst sheaths cable-trefoil --current "400 A")"));
}

}  // namespace
}  // namespace lineconst::test
