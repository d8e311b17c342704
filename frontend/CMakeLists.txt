# The front end has one thread, so under ThreadSanitizer it only has to build quickly.
if(VCOMP_SANITIZE STREQUAL "thread")
  add_compile_options(-O0)
endif()
vcomp_add_subfolders()
