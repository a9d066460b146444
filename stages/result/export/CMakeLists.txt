pkg_check_modules(ISAL REQUIRED IMPORTED_TARGET libisal)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)
kognac_module(export kognac_result kognac_extmem)
target_link_libraries(kognac_export PRIVATE PkgConfig::ISAL PkgConfig::SQLITE)
