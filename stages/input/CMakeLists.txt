pkg_check_modules(serd REQUIRED IMPORTED_TARGET GLOBAL serd-0)

kognac_module(input kognac_compression kognac_pages)
target_link_libraries(kognac_input PRIVATE PkgConfig::serd)

kognac_add_subfolders()
