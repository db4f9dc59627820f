# Each test_*.c is a cmocka program and each test_*.sh a command-line test, named after its
# path. A folder with further needs states them in its own extra.cmake.
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_LIBRARY)
  message(STATUS "cmocka not found: the tests are left out")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS support/*.c)
add_library(pbenc_test_support STATIC ${sources})
target_include_directories(pbenc_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/framework)
target_compile_definitions(pbenc_test_support PUBLIC
  PBENC_SOURCE_DIR="${PROJECT_SOURCE_DIR}" PBENC_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(pbenc_test_support PUBLIC pbenc_static ${CMOCKA_LIBRARY})

file(GLOB_RECURSE tests RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test_*.c test_*.sh)
foreach(path ${tests})
  string(REGEX REPLACE "test_([^/]*)\\.(c|sh)$" "\\1" name ${path})
  string(REPLACE "/" "_" name ${name})
  if(path MATCHES "\\.c$")
    add_executable(test_${name} ${path})
    target_link_libraries(test_${name} PRIVATE pbenc_test_support)
    add_test(NAME ${name} COMMAND test_${name})
  else()
    add_test(NAME ${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${path})
  endif()
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77 ENVIRONMENT
    "PBENC_SOURCE_DIR=${PROJECT_SOURCE_DIR};PBENC_BINARY_DIR=${PROJECT_BINARY_DIR};PBENC_SANITIZE=${PBENC_SANITIZE}")
endforeach()

file(GLOB_RECURSE extras CONFIGURE_DEPENDS extra.cmake)
foreach(extra ${extras})
  include(${extra})
endforeach()
