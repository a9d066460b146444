find_package(ZLIB REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS iostreams)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)
kognac_module(export kognac_query kognac_extmem)
target_link_libraries(kognac_export PRIVATE kognac_isal ZLIB::ZLIB Boost::iostreams PkgConfig::SQLITE)

# The larger formats compile by themselves. They stand on this module, and its table names them.
kognac_add_subfolders()
target_link_libraries(kognac_export PRIVATE kognac_parquet kognac_hdt)
