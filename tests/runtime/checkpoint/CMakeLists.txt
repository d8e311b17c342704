vcomp_script_test(runtime.checkpoint)
