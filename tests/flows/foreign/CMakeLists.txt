vcomp_script_test(flows.foreign)
