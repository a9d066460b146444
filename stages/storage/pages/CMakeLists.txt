pkg_check_modules(block_codecs REQUIRED IMPORTED_TARGET GLOBAL libzstd liblz4)
kognac_module(pages kognac_io PkgConfig::block_codecs)
