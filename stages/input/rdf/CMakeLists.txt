kognac_module(rdf kognac_storage)

# One kernel, compiled for each instruction set. The CPU is asked at run time which it can take.
set_source_files_properties(stop_kernel_avx2.cpp stop_kernel_avx512.cpp stop_index.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(stop_kernel_avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(stop_kernel_avx512.cpp PROPERTIES COMPILE_OPTIONS -mavx512bw)
endif()
