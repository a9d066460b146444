# scripts/fuzz.sh builds this, with Clang.
if(KOGNAC_SANITIZE MATCHES fuzzer-no-link)
  add_executable(kognac-fuzz entry.cpp)
  target_link_libraries(kognac-fuzz PRIVATE kognac_fuzz_targets -fsanitize=fuzzer)
endif()
