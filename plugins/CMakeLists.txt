# Each NAME.c here, and each folder NAME/ but blocks/, becomes the plugin NAME.so.

# Shipped plugins include <pbenc/blocks/...>, just as outside ones do.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/pbenc)
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/framework/include/pbenc/*.h)
foreach(target ${headers} ${CMAKE_CURRENT_SOURCE_DIR}/blocks)
  cmake_path(GET target FILENAME link)
  file(CREATE_LINK ${target} ${PROJECT_BINARY_DIR}/include/pbenc/${link} SYMBOLIC)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS blocks/*.c)
add_library(pbenc_blocks STATIC ${sources})
target_include_directories(pbenc_blocks PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/framework/include>
  $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_options(pbenc_blocks PRIVATE ${PBENC_STRICT})
set_target_properties(pbenc_blocks PROPERTIES EXPORT_NAME blocks
                      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_library(pbenc::blocks ALIAS pbenc_blocks)

file(GLOB_RECURSE names RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.c)
list(TRANSFORM names REPLACE "(/.*|\\.c)$" "")
list(REMOVE_DUPLICATES names)
list(REMOVE_ITEM names blocks)

# A plugin whose source has been deleted leaves the build folder too.
foreach(name ${PBENC_BUILT_PLUGINS})
  if(NOT name IN_LIST names)
    file(REMOVE ${CMAKE_CURRENT_BINARY_DIR}/${name}.so)
  endif()
endforeach()
set(PBENC_BUILT_PLUGINS ${names} CACHE INTERNAL "")

add_custom_target(pbenc_plugins ALL)
foreach(name ${names})
  file(GLOB sources CONFIGURE_DEPENDS ${name}.c ${name}/*.c)
  pbenc_add_plugin(${name} ${sources})
  target_compile_options(pbenc_plugin_${name} PRIVATE ${PBENC_STRICT})
  set_target_properties(pbenc_plugin_${name} PROPERTIES
                        LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}>)
  add_dependencies(pbenc_plugins pbenc_plugin_${name})
  install(TARGETS pbenc_plugin_${name} DESTINATION ${PBENC_HOME}/plugins)
endforeach()
