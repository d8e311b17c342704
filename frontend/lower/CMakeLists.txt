vcomp_library(vcomp_lower FOLDERS . LINKS vcomp_sem vcomp_ivf)
