vcomp_library(vcomp_runtime FOLDERS . checkpoint console generics kernel observe sweep vectors LINKS vcomp_ivf Threads::Threads)
target_link_libraries(vcomp_runtime PRIVATE vcomp_support)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS VCOMP_VERSION="${PROJECT_VERSION}")

# Only the headers of METIS and Open MPI are built with. A run loads each library if it needs it.
find_path(VCOMP_METIS_INCLUDE metis.h REQUIRED)
find_path(VCOMP_MPI_INCLUDE mpi.h REQUIRED
          PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openmpi/include /usr/include/openmpi-${CMAKE_SYSTEM_PROCESSOR})
vcomp_library(vcomp_partition FOLDERS partition partition/methods LINKS vcomp_runtime vcomp_support ${CMAKE_DL_LIBS})
target_include_directories(vcomp_partition SYSTEM PRIVATE ${VCOMP_METIS_INCLUDE})
vcomp_library(vcomp_transport FOLDERS transport LINKS Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(vcomp_transport SYSTEM PRIVATE ${VCOMP_MPI_INCLUDE})
# The analyses divide the model, and a run in one kernel calls them, so these libraries need each other.
vcomp_library(vcomp_analysis FOLDERS analysis analysis/oracle analysis/report LINKS vcomp_partition vcomp_transport)
target_link_libraries(vcomp_runtime PRIVATE vcomp_analysis)
set_target_properties(vcomp_runtime PROPERTIES LINK_INTERFACE_MULTIPLICITY 3)
vcomp_library(vcomp_parallel FOLDERS parallel steering LINKS vcomp_partition vcomp_transport)
vcomp_library(vcomp_speculation FOLDERS speculation LINKS vcomp_parallel)
add_subdirectory(sync)
