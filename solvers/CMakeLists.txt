pbenc_find_library(CADICAL_LIBRARY cadical libcadical-dev)
file(GLOB sources CONFIGURE_DEPENDS *.c *.cpp)
add_library(pbenc_solvers OBJECT ${sources})
target_include_directories(pbenc_solvers PRIVATE ../framework ../framework/include)
target_compile_options(pbenc_solvers PRIVATE "$<$<COMPILE_LANGUAGE:C>:${PBENC_STRICT}>"
                       "$<$<COMPILE_LANGUAGE:CXX>:-Wpedantic;-Wshadow;-Wconversion>")
