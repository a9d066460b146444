find_package(GTest REQUIRED)
include(GoogleTest)

# The test programs with a suite named *Threaded*: all that a run under TSan has to build.
add_custom_target(threaded_tests)

# kognac_tests(NAME [DEPENDENCY...]) makes the program NAME_tests from the current folder, and
# from the *_test.cpp of each subfolder that has no CMakeLists.txt of its own.
function(kognac_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  file(GLOB nested_sources CONFIGURE_DEPENDS */*_test.cpp)
  foreach(source IN LISTS nested_sources)
    get_filename_component(folder ${source} DIRECTORY)
    if(NOT EXISTS ${folder}/CMakeLists.txt)
      list(APPEND sources ${source})
    endif()
  endforeach()
  add_executable(${name}_tests ${sources})
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                 ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(${name}_tests PRIVATE kognac_test_support GTest::gtest_main GTest::gmock
                                              ${ARGN})
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name})
  # Optimising GoogleTest's macros takes longer than running them.
  target_compile_options(${name}_tests PRIVATE -O0)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} threaded_suites REGEX "Threaded")
    if(threaded_suites)
      add_dependencies(threaded_tests ${name}_tests)
    endif()
  endforeach()
endfunction()

# Debian's own interpreter comes first, since it is the one that sees python3-numpy.
find_program(KOGNAC_PYTHON python3 HINTS /usr/bin REQUIRED)

# kognac_python_test(FILE) runs a unittest script, which finds the program in KOGNAC_STAGE.
function(kognac_python_test file)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME Unsanitized.${name}
           COMMAND ${KOGNAC_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${file} --verbose)
  set_tests_properties(Unsanitized.${name} PROPERTIES LABELS python
                       ENVIRONMENT KOGNAC_STAGE=${PROJECT_BINARY_DIR}/kognac-stage)
endfunction()

# kognac_venv_test(FILE) does the same in the virtual environment that scripts/test.sh makes from
# requirements.txt. Without that environment, the test is reported as skipped.
set(KOGNAC_VENV ${PROJECT_BINARY_DIR}/venv CACHE PATH "The tests' virtual environment")
function(kognac_venv_test file)
  get_filename_component(name ${file} NAME_WE)
  set(run_or_skip [[test -x "$0" && exec "$0" "$@" || echo "No $0: run scripts/test.sh" && exit 77]])
  add_test(NAME Unsanitized.${name}
           COMMAND sh -c ${run_or_skip} ${KOGNAC_VENV}/bin/python
                   -B ${CMAKE_CURRENT_SOURCE_DIR}/${file} --verbose)
  set_tests_properties(Unsanitized.${name} PROPERTIES LABELS python SKIP_RETURN_CODE 77
                       ENVIRONMENT KOGNAC_STAGE=${PROJECT_BINARY_DIR}/kognac-stage)
endfunction()

kognac_add_subfolders()
