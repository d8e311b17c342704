vcomp_unit_test(source_test LINKS vcomp_source)
