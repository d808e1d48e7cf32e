# Not barrel_tests(): its main runs on a deep stack, and the public interface must do without one.
add_executable(api_tests api_test.cpp)
target_compile_options(api_tests PRIVATE -O0)
target_link_libraries(api_tests PRIVATE Barrel::barrel GTest::gtest_main)
gtest_discover_tests(api_tests DISCOVERY_MODE PRE_TEST)
