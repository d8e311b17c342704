# What an installed tree holds besides the programs and lib/vcomp. The build tree has the first three too, so it can
# serve as a prefix.
include(CMakePackageConfigHelpers)
set(package_folder lib/cmake/vcomp)
foreach(file vcomp-config.cmake vcomp-functions.cmake)
  configure_file(${file} ${PROJECT_BINARY_DIR}/${package_folder}/${file} COPYONLY)
endforeach()
write_basic_package_version_file(${PROJECT_BINARY_DIR}/${package_folder}/vcomp-config-version.cmake
                                 COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
install(DIRECTORY ${PROJECT_BINARY_DIR}/${package_folder} DESTINATION lib/cmake)

foreach(file vcomp.mk vcomp/simulation.h)
  configure_file(../include/${file} ${PROJECT_BINARY_DIR}/include/${file} COPYONLY)
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/include DESTINATION .)

function(vcomp_describe program summary)
  set(page ${CMAKE_CURRENT_BINARY_DIR}/${program}.1)
  add_custom_command(OUTPUT ${page} DEPENDS ${program} man-page.cmake VERBATIM
                     COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${program}> "-DSUMMARY=${summary}"
                             -DVERSION=${PROJECT_VERSION} -DOUTPUT=${page} -P ${CMAKE_CURRENT_SOURCE_DIR}/man-page.cmake)
  target_sources(vcomp_tools PRIVATE ${page})
  install(FILES ${page} DESTINATION share/man/man1)
  install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
endfunction()

# All that `cmake --install` needs.
add_custom_target(vcomp_tools ALL)
vcomp_describe(vcomp "compile and simulate VHDL")
vcomp_describe(vcomp-ghdl "simulate with vcomp under the command line of GHDL")
vcomp_describe(vgen "write gate-level circuits as VHDL")
vcomp_describe(vrun "simulate a stored model")
install(FILES completion.zsh DESTINATION share/zsh/vendor-completions RENAME _vcomp)
install(DIRECTORY ../docs/ DESTINATION share/doc/vcomp)
install(FILES ../README.md DESTINATION share/doc/vcomp OPTIONAL)
install(DIRECTORY ../models DESTINATION share/doc/vcomp PATTERN build EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The vcomp maintainers <vcomp@localhost>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "VHDL simulator that compiles a design to C++")
set(CPACK_PACKAGE_DESCRIPTION "Simulates VHDL-93, 2002 and 2008 on one thread or several. Includes a command
that stands in for ghdl, and rules for make and CMake.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Models are compiled and linked on the user's machine. METIS and Open MPI are loaded by the runs that need them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang (>= 1:14) | g++ (>= 4:12), binutils, libmetis5")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ghdl-common, libedit2, lld, make")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gtkwave, openmpi-bin")
include(CPack)
