cmake_minimum_required(VERSION 3.22)
project(
  hedgerow
  VERSION 0.1.0
  DESCRIPTION "A workbench for tree automata"
  LANGUAGES CXX)

option(HEDGEROW_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(HEDGEROW_WERROR "Treat warnings as errors" OFF)
option(HEDGEROW_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

include(CMakeDependentOption)
cmake_dependent_option(HEDGEROW_STATIC_DRIVER "Link libraries into the driver for a quick start" ON
                       "CMAKE_SYSTEM_NAME STREQUAL Linux;NOT HEDGEROW_SANITIZE" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/targets.cmake)

add_subdirectory(lib)
add_subdirectory(viz)
add_subdirectory(workbench)

if(HEDGEROW_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
