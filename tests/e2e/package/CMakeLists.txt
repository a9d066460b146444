kognac_python_test(package_test.py)
