cmake_minimum_required(VERSION 3.25)
project(Barrel VERSION 0.1.0 DESCRIPTION "A workbench for denotational semantics and classical realizability"
        LANGUAGES CXX)

option(BARREL_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BARREL_UNITY_TESTS "Compile each folder of tests as one file" ON)
option(BARREL_BENCH "Build the benchmarks" OFF)
option(BARREL_WERROR "Treat warnings as errors" OFF)
option(BARREL_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

include(cmake/Settings.cmake)

add_subdirectory(support)
add_subdirectory(syntax)
add_subdirectory(domain)
add_subdirectory(semantics)
add_subdirectory(realizability)
add_subdirectory(viz)
add_subdirectory(workbench)

if(BARREL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(BARREL_BENCH)
  add_subdirectory(bench)
endif()
