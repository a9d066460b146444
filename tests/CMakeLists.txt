find_package(GTest REQUIRED)
include(GoogleTest)

# kognac_tests(NAME [DEPENDENCY...]) makes the program NAME_tests from the current folder.
function(kognac_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                 ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(${name}_tests PRIVATE kognac_test_support GTest::gtest_main GTest::gmock
                                              ${ARGN})
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name})
endfunction()

kognac_add_subfolders()
