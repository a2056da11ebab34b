# For the program and the tests.
add_library(glslinspect_all INTERFACE)

# One library a folder. USES names the folders that it may call, which keeps data flowing one way.
function(glslinspect_library folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LINKS")
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(TRANSFORM arg_USES PREPEND glslinspect_)
  add_library(glslinspect_${folder} STATIC ${sources})
  target_link_libraries(glslinspect_${folder} PUBLIC glslinspect_options ${arg_USES} PRIVATE ${arg_LINKS})
  target_link_libraries(glslinspect_all INTERFACE glslinspect_${folder})
endfunction()

include(driver/glad.cmake)

glslinspect_library(model)
glslinspect_library(system USES model LINKS fmt::fmt)
glslinspect_library(layout USES model LINKS fmt::fmt)
glslinspect_library(json USES model)
target_link_libraries(glslinspect_json PUBLIC nlohmann_json::nlohmann_json)
glslinspect_library(source USES model system LINKS fmt::fmt tomlplusplus::tomlplusplus)
glslinspect_library(frontend USES model source layout
  LINKS fmt::fmt glslang::SPIRV glslang::glslang glslang::glslang-default-resource-limits spirv-cross-core SPIRV-Tools-static)
glslinspect_library(driver USES model layout system LINKS fmt::fmt glfw glslinspect_glad)
glslinspect_library(host USES model layout source system LINKS fmt::fmt PkgConfig::libdw)
glslinspect_library(check USES model layout source json host LINKS fmt::fmt)
glslinspect_library(report USES model layout json LINKS fmt::fmt)
glslinspect_library(header USES model layout source check LINKS fmt::fmt)
glslinspect_library(pipeline USES system source frontend driver check LINKS fmt::fmt)

# glslang is built without RTTI, so a class derived from one of its own must be too.
target_compile_options(glslinspect_frontend PRIVATE -fno-rtti)
# ENABLE_HLSL adds members to glslang's classes: it must be set as it was for the library.
target_compile_definitions(glslinspect_frontend PRIVATE NDEBUG $<$<TARGET_EXISTS:glslang::HLSL>:ENABLE_HLSL>)
target_include_directories(glslinspect_frontend SYSTEM PRIVATE ${GLSLINSPECT_GLSLANG_HEADERS})
