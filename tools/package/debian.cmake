# `cpack` in the build folder makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "pbenc maintainers <maintainers@users.noreply.pbenc.example>")
set(CPACK_PACKAGE_DESCRIPTION
    "Encodes pseudo-Boolean problems into CNF and solves them. Each encoder is a
plugin, and a policy picks one for each constraint. This package has the
program, the C library, the plugins, and the headers for writing more.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "zlib1g, libbz2-1.0, liblzma5, libzstd1") # loaded at run time
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox, graphviz")
# For building plugins, for linking libpbenc.a, and for experiments on a cluster.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gcc, pkg-config, libcadical-dev, \
libgmp-dev, libinih-dev, slurm-client")
include(CPack)
