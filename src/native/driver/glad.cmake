# Generates the OpenGL, OpenGL ES and EGL loader. --reproducible uses the registry that glad ships, not the network.
find_program(GLSLINSPECT_GLAD glad REQUIRED DOC "The glad 2 generator (Debian: python3-glad)")

set(glad_dir ${CMAKE_CURRENT_BINARY_DIR}/glad)
set(glad_extensions
  EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_device_enumeration EGL_MESA_platform_surfaceless
  GL_ARB_program_interface_query GL_ARB_separate_shader_objects GL_ARB_shader_storage_buffer_object)
list(JOIN glad_extensions "," glad_extensions)
add_custom_command(
  OUTPUT ${glad_dir}/src/gl.c ${glad_dir}/src/egl.c
  COMMAND ${GLSLINSPECT_GLAD} --quiet --reproducible --out-path ${glad_dir}
          --merge --api gl:core=4.6,gles2=3.2,egl=1.5 --extensions ${glad_extensions} c --loader
  COMMENT "Generating the OpenGL loader"
  VERBATIM)

add_library(glslinspect_glad STATIC ${glad_dir}/src/gl.c ${glad_dir}/src/egl.c)
target_include_directories(glslinspect_glad SYSTEM PUBLIC ${glad_dir}/include)
target_compile_definitions(glslinspect_glad PUBLIC EGL_NO_X11 $<$<PLATFORM_ID:Windows>:EGL_NO_PLATFORM_SPECIFIC_TYPES>)
target_link_libraries(glslinspect_glad PUBLIC ${CMAKE_DL_LIBS})
