pkg_check_modules(block_codecs REQUIRED IMPORTED_TARGET GLOBAL libzstd liblz4)
kognac_module(io kognac_base PkgConfig::block_codecs)
