find_path(STXXL_INCLUDE_DIR stxxl.h REQUIRED)
find_path(IPS4O_INCLUDE_DIR ips4o.hpp REQUIRED)
kognac_module(extmem kognac_pages)
target_include_directories(kognac_extmem SYSTEM PRIVATE ${STXXL_INCLUDE_DIR} ${IPS4O_INCLUDE_DIR})
