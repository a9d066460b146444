find_package(nlohmann_json REQUIRED)
kognac_module(report kognac_result)
target_link_libraries(kognac_report PRIVATE nlohmann_json::nlohmann_json)

# Puts the style and the scripts into page/index.html, and that into a string in the program.
file(GLOB page_files page/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
file(READ page/index.html page)
foreach(part style.css elements.js frequency.js id_map.js taxonomy.js run.js main.js)
  file(READ page/${part} text)
  string(REPLACE "{{${part}}}" "${text}" page "${page}")
endforeach()
file(CONFIGURE OUTPUT page_template.hpp @ONLY CONTENT [=[
#pragma once
namespace kognac::report {
inline constexpr char kPageTemplate[] = R"page(@page@)page";
}
]=])
target_include_directories(kognac_report SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
