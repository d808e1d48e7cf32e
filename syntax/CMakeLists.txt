pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

barrel_library(syntax
  SOURCES commands.cpp cursor.cpp decode.cpp derivation.cpp formula.cpp infer.cpp lexer.cpp parse_formula.cpp parse_program.cpp
          parse_query.cpp parse_script.cpp parse_system_f.cpp parse_term.cpp print.cpp print_formula.cpp
          print_program.cpp print_term.cpp program.cpp source.cpp store.cpp system_f.cpp term.cpp unify.cpp
  USES barrel_support
  PRIVATE_USES PkgConfig::UTF8PROC)
