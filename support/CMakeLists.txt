# Objects, not an archive: the front end's and the runtime's libraries each take them in.
add_library(vcomp_support OBJECT large_stack.cpp spelling.cpp text.cpp)
vcomp_configure(vcomp_support)
