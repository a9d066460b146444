kognac_tests(extmem kognac_extmem)
