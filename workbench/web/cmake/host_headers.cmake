# Makes `target` of a header-only library that is installed for the host. Its folder is linked into
# the build tree, since the host's C library lies beside it and must stay out of sight.
function(hedgerow_host_headers target header)
  get_filename_component(folder ${header} DIRECTORY)
  find_path(${folder}_HOST_HEADERS ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  set(links ${CMAKE_BINARY_DIR}/host-headers)
  file(MAKE_DIRECTORY ${links})
  file(CREATE_LINK ${${folder}_HOST_HEADERS}/${folder} ${links}/${folder} SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${links})
endfunction()
