kognac_tests(report kognac_report)
