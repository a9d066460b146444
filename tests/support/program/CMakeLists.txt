kognac_module(program_runner kognac_test_support)
if(TARGET kognac-stage)
  add_dependencies(kognac_program_runner kognac-stage)
endif()
