# The library that `run` preloads, which is also its Vulkan layer. It shares no code with the program but headers, and needs only libc.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# glad has Vulkan's registry too, so the build needs no Vulkan SDK.
set(vulkan_header ${CMAKE_CURRENT_BINARY_DIR}/glad/include/glad/vulkan.h)
add_custom_command(
  OUTPUT ${vulkan_header}
  COMMAND ${GLSLINSPECT_GLAD} --quiet --reproducible --out-path ${CMAKE_CURRENT_BINARY_DIR}/glad --api vulkan=1.3
          --extensions VK_EXT_graphics_pipeline_library,VK_EXT_mutable_descriptor_type,VK_EXT_vertex_input_dynamic_state,VK_KHR_pipeline_library,VK_KHR_push_descriptor c
  COMMENT "Generating the Vulkan header"
  VERBATIM)
add_custom_target(glslinspect_vulkan_header DEPENDS ${vulkan_header})

add_library(glslinspect_recorder MODULE ${sources})
add_dependencies(glslinspect_recorder glslinspect_glad glslinspect_vulkan_header)
add_dependencies(glslinspect glslinspect_recorder)
target_include_directories(glslinspect_recorder PRIVATE ${PROJECT_SOURCE_DIR}/src .)
target_include_directories(glslinspect_recorder SYSTEM PRIVATE $<TARGET_PROPERTY:glslinspect_glad,INTERFACE_INCLUDE_DIRECTORIES>
  ${CMAKE_CURRENT_BINARY_DIR}/glad/include)
# dlsym has to end in a tail call, which needs optimization in every build type.
target_compile_options(glslinspect_recorder PRIVATE ${glslinspect_warnings} -O2 -fno-sanitize=all -fasynchronous-unwind-tables)
# ASan calls dlsym before its own __tls_get_addr works.
target_compile_options(glslinspect_recorder PRIVATE -ftls-model=initial-exec)
target_link_options(glslinspect_recorder PRIVATE -static-libstdc++ -static-libgcc -fno-sanitize=all
  LINKER:--as-needed,--no-undefined,-z,nodelete,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_libraries(glslinspect_recorder PRIVATE ${CMAKE_DL_LIBS} Threads::Threads)
set_target_properties(glslinspect_recorder PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# The OpenGL header defines the names that this file exports as macros.
set_source_files_properties(entry_points.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
