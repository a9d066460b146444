find_package(CLI11 REQUIRED)
kognac_module(cli kognac_display)
target_link_libraries(kognac_cli PRIVATE CLI11::CLI11)
