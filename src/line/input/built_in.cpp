#include "line/input/built_in.hpp"

#include "line/input/line_schema.hpp"
#include "read/toml_reader.hpp"

namespace lineconst {
namespace {

std::shared_ptr<const Source> source_of(const EmbeddedFile& file) {
  return std::make_shared<const Source>(
      Source{.name = std::string(file.name), .text = std::string(file.text)});
}

}  // namespace

const Catalog& built_in_catalog() {
  static const Catalog catalog = [] {
    Catalog all;
    Log log;
    for (const EmbeddedFile& file : embedded_files()) {
      if (file.folder != "conductor_db") continue;
      Node library = read_toml(source_of(file));
      check_table(library, library_schema(), log);
      all.add(library);
    }
    log.throw_errors();
    return all;
  }();
  return catalog;
}

std::shared_ptr<const Source> built_in_source(std::string_view folder, std::string_view name) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.folder == folder && name_key(file.name) == name_key(name)) return source_of(file);
  }
  return nullptr;
}

void refuse_unknown_source(const Subject& subject, const std::string& name) {
  if (built_in_source(study_folder, name)) {
    refuse(
        subject,
        {"built-in-study", R"("{0}" is a study of several lines)", R"(Run "lineconst table {0}".)"},
        name);
  }
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.folder.starts_with(geometry_folder)) names.emplace_back(file.name);
  }
  const std::vector<std::string> meant = near_names(name, names);
  refuse(subject,
         {"no-such-source", R"(there is no file or built-in geometry named "{0}")",
          R"({1}"lineconst geometries" lists the built-in ones.)"},
         name, meant.empty() ? "" : filled(R"(Did you mean "{0}"? )", meant.front()));
}

}  // namespace lineconst
