# Only its headers: the library is loaded when XML is met.
pkg_check_modules(libxml2 REQUIRED libxml-2.0)

kognac_module(rdfxml kognac_source)
target_include_directories(kognac_rdfxml SYSTEM PRIVATE ${libxml2_INCLUDE_DIRS})
target_link_libraries(kognac_rdfxml PRIVATE ${CMAKE_DL_LIBS})
