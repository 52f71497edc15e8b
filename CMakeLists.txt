cmake_minimum_required(VERSION 3.22)
project(
  hedgerow
  VERSION 0.2.0
  DESCRIPTION "A workbench for tree automata"
  LANGUAGES CXX)

include(CMakeDependentOption)
include(GNUInstallDirs)

option(HEDGEROW_AUTOMATA_ONLY "Leave out all that needs XML, SQLite, threads or Graphviz" OFF)
cmake_dependent_option(HEDGEROW_DRIVER "Build the driver" ${PROJECT_IS_TOP_LEVEL} "NOT HEDGEROW_AUTOMATA_ONLY" OFF)
cmake_dependent_option(HEDGEROW_PYTHON "Build the Python module" OFF "NOT HEDGEROW_AUTOMATA_ONLY" OFF)
cmake_dependent_option(HEDGEROW_TESTS "Build the tests" OFF "NOT HEDGEROW_AUTOMATA_ONLY" OFF)
option(HEDGEROW_UNITY "Compile each folder as one unit, which is quicker from cold" ON)
option(HEDGEROW_WERROR "Treat warnings as errors" OFF)
option(HEDGEROW_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(HEDGEROW_FUZZ "Build the libFuzzer target; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# Debian's Python packages belong to its own Python, which need not be the first on PATH.
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()

find_package(fmt REQUIRED)
include(cmake/targets.cmake)

add_subdirectory(lib)
add_subdirectory(viz)
if(HEDGEROW_DRIVER)
  add_subdirectory(workbench/driver)
endif()
if(HEDGEROW_PYTHON)
  add_subdirectory(workbench/python)
endif()
if(EMSCRIPTEN OR HEDGEROW_TESTS)
  add_subdirectory(workbench/web)
endif()
if(HEDGEROW_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(tests/viz/dot_only)
endif()
if(HEDGEROW_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
