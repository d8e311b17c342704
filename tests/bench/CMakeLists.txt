vcomp_unit_test(bench_test LINKS vcomp_bench)
