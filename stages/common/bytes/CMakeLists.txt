find_package(ZLIB REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS iostreams)
pkg_check_modules(containers REQUIRED IMPORTED_TARGET GLOBAL libisal liblzma libzstd)
# Only its headers: the library is loaded when an archive is met.
pkg_check_modules(libarchive REQUIRED libarchive)

kognac_module(bytes kognac_io kognac_rdf ${CMAKE_DL_LIBS})
file(GLOB bzip2_sources CONFIGURE_DEPENDS bzip2/*.cpp)
target_sources(kognac_bytes PRIVATE ${bzip2_sources})
target_link_libraries(kognac_bytes PRIVATE ZLIB::ZLIB Boost::iostreams PkgConfig::containers)
target_include_directories(kognac_bytes SYSTEM PRIVATE ${libarchive_INCLUDE_DIRS})
