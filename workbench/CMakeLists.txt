find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(Threads REQUIRED)

hedgerow_sources(sources driver)
add_executable(hedgerow ${sources})
hedgerow_configure(hedgerow)
set_target_properties(hedgerow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set_source_files_properties(driver/command_line.cpp PROPERTIES
                            COMPILE_DEFINITIONS HEDGEROW_VERSION="${PROJECT_VERSION}")
target_link_libraries(hedgerow PRIVATE hedgerow::automata hedgerow::viz CLI11::CLI11 fmt::fmt-header-only
                                       nlohmann_json::nlohmann_json Threads::Threads)

# Loading shared libraries takes longer, and more memory, than most questions do.
if(HEDGEROW_STATIC_DRIVER)
  target_link_options(hedgerow PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections
                                       LINKER:--exclude-libs,ALL)
endif()
