vcomp_script_test(parallel.agreement.threads)
vcomp_script_test(parallel.agreement.ranks --ranks)
vcomp_script_test(parallel.agreement.sample --every=6)
set_tests_properties(parallel.agreement.sample PROPERTIES LABELS threads)
