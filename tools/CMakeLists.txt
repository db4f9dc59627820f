find_library(JANSSON_LIBRARY jansson REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_executable(pbenc_program ${sources})
target_include_directories(pbenc_program PRIVATE .)
target_compile_options(pbenc_program PRIVATE ${PBENC_STRICT})
target_link_libraries(pbenc_program PRIVATE pbenc_shared ${JANSSON_LIBRARY} ${INIH_LIBRARY}
                      ${GMP_LIBRARY} m ${CMAKE_DL_LIBS})
set_target_properties(pbenc_program PROPERTIES OUTPUT_NAME pbenc
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(pbenc_program pbenc_plugins)
