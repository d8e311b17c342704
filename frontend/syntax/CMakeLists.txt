find_program(VCOMP_ANTLR antlr4 REQUIRED)
find_path(VCOMP_ANTLR_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
# The static runtime starts faster.
find_library(VCOMP_ANTLR_RUNTIME NAMES libantlr4-runtime.a antlr4-runtime REQUIRED)

set(grammar ${PROJECT_SOURCE_DIR}/grammar)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_command(
  OUTPUT ${generated}/VhdlParser.cpp ${generated}/VhdlParser.h
  COMMAND ${CMAKE_COMMAND} -DANTLR=${VCOMP_ANTLR} -DGRAMMAR=${grammar}/VhdlParser.g4
          -DTOKENS=${CMAKE_CURRENT_SOURCE_DIR}/tokens.def -DOUT=${generated} -P ${grammar}/generate.cmake
  DEPENDS ${grammar}/VhdlParser.g4 ${grammar}/generate.cmake tokens.def
  COMMENT "Generating the VHDL parser")

vcomp_library(vcomp_syntax FOLDERS . LINKS vcomp_source)
target_sources(vcomp_syntax PRIVATE ${generated}/VhdlParser.cpp)
target_include_directories(vcomp_syntax SYSTEM PRIVATE ${VCOMP_ANTLR_INCLUDE} ${generated})
target_link_libraries(vcomp_syntax PRIVATE ${VCOMP_ANTLR_RUNTIME})
# With UBSan, the generated code would take longer to compile than any of ours.
set_source_files_properties(${generated}/VhdlParser.cpp PROPERTIES COMPILE_OPTIONS "-w;-fno-char8_t;-fno-sanitize=undefined"
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

# vcomp_builtin: the std and ieee libraries, parsed now so that no run has to.
add_executable(vcomp_embed embed/main.cpp)
vcomp_configure(vcomp_embed)
target_link_libraries(vcomp_embed PRIVATE vcomp_syntax)
set_target_properties(vcomp_embed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(lib ${PROJECT_SOURCE_DIR}/lib)
file(GLOB library_files CONFIGURE_DEPENDS RELATIVE ${lib} ${lib}/std/*.vhd ${lib}/ieee/*.vhd)
list(TRANSFORM library_files PREPEND ${lib}/ OUTPUT_VARIABLE library_paths)
add_custom_command(
  OUTPUT ${generated}/libraries.cpp
  COMMAND vcomp_embed ${generated}/libraries.cpp ${lib} ${library_files}
  DEPENDS vcomp_embed ${library_paths}
  COMMENT "Parsing the built-in libraries")

add_library(vcomp_builtin STATIC embed/builtin.cpp ${generated}/libraries.cpp)
vcomp_configure(vcomp_builtin)
target_link_libraries(vcomp_builtin PUBLIC vcomp_syntax)
