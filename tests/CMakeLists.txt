find_package(GTest REQUIRED)
include(GoogleTest)
# Arb gives Bessel and Struve functions with proven error bounds.
foreach(name flint-arb flint gmp)
  find_library(LINECONST_${name}_LIBRARY ${name} REQUIRED)
  list(APPEND arb_libraries ${LINECONST_${name}_LIBRARY})
endforeach()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp compatibility/*.cpp)
add_executable(lineconst_tests ${test_sources})
compile_by_folder(lineconst_tests)
add_dependencies(lineconst_tests lineconst_cli)
target_include_directories(lineconst_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(lineconst_tests PRIVATE lineconst lineconst_dependencies GTest::gmock_main
                      ${arb_libraries})
# Optimising the tests' own code would double the time to build them, and save none to run them.
target_compile_options(lineconst_tests PRIVATE -O0)
target_compile_definitions(lineconst_tests PRIVATE PROJECT_FOLDER="${PROJECT_SOURCE_DIR}"
  PROGRAM="$<TARGET_FILE:lineconst_cli>" COMPILER="${CMAKE_CXX_COMPILER}")
gtest_discover_tests(lineconst_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 NO_PRETTY_VALUES)

if(NOT CMAKE_CXX_FLAGS_DEBUG MATCHES sanitize)
  set(kernel_tests Batch Bessel Cables Capacitance Carson InternalImpedance Pipe Pollaczek Proximity
      Shapes Tube)
  list(JOIN kernel_tests ".*:" kernel_tests)
  foreach(set baseline avx2)
    add_test(NAME Kernels.KeepTheirAccuracyOn.${set}
             COMMAND ${CMAKE_COMMAND} -E env LINECONST_TEST_SIMD=${set} $<TARGET_FILE:lineconst_tests>
                     --gtest_brief=1 --gtest_filter=${kernel_tests}.*)
  endforeach()
  # Compiled here too, for the warnings and the linter.
  add_library(planner OBJECT package/planner.cpp)
  target_link_libraries(planner PRIVATE lineconst)
  add_test(NAME Package.IsFoundAndUsedByAnotherProject
           COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${PROJECT_BINARY_DIR})
endif()

# Never built here: it gives the linter compile commands for the page's C++.
file(GLOB bridge_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/web/*.cpp)
add_library(page_bridge OBJECT EXCLUDE_FROM_ALL ${bridge_sources})
target_include_directories(page_bridge PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(page_bridge PRIVATE lineconst lineconst_dependencies)
