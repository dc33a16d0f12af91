// Files, and runs of the program, for tests.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lineconst::test {

/// A path from the top of the repository.
[[nodiscard]] std::filesystem::path project_path(const std::string& relative);

/// A path in the folder that LINECONST_REFERENCE_DIR names, which holds other people's files.
/// A test that gets nothing skips.
[[nodiscard]] std::optional<std::filesystem::path> reference_path(const std::string& relative);

[[nodiscard]] std::string read_file(const std::filesystem::path& path);

/// The rows of a CSV file that holds only numbers, without its header and its # comments.
[[nodiscard]] std::vector<std::vector<double>> read_numbers(const std::filesystem::path& path);

/// The first line that holds a small word of English prose, or nothing. It passes over the excerpts
/// of files in messages.
[[nodiscard]] std::string english_in(const std::string& text);

struct Outcome {
  int status = 0;
  std::string out{};
  std::string err{};
};

/// A temporary folder, removed with the object.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace(Workspace&&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  Workspace& operator=(Workspace&&) = delete;
  ~Workspace();

  [[nodiscard]] std::filesystem::path path(const std::string& name = {}) const;
  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const { return read_file(path(name)); }

  /// Runs lineconst in this folder. The arguments are as a shell takes them. If it refuses
  /// them, the test fails unless it also does so in Korean.
  [[nodiscard]] Outcome run(const std::string& arguments) const;
  /// Runs any shell command in this folder, with lineconst on the path.
  [[nodiscard]] Outcome shell(const std::string& command) const;

 private:
  std::filesystem::path root_;
};

}  // namespace lineconst::test
