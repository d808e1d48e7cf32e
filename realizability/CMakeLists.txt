barrel_library(realizability
  SOURCES answers.cpp check.cpp choices.cpp classical.cpp elimination.cpp game.cpp mutants.cpp mutate.cpp
          normalization.cpp normalize.cpp pass.cpp path.cpp poles.cpp ranges.cpp realizer_set.cpp refutation.cpp
          replay.cpp shrink.cpp translation.cpp truth.cpp valuation.cpp witness.cpp
  USES barrel_semantics)
