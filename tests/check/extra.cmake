pbenc_add_plugin(faulty ${CMAKE_CURRENT_LIST_DIR}/faulty.c)
set_target_properties(pbenc_plugin_faulty PROPERTIES
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/check)
