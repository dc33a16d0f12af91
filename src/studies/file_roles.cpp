// What a file is for, when nobody has said which study is to read it.
#include <algorithm>
#include <set>

#include "base/files.hpp"
#include "exchange/opendss/network/feeder.hpp"
#include "exchange/opendss/script.hpp"
#include "line/input/line_file.hpp"
#include "line/lists/sheet_editing.hpp"
#include "lineconst/internal/editing.hpp"
#include "lineconst/internal/files.hpp"
#include "lineconst/table.hpp"
#include "read/file_kind.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

/// The code of the first error that it throws; empty if it throws none.
template <typename Action>
std::string first_fault(const Action& action) {
  try {
    static_cast<void>(action());
    return {};
  } catch (const InputError& error) {
    return error.diagnostics().front().code;
  }
}

[[noreturn]] void refuse_unknown_kind(const std::string& file) {
  refuse(position_named(file),
         {"unknown-kind", "it holds no line, list of cases, feeder, library or record",
          "Check that it is the right file, and that it was saved whole.",
          "선로, 케이스 목록, 배전선로, 전선 자료, 응답 기록 가운데 어느 것도 아니다",
          "맞는 파일인지, 끝까지 저장되었는지 확인한다."});
}

struct SheetSigns {
  bool has_header = false;
  bool has_conductors = false;
  bool has_time = false;
  bool has_sections = false;
  std::vector<std::string> line_files{};
  std::size_t rows_of_numbers = 0;

  void add(const std::vector<std::string>& row) {
    std::set<std::string> keys;
    std::size_t numbers = 0;
    for (const std::string& cell : row) {
      const HeaderMatch match = any_sheet_matcher().match(cell);
      if (extension_of(cell) == ".toml") line_files.push_back(cell);
      if (match.is_known()) keys.insert(match.key);
      for (const std::string& word : split(cell, ' ')) numbers += parse_number(word) ? 1U : 0U;
    }
    has_header = has_header || keys.size() > 1;
    has_conductors = has_conductors || (keys.contains("diameter") && keys.size() > 2);
    has_sections = has_sections || (keys.contains("from") && keys.contains("to"));
    has_time = has_time || keys.contains("time");
    rows_of_numbers += numbers > 1 ? 1U : 0U;
  }
};

FileRole role_of_sheet(const std::string& file, const LoadOptions& options) {
  SheetSigns signs;
  for (const SheetCells& sheet : sheet_cells(file, options)) {
    for (std::size_t k = 0; k < std::min(sheet.rows.size(), rows_searched); ++k)
      signs.add(sheet.rows[k]);
  }
  const auto as_library = [&] {
    return catalog_for({}, {.libraries = {file}, .read_file = options.read_file});
  };
  const auto as_list = [&] {
    return load_study(file, options, {.line = "kepco-22.9kv", .streamed = true});
  };
  if (names_a_sheet(file) && first_fault(as_library).empty()) return {"library"};
  const std::string fault = first_fault(as_list);
  if (!fault.empty() && signs.has_conductors && names_a_sheet(file)) as_library();
  // A list with a faulty header opens all the same, to be mended.
  if (fault != "no-header" && fault != "no-inputs" && (fault.empty() || signs.has_header))
    return {"list", signs.has_sections, signs.line_files};
  if (signs.has_header && !signs.has_time) return {"sheet", signs.has_sections};
  if (signs.rows_of_numbers < 5) refuse_unknown_kind(file);
  return {"record"};
}

FileRole role_of_script(const std::string& file, const LoadOptions& options) {
  const ScriptContents script = contents_of_script(file, options);
  if (script.has_feeder) return {script.has_geometries ? "circuit" : "feeder"};
  if (first_fault([&] { return load_lines(file, options); }) != "no-geometry") return {"line"};
  bool has_wires = false;
  first_fault([&] { return has_wires = !foreign_library(file, options).empty(); });
  return {has_wires ? "library" : "part"};
}

FileRole role_of_toml(const std::string& file, const Node& root, const LoadOptions& options) {
  const FileKind kind = kind_of(root);
  require_kind(root, kind);
  if (kind == FileKind::library)
    static_cast<void>(catalog_for({}, {.libraries = {file}, .read_file = options.read_file}));
  if (kind == FileKind::line && !root.has("wire") && !root.has("cable") && !root.has("laying"))
    refuse_unknown_kind(file);
  FileRole role{std::string(name_of(kind))};
  for (const Node& value : flattened(root)) role.names.push_back(value.text);
  return role;
}

}  // namespace

bool rows_pick_lines(const std::string& file, const std::string& tab, const LoadOptions& options) {
  const auto alone = [&] { return load_study(file, options, {.sheet = tab, .streamed = true}); };
  return names_a_sheet(file) && first_fault(alone).empty();
}

FileRole role_of_file(const std::string& file, const LoadOptions& options) {
  const std::string bytes = read_bytes(file, options).value_or("");
  if (trimmed(bytes).empty()) {
    refuse(position_named(file), {"empty-file", "it is empty", "Check that it was saved whole.",
                                  "빈 파일이다", "끝까지 저장되었는지 확인한다."});
  }
  if (names_a_sheet(file)) return role_of_sheet(file, options);
  if (extension_of(file) == ".zip") {
    refuse(position_named(file),
           {"zip-file", "it is a zip file", "Unpack it, and open the files in it.", "압축 파일이다",
            "압축을 풀고 그 안의 파일을 연다."});
  }
  const std::shared_ptr<const Source> source = find_source(Node::of_text(file, {}), options);
  if (foreign_format_of(*source) != nullptr)
    return is_opendss_script(*source) ? role_of_script(file, options) : FileRole{"line"};
  const auto as_toml = [&] { return read_toml(source); };
  if (extension_of(file) == ".toml" || first_fault(as_toml).empty())
    return role_of_toml(file, as_toml(), options);
  const auto as_results = [&] {
    refuse_foreign_output(source);
    return true;
  };
  return first_fault(as_results).empty() ? role_of_sheet(file, options) : FileRole{"results"};
}

}  // namespace lineconst
