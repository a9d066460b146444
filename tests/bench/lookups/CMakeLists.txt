add_executable(lookups_benchmark lookups_benchmark.cpp)
set_target_properties(lookups_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                   ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(lookups_benchmark PRIVATE kognac_query)
