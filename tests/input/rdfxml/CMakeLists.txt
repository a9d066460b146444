kognac_tests(rdfxml kognac_input kognac_test_packing)
target_sources(rdfxml_tests PRIVATE ../reading.cpp)
