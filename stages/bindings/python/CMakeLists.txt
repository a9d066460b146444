# The compiled parts of the Python package: the module kognac._core, and the program. They make the
# component `python`, which is installed only by name. pyproject.toml adds the Python files.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_folder
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
include(${nanobind_folder}/nanobind-config.cmake)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(kognac_python NB_DOMAIN kognac NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
set_target_properties(kognac_python PROPERTIES OUTPUT_NAME _core)
target_link_libraries(kognac_python PRIVATE kognac_pipeline kognac_query)
# Other modules in the process may hold other versions of the header-only libraries.
target_link_options(kognac_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
add_dependencies(kognac_python kognac-stage)

# Our warnings and linters are not for nanobind's own source.
target_compile_options(nanobind-static PRIVATE -w)
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

install(TARGETS kognac_python LIBRARY DESTINATION kognac COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS kognac-stage RUNTIME DESTINATION kognac/bin COMPONENT python EXCLUDE_FROM_ALL)
