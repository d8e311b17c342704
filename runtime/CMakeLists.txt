vcomp_library(vcomp_runtime FOLDERS . kernel observe vectors LINKS vcomp_ivf Threads::Threads)
target_link_libraries(vcomp_runtime PRIVATE vcomp_support)
