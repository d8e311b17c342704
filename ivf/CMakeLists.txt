vcomp_library(vcomp_ivf FOLDERS . interpreter passes netlist LINKS vcomp_native ${CMAKE_DL_LIBS})
# The interpreter must round as generated code does.
target_compile_options(vcomp_ivf PRIVATE -ffp-contract=off)
if(VCOMP_SANITIZE)
  set_source_files_properties(machine.cpp PROPERTIES COMPILE_DEFINITIONS VCOMP_SANITIZED)
endif()
