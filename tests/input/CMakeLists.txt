kognac_tests(input kognac_input kognac_test_packing)
kognac_add_subfolders()
