add_library(kognac_generator STATIC abstracts.cpp generator.cpp hard_shapes.cpp lubm.cpp
                                    lubm_schema.cpp)
target_include_directories(kognac_generator PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(kognac_generator PUBLIC kognac_storage)

add_executable(kognac-generate main.cpp)
target_link_libraries(kognac-generate PRIVATE kognac_generator kognac_pages)

kognac_add_subfolders()
