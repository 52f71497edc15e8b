find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

hedgerow_sources(sources .)
add_library(hedgerow_commands OBJECT ${sources})
hedgerow_configure(hedgerow_commands)
# CLI11 takes as long to compile as all the rest, and operator new must not be inlined.
set_source_files_properties(command_line.cpp allocation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Every command touches this code once, so its size counts in the peak of memory.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -Os)
target_compile_definitions(hedgerow_commands PRIVATE HEDGEROW_VERSION="${PROJECT_VERSION}")
target_link_libraries(hedgerow_commands PRIVATE hedgerow::viz CLI11::CLI11)

function(add_driver target folder)
  add_executable(${target} $<TARGET_OBJECTS:hedgerow_commands>)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME hedgerow RUNTIME_OUTPUT_DIRECTORY ${folder})
  target_link_libraries(${target} PRIVATE hedgerow::viz hedgerow::documents Threads::Threads)
endfunction()

# Loading shared libraries takes longer, and more memory, than most questions do. So the driver in
# the build tree has them linked in, where the system has their archives.
add_driver(hedgerow ${PROJECT_BINARY_DIR}/bin)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT HEDGEROW_SANITIZE)
  pkg_check_modules(Embedded QUIET zlib sqlite3)
  list(FILTER Embedded_STATIC_LIBRARIES EXCLUDE REGEX "^(m|dl|pthread)$")
  foreach(name ${Embedded_STATIC_LIBRARIES})
    find_library(HEDGEROW_ARCHIVE_${name} lib${name}.a)
    mark_as_advanced(HEDGEROW_ARCHIVE_${name})
    list(APPEND archives ${HEDGEROW_ARCHIVE_${name}})
  endforeach()
  if(archives AND NOT archives MATCHES NOTFOUND)
    target_link_libraries(hedgerow PRIVATE ${archives})
  endif()
  target_link_options(hedgerow PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections
                                       LINKER:--as-needed LINKER:--exclude-libs,ALL)
  include(CheckLinkerFlag)
  check_linker_flag(CXX LINKER:-z,pack-relative-relocs,--fatal-warnings HEDGEROW_PACKS_RELOCATIONS)
  if(HEDGEROW_PACKS_RELOCATIONS)
    target_link_options(hedgerow PRIVATE LINKER:-z,pack-relative-relocs)
  endif()
endif()

# The one that is installed uses the shared libraries, and so gets their security fixes.
add_driver(hedgerow_installed ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(TARGET hedgerow_installed POST_BUILD BYPRODUCTS hedgerow.1 hedgerow.bash
                   COMMAND hedgerow_installed --print-manual > hedgerow.1
                   COMMAND hedgerow_installed --print-completion > hedgerow.bash)
install(TARGETS hedgerow_installed)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/hedgerow.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/hedgerow.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME hedgerow)
