# The library that `run` preloads. It shares no code with the program but headers, and needs only libc.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(glslinspect_recorder MODULE ${sources})
add_dependencies(glslinspect_recorder glslinspect_glad)
add_dependencies(glslinspect glslinspect_recorder)
target_include_directories(glslinspect_recorder PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(glslinspect_recorder SYSTEM PRIVATE $<TARGET_PROPERTY:glslinspect_glad,INTERFACE_INCLUDE_DIRECTORIES>)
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
