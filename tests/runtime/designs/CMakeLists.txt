vcomp_script_test(runtime.designs)
