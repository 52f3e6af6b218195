function(pmn_add_capi_test name source)
  add_executable(pmn_capi_${name} ${source})
  pmn_target_defaults(pmn_capi_${name})
  set_target_properties(pmn_capi_${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_link_libraries(pmn_capi_${name} PRIVATE ${ARGN})
  add_test(NAME capi.${name} COMMAND pmn_capi_${name})
  set_tests_properties(capi.${name} PROPERTIES LABELS capi)
endfunction()

foreach(name c99 game files released rule_system)
  pmn_add_capi_test(${name} ${name}_test.c pmn::pmn)
endforeach()
target_compile_definitions(pmn_capi_c99 PRIVATE PMN_EXPECTED_VERSION="${PROJECT_VERSION}")

# It replaces operator new, so it is a program of its own.
pmn_add_capi_test(boundary boundary_test.cpp pmn_internal GTest::gtest_main)
target_compile_options(pmn_capi_boundary PRIVATE -O0)

# Python cannot load a library that was built with a sanitizer.
if(NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  pmn_add_library(pmn_shared SHARED)
  pmn_add_python_tests(capi)
  set_property(TEST capi.test_corpus APPEND PROPERTY ENVIRONMENT
    PMN_LIBRARY=$<TARGET_FILE:pmn_shared>)
endif()
