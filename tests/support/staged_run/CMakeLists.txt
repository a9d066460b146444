# An object library, so that the fsync of no_sync.cpp is linked although nothing names it.
add_library(kognac_staged_run OBJECT no_sync.cpp staged_run.cpp)
target_compile_options(kognac_staged_run PRIVATE -O0)
target_link_libraries(kognac_staged_run PUBLIC kognac_test_support GTest::gmock kognac_model
                      kognac_scan kognac_topk kognac_taxonomy kognac_annotate kognac_sort
                      kognac_assign kognac_rewrite kognac_query)
