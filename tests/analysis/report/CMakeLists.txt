vcomp_script_test(analysis.report)
