cmake_minimum_required(VERSION 3.25)
project(kognac_example LANGUAGES CXX)

find_package(kognac 1.0 REQUIRED)

add_executable(describe describe.cpp)
target_link_libraries(describe PRIVATE kognac::kognac)
