if(NOT KOGNAC_SANITIZE)
  find_package(benchmark REQUIRED)
  add_executable(parse_benchmark parse_benchmark.cpp)
  set_target_properties(parse_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                   ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(parse_benchmark PRIVATE kognac_input kognac_generator benchmark::benchmark)
endif()
