add_library(test_show_confused MODULE ${CMAKE_CURRENT_LIST_DIR}/confused.c)
target_include_directories(test_show_confused PRIVATE ${PROJECT_SOURCE_DIR}/framework/include)
set_target_properties(test_show_confused PROPERTIES PREFIX "" OUTPUT_NAME confused
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/show)
