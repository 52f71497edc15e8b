# A program of its own, so that linking it shows what hedgerow::viz_dot does without.
find_package(GTest REQUIRED)

add_executable(viz_dot_tests dot_only_test.cpp)
hedgerow_configure(viz_dot_tests)
target_compile_options(viz_dot_tests PRIVATE -O0)
target_compile_definitions(viz_dot_tests PRIVATE HEDGEROW_SPECS="${PROJECT_SOURCE_DIR}/specs")
target_link_libraries(viz_dot_tests PRIVATE hedgerow::viz_dot GTest::gmock GTest::gtest_main)
add_test(NAME viz.dot_only COMMAND viz_dot_tests)
set_tests_properties(viz.dot_only PROPERTIES LABELS unit)
