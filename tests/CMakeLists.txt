find_package(GTest REQUIRED)
include(GoogleTest)

add_library(barrel_test_main STATIC main.cpp)
target_link_libraries(barrel_test_main PUBLIC GTest::gtest barrel_support)

add_subdirectory(support)
add_subdirectory(syntax)
add_subdirectory(domain)
add_subdirectory(semantics)
add_subdirectory(realizability)
add_subdirectory(viz)
add_subdirectory(workbench)
add_subdirectory(export)
