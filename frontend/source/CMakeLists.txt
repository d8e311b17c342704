vcomp_library(vcomp_source FOLDERS .)
