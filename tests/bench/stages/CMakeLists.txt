if(NOT KOGNAC_SANITIZE)
  find_package(benchmark REQUIRED)
  add_executable(stages_benchmark stages_benchmark.cpp)
  set_target_properties(stages_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                    ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(stages_benchmark PRIVATE kognac_scan kognac_generator
                                                 benchmark::benchmark_main)
endif()
