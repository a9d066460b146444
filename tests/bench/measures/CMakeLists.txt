find_package(ZLIB REQUIRED)

add_library(kognac_measures STATIC measures.cpp)
target_include_directories(kognac_measures PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(kognac_measures PUBLIC kognac_storage PRIVATE ZLIB::ZLIB)

add_executable(kognac-measures main.cpp)
target_link_libraries(kognac-measures PRIVATE kognac_measures)
