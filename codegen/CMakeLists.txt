vcomp_library(vcomp_codegen FOLDERS . emit tier toolchain LINKS vcomp_ivf Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(vcomp_codegen PRIVATE ${PROJECT_BINARY_DIR})
# Code that is compiled during a run calls the kernels of the program that loads it.
target_link_options(vcomp_codegen INTERFACE "LINKER:--dynamic-list=${CMAKE_CURRENT_SOURCE_DIR}/exports.txt")

# What models are built from lies in lib/vcomp, in the build tree as in an installed one.
set(support ${PROJECT_BINARY_DIR}/lib/vcomp)
file(GLOB support_headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} support*.h ../ivf/abi*.h ../lib/native/*.h)
foreach(header ${support_headers})
  add_custom_command(OUTPUT ${support}/include/${header} DEPENDS ${PROJECT_SOURCE_DIR}/${header} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E copy ${PROJECT_SOURCE_DIR}/${header} ${support}/include/${header})
  list(APPEND support_files ${support}/include/${header})
endforeach()

# A program that builds models depends on this.
add_custom_target(vcomp_model_support ALL DEPENDS ${support_files})

# One object with all of the runtime that a choice of --protocol needs, so that linking a model searches no
# archive of ours.
function(vcomp_model_runtime protocol library definition)
  set(sources model/main.cpp)
  if(ARGN)
    set(sources ${ARGN})
  endif()
  set(target vcomp_model_runtime_${protocol})
  string(REPLACE "_" "-" name runtime-${protocol}.o)
  add_executable(${target} ${sources})
  vcomp_configure(${target})
  target_compile_definitions(${target} PRIVATE ${definition})
  target_link_libraries(${target} PRIVATE ${library})
  target_link_options(${target} PRIVATE -r -nostdlib -no-pie -fno-sanitize=all -Wno-unused-command-line-argument)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${support})
  add_dependencies(vcomp_model_support ${target})
endfunction()
vcomp_model_runtime(auto vcomp_protocols "")
vcomp_model_runtime(sequential vcomp_runtime VCOMP_NO_PROTOCOL)
vcomp_model_runtime(library vcomp_runtime "" ../runtime/library/places.cpp ../runtime/library/simulation.cpp)
foreach(protocol ${VCOMP_PROTOCOLS})
  vcomp_model_runtime(${protocol} vcomp_protocol_${protocol} VCOMP_ONLY_PROTOCOL=${protocol}_protocol)
endforeach()
install(DIRECTORY ${support} DESTINATION lib)

list(JOIN support_headers " " support_header_words)
if(VCOMP_SANITIZE)
  set(model_link_flags "-pthread -fsanitize=${VCOMP_SANITIZE}")
  set(sanitizing_compiler ${CMAKE_CXX_COMPILER})
else()
  set(model_link_flags "-pthread -static-libstdc++ -static-libgcc")
endif()
configure_file(config.h.in config.h @ONLY)
