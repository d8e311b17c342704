# What find_package(vcomp) reads: the targets vcomp::vcomp, vcomp::vgen and vcomp::vrun, and vcomp-functions.cmake.
if(CMAKE_VERSION VERSION_LESS 3.20)
  message(FATAL_ERROR "vcomp needs CMake 3.20 or later")
endif()

get_filename_component(vcomp_PREFIX "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(vcomp_PREFIX "${vcomp_PREFIX}/../../.." ABSOLUTE)
if(NOT TARGET vcomp::vcomp)
  foreach(vcomp_program vcomp vgen vrun)
    add_executable(vcomp::${vcomp_program} IMPORTED)
    set_target_properties(vcomp::${vcomp_program} PROPERTIES IMPORTED_LOCATION "${vcomp_PREFIX}/bin/${vcomp_program}")
  endforeach()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/vcomp-functions.cmake")
