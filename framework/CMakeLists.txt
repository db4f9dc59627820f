pbenc_find_library(INIH_LIBRARY inih libinih-dev)
pbenc_find_library(GMP_LIBRARY gmp libgmp-dev)

# Only their headers are needed here: io/codec.c loads these at run time.
pbenc_find_library(Z_LIBRARY z zlib1g-dev)
pbenc_find_library(BZ2_LIBRARY bz2 libbz2-dev)
pbenc_find_library(LZMA_LIBRARY lzma liblzma-dev)
pbenc_find_library(ZSTD_LIBRARY zstd libzstd-dev)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(pbenc_objects OBJECT ${sources})
target_include_directories(pbenc_objects PRIVATE . include)
target_compile_options(pbenc_objects PRIVATE ${PBENC_STRICT})

# load/home.c looks for the folder with plugins/ and policies/ in these places, among others.
file(RELATIVE_PATH home_from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/pbenc)
set_property(SOURCE load/home.c PROPERTY COMPILE_DEFINITIONS
             PBE_HOME_FROM_BINDIR="${home_from_bindir}"
             PBE_INSTALLED_HOME="${CMAKE_INSTALL_FULL_LIBDIR}/pbenc"
             PBE_BUILD_HOME="${PROJECT_BINARY_DIR}")

file(GLOB policies RELATIVE ${PROJECT_SOURCE_DIR}/conf CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/conf/*.ini)
foreach(policy ${policies})
  configure_file(../conf/${policy} ${PROJECT_BINARY_DIR}/policies/${policy} COPYONLY)
endforeach()

set(objects $<TARGET_OBJECTS:pbenc_objects> $<TARGET_OBJECTS:pbenc_solvers>)
add_library(pbenc_shared SHARED ${objects})
add_library(pbenc_static STATIC ${objects})
foreach(library pbenc_shared pbenc_static)
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  add_dependencies(${library} pbenc_plugins)
  target_link_libraries(${library} PRIVATE ${INIH_LIBRARY} ${GMP_LIBRARY}
                        ${CADICAL_LIBRARY} stdc++ m pthread ${CMAKE_DL_LIBS})
  set_target_properties(${library} PROPERTIES OUTPUT_NAME pbenc LINKER_LANGUAGE C
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
set_target_properties(pbenc_shared PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR} EXPORT_NAME pbenc)
set_target_properties(pbenc_static PROPERTIES EXPORT_NAME static)
add_library(pbenc::pbenc ALIAS pbenc_shared)
add_library(pbenc::static ALIAS pbenc_static)

# The run path leads a statically linked client to the plugins and policies.
cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_LIBDIR BASE_DIRECTORY "$<INSTALL_PREFIX>" OUTPUT_VARIABLE libdir)
target_link_options(pbenc_static INTERFACE $<BUILD_INTERFACE:LINKER:-rpath,${PROJECT_BINARY_DIR}>
                    $<INSTALL_INTERFACE:LINKER:-rpath,${libdir}>)

# CaDiCaL defines ipasir_* too, which must not shadow a solver loaded at run time. Instances of the
# C++ library's templates are visible whatever the compiler is told, so the linker hides them.
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(pbenc_shared PRIVATE LINKER:--exclude-libs,ALL
                    LINKER:--version-script=${exports})
set_target_properties(pbenc_shared PROPERTIES LINK_DEPENDS ${exports})
