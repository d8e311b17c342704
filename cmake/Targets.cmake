# Helpers that declare the project's libraries and unit tests.

function(vcomp_configure target)
  set_property(GLOBAL APPEND PROPERTY VCOMP_TARGETS ${target})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                                           $<$<BOOL:${VCOMP_WERROR}>:-Werror>)
endfunction()

# vcomp_library(NAME FOLDERS folder... [LINKS library...]): every .cpp file in the folders.
function(vcomp_library name)
  cmake_parse_arguments(arg "" "" "FOLDERS;LINKS" ${ARGN})
  list(TRANSFORM arg_FOLDERS APPEND "/*.cpp")
  file(GLOB sources CONFIGURE_DEPENDS ${arg_FOLDERS})
  add_library(${name} STATIC ${sources})
  vcomp_configure(${name})
  target_link_libraries(${name} PUBLIC ${arg_LINKS})
endfunction()

# vcomp_unit_test(NAME [LINKS library...]): one GoogleTest program from this folder's .cpp files.
function(vcomp_unit_test name)
  cmake_parse_arguments(arg "" "" "LINKS" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  vcomp_configure(${name})
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE VCOMP_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${arg_LINKS} GTest::gtest_main)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# Adds each folder below this one that has a CMakeLists.txt.
function(vcomp_add_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list ${lists})
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# vcomp_script_test(NAME argument...): runs this folder's run.py, which exits with 77 if it must skip.
function(vcomp_script_test name)
  add_test(NAME ${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/run.py
                                --bin=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} --jobs=1 ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900 ENVIRONMENT
                       "PYTHONPATH=${PROJECT_SOURCE_DIR};VCOMP_CACHE=${PROJECT_BINARY_DIR}/test-cache")
endfunction()

# One script test, PREFIX.TOPIC, for each folder below this one that has test files.
function(vcomp_topic_tests prefix)
  file(GLOB topics CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.vhd */*.vhdl */*.bench)
  list(TRANSFORM topics REPLACE "/.*" "")
  list(REMOVE_DUPLICATES topics)
  foreach(topic ${topics})
    vcomp_script_test(${prefix}.${topic} ${CMAKE_CURRENT_SOURCE_DIR}/${topic})
  endforeach()
endfunction()
