# kognac::kognac: the modules that define include/kognac, as one shared library. Whatever they
# stand on is linked in or loaded by it, so its users need no other header or library.
set(api_modules kognac_result kognac_query kognac_pipeline)
list(TRANSFORM api_modules REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE api_objects)
set(symbols ${CMAKE_CURRENT_SOURCE_DIR}/symbols.map)

add_library(kognac SHARED ${api_objects})
add_library(kognac::kognac ALIAS kognac)
target_link_libraries(kognac PRIVATE ${api_modules})
target_link_options(kognac PRIVATE LINKER:--version-script=${symbols} LINKER:--as-needed)
target_compile_features(kognac PUBLIC cxx_std_20)
target_include_directories(kognac PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set_target_properties(kognac PROPERTIES LINK_DEPENDS ${symbols} LINKER_LANGUAGE CXX
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
