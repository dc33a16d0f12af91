#include <gmock/gmock.h>

#include <map>
#include <regex>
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
  const std::set<std::pair<std::string, std::string>> edges{{"equivalent", "network"},
                                                            {"fields", "feeder"}};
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

/// The name that a line declares at the left margin; empty if none. An alias is left out, since it
/// may be repeated and the compiler refuses two that differ.
std::string name_declared_by(const std::string& line) {
  static const std::regex declaration(
      R"((?:\[\[nodiscard\]\] )?(?:(?:struct|class|enum class) (\w+)|[\w:].*?[ &*](\w+)(?:[({]| =)))");
  std::smatch match;
  if (line.starts_with("namespace") || line.starts_with("using") || line.starts_with("template") ||
      !std::regex_search(line, match, declaration, std::regex_constants::match_continuous))
    return "";
  return match[1].str() + match[2].str();
}

void add_with_headers(const std::filesystem::path& file, std::set<std::filesystem::path>& files) {
  if (!std::filesystem::exists(file) || !files.insert(file).second) return;
  for (const std::string& include : includes_of(file)) {
    if (!include.starts_with('"')) continue;
    for (const char* root : {"src", "include"})
      add_with_headers(project_path(root) / split(include, '"')[1], files);
  }
}

/// Compiled as one file (cmake/unity.cmake), a private name would hide or overload its namesake in
/// the files after it, without a word from the compiler.
TEST(Layers, APrivateNameHasNoNamesakeInItsFolder) {
  const auto source = project_path("src");
  std::map<std::filesystem::path, std::set<std::filesystem::path>> folders;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source)) {
    if (entry.path().extension() != ".cpp") continue;
    const auto path = entry.path().parent_path().lexically_relative(source);
    const bool is_study = path.generic_string().starts_with("studies/");
    add_with_headers(entry.path(), folders[*std::next(path.begin(), is_study ? 1 : 0)]);
  }
  std::size_t checked = 0;
  for (const auto& [folder, files] : folders) {
    std::map<std::string, std::set<std::filesystem::path>> declared_in;
    std::set<std::string> private_names;
    for (const auto& file : files) {
      bool is_private = false;
      for (const std::string& line : split(read_file(file), '\n')) {
        is_private = line == "namespace {" || (is_private && line != "}  // namespace");
        const std::string name = name_declared_by(line);
        if (name.empty()) continue;
        declared_in[name].insert(file);
        if (is_private) private_names.insert(name);
      }
    }
    for (const std::string& name : private_names)
      EXPECT_THAT(declared_in[name], testing::SizeIs(1)) << "Rename one of the two " << name;
    checked += private_names.size();
  }
  EXPECT_GT(checked, 1000U);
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
