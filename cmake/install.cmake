# What `cmake --install` and CPack take besides the targets, which install themselves.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/hedgerow)
install(EXPORT hedgerow NAMESPACE hedgerow:: FILE hedgerow-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(hedgerow-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/hedgerow-config.cmake ${PROJECT_BINARY_DIR}/hedgerow-config-version.cmake
        DESTINATION ${package_dir})
install(DIRECTORY specs DESTINATION ${CMAKE_INSTALL_DATADIR}/hedgerow)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Hedgerow project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, fonts-dejavu-core, python3")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "w3c-sgml-lib, docbook-xml, zlib1g-dev, libsqlite3-dev, libgraphviz-dev")
set(CPACK_COMPONENTS_ALL Unspecified)
include(CPack)
