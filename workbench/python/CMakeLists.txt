find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

set(HEDGEROW_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where the package is installed, under the prefix")
set(package ${PROJECT_BINARY_DIR}/python/hedgerow)

hedgerow_sources(sources .)
pybind11_add_module(hedgerow_python NO_EXTRAS ${sources})
hedgerow_configure(hedgerow_python)
set_target_properties(hedgerow_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
# It only translates arguments, and takes long to optimise.
target_compile_options(hedgerow_python PRIVATE -O1)
target_compile_definitions(hedgerow_python PRIVATE HEDGEROW_VERSION="${PROJECT_VERSION}")
target_link_libraries(hedgerow_python PRIVATE hedgerow::viz)

set(files hedgerow/__init__.py hedgerow/_trees.py hedgerow/_native.pyi hedgerow/py.typed)
foreach(file ${files})
  configure_file(${file} ${package}/../${file} COPYONLY)
endforeach()
install(TARGETS hedgerow_python DESTINATION ${HEDGEROW_PYTHON_DIR}/hedgerow)
install(FILES ${files} DESTINATION ${HEDGEROW_PYTHON_DIR}/hedgerow)
