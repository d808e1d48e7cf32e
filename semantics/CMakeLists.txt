barrel_library(semantics
  SOURCES compare.cpp denotation/denotation.cpp denotation/meaning.cpp finite_model.cpp haskell.cpp level.cpp machine/code.cpp
          machine/heap.cpp machine/machine.cpp machine/resumption.cpp operational.cpp operations.cpp prelude.cpp
          reduce.cpp reference.cpp
          haskell/layout.cpp haskell/names.cpp haskell/outline.cpp haskell/runtime.cpp haskell/types.cpp
  USES barrel_syntax barrel_domain)
