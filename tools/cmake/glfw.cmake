# Defines glfw as a static library, built from source.

set(GLSLINSPECT_GLFW_SOURCE "" CACHE PATH "A source tree of GLFW 3.4 or later, for GLSLINSPECT_PORTABLE")

# From 3.4 on, GLFW loads X11 and Wayland on demand. In a function, so that its options stay local.
function(glslinspect_add_glfw)
  if(NOT EXISTS "${GLSLINSPECT_GLFW_SOURCE}/src/platform.c")
    message(FATAL_ERROR "GLSLINSPECT_PORTABLE needs the source tree of GLFW 3.4 or later in GLSLINSPECT_GLFW_SOURCE")
  endif()
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
  foreach(option BUILD_SHARED_LIBS GLFW_BUILD_DOCS GLFW_INSTALL CMAKE_EXPORT_COMPILE_COMMANDS CMAKE_UNITY_BUILD)
    set(${option} OFF)
  endforeach()
  add_subdirectory("${GLSLINSPECT_GLFW_SOURCE}" glfw EXCLUDE_FROM_ALL)
endfunction()
glslinspect_add_glfw()
