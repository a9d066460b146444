kognac_tests(scan kognac_scan)
