kognac_python_test(links_test.py)

kognac_venv_test(tutorial_test.py)
set_property(TEST Unsanitized.tutorial_test APPEND
             PROPERTY ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support)
