foreach(test slurm_test moosefs_test sshfs_test)
  kognac_python_test(${test}.py)
  set_property(TEST Unsanitized.${test} APPEND PROPERTY ENVIRONMENT
               PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support)
  set_tests_properties(Unsanitized.${test} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
