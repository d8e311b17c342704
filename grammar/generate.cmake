# Runs ANTLR on the grammar: cmake -DANTLR=tool -DGRAMMAR=file -DTOKENS=file -DOUT=folder -P generate.cmake

# The vocabulary numbers the tokens in the order of the lexer's list.
file(READ ${TOKENS} list)
string(REPLACE ";" "<semicolon>" list "${list}")
string(REPLACE "[" "<open>" list "${list}")
string(REPLACE "]" "<close>" list "${list}")
string(REGEX MATCHALL "\nVCOMP_[A-Z]+\\([A-Za-z]+, \"[^\"]+\"" entries "${list}")
set(type 0)
set(vocabulary "")
foreach(entry IN LISTS entries)
  math(EXPR type "${type} + 1")
  string(REGEX MATCH "VCOMP_([A-Z]+)\\(([A-Za-z]+), \"([^\"]+)\"" entry "${entry}")
  string(APPEND vocabulary "${CMAKE_MATCH_2}=${type}\n")
  if(NOT CMAKE_MATCH_1 STREQUAL TOKEN)
    string(APPEND vocabulary "'${CMAKE_MATCH_3}'=${type}\n")
  endif()
endforeach()
string(REPLACE "<semicolon>" ";" vocabulary "${vocabulary}")
string(REPLACE "<open>" "[" vocabulary "${vocabulary}")
string(REPLACE "<close>" "]" vocabulary "${vocabulary}")
file(WRITE ${OUT}/VhdlTokens.tokens "${vocabulary}")

get_filename_component(folder ${GRAMMAR} DIRECTORY)
get_filename_component(name ${GRAMMAR} NAME)
execute_process(COMMAND ${ANTLR} -Dlanguage=Cpp -Werror -no-listener -no-visitor -package vcomp::syntax::generated
                        -lib ${OUT} -o ${OUT} ${name}
                WORKING_DIRECTORY ${folder} COMMAND_ERROR_IS_FATAL ANY)

file(READ ${OUT}/VhdlParser.cpp code)
if(code MATCHES "adaptivePredict")
  file(RENAME ${OUT}/VhdlParser.cpp ${OUT}/rejected.cpp)
  message(FATAL_ERROR "The grammar is not LL(1): see the calls of adaptivePredict in ${OUT}/rejected.cpp")
endif()

# Loading the ATN would take longer than parsing a small file, and only syntax errors need it.
set(eager "VhdlParser::Initializer VhdlParser::_init;")
if(NOT code MATCHES "${eager}")
  message(FATAL_ERROR "This version of ANTLR is not supported; use 4.7 to 4.9")
endif()
string(REPLACE "${eager}" "void VhdlParser::load_atn() const { static const Initializer once; }" code "${code}")
file(WRITE ${OUT}/VhdlParser.cpp "${code}")

# Not all of the runtime's headers compile as C++20; parser_base.h includes those that the parser needs.
file(READ ${OUT}/VhdlParser.h code)
string(REPLACE "#include \"antlr4-runtime.h\"" "#include \"frontend/syntax/parser_base.h\"" code "${code}")
file(WRITE ${OUT}/VhdlParser.h "${code}")
