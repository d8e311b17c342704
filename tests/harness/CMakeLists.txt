vcomp_script_test(harness)
