find_package(yaml-cpp REQUIRED)
kognac_module(config kognac_compression kognac_rdf kognac_export)
target_link_libraries(kognac_config PRIVATE yaml-cpp)
