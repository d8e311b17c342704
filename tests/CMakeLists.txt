find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
vcomp_add_subfolders()
