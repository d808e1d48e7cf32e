barrel_tests(export SOURCES ghc_test.cpp text_test.cpp USES barrel_workbench)
target_compile_definitions(export_tests PRIVATE BARREL_SHARED="${PROJECT_SOURCE_DIR}/../shared")
