kognac_tests(report kognac_report)
kognac_python_test(report_test.py)
