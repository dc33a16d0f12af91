cmake_minimum_required(VERSION 3.25)
project(lineconst VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Impedance and admittance of overhead lines and cables")

option(LINECONST_TESTS "Build the tests" OFF)
option(LINECONST_BENCHMARKS "Build the benchmarks" OFF)
option(LINECONST_PYTHON "Build the Python module; pyproject.toml sets it" OFF)
option(LINECONST_FUZZ "Link the fuzz targets with libFuzzer; needs clang" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "")
endif()
# Without fused multiply-adds, every machine and compiler rounds alike.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -ffp-contract=off)
# The library is position independent, which would otherwise keep its functions from being inlined.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
# MinGW aligns its stack to 16 bytes, but spills AVX registers as if to 32 (GCC bug 54412).
add_compile_options($<$<BOOL:${MINGW}>:-Wa,-muse-unaligned-vector-move>)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/unity.cmake)

file(GLOB data_files CONFIGURE_DEPENDS conductor_db/*.toml geometries/*.toml
     geometries/studies/*.toml)
set(embedded_source ${PROJECT_BINARY_DIR}/embedded_files.cpp)
add_custom_command(
  OUTPUT ${embedded_source}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${data_files}"
          -DOUTPUT=${embedded_source} -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${data_files} cmake/embed.cmake
  VERBATIM)
set_source_files_properties(${embedded_source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

# Each includes itself once for each instruction set. Unoptimised, a SIMD operation is a call.
set(kernel_sources math/bessel.cpp math/lane_matrix.cpp math/matrix_product.cpp engine/replay.cpp engine/physics/pipe.cpp
    engine/physics/tube.cpp engine/physics/earth/overhead.cpp engine/physics/earth/pollaczek.cpp)
list(TRANSFORM kernel_sources PREPEND src/)
set_source_files_properties(${kernel_sources} PROPERTIES COMPILE_OPTIONS -O3)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/base/*.cpp src/math/*.cpp src/engine/*.cpp
     src/read/*.cpp src/document/*.cpp src/line/*.cpp src/exchange/*.cpp src/studies/*.cpp)
include(cmake/study_list.cmake)
add_library(lineconst STATIC ${library_sources} ${embedded_source})
add_library(lineconst::lineconst ALIAS lineconst)
compile_by_folder(lineconst)
set_target_properties(lineconst PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(lineconst PUBLIC cxx_std_20)
target_compile_definitions(lineconst PRIVATE LINECONST_VERSION="${PROJECT_VERSION}")
target_include_directories(lineconst PRIVATE src ${PROJECT_BINARY_DIR}/generated
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lineconst PRIVATE $<BUILD_INTERFACE:lineconst_dependencies>)
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(lineconst PRIVATE Threads::Threads)
endif()

if(EMSCRIPTEN)
  include(cmake/web.cmake)
  return()
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(lineconst_cli ${cli_sources})
compile_by_folder(lineconst_cli)
set_target_properties(lineconst_cli PROPERTIES OUTPUT_NAME lineconst)
target_include_directories(lineconst_cli PRIVATE src)
target_link_libraries(lineconst_cli PRIVATE lineconst lineconst_dependencies)

if(LINECONST_PYTHON)
  include(cmake/python.cmake)
else()
  include(cmake/install.cmake)
endif()

if(LINECONST_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(LINECONST_TESTS OR LINECONST_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(LINECONST_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
