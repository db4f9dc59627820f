# The script `run` links the targets; compiling them here keeps them under the warnings and clang-tidy.
add_library(test_fuzz_targets OBJECT ${CMAKE_CURRENT_LIST_DIR}/problem.c ${CMAKE_CURRENT_LIST_DIR}/policy.c)
target_link_libraries(test_fuzz_targets PRIVATE pbenc_test_support)
