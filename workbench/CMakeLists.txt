find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(Threads REQUIRED)

hedgerow_sources(sources driver)
add_executable(hedgerow ${sources})
hedgerow_configure(hedgerow)
set_target_properties(hedgerow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set_source_files_properties(driver/command_line.cpp driver/manual.cpp PROPERTIES
                            COMPILE_DEFINITIONS HEDGEROW_VERSION="${PROJECT_VERSION}")
target_link_libraries(hedgerow PRIVATE hedgerow::viz hedgerow::documents CLI11::CLI11 fmt::fmt-header-only
                                       nlohmann_json::nlohmann_json Threads::Threads)

# Loading shared libraries takes longer, and more memory, than most questions do.
if(HEDGEROW_STATIC_DRIVER)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(Embedded QUIET libxml-2.0 sqlite3)
  list(FILTER Embedded_STATIC_LIBRARIES EXCLUDE REGEX "^(m|dl|pthread)$")
  foreach(name ${Embedded_STATIC_LIBRARIES})
    find_library(HEDGEROW_ARCHIVE_${name} lib${name}.a)
    mark_as_advanced(HEDGEROW_ARCHIVE_${name})
    list(APPEND archives ${HEDGEROW_ARCHIVE_${name}})
  endforeach()
  if(archives AND NOT archives MATCHES NOTFOUND)
    target_link_libraries(hedgerow PRIVATE ${archives})
    target_link_options(hedgerow PRIVATE LINKER:--as-needed)
  endif()
  target_link_options(hedgerow PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections
                                       LINKER:--exclude-libs,ALL)
endif()
