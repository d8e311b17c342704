vcomp_library(vcomp_source FOLDERS . LINKS Threads::Threads)
