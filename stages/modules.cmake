# How a folder of sources becomes a target.

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers -fno-semantic-interposition
                    $<$<COMPILE_LANGUAGE:CXX>:-Wnon-virtual-dtor>
                    $<$<COMPILE_LANGUAGE:CXX>:-Woverloaded-virtual>
                    $<$<BOOL:${KOGNAC_WERROR}>:-Werror>)
if(CMAKE_UNITY_BUILD)
  # GCC takes the sources of a unity file for headers, where this warning would be right.
  add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
endif()
if(KOGNAC_SANITIZE)
  add_compile_options(-fsanitize=${KOGNAC_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${KOGNAC_SANITIZE})
endif()

# kognac_module(NAME [DEPENDENCY...]) makes the library kognac_NAME from the current folder.
# All modules see all headers, so it is scripts/check_layers.py that keeps includes pointing one way.
function(kognac_module name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(kognac_${name} STATIC ${sources})
  target_include_directories(kognac_${name} PUBLIC ${PROJECT_SOURCE_DIR}/stages
                                                   ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(kognac_${name} PUBLIC ${ARGN})
endfunction()

# Adds every folder below the current one that has a CMakeLists.txt.
function(kognac_add_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()
