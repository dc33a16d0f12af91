# The program holds code of these libraries, whose licences ask that their notices go with it.
# The notices are Debian's. Installing fails if one is missing.
option(LINECONST_NOTICES "Install the libraries' notices; turn off only for your own use" ON)

function(install_notices folder)
  if(NOT LINECONST_NOTICES)
    return()
  endif()
  write_notices(missing libcli11-dev)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/notices/ DESTINATION ${folder})
  if(missing)
    lacks_notice("${missing}")
  endif()
endfunction()

# Those of the library's own dependencies and of any further packages, into the build's folder
# "notices". Sets `result` to the packages that have none.
function(write_notices result)
  set(missing "")
  foreach(package libeigen3-dev libboost-dev libtomlplusplus-dev libfmt-dev libfast-float-dev
          nlohmann-json3-dev libhwy-dev ${ARGN})
    notice_of(${package} text)
    if(NOT text)
      list(APPEND missing ${package})
      continue()
    endif()
    file(WRITE ${PROJECT_BINARY_DIR}/notices/${package} "${text}")
    # Debian gives a common licence by its path, which other machines lack.
    string(REGEX MATCHALL "/usr/share/common-licenses/[-A-Za-z0-9.]*[A-Za-z0-9]" cited "${text}")
    foreach(licence IN LISTS cited)
      cmake_path(GET licence FILENAME name)
      file(COPY_FILE ${licence} ${PROJECT_BINARY_DIR}/notices/${name})
    endforeach()
  endforeach()
  set(${result} "${missing}" PARENT_SCOPE)
endfunction()

function(lacks_notice libraries)
  list(JOIN libraries ", " names)
  install(CODE "message(FATAL_ERROR \"No licence notice was found for ${names}. \"
    \"To install for your own use alone, configure with -DLINECONST_NOTICES=OFF.\")")
endfunction()

# Sets `result` to its text, or to nothing.
function(notice_of package result)
  set(text "")
  # libboost-dev holds no code. The package that does lists every file of Boost, in 2 MB.
  string(REPLACE "libboost-dev" "libboost[0-9]*[0-9]-dev" pattern ${package})
  file(GLOB found /usr/share/doc/${pattern}/copyright)
  if(found)
    list(GET found -1 file)
    file(READ ${file} text)
  endif()
  if(package STREQUAL "libboost-dev")
    string(REGEX MATCH " Boost Software License - Version[^\n]*\n( [^\n]*\n)+" text "${text}")
  endif()
  set(${result} "${text}" PARENT_SCOPE)
endfunction()
