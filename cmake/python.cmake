# The Python module and the program, as pyproject.toml packs them into a wheel.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
# An older pybind11 fills the arrays of NumPy 2 wrongly, and without an error.
find_package(pybind11 2.12 CONFIG REQUIRED)

file(GLOB module_sources CONFIGURE_DEPENDS src/python/*.cpp)
pybind11_add_module(lineconst_python MODULE NO_EXTRAS OPT_SIZE ${module_sources})
compile_by_folder(lineconst_python)
set_target_properties(lineconst_python PROPERTIES OUTPUT_NAME _native)
target_include_directories(lineconst_python PRIVATE src)
target_link_libraries(lineconst_python PRIVATE lineconst)
if(LINUX)
  # Another module in the process may hold another version of fmt or Eigen.
  target_link_options(lineconst_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

install(TARGETS lineconst_python DESTINATION lineconst)
install(TARGETS lineconst_cli DESTINATION ${SKBUILD_SCRIPTS_DIR})

include(cmake/notices.cmake)
install_notices(${SKBUILD_METADATA_DIR}/licenses)
# The module also holds code of pybind11, whose own package has its notice.
execute_process(
  COMMAND ${Python_EXECUTABLE} -c "from importlib.metadata import files
print(next(f.locate().as_posix() for f in files('pybind11') if f.name == 'LICENSE'))"
  OUTPUT_VARIABLE pybind11_notice OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT pybind11_notice AND EXISTS /usr/share/doc/pybind11-dev/copyright)
  set(pybind11_notice /usr/share/doc/pybind11-dev/copyright)
endif()
if(pybind11_notice)
  install(FILES ${pybind11_notice} DESTINATION ${SKBUILD_METADATA_DIR}/licenses RENAME pybind11)
elseif(LINECONST_NOTICES)
  lacks_notice(pybind11)
endif()
