find_package(GTest REQUIRED)
find_package(LibXml2 REQUIRED)
include(GoogleTest)

hedgerow_sources(references reference)
hedgerow_sources(of_automata core operations nested ranked two_way vtam formats)
hedgerow_sources(of_languages closures enumeration languages proofs)
hedgerow_sources(of_documents xml xpath store viz)
hedgerow_sources(of_schemas schema)
hedgerow_sources(of_logic logic)
# Each unit pays for GoogleTest's headers, so there are few.
set_source_files_properties(${of_automata} PROPERTIES UNITY_GROUP automata)
set_source_files_properties(${of_languages} PROPERTIES UNITY_GROUP languages)
set_source_files_properties(${of_documents} PROPERTIES UNITY_GROUP documents)
add_executable(unit_tests ${references} ${of_automata} ${of_languages} ${of_documents}
                          ${of_schemas} ${of_logic})
hedgerow_configure(unit_tests)
target_include_directories(unit_tests PRIVATE . ../lib/src)
# The tests take less time to run than to optimise.
target_compile_options(unit_tests PRIVATE -O1)
target_compile_definitions(unit_tests PRIVATE HEDGEROW_SPECS="${PROJECT_SOURCE_DIR}/specs")
target_link_libraries(unit_tests PRIVATE hedgerow::viz LibXml2::LibXml2 GTest::gmock GTest::gtest_main)
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit)

file(GLOB released_headers CONFIGURE_DEPENDS compatibility/release-*/headers.cpp)
add_test(NAME compatibility.headers
         COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -I${PROJECT_SOURCE_DIR}/lib/include
                 -I${PROJECT_SOURCE_DIR}/viz/include ${released_headers})
set_tests_properties(compatibility.headers PROPERTIES LABELS compatibility)

if(NOT HEDGEROW_DRIVER)
  return()
endif()

# Times single queries for the benchmark, beside the system's pugixml.
find_package(pugixml QUIET)
if(pugixml_FOUND)
  add_executable(query_times bench/query_times.cpp)
  hedgerow_configure(query_times)
  target_link_libraries(query_times PRIVATE hedgerow::documents pugixml::pugixml)
endif()

add_executable(dtd_paths bench/dtd_paths.cpp)
hedgerow_configure(dtd_paths)
target_include_directories(dtd_paths PRIVATE ../lib/src)
target_link_libraries(dtd_paths PRIVATE hedgerow::documents)

find_package(Python REQUIRED COMPONENTS Interpreter)
# scripts/test leaves out latex and the last three, unless it is given --all.
set(folders cli compatibility design latex)
if(HEDGEROW_PYTHON)
  list(APPEND folders python browser notebooks install)
endif()
foreach(folder ${folders})
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/test_*.py)
  if(NOT HEDGEROW_PYTHON)
    list(FILTER scripts EXCLUDE REGEX "compatibility/test_released_python.py$")
  endif()
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE "test_" "${folder}." name ${name})
    add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -B -m pytest -q -rs -p no:cacheprovider ${script})
    set_tests_properties(${name} PROPERTIES
      LABELS ${folder}
      ENVIRONMENT "HEDGEROW=$<TARGET_FILE:hedgerow>;PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}/cli"
      SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in")
  endforeach()
endforeach()
if(HEDGEROW_PYTHON)
  # It takes longest, so it starts first.
  set_tests_properties(install.install PROPERTIES COST 1000)
endif()
