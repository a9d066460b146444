kognac_python_test(fetch_test.py)
kognac_python_test(fetch_http_test.py)
kognac_python_test(fetch_content_test.py)
kognac_python_test(schedule_test.py)
