#include <gmock/gmock.h>

#include <map>
#include <set>

#include "base/text.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

/// What each folder of src/ may include, beside itself and the public headers.
const std::map<std::string, std::vector<std::string>>& allowed_folders() {
  static const std::map<std::string, std::vector<std::string>> allowed{
      {"base", {}},
      {"math", {}},
      {"engine", {"base", "math"}},
      {"read", {"base"}},
      {"document", {"base"}},
      {"line", {"base", "math", "engine", "read", "document"}},
      {"exchange", {"base", "math", "engine", "read", "document", "line"}},
      {"studies", {"base", "math", "engine", "read", "document", "line", "exchange"}},
      {"cli", {}},
      {"python", {}},
      {"web", {}}};
  return allowed;
}

std::vector<std::string> includes_of(const std::filesystem::path& file) {
  std::vector<std::string> includes;
  for (const std::string& line : split(read_file(file), '\n')) {
    if (line.starts_with("#include ")) includes.push_back(line.substr(9));
  }
  return includes;
}

TEST(Layers, EachFolderIncludesOnlyThoseBelowIt) {
  const auto source = project_path("src");
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source)) {
    if (!entry.is_regular_file()) continue;
    const std::string folder = entry.path().lexically_relative(source).begin()->string();
    std::vector<std::string> allowed = allowed_folders().at(folder);
    allowed.insert(allowed.end(), {folder, "lineconst"});
    for (const std::string& include : includes_of(entry.path())) {
      if (include.starts_with("<Eigen")) {
        EXPECT_EQ(folder, "math") << entry.path();
      } else if (include.starts_with('"')) {
        EXPECT_THAT(allowed, testing::Contains(include.substr(1, include.find('/') - 1)))
            << entry.path();
      }
    }
  }
}

TEST(Layers, AStudyIncludesAnotherOnlyByAListedEdge) {
  const std::set<std::pair<std::string, std::string>> edges{{"equivalent", "network"}};
  const auto studies = project_path("src/studies");
  for (const auto& entry : std::filesystem::recursive_directory_iterator(studies)) {
    if (!entry.is_regular_file()) continue;
    const std::string study = entry.path().lexically_relative(studies).begin()->string();
    for (const std::string& include : includes_of(entry.path())) {
      const std::vector<std::string> parts = split(include, '/');
      if (parts[0] != "\"studies" || parts.size() == 2 || parts[1] == study) continue;
      EXPECT_TRUE(edges.contains({study, parts[1]})) << entry.path() << " includes " << include;
    }
  }
}

/// Two types of one name link without complaint, and then share their constructors.
TEST(Layers, NoTwoHeadersDefineOneType) {
  std::map<std::string, std::filesystem::path> defined;
  for (const char* folder : {"include", "src"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_path(folder))) {
      if (entry.path().extension() != ".hpp") continue;
      std::string scope;
      for (const std::string& line : split(read_file(entry.path()), '\n')) {
        if (line.starts_with("namespace ")) scope = line;
        const std::vector<std::string> words = split(replaced(line, "enum class", "enum"), ' ');
        const bool is_type = words[0] == "struct" || words[0] == "class" || words[0] == "enum";
        if (!is_type || line.find('{') == std::string::npos) continue;
        const auto [first, added] =
            defined.emplace(scope + words[words[1].starts_with("alignas") ? 2 : 1], entry.path());
        EXPECT_TRUE(added) << line << " is in " << first->second << " and " << entry.path();
      }
    }
  }
  EXPECT_GT(defined.size(), 100U);
}

TEST(Layers, PublicHeadersNeedOnlyTheStandardLibrary) {
  for (const auto& entry : std::filesystem::directory_iterator(project_path("include/lineconst"))) {
    if (entry.is_directory()) continue;  // internal/ is not installed.
    EXPECT_THAT(includes_of(entry.path()),
                testing::Each(testing::MatchesRegex(R"(<[a-z_]+>|"lineconst/[a-z_]+\.hpp")")))
        << entry.path();
  }
}

}  // namespace
}  // namespace lineconst::test
