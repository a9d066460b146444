find_package(BZip2 REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(packers REQUIRED IMPORTED_TARGET GLOBAL libarchive liblzma libzstd)
kognac_module(test_packing kognac_test_support BZip2::BZip2 ZLIB::ZLIB PkgConfig::packers)
