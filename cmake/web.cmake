# The page: the library as WebAssembly, with the TypeScript of src/web, in one HTML file.
file(GLOB bridge_sources CONFIGURE_DEPENDS src/web/*.cpp)
add_executable(engine ${bridge_sources})
compile_by_folder(engine)
target_include_directories(engine PRIVATE src)
target_link_libraries(engine PRIVATE lineconst lineconst_dependencies)
# The page's security policy forbids eval. At -O1 the link takes seconds, and at -O2 minutes.
target_link_options(engine PRIVATE --no-entry -O1 -sENVIRONMENT=worker -sMODULARIZE=1
  -sEXPORT_NAME=createEngine -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH=1 -sTOTAL_STACK=8MB
  -sINITIAL_MEMORY=32MB -sEXPORTED_FUNCTIONS=_lineconst_ask,_lineconst_keep,_malloc,_free)

find_program(NPM npm REQUIRED)
find_program(NODE node REQUIRED)
set(packages ${PROJECT_SOURCE_DIR}/node_modules/.package-lock.json)
add_custom_command(
  OUTPUT ${packages}
  COMMAND ${NPM} ci --ignore-scripts --no-audit --no-fund
  DEPENDS package-lock.json
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  VERBATIM)

file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS src/web/*.ts src/web/*.tsx src/web/*.css
     src/web/*.mjs docs/examples/*)
include(cmake/notices.cmake)
write_notices(missing emscripten)
if(missing AND LINECONST_NOTICES)
  message(FATAL_ERROR "No licence notice was found for ${missing}. To build the page for your own "
                      "use alone, configure with -DLINECONST_NOTICES=OFF.")
endif()
set(page ${PROJECT_BINARY_DIR}/lineconst.html)
add_custom_command(
  OUTPUT ${page}
  COMMAND ${NODE} src/web/assemble.mjs $<TARGET_FILE:engine> ${PROJECT_BINARY_DIR}/notices ${page}
  DEPENDS engine ${page_sources} ${packages}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  VERBATIM)
add_custom_target(page ALL DEPENDS ${page})
