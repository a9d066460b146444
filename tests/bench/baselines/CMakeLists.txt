if(NOT KOGNAC_SANITIZE)
  add_executable(kognac-baselines frequent.cpp main.cpp occurrences.cpp renumber.cpp rivals.cpp
                                  space.cpp)
  target_link_libraries(kognac-baselines PRIVATE kognac_result kognac_input kognac_measures kognac_topk)

  kognac_python_test(evaluation_test.py)
  set_property(TEST Unsanitized.evaluation_test APPEND PROPERTY ENVIRONMENT
               PYTHONPATH=${PROJECT_SOURCE_DIR}/scripts:${PROJECT_SOURCE_DIR}/tests/support
               KOGNAC_VENV_PYTHON=${KOGNAC_VENV}/bin/python)
endif()
