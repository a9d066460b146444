kognac_tests(query kognac_staged_run)
