# hedgerow::automata and hedgerow::viz_dot need only zlib. The other targets need the rest only if
# they are linked.
find_package(ZLIB QUIET)
find_package(SQLite3 QUIET)
find_package(Threads QUIET)
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(Graphviz QUIET IMPORTED_TARGET libgvc libcgraph)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/hedgerow-targets.cmake)
