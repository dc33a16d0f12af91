#include "support/workspace.hpp"

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "base/text.hpp"

namespace lineconst::test {

namespace fs = std::filesystem;

fs::path project_path(const std::string& relative) { return fs::path(PROJECT_FOLDER) / relative; }

std::optional<fs::path> reference_path(const std::string& relative) {
  const char* folder = std::getenv("LINECONST_REFERENCE_DIR");
  if (folder == nullptr || *folder == '\0') return {};
  return fs::absolute(folder) / relative;
}

std::string read_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

std::vector<std::vector<double>> read_numbers(const fs::path& path) {
  std::vector<std::string> lines = split(read_file(path), '\n');
  std::erase_if(lines, [](const std::string& line) { return line.empty() || line[0] == '#'; });
  std::vector<std::vector<double>> rows;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    std::vector<double>& row = rows.emplace_back();
    for (const std::string& cell : split(lines[i], ',')) row.push_back(parse_number(cell).value());
  }
  return rows;
}

std::string english_in(const std::string& text) {
  for (const std::string& line : split(text, '\n')) {
    // toml++ describes a syntax error itself.
    if (line.starts_with("   ") || line.find("TOML") != npos) continue;
    for (const char* word : {"the", "is", "of", "and", "or", "with", "are", "has", "not", "for",
                             "in", "a", "an", "at", "error:", "warning:"}) {
      if (line.find(filled(" {0} ", word)) != npos) return line;
    }
  }
  return {};
}

Workspace::Workspace() {
  std::string pattern = (fs::temp_directory_path() / "lineconst-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  root_ = pattern;
  fs::create_directory(path());
}

Workspace::~Workspace() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

fs::path Workspace::path(const std::string& name) const { return root_ / "work" / name; }

void Workspace::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << bytes;
}

Outcome Workspace::run(const std::string& arguments) const {
  Outcome outcome = shell("lineconst " + arguments);
  if (outcome.status == 2 && !arguments.empty() && arguments.find_first_of("|<>;&") == npos &&
      arguments.find("-o ") == npos && arguments.find("--lang") == npos) {
    EXPECT_EQ(english_in(shell("lineconst " + arguments + " --lang ko").err), "") << arguments;
  }
  return outcome;
}

Outcome Workspace::shell(const std::string& command) const {
  const std::string script =
      filled("cd '{0}' && PATH='{1}':$PATH && ({2}\n) >../out 2>../err </dev/null", path().string(),
             fs::path(PROGRAM).parent_path().string(), command);
  const int status = std::system(script.c_str());  // NOLINT(bugprone-command-processor)
  return {.status = WEXITSTATUS(status),
          .out = read_file(root_ / "out"),
          .err = read_file(root_ / "err")};
}

}  // namespace lineconst::test
