vcomp_unit_test(ivf_tests LINKS vcomp_ivf)
