# The rules of docs/encoding.md, in memory and as plainly as they can be put.
# It takes only settings and result types from the product, and no logic.
kognac_module(model)
target_include_directories(kognac_model PUBLIC ${PROJECT_SOURCE_DIR}/tests)
