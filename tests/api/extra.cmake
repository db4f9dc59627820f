target_link_options(test_api_allocations PRIVATE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup,--wrap=strndup,--wrap=free)

foreach(example encode_one incremental)
  add_executable(example_${example} ${PROJECT_SOURCE_DIR}/docs/examples/${example}.c)
  target_compile_options(example_${example} PRIVATE ${PBENC_STRICT})
  target_link_libraries(example_${example} PRIVATE pbenc_shared)
endforeach()
