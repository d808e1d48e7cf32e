find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(LIBEDIT REQUIRED IMPORTED_TARGET libedit)

file(READ church.brl BARREL_CHURCH)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS church.brl)
configure_file(church.h.in generated/workbench/church.h @ONLY)

barrel_library(workbench
  SOURCES files.cpp hasse_figure.cpp json.cpp query.cpp query_claim.cpp query_domain.cpp query_program.cpp
          query_term.cpp text.cpp workbench.cpp
  USES barrel_realizability barrel_viz
  PRIVATE_USES nlohmann_json::nlohmann_json)
# g++ 12 takes the unused alternatives of a moved std::variant for uninitialized.
target_compile_options(barrel_workbench PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_include_directories(barrel_workbench PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_executable(barrel batch.cpp console.cpp line_editor.cpp main.cpp options.cpp prompt.cpp prompt_words.cpp
                      signals.cpp)
target_link_libraries(barrel PRIVATE barrel_workbench CLI11::CLI11 PkgConfig::LIBEDIT fmt::fmt)
set_target_properties(barrel PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(options.cpp PROPERTIES COMPILE_DEFINITIONS BARREL_VERSION="${PROJECT_VERSION}")
