# Each NAME.c here, and each folder NAME/ but blocks/, becomes the plugin NAME.so.

# Shipped plugins include <pbenc/blocks/...>, just as outside ones do.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/pbenc)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/blocks ${PROJECT_BINARY_DIR}/include/pbenc/blocks SYMBOLIC)

file(GLOB sources CONFIGURE_DEPENDS blocks/*.c)
add_library(pbenc_blocks STATIC ${sources})
target_include_directories(pbenc_blocks PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/framework/include>
  $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
target_compile_options(pbenc_blocks PRIVATE ${PBENC_STRICT})

file(GLOB_RECURSE names RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.c)
list(TRANSFORM names REPLACE "(/.*|\\.c)$" "")
list(REMOVE_DUPLICATES names)
list(REMOVE_ITEM names blocks)

add_custom_target(pbenc_plugins ALL)
foreach(name ${names})
  file(GLOB sources ${name}.c ${name}/*.c)
  add_library(pbenc_plugin_${name} MODULE ${sources})
  target_link_libraries(pbenc_plugin_${name} PRIVATE pbenc_blocks)
  target_compile_options(pbenc_plugin_${name} PRIVATE ${PBENC_STRICT})
  set_target_properties(pbenc_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/plugins)
  add_dependencies(pbenc_plugins pbenc_plugin_${name})
endforeach()
