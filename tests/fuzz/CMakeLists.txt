# A project of its own, which scripts/fuzz configures with clang: only support/ and syntax/ are built.
cmake_minimum_required(VERSION 3.25)
project(BarrelFuzz LANGUAGES CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(BARREL_SANITIZE ON)
include(${root}/cmake/Settings.cmake)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link)
include_directories(${root})
add_subdirectory(${root}/support support)
add_subdirectory(${root}/syntax syntax)

add_executable(fuzz_script fuzz_script.cpp)
target_link_libraries(fuzz_script PRIVATE barrel_syntax)
target_link_options(fuzz_script PRIVATE -fsanitize=fuzzer)
