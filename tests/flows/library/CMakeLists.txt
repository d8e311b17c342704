add_executable(vcomp::vcomp ALIAS vcomp)
set(vcomp_PREFIX ${PROJECT_BINARY_DIR})
include(${PROJECT_SOURCE_DIR}/packaging/vcomp-functions.cmake)

vcomp_add_library(narrow SOURCES accumulator.vhd GENERICS width=8 OPTIONS -O0)
vcomp_add_library(wide SOURCES accumulator.vhd GENERICS width=70 OPTIONS -O0)
vcomp_unit_test(library_tests LINKS narrow wide)
