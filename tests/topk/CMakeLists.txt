kognac_tests(topk kognac_topk kognac_scan)
target_sources(topk_tests PRIVATE ../scan/scanned_folder.cpp)
