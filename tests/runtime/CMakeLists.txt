if(NOT TARGET vcomp_runtime)
  return()
endif()
vcomp_add_subfolders()
