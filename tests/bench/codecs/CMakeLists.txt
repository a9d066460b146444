if(NOT KOGNAC_SANITIZE)
  find_package(Boost 1.74 REQUIRED COMPONENTS iostreams)
  add_executable(codec_benchmark codec_benchmark.cpp)
  set_target_properties(codec_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                   ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(codec_benchmark PRIVATE kognac_compression Boost::iostreams)
endif()
