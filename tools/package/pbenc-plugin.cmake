# pbenc_add_plugin(NAME SOURCE...) builds the plugin NAME.so as the target pbenc_plugin_NAME.
# It may use <pbenc/blocks/...>, and links nothing of the host.
function(pbenc_add_plugin name)
  set(target pbenc_plugin_${name})
  add_library(${target} MODULE ${ARGN})
  target_link_libraries(${target} PRIVATE pbenc::blocks)
  set_target_properties(${target} PROPERTIES PREFIX "" SUFFIX .so OUTPUT_NAME ${name}
                        C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
endfunction()
