# What is installed, and the packages that CPack makes of it.
install(TARGETS lineconst_cli)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)
include(cmake/notices.cmake)
install_notices(${CMAKE_INSTALL_DOCDIR}/licences)

set(CPACK_PACKAGE_DIRECTORY ${PROJECT_SOURCE_DIR}/dist)
set(CPACK_PACKAGE_VENDOR "The lineconst developers")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_STRIP_FILES ON)

if(WIN32)
  set(CPACK_GENERATOR ZIP)
  set(CPACK_SYSTEM_NAME windows-x86_64)
  include(CPack)
  return()
endif()

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lineconst)
install(TARGETS lineconst EXPORT lineconst)
install(DIRECTORY include/lineconst TYPE INCLUDE PATTERN internal EXCLUDE)
install(EXPORT lineconst FILE lineconst-targets.cmake NAMESPACE lineconst::
        DESTINATION ${package_folder})
write_basic_package_version_file(lineconst-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/lineconst-config.cmake ${PROJECT_BINARY_DIR}/lineconst-config-version.cmake
        DESTINATION ${package_folder})

# The program writes both from its own list of commands.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(
    OUTPUT lineconst.1.gz lineconst.bash
    COMMAND lineconst_cli manual -o lineconst.1
    COMMAND gzip -9nf lineconst.1
    COMMAND lineconst_cli completion -o lineconst.bash
    DEPENDS lineconst_cli
    VERBATIM)
  add_custom_target(manual ALL DEPENDS lineconst.1.gz lineconst.bash)
  install(FILES ${PROJECT_BINARY_DIR}/lineconst.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/lineconst.bash RENAME lineconst
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_SYSTEM_NAME linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Line and cable constants, sequence impedances, fault currents and line models.
It holds the program, and the C++ library with its headers.")
include(CPack)
