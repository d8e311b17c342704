vcomp_script_test(flows.ghdl)
