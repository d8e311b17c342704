add_executable(vrun main.cpp)
vcomp_configure(vrun)
target_link_libraries(vrun PRIVATE vcomp_protocols)
install(TARGETS vrun)
