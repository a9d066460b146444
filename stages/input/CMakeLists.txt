pkg_check_modules(serd REQUIRED IMPORTED_TARGET GLOBAL serd-0)
pkg_check_modules(expat REQUIRED IMPORTED_TARGET GLOBAL expat>=2.4)
pkg_check_modules(raptor REQUIRED raptor2)

kognac_module(input kognac_compression kognac_pages)
target_link_libraries(kognac_input PRIVATE PkgConfig::serd PkgConfig::expat ${CMAKE_DL_LIBS})
# raptor is loaded on demand, so only its headers are needed here.
target_include_directories(kognac_input SYSTEM PRIVATE ${raptor_INCLUDE_DIRS})

kognac_add_subfolders()
