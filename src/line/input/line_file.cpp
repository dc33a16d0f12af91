#include "line/input/line_file.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "line/input/departures.hpp"
#include "read/built_in.hpp"
#include "read/file_kind.hpp"
#include "read/schema.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

std::shared_ptr<const Source> decoded_file(const std::string& path, const std::string& bytes) {
  try {
    return decoded_source(path, bytes);
  } catch (const InputError&) {
    for (const ForeignFormat& format : foreign_formats()) {
      if (auto source = format.salvaged(path, bytes)) return source;
    }
    throw;
  }
}

Node toml_root(const std::shared_ptr<const Source>& source) {
  try {
    return read_toml(source);
  } catch (const InputError&) {
    refuse_foreign_output(source);
    throw;
  }
}

void mark_as_derived(Node& node) {
  node.is_derived = true;
  for (Node& child : node.children) mark_as_derived(child);
}

std::vector<LineSpec> lines_in(const std::shared_ptr<const Source>& source,
                               const LoadOptions& options, bool needs_one) {
  const ForeignFormat* format = foreign_format_of(*source);
  for (const ForeignFormat& other : foreign_formats()) {
    if (&other == format || !other.is_picked(options)) continue;
    refuse(Position{.source = source}, idle_choice, other.picker, other.name);
  }
  if (format == nullptr) {
    const Node root = toml_root(source);
    require_kind(root, FileKind::line);
    return {{.root = root, .catalog = catalog_for(root, options), .original = original_of(root)}};
  }
  std::vector<LineSpec> lines = format->read(source, options, needs_one);
  for (LineSpec& line : lines) mark_as_derived(line.root);
  if (!needs_one || lines.size() == 1) return lines;
  refuse(Position{.source = source},
         {"several-lines", "it holds {0} cross-sections, and one is needed here", "{1}",
          "선로 단면이 {0}개 들어 있는데 여기에는 하나만 필요하다", "{1}"},
         lines.size(), format->picking);
}

}  // namespace

const ForeignFormat* foreign_format_of(const Source& source) {
  for (const ForeignFormat& format : foreign_formats()) {
    if (format.recognises(source)) return &format;
  }
  return nullptr;
}

std::vector<Catalog::Entry> foreign_library(const std::string& path, const LoadOptions& options) {
  const auto bytes = names_a_sheet(path) ? std::nullopt : read_bytes(path, options);
  if (!bytes) return {};
  const std::shared_ptr<const Source> source = decoded_file(path, *bytes);
  const ForeignFormat* format = foreign_format_of(*source);
  if (format == nullptr || format->library == nullptr) return {};
  return format->library(source, options);
}

std::shared_ptr<const Source> find_source(const Node& name, const LoadOptions& options) {
  const std::string path = path_in(name);
  if (const auto bytes = read_bytes(path, options)) {
    if (!names_a_sheet(path)) return decoded_file(path, *bytes);
    refuse(
        position_named(path),
        {"study-as-line", "it is a list of cases, and not a line",
         R"(Run "lineconst table LIST --line LINE", or "lineconst compare LINE LIST".)",
         "선로가 아니라 케이스 목록이다",
         R"("lineconst table LIST --line LINE" 또는 "lineconst compare LINE LIST"를 실행한다.)"});
  }
  if (auto source = built_in_source(geometry_folder, name.text)) return source;
  refuse_unknown_source(name, name.text);
}

std::vector<LineSpec> read_lines(const std::shared_ptr<const Source>& source,
                                 const LoadOptions& options) {
  return lines_in(source, options, false);
}

LineSpec read_line(const Node& name, const LoadOptions& options) {
  return std::move(lines_in(find_source(name, options), options, true).front());
}

std::vector<Line> load_lines(const std::string& file_or_name, const LoadOptions& options) {
  std::vector<Line> lines;
  for (LineSpec& spec :
       read_lines(find_source(Node::of_text(file_or_name, {}), options), options)) {
    lines.emplace_back(std::move(spec));
  }
  return lines;
}

Line load_line(const std::string& file_or_name, const LoadOptions& options) {
  return Line(read_line(Node::of_text(file_or_name, {}), options));
}

Line parse_line(std::string_view text, const LoadOptions& options) {
  return Line(std::move(lines_in(decoded_source("line", text), options, true).front()));
}

}  // namespace lineconst
