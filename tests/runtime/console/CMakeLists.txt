vcomp_script_test(runtime.console)
