# Builds VHDL designs in a CMake project. Both functions take these arguments:
#
#   SOURCES file...      VHDL and C files, and --work=LIB among them
#   TOP name             optional
#   GENERICS name=value...
#   OPTIONS option...    for vcomp
cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# Reads the caller's parsed arguments.
function(_vcomp_compile target output)
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES)
    message(FATAL_ERROR "${target}: vcomp needs SOURCES, and no argument before the first keyword")
  endif()
  list(TRANSFORM arg_GENERICS PREPEND -g)
  set(arguments ${ARGN} ${arg_OPTIONS} ${arg_GENERICS})
  if(arg_TOP)
    list(APPEND arguments "--top=${arg_TOP}")
  endif()
  set(files "")
  foreach(source IN LISTS arg_SOURCES)
    if(NOT source MATCHES "^-")
      get_filename_component(source "${source}" ABSOLUTE)
      list(APPEND files "${source}")
    endif()
    list(APPEND arguments "${source}")
  endforeach()
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/vcomp-models")
  add_custom_command(OUTPUT "${output}" DEPENDS ${files} "$<TARGET_FILE:vcomp::vcomp>" DEPFILE "${output}.d"
                     COMMAND vcomp::vcomp ${arguments} -MF "${output}.d" -o "${output}"
                     COMMENT "Compiling the VHDL of ${target}" VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${output}")
endfunction()

# vcomp_add_model(NAME ... [TEST] [RUN_OPTIONS option...]): the executable vcomp-models/NAME, whose path is the
# target's property VCOMP_MODEL. TEST adds a test of that name, which an assertion of severity error fails.
function(vcomp_add_model name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "TEST" "TOP" "SOURCES;GENERICS;OPTIONS;RUN_OPTIONS")
  set(model "${CMAKE_CURRENT_BINARY_DIR}/vcomp-models/${name}")
  _vcomp_compile(${name} "${model}")
  set_target_properties(${name} PROPERTIES VCOMP_MODEL "${model}")
  if(arg_TEST)
    add_test(NAME ${name} COMMAND "${model}" --assert-level=error ${arg_RUN_OPTIONS})
  endif()
endfunction()

# vcomp_add_library(NAME ...): a target to link with, for <vcomp/simulation.h> and VCOMP_DECLARE_MODEL(NAME).
function(vcomp_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "TOP" "SOURCES;GENERICS;OPTIONS")
  set(archive "${CMAKE_CURRENT_BINARY_DIR}/vcomp-models/lib${name}.a")
  _vcomp_compile(${name}_vhdl "${archive}" --emit=library)
  add_library(${name} INTERFACE)
  add_dependencies(${name} ${name}_vhdl)
  target_include_directories(${name} INTERFACE "${vcomp_PREFIX}/include")
  target_compile_features(${name} INTERFACE cxx_std_17)
  target_link_libraries(${name} INTERFACE "${archive}" -pthread ${CMAKE_DL_LIBS})
endfunction()

cmake_policy(POP)
