# pip installs the Python files as pyproject.toml says, and CMake adds what it has compiled here.
if(NOT KOGNAC_BUILD_PYTHON)
  add_test(NAME Unsanitized.python_package COMMAND sh -c "echo KOGNAC_BUILD_PYTHON is off && exit 77")
  set_tests_properties(Unsanitized.python_package PROPERTIES SKIP_RETURN_CODE 77)
  return()
endif()

add_test(NAME Unsanitized.python_install
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install.sh ${KOGNAC_VENV} ${PROJECT_BINARY_DIR})
set_tests_properties(Unsanitized.python_install PROPERTIES LABELS python SKIP_RETURN_CODE 77
                     FIXTURES_SETUP python_package)

file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.py)
foreach(script IN LISTS scripts)
  kognac_venv_test(${script})
  get_filename_component(name ${script} NAME_WE)
  set_tests_properties(Unsanitized.${name} PROPERTIES FIXTURES_REQUIRED python_package)
endforeach()
