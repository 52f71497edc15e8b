# The settings that every target of the project has.
function(hedgerow_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
                                             UNITY_BUILD ${HEDGEROW_UNITY} UNITY_BUILD_MODE GROUP)
  # For "internal/...", the headers that the layers above the library share with it.
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/lib)
  # Only fmt's headers: lib/src/core/formatting.cpp has its code.
  target_include_directories(${target} SYSTEM PRIVATE $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion
                                           -fno-semantic-interposition)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports an overlap inside every "text" + std::string (its bug 105651), and
    # uninitialised members inside moves of std::variant.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
  endif()
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    # Boost before 1.81 uses std::unary_function, which libc++ has removed.
    target_compile_definitions(${target} PRIVATE BOOST_NO_CXX98_FUNCTION_BASE=)
    # Clang's -Wconversion has this warning too, and GCC's does not.
    target_compile_options(${target} PRIVATE -Wno-sign-conversion)
  endif()
  if(HEDGEROW_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(HEDGEROW_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
  if(HEDGEROW_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    if(NOT HEDGEROW_FUZZ)
      # These are a third of the time to compile, and AddressSanitizer finds most of what they do.
      target_compile_options(${target} PRIVATE -fno-sanitize=null,alignment,vptr,pointer-overflow,object-size)
    endif()
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# The sources in the given folders, which are relative to the current one. Each folder is one unit.
# HEDGEROW_LARGE_UNITS joins all folders under src/NAME into one unit. CI's checks set it, since the
# headers are then read less often. It takes more memory, and makes small rebuilds slow.
function(hedgerow_sources variable)
  foreach(folder ${ARGN})
    file(GLOB found CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(HEDGEROW_LARGE_UNITS)
      string(REGEX REPLACE "^(src/[^/]+)/.*" "\\1" folder ${folder})
    endif()
    string(MAKE_C_IDENTIFIER ${folder} unit)
    set_source_files_properties(${found} PROPERTIES UNITY_GROUP ${unit})
    list(APPEND all ${found})
  endforeach()
  set(${variable} ${all} PARENT_SCOPE)
endfunction()

# The library hedgerow::NAME, from the given folders, with its headers in include/.
function(hedgerow_library name)
  set(target hedgerow_${name})
  hedgerow_sources(sources ${ARGN})
  add_library(${target} STATIC ${sources})
  add_library(hedgerow::${name} ALIAS ${target})
  hedgerow_configure(${target})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE src)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  if(PROJECT_IS_TOP_LEVEL)
    install(TARGETS ${target} EXPORT hedgerow INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(DIRECTORY include/ TYPE INCLUDE)
  else()
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()
