# Under pip, names all the packages that are missing at once, before any search fails on the first.
execute_process(COMMAND bash -c "source scripts/setup.sh && list_missing_for_pip"
                WORKING_DIRECTORY ${CMAKE_SOURCE_DIR} OUTPUT_VARIABLE missing)
execute_process(COMMAND ${Python_EXECUTABLE} -c "import sysconfig; print(sysconfig.get_path('include'))"
                OUTPUT_VARIABLE python_headers OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT EXISTS ${python_headers}/Python.h)
  string(APPEND missing " python3-dev")
endif()
if(missing)
  message(FATAL_ERROR "Building kognac-stage needs packages that are missing. On Debian 12, run:\n"
                      "  apt-get install${missing}\n"
                      "scripts/packages.txt says what each provides, for other systems. "
                      "A wheel from scripts/wheel.sh needs none of them.")
endif()
