kognac_module(parquet kognac_export_output)
target_link_libraries(kognac_parquet PRIVATE ZLIB::ZLIB)
target_compile_definitions(kognac_parquet PRIVATE KOGNAC_VERSION="${PROJECT_VERSION}")
