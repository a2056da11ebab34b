# The tests use the library, to run commands in process.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /main.cpp$)
add_library(glslinspect_cli STATIC ${sources})
glslinspect_limit_includes(glslinspect_cli ${CMAKE_CURRENT_SOURCE_DIR}
  USES util model vfs syntax config capture source/detect source/embedded frontend/glslang host/model
    rules codegen report analysis init native native/platform native/driver
  HEADERS CLI/ fmt/ MAY_USE_SYSTEM)
target_link_libraries(glslinspect_cli PUBLIC glslinspect_all PRIVATE CLI11::CLI11 glslinspect_fmt)
target_include_directories(glslinspect_cli INTERFACE ${PROJECT_SOURCE_DIR}/tools)
target_compile_options(glslinspect_cli PRIVATE ${glslinspect_light_optimization})
target_compile_definitions(glslinspect_cli PRIVATE GLSLINSPECT_VERSION="${PROJECT_VERSION}")

add_executable(glslinspect main.cpp)
add_dependencies(glslinspect glslinspect_architecture)
add_executable(glslinspect::glslinspect ALIAS glslinspect)
target_link_libraries(glslinspect PRIVATE glslinspect_cli)
set_target_properties(glslinspect PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
