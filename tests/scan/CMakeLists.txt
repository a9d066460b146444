kognac_tests(scan kognac_scan kognac_topk)
