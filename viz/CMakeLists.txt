# The pictures of automata call one function, viz::render, that a back end defines. They are
# compiled once, and go into each library beside its back end.
hedgerow_sources(sources src src/automata src/tables src/tikz)
add_library(hedgerow_pictures OBJECT EXCLUDE_FROM_ALL ${sources})
hedgerow_configure(hedgerow_pictures)
target_include_directories(hedgerow_pictures PRIVATE include src ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(hedgerow_pictures PRIVATE hedgerow::automata)

# The library hedgerow::NAME, with the given back end and any further folders.
function(hedgerow_viz_library name backend)
  hedgerow_library(${name} src/backends/${backend} ${ARGN})
  target_sources(hedgerow_${name} PRIVATE $<TARGET_OBJECTS:hedgerow_pictures>)
  # CMake refuses a program that links two back ends, of which the linker would silently pick one.
  set_target_properties(hedgerow_${name} PROPERTIES INTERFACE_HEDGEROW_VIZ_BACKEND ${backend}
                                                    COMPATIBLE_INTERFACE_STRING HEDGEROW_VIZ_BACKEND)
endfunction()

hedgerow_viz_library(viz_dot dot_text)
target_link_libraries(hedgerow_viz_dot PUBLIC hedgerow::automata)

if(NOT HEDGEROW_AUTOMATA_ONLY)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(Graphviz REQUIRED IMPORTED_TARGET libgvc libcgraph)
  hedgerow_viz_library(viz cgraph src/documents)
  target_link_libraries(hedgerow_viz PUBLIC hedgerow::documents PRIVATE PkgConfig::Graphviz)
endif()

# The run viewer's style and script become string literals.
foreach(asset viewer.css viewer.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS assets/${asset})
  file(READ assets/${asset} text)
  file(CONFIGURE OUTPUT ${asset}.inc CONTENT "R\"asset(@text@)asset\"\n" @ONLY)
endforeach()
