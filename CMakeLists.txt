cmake_minimum_required(VERSION 3.20)
project(vcomp VERSION 0.1.0 LANGUAGES CXX)

include(cmake/Options.cmake)
include(cmake/Targets.cmake)

find_package(Threads REQUIRED)

foreach(folder support lib ivf frontend runtime codegen tools packaging)
  add_subdirectory(${folder})
endforeach()

if(VCOMP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/Precompile.cmake)
