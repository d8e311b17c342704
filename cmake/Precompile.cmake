# Parses the standard headers once, for the targets that vcomp_configure has seen.
if(NOT CMAKE_UNITY_BUILD OR NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang OR NOT CMAKE_HAVE_LIBC_PTHREAD)
  return()
endif()

set(headers algorithm array atomic bit charconv chrono cmath condition_variable cstring deque filesystem fstream
            functional map memory mutex numeric optional set span sstream string string_view thread unordered_map
            unordered_set utility variant vector)
list(TRANSFORM headers REPLACE ".+" "<\\0>")
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
foreach(target vcomp_headers vcomp_unoptimised_headers)
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/empty.cpp)
  target_precompile_headers(${target} PRIVATE ${headers})
endforeach()
target_compile_options(vcomp_unoptimised_headers PRIVATE -O0)

# A precompiled header suits only the flags that it was made with.
get_property(targets GLOBAL PROPERTY VCOMP_TARGETS)
foreach(target ${targets})
  get_target_property(options ${target} COMPILE_OPTIONS)
  get_target_property(is_relocatable ${target} POSITION_INDEPENDENT_CODE)
  if(is_relocatable OR options MATCHES "-ffp-|-O2")
    continue()
  elseif(-O0 IN_LIST options)
    target_precompile_headers(${target} REUSE_FROM vcomp_unoptimised_headers)
  else()
    target_precompile_headers(${target} REUSE_FROM vcomp_headers)
  endif()
endforeach()
