# Somebody else's project. With BARREL_URL it fetches Barrel, and without it finds an installed one.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

if(BARREL_URL)
  include(FetchContent)
  FetchContent_Declare(Barrel GIT_REPOSITORY ${BARREL_URL} GIT_TAG main)
  FetchContent_MakeAvailable(Barrel)
else()
  find_package(Barrel 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Barrel::barrel)
