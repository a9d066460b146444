# Only its headers: the library is loaded when a fetch starts.
pkg_check_modules(libcurl REQUIRED libcurl>=7.85)

kognac_module(fetch kognac_input ${CMAKE_DL_LIBS})
target_include_directories(kognac_fetch SYSTEM PRIVATE ${libcurl_INCLUDE_DIRS})
