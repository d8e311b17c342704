vcomp_script_test(flows.waves)
