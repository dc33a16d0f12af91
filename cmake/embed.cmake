# Writes OUTPUT, a source file with the text of each of FILES under its path from ROOT.
set(entries "")
list(LENGTH FILES count)
list(TRANSFORM FILES REPLACE "\\.toml$" "")  # So that a name sorts before its variants.
list(SORT FILES COMPARE NATURAL)
foreach(file IN LISTS FILES)
  file(READ ${file}.toml text)
  cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${ROOT})
  cmake_path(GET file PARENT_PATH folder)
  cmake_path(GET file FILENAME name)
  string(APPEND entries "      {\"${folder}\", \"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include <array>

#include \"read/built_in.hpp\"

std::span<const lineconst::EmbeddedFile> lineconst::embedded_files() {
  static const std::array<EmbeddedFile, ${count}> files{{
${entries}  }};
  return files;
}
")
