# Only its headers: the library is loaded when XML is met.
pkg_check_modules(libxml2 REQUIRED libxml-2.0)

# Part of kognac_input, whose documents it reads, but compiled apart with libxml2's headers.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(kognac_rdfxml OBJECT ${sources})
target_link_libraries(kognac_rdfxml PRIVATE kognac_storage)
target_include_directories(kognac_rdfxml SYSTEM PRIVATE ${libxml2_INCLUDE_DIRS})
target_sources(kognac_input PRIVATE $<TARGET_OBJECTS:kognac_rdfxml>)
target_link_libraries(kognac_input PRIVATE ${CMAKE_DL_LIBS})
