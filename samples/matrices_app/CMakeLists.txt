find_package(glm REQUIRED)

add_executable(matrices_app main.cpp)
# glslinspect_native_driver only opens a context with no window: an application has its own way.
target_link_libraries(matrices_app PRIVATE glm::glm glslinspect_native_driver glslinspect_glad)

glslinspect_generate_header(matrices_app OUTPUT shaders.hpp SHADERS ../matrices TYPES glm)
