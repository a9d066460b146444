kognac_tests(e2e kognac_program_runner kognac_pipeline)
add_dependencies(e2e_tests kognac-stage)

if(NOT KOGNAC_SANITIZE)
  add_library(fault_shim MODULE faults/durable_tree.cpp faults/shim.cpp)
  add_library(refusal_shim MODULE faults/refusals.cpp)
  foreach(shim fault_shim refusal_shim)
    target_link_libraries(${shim} PRIVATE ${CMAKE_DL_LIBS})
    set_target_properties(${shim} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_dependencies(e2e_tests ${shim})
  endforeach()
endif()

kognac_add_subfolders()
