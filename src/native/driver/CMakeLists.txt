include(glad.cmake)
find_package(Threads REQUIRED)
glslinspect_library(native/driver USES native/platform layout LINKS Threads::Threads glfw glslinspect_glad HEADERS glad/ GLFW/)
