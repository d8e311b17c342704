# The manual links a library with the plain C++ compiler, which lacks the runtime of a sanitizer.
if(NOT VCOMP_SANITIZE)
  vcomp_script_test(flows.manual)
endif()
