vcomp_script_test(parallel.faults.threads threads)
vcomp_script_test(parallel.faults.ranks ranks)
vcomp_script_test(parallel.faults.network network)
