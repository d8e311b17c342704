add_executable(vrun main.cpp)
vcomp_configure(vrun)
target_link_libraries(vrun PRIVATE vcomp_runtime)
install(TARGETS vrun)
