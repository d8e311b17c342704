vcomp_script_test(analysis.oracle)
