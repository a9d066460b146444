pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
kognac_module(base fmt::fmt Threads::Threads PkgConfig::xxhash)
