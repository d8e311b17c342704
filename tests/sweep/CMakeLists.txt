vcomp_add_subfolders()
