# What `cmake --install` installs, and the Debian package that `cpack` makes of it.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The program and the nightly job.
install(TARGETS kognac-stage)
install(PROGRAMS scripts/fetch-dumps.sh TYPE BIN RENAME kognac-fetch-dumps)
install(DIRECTORY configs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/kognac/configs
        PATTERN systemd EXCLUDE)
install(DIRECTORY configs/systemd/ DESTINATION lib/systemd/system)

# The manual. The program prints the man page and the completion from its command definitions.
add_custom_command(OUTPUT kognac-stage.1 kognac-stage.bash DEPENDS kognac-stage
                   COMMAND kognac-stage manual > kognac-stage.1
                   COMMAND kognac-stage completion > kognac-stage.bash)
add_custom_target(kognac_manual ALL DEPENDS kognac-stage.1 kognac-stage.bash)
install(FILES ${PROJECT_BINARY_DIR}/kognac-stage.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/kognac-stage.bash RENAME kognac-stage
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/kognac-stage)
install(DIRECTORY docs DESTINATION ${doc_folder})
install(FILES README.md DESTINATION ${doc_folder})
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)

# The library, for find_package(kognac).
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kognac)
install(TARGETS kognac EXPORT kognac INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/kognac TYPE INCLUDE)
install(EXPORT kognac NAMESPACE kognac:: FILE kognacConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(kognacConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/kognacConfigVersion.cmake DESTINATION ${package_folder})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME kognac-stage)
set(CPACK_PACKAGE_CONTACT "The kognac-stage authors" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "Turns RDF dumps into a dictionary and integer triples, in seven restartable stages.
Includes the C++ library, example configs and systemd units.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded on demand, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libarchive13, libcurl3-gnutls | libcurl4, libxml2")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates")
include(CPack)
