// Files that appear whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

namespace lineconst::cli {

using Writer = std::function<void(std::ostream&)>;

/// Runs `write`, which the first failed write stops. Throws InputError then.
void write_checked(std::ostream& out, const std::string& name, const Writer& write);

/// Throws InputError for a file that is read-only, or whose folder is missing.
void require_writable(const std::string& name);

/// Writes each file beside its target, and renames them all at the end. A failure or a signal
/// before that leaves every file and folder as it was.
class WholeFiles {
 public:
  WholeFiles() = default;
  WholeFiles(const WholeFiles&) = delete;
  WholeFiles(WholeFiles&&) = delete;
  WholeFiles& operator=(const WholeFiles&) = delete;
  WholeFiles& operator=(WholeFiles&&) = delete;
  ~WholeFiles();

  void add_folder(const std::string& name);
  /// A link leads to the file that is written, which keeps its mode and owner. A CSV file that is
  /// not all ASCII starts with a byte-order mark, without which Excel misreads it.
  void add(const std::string& name, bool is_csv, const Writer& write);
  void finish();

 private:
  struct Waiting {
    std::string name{};
    std::filesystem::path partial{};
    std::filesystem::path target{};
  };

  std::filesystem::path new_folder_;
  std::vector<Waiting> waiting_;
};

}  // namespace lineconst::cli
