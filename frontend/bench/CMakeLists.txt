vcomp_library(vcomp_bench FOLDERS . LINKS vcomp_source)
