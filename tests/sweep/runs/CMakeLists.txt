vcomp_script_test(sweep.runs)
