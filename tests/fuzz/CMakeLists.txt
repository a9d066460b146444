kognac_add_subfolders()
kognac_tests(fuzz kognac_fuzz_targets)
