set(cases Scripts)
# A sanitized library cannot be linked into an ordinary program.
if(BARREL_INSTALL AND NOT BARREL_SANITIZE)
  list(APPEND cases Installed Packages Fetched)
endif()
foreach(case IN LISTS cases)
  add_test(NAME install.${case} COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/install_test.py ${PROJECT_SOURCE_DIR}
           ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER} ${case})
  set_tests_properties(install.${case} PROPERTIES TIMEOUT 900 SKIP_REGULAR_EXPRESSION "Ran 1 test.*OK .skipped=1")
endforeach()
if(Installed IN_LIST cases)
  # Both write the build folder's install manifest.
  set_tests_properties(install.Installed install.Packages PROPERTIES RESOURCE_LOCK manifest)
endif()
