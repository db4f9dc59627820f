# The plugin of `pbenc new`, and a copy in which three true inputs give no carry.
set(template ${PROJECT_SOURCE_DIR}/tools/new/plugin.c.in)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${template})
file(READ ${template} sound)
string(REPLACE "ones >= 2 ?" "ones == 2 ?" unsound "${sound}")
foreach(NAME sound unsound)
  file(CONFIGURE OUTPUT proof/${NAME}.c CONTENT "${${NAME}}" @ONLY)
  pbenc_add_plugin(${NAME} ${CMAKE_CURRENT_BINARY_DIR}/proof/${NAME}.c)
  set_target_properties(pbenc_plugin_${NAME} PROPERTIES
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/proof)
endforeach()
