find_path(STXXL_INCLUDE_DIR stxxl.h REQUIRED)
find_library(STXXL_LIBRARY stxxl REQUIRED)
kognac_module(io kognac_files ${STXXL_LIBRARY})
target_include_directories(kognac_io SYSTEM PUBLIC ${STXXL_INCLUDE_DIR})
