vcomp_script_test(ivf.designs)
