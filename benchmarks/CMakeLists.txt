add_executable(lineconst_portable portable.cpp works.cpp)
target_link_libraries(lineconst_portable PRIVATE lineconst)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

find_package(benchmark REQUIRED)
file(GLOB benchmark_sources CONFIGURE_DEPENDS *_benchmark.cpp textbook.cpp works.cpp)
add_executable(lineconst_benchmarks ${benchmark_sources})
target_include_directories(lineconst_benchmarks PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(lineconst_benchmarks PRIVATE lineconst lineconst_dependencies
                      benchmark::benchmark_main)
set_source_files_properties(proximity_benchmark.cpp PROPERTIES COMPILE_DEFINITIONS
                            BENCHMARK_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
