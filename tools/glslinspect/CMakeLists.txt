file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(glslinspect ${sources})
glslinspect_limit_includes(glslinspect ${CMAKE_CURRENT_SOURCE_DIR}
  USES util model platform config source/discover frontend/glslang driver lock rules codegen report app init
  HEADERS CLI/ fmt/)
add_dependencies(glslinspect glslinspect_architecture)
add_executable(glslinspect::glslinspect ALIAS glslinspect)
target_link_libraries(glslinspect PRIVATE glslinspect_all CLI11::CLI11 glslinspect_fmt)
target_compile_options(glslinspect PRIVATE ${glslinspect_light_optimization})
target_compile_definitions(glslinspect PRIVATE GLSLINSPECT_VERSION="${PROJECT_VERSION}")
set_target_properties(glslinspect PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
