set(sources blocks_only.c faulty.c meaningful.c stateful.c subtle.c)
include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  list(APPEND sources leaky.cpp)
endif()
list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/)

# What `pbenc new template` writes.
set(NAME template)
configure_file(${PROJECT_SOURCE_DIR}/tools/new/plugin.c.in check/template.c @ONLY)
list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/check/template.c)

foreach(source ${sources})
  cmake_path(GET source STEM name)
  pbenc_add_plugin(${name} ${source})
  set_target_properties(pbenc_plugin_${name} PROPERTIES CXX_STANDARD 20
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/check)
endforeach()
if(CMAKE_CXX_COMPILER)
  target_compile_options(pbenc_plugin_leaky PRIVATE -Wno-missing-field-initializers)
endif()
