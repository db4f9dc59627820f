# A real IPASIR library, linked from the static CaDiCaL.
add_library(test_ipasir MODULE ${CMAKE_CURRENT_LIST_DIR}/ipasir_library.c)
target_link_libraries(test_ipasir PRIVATE ${CADICAL_LIBRARY} stdc++ m)
set_target_properties(test_ipasir PROPERTIES PREFIX "" OUTPUT_NAME ipasir
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/solvers)
add_dependencies(test_solvers_backends test_ipasir)
