glslinspect_library(util LINKS glslinspect_utf8 HEADERS nlohmann/ utf8 windows.h)
target_link_libraries(glslinspect_util PUBLIC nlohmann_json::nlohmann_json)
