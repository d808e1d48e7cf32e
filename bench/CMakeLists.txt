find_package(benchmark REQUIRED)

add_executable(domain_bench domain_bench.cpp)
target_link_libraries(domain_bench PRIVATE barrel_domain benchmark::benchmark_main)

add_executable(stopwatch stopwatch.cpp)
