#include "exchange/opendss/redirect.hpp"

#include <filesystem>

#include "base/files.hpp"
#include "base/log.hpp"
#include "exchange/opendss/script.hpp"

namespace lineconst::opendss {
namespace {

namespace fs = std::filesystem;

fs::path path_of(const std::string& name) { return std::u8string(name.begin(), name.end()); }

std::string name_of(const fs::path& path) {
  const std::u8string name = path.generic_u8string();
  return {name.begin(), name.end()};
}

/// With each part in the letter case that it has on the disk.
std::string as_on_disk(const fs::path& path) {
  fs::path found;
  for (const fs::path& part : path) {
    std::error_code error;
    fs::path next = found / part;
    if (!fs::exists(next, error)) {
      for (fs::directory_iterator entry(found.empty() ? "." : found, error), end;
           !error && entry != end; entry.increment(error)) {
        const fs::path name = entry->path().filename();
        if (lower_case(name_of(name)) == lower_case(name_of(part))) next = found / name;
      }
    }
    found = next;
  }
  return name_of(found);
}

}  // namespace

std::shared_ptr<const Source> redirected_source(const Parameter& name, const std::string& beside,
                                                const LoadOptions& options) {
  const std::string wanted =
      name_of(path_of(path_beside(beside, replaced(name.value, "\\", "/"))).lexically_normal());
  std::error_code ignored;
  for (const std::string& path : {wanted, wanted + ".dss"}) {
    if (name.value.empty()) break;
    if (auto source = read_script_source(path, options)) return source;
    // A script that did not come from the disk gives no leave to look round it.
    if (!fs::exists(path_of(name.position.source->name), ignored)) continue;
    if (auto source = read_script_source(as_on_disk(path_of(path)), options)) return source;
  }
  refuse(name.position,
         {"no-such-script", R"(there is no file "{0}")",
          "A path starts from the folder of the script. If the file holds no line data, put ! "
          "before this line."},
         wanted);
}

}  // namespace lineconst::opendss
