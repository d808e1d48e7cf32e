barrel_library(support SOURCES arena.cpp budget.cpp stack.cpp USES Threads::Threads)
