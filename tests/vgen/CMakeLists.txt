vcomp_script_test(vgen)
