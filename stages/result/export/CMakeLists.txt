find_package(ZLIB REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS iostreams)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)

# Every format stands on output/. The larger ones compile by themselves.
kognac_add_subfolders()
kognac_module(export kognac_export_output)
target_link_libraries(kognac_export PRIVATE kognac_parquet kognac_hdt ZLIB::ZLIB Boost::iostreams
                                            PkgConfig::SQLITE)
