kognac_module(test_support kognac_pages)
target_include_directories(kognac_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
set_source_files_properties(files.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS
  "KOGNAC_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";KOGNAC_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

kognac_add_subfolders()
