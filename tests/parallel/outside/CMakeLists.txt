vcomp_script_test(parallel.outside.neorv32 neorv32)
vcomp_script_test(parallel.outside.osvvm osvvm)
