# Static, like the other libraries that vcomp uses, since test suites start it thousands of times.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost REQUIRED COMPONENTS program_options)

add_library(vcomp_command_line STATIC argument_file.cpp dependencies.cpp ieee_sources.cpp options.cpp)
vcomp_configure(vcomp_command_line)
target_link_libraries(vcomp_command_line PUBLIC vcomp_syntax vcomp_codegen PRIVATE Boost::program_options)

add_library(vcomp_driver STATIC driver.cpp front_end.cpp output.cpp progress.cpp)
vcomp_configure(vcomp_driver)
target_compile_definitions(vcomp_driver PRIVATE VCOMP_VERSION="${PROJECT_VERSION}")
target_link_libraries(vcomp_driver PUBLIC vcomp_command_line vcomp_bench vcomp_elab vcomp_codegen vcomp_protocols)
add_dependencies(vcomp_driver vcomp_model_support)

add_executable(vcomp main.cpp)
vcomp_configure(vcomp)
target_link_libraries(vcomp PRIVATE vcomp_driver)
install(TARGETS vcomp)
