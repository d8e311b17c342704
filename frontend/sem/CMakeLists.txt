vcomp_library(vcomp_sem FOLDERS . LINKS vcomp_builtin vcomp_syntax)
