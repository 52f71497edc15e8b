find_package(PkgConfig REQUIRED)
pkg_check_modules(Graphviz REQUIRED IMPORTED_TARGET libgvc libcgraph)

hedgerow_library(viz src src/automata src/documents src/backends)
target_include_directories(hedgerow_viz PRIVATE ../lib/src ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(hedgerow_viz PUBLIC hedgerow::documents PRIVATE PkgConfig::Graphviz)

# The run viewer's style and script become string literals.
foreach(asset viewer.css viewer.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS assets/${asset})
  file(READ assets/${asset} text)
  file(CONFIGURE OUTPUT ${asset}.inc CONTENT "R\"asset(@text@)asset\"\n" @ONLY)
endforeach()
