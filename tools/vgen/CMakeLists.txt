find_package(Boost REQUIRED COMPONENTS program_options)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(vgen ${sources})
vcomp_configure(vgen)
target_compile_definitions(vgen PRIVATE VCOMP_VERSION="${PROJECT_VERSION}")
target_link_libraries(vgen PRIVATE vcomp_bench Boost::program_options)
install(TARGETS vgen)
