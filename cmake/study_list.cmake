# Writes the list of FOLDER_studies() from each src/studies/FOLDER/study.cpp, so that a new study
# is one new folder.
file(GLOB descriptors CONFIGURE_DEPENDS src/studies/*/study.cpp)
set(declarations "")
set(functions "")
foreach(descriptor IN LISTS descriptors)
  cmake_path(GET descriptor PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  string(APPEND declarations "std::vector<StudyKind> ${name}_studies();\n")
  string(APPEND functions "${name}_studies, ")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/studies/list.inc @ONLY CONTENT [[
@declarations@
constexpr std::array study_folders{@functions@};
]])
