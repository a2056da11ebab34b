include(${PROJECT_SOURCE_DIR}/tools/cmake/embed.cmake)

glslinspect_library(codegen USES vfs config layout cpp)
glslinspect_embed(glslinspect_codegen codegen/runtime)
