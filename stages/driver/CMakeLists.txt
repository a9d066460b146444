kognac_add_subfolders()

add_executable(kognac-stage main.cpp)
target_link_libraries(kognac-stage PRIVATE kognac_commands)
