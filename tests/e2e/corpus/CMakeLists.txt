kognac_python_test(w3c_test.py)
kognac_python_test(data_sets_test.py)
set_tests_properties(Unsanitized.w3c_test Unsanitized.data_sets_test
                     PROPERTIES SKIP_REGULAR_EXPRESSION "KOGNAC_CORPUS is not set")
