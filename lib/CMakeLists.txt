vcomp_library(vcomp_native FOLDERS native)
# Results must not depend on whether the compiler fuses a multiplication with an addition.
target_compile_options(vcomp_native PRIVATE -ffp-contract=off)
