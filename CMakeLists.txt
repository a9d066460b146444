cmake_minimum_required(VERSION 3.25)
if(SKBUILD)
  include(stages/bindings/python/check_packages.cmake)
endif()
project(kognac VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "Dictionary encoding of RDF graphs by the KOGNAC method, in fixed memory")

option(KOGNAC_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(KOGNAC_BUILD_PYTHON "Build the Python module, for Python_EXECUTABLE with nanobind" OFF)
option(KOGNAC_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(KOGNAC_USE_ISAL "Use ISA-L for gzip if it is installed; zlib does it otherwise" ON)
option(KOGNAC_WERROR "Treat compiler warnings as errors" OFF)
set(KOGNAC_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(stages/modules.cmake)
if(KOGNAC_INSTALL OR PROJECT_IS_TOP_LEVEL)
  add_subdirectory(stages)
else()
  add_subdirectory(stages EXCLUDE_FROM_ALL)  # Another project gets only what it links.
endif()

if(KOGNAC_BUILD_PYTHON)
  add_subdirectory(stages/bindings/python)
endif()

if(KOGNAC_INSTALL)
  include(scripts/install.cmake)
endif()

if(KOGNAC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
