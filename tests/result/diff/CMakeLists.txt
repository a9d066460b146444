kognac_tests(diff kognac_diff kognac::kognac)
