# The kernels expand in line only when optimised, so their forms are built apart from the tests.
add_library(vcomp_kernel_forms STATIC forms/portable.cpp forms/avx2.cpp)
vcomp_configure(vcomp_kernel_forms)
target_compile_options(vcomp_kernel_forms PRIVATE -O2)
target_link_libraries(vcomp_kernel_forms PUBLIC vcomp_native)
set_target_properties(vcomp_kernel_forms PROPERTIES UNITY_BUILD OFF)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(forms/avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
endif()

vcomp_unit_test(native_test LINKS vcomp_kernel_forms)
vcomp_script_test(lib.08 --std=08)
vcomp_script_test(lib.93 --std=93)
