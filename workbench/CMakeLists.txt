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
target_link_libraries(hedgerow PRIVATE hedgerow::automata hedgerow::viz CLI11::CLI11 fmt::fmt
                                       nlohmann_json::nlohmann_json Threads::Threads)
