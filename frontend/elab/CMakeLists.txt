vcomp_library(vcomp_elab FOLDERS . LINKS vcomp_lower)
