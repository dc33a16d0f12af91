# Most of a small file's time goes into parsing and instantiating standard headers, so each folder
# of src/ and tests/, and each study, is compiled as one file with its subfolders. Names that are
# private to a file must then differ within that folder.
option(LINECONST_UNITY "Compile each folder as one file" ON)

function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LINECONST_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(REGEX MATCH "^([^/]+/studies|[^/]+)(/[^/]+)?" folder "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    # CMake leaves out a file that has options of its own.
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
