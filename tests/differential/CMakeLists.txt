vcomp_script_test(differential.compiled --only=compiled --count=4)
vcomp_script_test(differential.ghdl --only=ghdl --count=12)
