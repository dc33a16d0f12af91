#include "lineconst/library.hpp"

#include <algorithm>
#include <map>

#include "base/files.hpp"
#include "line/input/catalog.hpp"
#include "line/input/departures.hpp"
#include "line/input/line_file.hpp"
#include "line/input/line_schema.hpp"
#include "line/library/conductor_sheet.hpp"
#include "line/library/entry_columns.hpp"
#include "read/built_in.hpp"
#include "read/file_kind.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

/// Without the Korean of its texts, which would outlive a change to the English.
std::string text_to_edit(const Source& source) {
  std::vector<std::string> lines = split(source.text, '\n');
  std::erase_if(lines, [](const std::string& line) {
    return line.starts_with("source_ko") || line.starts_with("name_ko") ||
           line.starts_with("description_ko");
  });
  return joined(lines, "\n");
}

LibraryEntry entry_of(std::string_view name, std::string_view kind, Node table) {
  LibraryEntry entry{.name = std::string(name),
                     .kind = std::string(kind),
                     .description = std::string(table.word("description")),
                     .source = std::string(table.word("source")),
                     .status = std::string(table.word("status")),
                     .korean_description = table.peek("description").korean,
                     .korean_source = table.peek("source").korean};
  for (const Node& alias : table.entries("aliases")) entry.aliases.push_back(alias.text);
  for (const std::string_view key : {"description", "source", "status", "aliases"})
    table.erase(key);
  for (const Node& value : flattened(table)) entry.values.emplace_back(value.key, value.text);
  return entry;
}

void describe_keys(const Schema& schema, std::vector<const Schema*>& done,
                   std::vector<KeyDescription>& keys) {
  if (std::count(done.begin(), done.end(), &schema) > 0) return;
  done.push_back(&schema);
  for (const Key& key : schema.keys) {
    if (!schema.variants.empty()) break;  // Each variant lists the key that picks it.
    const Text table = &schema == &line_schema() ? Text() : Text(schema.title);
    const Text value = value_description(key);
    keys.push_back({.table = table.english,
                    .key = std::string(key.name),
                    .value = value.english,
                    .required = key.required,
                    .help = std::string(key.help.english),
                    .korean_table = table.korean,
                    .korean_value = value.korean,
                    .korean_help = std::string(key.help.korean)});
  }
  for (const Key& key : schema.keys) {
    if (key.contents != nullptr) describe_keys(*key.contents, done, keys);
  }
  for (const Schema* variant : schema.variants) describe_keys(*variant, done, keys);
}

/// Checks the entries that are whole. The others are kept too, to say what they need.
void add_checked_entries(Catalog& catalog, Node library, Log& log) {
  std::vector<Catalog::Entry> incomplete;
  for (Node& group : library.children) {
    std::erase_if(group.children, [&](const Node& definition) {
      const Text lacks = lacking_values(definition);
      if (!lacks.empty())
        incomplete.push_back({.group = group.key, .definition = definition, .lacks = lacks});
      return !lacks.empty();
    });
  }
  check_table(library, library_schema(), log);
  if (!library.position.source->is_built_in) mark_edited_copies(library);
  catalog.add(library);
  for (Catalog::Entry& entry : incomplete) catalog.add(std::move(entry));
}

std::shared_ptr<Catalog> with_library(std::shared_ptr<const Catalog> below, const Node& name,
                                      const LoadOptions& options) {
  auto catalog =
      std::make_shared<Catalog>([below = std::move(below)]() -> const Catalog& { return *below; });
  if (std::vector<Catalog::Entry> foreign = foreign_library(path_in(name), options);
      !foreign.empty()) {
    for (Catalog::Entry& entry : foreign) catalog->add(std::move(entry));
    return catalog;
  }
  const std::shared_ptr<const Source> source = read_source(path_in(name), options);
  if (!source) {
    refuse(name,
           {"no-such-library", R"(there is no library file "{0}")",
            "A path in a file starts from that file's folder.", "전선 자료 파일 “{0}”이(가) 없다",
            "파일 안의 경로는 그 파일의 폴더에서 시작한다."},
           path_in(name));
  }
  Node library = read_toml(source);
  require_kind(library, FileKind::library);
  Log log;
  check_table(library, library_schema(), log);
  log.throw_errors();
  mark_edited_copies(library);
  catalog->add(library);
  return catalog;
}

std::shared_ptr<Catalog> with_sheet(std::shared_ptr<const Catalog> below, const Node& name,
                                    const LoadOptions& options, Log& log) {
  auto catalog =
      std::make_shared<Catalog>([below = std::move(below)]() -> const Catalog& { return *below; });
  Node library = read_conductor_sheet({path_in(name), options}, log);
  Log checks;  // A conductor that no line uses is no fault.
  add_checked_entries(*catalog, std::move(library), checks);
  log.throw_errors();
  checks.throw_errors();
  return catalog;
}

}  // namespace

const Catalog& built_in_catalog() {
  static const Catalog catalog = [] {
    Catalog all;
    Log log;
    for (const EmbeddedFile& file : embedded_files()) {
      if (file.folder != "conductor_db") continue;
      add_checked_entries(all, read_toml(built_in_source(file.folder, file.name)), log);
    }
    log.throw_errors();
    return all;
  }();
  return catalog;
}

std::shared_ptr<const Catalog> catalog_for(const Node& root, const LoadOptions& options) {
  auto catalog = std::make_shared<Catalog>(built_in_catalog);
  Log log;
  const auto add = [&](const Node& name) {
    catalog = names_a_sheet(name.text) ? with_sheet(catalog, name, options, log)
                                       : with_library(catalog, name, options);
  };
  for (const std::string& path : options.libraries) add(Node::of_text(path, {}));
  for (const Node& name : root.entries("libraries")) add(name);
  catalog->warnings = log.warnings();
  catalog->options = options;
  return catalog;
}

std::vector<LibraryEntry> find_conductors(std::string_view words, const LoadOptions& options) {
  const std::shared_ptr<const Catalog> catalog = catalog_for({}, options);
  std::vector<LibraryEntry> entries;
  for (const Catalog::Entry* found : catalog->search(words)) {
    const auto& source = found->definition.position.source;
    if (words.empty() && !found->lacks.empty() && source && source->is_built_in) continue;
    entries.push_back(entry_of(found->definition.key,
                               found->group == "cables" ? "cable" : "conductor",
                               found->definition));
  }
  if (entries.empty()) {
    refuse(Position{},
           {"no-match", R"(no conductor or cable matches "{0}")", "{1}",
            "“{0}”에 해당하는 전선이나 케이블이 없다", "{1}"},
           words, catalog->advice_for(words));
  }
  return entries;
}

std::vector<LibraryEntry> geometries() {
  std::vector<LibraryEntry> entries;
  for (const std::string_view folder : {geometry_folder, study_folder}) {
    for (const EmbeddedFile& file : embedded_files()) {
      if (file.folder != folder) continue;
      const Node root = read_toml(built_in_source(folder, file.name));
      entries.push_back({.name = std::string(file.name),
                         .kind = folder == study_folder ? "study" : "geometry",
                         .description = std::string(root.word("name")),
                         .source = std::string(root.word("source")),
                         .status = std::string(root.word("status")),
                         .korean_description = root.peek("name").korean,
                         .korean_source = root.peek("source").korean});
    }
  }
  return entries;
}

std::string geometry_file(std::string_view name) {
  if (const auto source = built_in_source(geometry_folder, name)) return text_to_edit(*source);
  refuse_unknown_source(Position{}, std::string(name));
}

std::string study_file(std::string_view name) {
  if (const auto source = built_in_source(study_folder, name)) return text_to_edit(*source);
  refuse(Position{},
         {"no-such-study", R"(there is no built-in study named "{0}")",
          R"("lineconst geometries" lists them.)", "“{0}”: 이런 이름의 내장 검토 파일이 없다",
          R"(목록은 "lineconst geometries"로 본다.)"},
         name);
}

std::vector<KeyDescription> line_file_keys() {
  std::vector<const Schema*> done;
  std::vector<KeyDescription> keys;
  describe_keys(line_schema(), done, keys);
  return keys;
}

std::string_view version() { return LINECONST_VERSION; }

}  // namespace lineconst
