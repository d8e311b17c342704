# Until the machine has landed, nothing could link this.
if(NOT EXISTS ${PROJECT_SOURCE_DIR}/ivf/machine.cpp OR NOT EXISTS ${PROJECT_SOURCE_DIR}/ivf/passes/optimise.cpp)
  return()
endif()
vcomp_library(vcomp_runtime FOLDERS . kernel observe vectors LINKS vcomp_ivf Threads::Threads)
target_link_libraries(vcomp_runtime PRIVATE vcomp_support)
