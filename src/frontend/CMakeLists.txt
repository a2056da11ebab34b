glslinspect_library(frontend/glsl USES syntax source source/detect)
glslinspect_library(frontend/glslang USES syntax source source/detect frontend/glsl LINKS glslinspect_glslang HEADERS glslang/ SPIRV/)
glslinspect_library(frontend/spirv USES layout LINKS spirv-cross-core SPIRV-Tools-static HEADERS spirv)
glslinspect_library(frontend USES syntax source source/detect layout frontend/glsl frontend/glslang frontend/spirv)

# glslang is built without RTTI, so a class derived from one of its own must be too.
target_compile_options(glslinspect_frontend_glslang PRIVATE $<IF:$<BOOL:${MSVC}>,/GR-,-fno-rtti>)
target_compile_definitions(glslinspect_frontend_glslang PRIVATE NDEBUG)
# Without NDEBUG, the assertions in SPIRV-Cross's headers would abort on a damaged module.
target_compile_definitions(glslinspect_frontend_spirv PRIVATE NDEBUG)
