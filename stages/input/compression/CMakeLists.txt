find_package(ZLIB REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS iostreams)
pkg_check_modules(containers REQUIRED IMPORTED_TARGET GLOBAL liblzma libzstd)
# Only its headers: the library is loaded when an archive is met.
pkg_check_modules(libarchive REQUIRED libarchive)

kognac_module(compression kognac_charset kognac_discovery ${CMAKE_DL_LIBS})
file(GLOB format_sources CONFIGURE_DEPENDS archive/*.cpp bzip2/*.cpp)
target_sources(kognac_compression PRIVATE ${format_sources})
target_link_libraries(kognac_compression PRIVATE ZLIB::ZLIB Boost::iostreams PkgConfig::containers
                                                 kognac_isal)
target_include_directories(kognac_compression SYSTEM PRIVATE ${libarchive_INCLUDE_DIRS})
