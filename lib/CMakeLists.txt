vcomp_library(vcomp_native FOLDERS native)
# Results must not depend on whether the compiler fuses a multiplication with an addition.
target_compile_options(vcomp_native PRIVATE -ffp-contract=off)
# Code that is compiled while a model runs is a shared object, and links these kernels too.
set_target_properties(vcomp_native PROPERTIES POSITION_INDEPENDENT_CODE ON)
