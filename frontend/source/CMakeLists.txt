vcomp_library(vcomp_source FOLDERS . LINKS Threads::Threads)
target_link_libraries(vcomp_source PRIVATE vcomp_support)
