// Scripts are written on Windows, so backslashes divide folders, letter case does not count, and
// ".dss" may be left off.
#include <filesystem>

#include "base/files.hpp"
#include "exchange/opendss/objects.hpp"
#include "exchange/opendss/script.hpp"

namespace lineconst::opendss {
namespace {

namespace fs = std::filesystem;

fs::path path_of(const std::string& name) { return std::u8string(name.begin(), name.end()); }

std::string slashed(const fs::path& path) {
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
        if (lower_case(slashed(name)) == lower_case(slashed(part))) next = found / name;
      }
    }
    found = next;
  }
  return slashed(found);
}

}  // namespace

std::shared_ptr<const Source> redirected_source(const Parameter& name, const std::string& beside,
                                                const LoadOptions& options) {
  const std::string wanted =
      slashed(path_of(path_beside(beside, replaced(name.value, "\\", "/"))).lexically_normal());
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
          "before this line.",
          "“{0}” 파일이 없다",
          "경로는 스크립트가 있는 폴더 기준이다. 선로 자료가 없는 파일이면 이 행 앞에 !를 붙인다."},
         wanted);
}

}  // namespace lineconst::opendss
