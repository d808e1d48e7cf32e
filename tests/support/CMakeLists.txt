barrel_tests(support SOURCES limits_test.cpp USES barrel_support)
