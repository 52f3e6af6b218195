find_package(rapidcheck REQUIRED)

add_executable(pmn_property_tests generators.cpp laws_test.cpp)
pmn_target_defaults(pmn_property_tests)
pmn_optimise_lightly(pmn_property_tests)
target_link_libraries(pmn_property_tests PRIVATE pmn_laws rapidcheck GTest::gtest_main)
gtest_discover_tests(pmn_property_tests DISCOVERY_MODE PRE_TEST TEST_PREFIX property.
  PROPERTIES LABELS property ENVIRONMENT RC_PARAMS=seed=1)
