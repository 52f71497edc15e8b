find_package(nlohmann_json 3.9 REQUIRED)

hedgerow_sources(sources native)
list(FILTER sources EXCLUDE REGEX "/host.cpp$")
# A native build only lists these, for the linter.
add_library(hedgerow_replies OBJECT EXCLUDE_FROM_ALL ${sources})
hedgerow_configure(hedgerow_replies)
target_link_libraries(hedgerow_replies PUBLIC hedgerow::viz_dot PRIVATE nlohmann_json::nlohmann_json)

if(EMSCRIPTEN)
  # The page's back end takes the place of viz_dot's, and calls it under another name.
  set(viz ${PROJECT_SOURCE_DIR}/viz/src)
  add_executable(library native/host.cpp ${viz}/backends/front_end/render.cpp ${viz}/backends/dot_text/render.cpp)
  set_source_files_properties(${viz}/backends/dot_text/render.cpp PROPERTIES COMPILE_DEFINITIONS render=render_dot_text)
  hedgerow_configure(library)
  target_include_directories(library PRIVATE ${viz})
  target_link_libraries(library PRIVATE hedgerow_replies)
  # Binaryen's passes for size take longer than all the compiling, and gain little after gzip.
  target_link_options(library PRIVATE -O1 --no-entry -sMODULARIZE -sSINGLE_FILE -sENVIRONMENT=worker
                      -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=8MB -sDYNAMIC_EXECUTION=0
                      -sWASM_BIGINT -sEXPORTED_RUNTIME_METHODS=allocateUTF8,UTF8ToString
                      -sEXPORTED_FUNCTIONS=_malloc LINKER:--strip-all)
endif()
