kognac_tests(export kognac_export kognac_generator kognac_program_runner)

kognac_python_test(engines_test.py)
kognac_python_test(postgres_reload_test.py)
set_property(TEST Unsanitized.engines_test Unsanitized.postgres_reload_test APPEND
             PROPERTY ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support)

kognac_venv_test(parquet_test.py)
kognac_venv_test(hdt_test.py)
