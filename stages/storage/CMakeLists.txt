pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
kognac_module(storage fmt::fmt Threads::Threads PkgConfig::xxhash)
kognac_add_subfolders()
