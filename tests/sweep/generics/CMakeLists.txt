vcomp_script_test(sweep.generics)
