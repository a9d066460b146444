find_path(IPS4O_INCLUDE_DIR ips4o.hpp REQUIRED)
kognac_module(extmem kognac_pages)
target_include_directories(kognac_extmem SYSTEM PRIVATE ${IPS4O_INCLUDE_DIR})
