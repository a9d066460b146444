kognac_tests(base kognac_base)
