# Sanitized programs are not for packages.
if(NOT VCOMP_SANITIZE)
  vcomp_script_test(flows.install)
endif()
