find_package(nlohmann_json REQUIRED)
kognac_module(pipeline kognac_config kognac_generations kognac_export kognac_scan kognac_topk
              kognac_taxonomy kognac_annotate kognac_sort kognac_assign kognac_rewrite)
target_link_libraries(kognac_pipeline PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(kognac_pipeline PRIVATE KOGNAC_VERSION="${PROJECT_VERSION}")
