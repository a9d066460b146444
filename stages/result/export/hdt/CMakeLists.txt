kognac_module(hdt kognac_export_output)
target_link_libraries(kognac_hdt PRIVATE kognac_isal Boost::headers)
