vcomp_script_test(parallel.steering)
set_tests_properties(parallel.steering PROPERTIES LABELS threads)
