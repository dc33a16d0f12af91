#include "read/built_in.hpp"

namespace lineconst {

std::shared_ptr<const Source> built_in_source(std::string_view folder, std::string_view name) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.folder == folder && name_key(file.name) == name_key(name)) {
      return std::make_shared<const Source>(
          Source{std::string(file.name), std::string(file.text), true});
    }
  }
  return nullptr;
}

void refuse_unknown_source(const Subject& subject, const std::string& name) {
  if (built_in_source(study_folder, name)) {
    refuse(
        subject,
        {"built-in-study", R"("{0}" is a study of several lines)", R"(Run "lineconst table {0}".)",
         "“{0}”: 여러 선로로 된 검토 파일이다", R"("lineconst table {0}"을(를) 실행한다.)"},
        name);
  }
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.folder.starts_with(geometry_folder)) names.emplace_back(file.name);
  }
  const std::vector<std::string> meant = near_names(name, names);
  refuse(subject,
         {"no-such-source", R"(there is no file or built-in geometry named "{0}")",
          R"({1}"lineconst geometries" lists the built-in ones.)",
          "“{0}”: 이런 이름의 파일이나 내장 선로가 없다",
          R"({1}내장 선로의 목록은 "lineconst geometries"로 본다.)"},
         name,
         meant.empty()
             ? Text()
             : worded({R"(Did you mean "{0}"? )", R"(비슷한 이름: "{0}". )"}, meant.front()));
}

}  // namespace lineconst
