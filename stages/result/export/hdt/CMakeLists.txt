kognac_module(hdt kognac_export)
target_link_libraries(kognac_hdt PRIVATE kognac_isal Boost::headers)
