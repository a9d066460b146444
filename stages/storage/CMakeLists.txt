pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
kognac_module(storage fmt::fmt Threads::Threads PkgConfig::xxhash)

# Whatever links this has KOGNAC_HAVE_ISAL defined if ISA-L is there, and uses zlib if not.
add_library(kognac_isal INTERFACE)
if(KOGNAC_USE_ISAL)
  pkg_check_modules(isal IMPORTED_TARGET GLOBAL libisal)
  if(isal_FOUND)
    target_link_libraries(kognac_isal INTERFACE PkgConfig::isal)
    target_compile_definitions(kognac_isal INTERFACE KOGNAC_HAVE_ISAL)
  endif()
endif()

kognac_add_subfolders()
