# Real IPASIR libraries, linked from the static CaDiCaL.
foreach(name ipasir ipasir_silent)
  add_library(test_${name} MODULE ${CMAKE_CURRENT_LIST_DIR}/ipasir_library.c)
  target_link_libraries(test_${name} PRIVATE ${CADICAL_LIBRARY} stdc++ m)
  set_target_properties(test_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/solvers)
  add_dependencies(test_solvers_backends test_${name})
endforeach()
target_compile_definitions(test_ipasir_silent PRIVATE SILENT)
target_link_options(test_ipasir_silent PRIVATE LINKER:--wrap=ccadical_set_learn)

target_link_options(test_solvers_presets PRIVATE LINKER:--wrap=pbe_cadical_get)
