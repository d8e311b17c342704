file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(vcomp-ghdl ${sources})
vcomp_configure(vcomp-ghdl)
target_compile_definitions(vcomp-ghdl PRIVATE VCOMP_VERSION="${PROJECT_VERSION}")
target_link_libraries(vcomp-ghdl PRIVATE vcomp_driver)
install(TARGETS vcomp-ghdl)

# A folder to put on PATH, for scripts that spell out `ghdl`.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib/vcomp/bin)
file(CREATE_LINK ../../../bin/vcomp-ghdl ${PROJECT_BINARY_DIR}/lib/vcomp/bin/ghdl SYMBOLIC)
