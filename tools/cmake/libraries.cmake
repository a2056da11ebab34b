# The functions that the source folders' CMakeLists.txt files are written with.

# glslinspect_limit_includes(TARGET FOLDER [USES folder...] [HEADERS prefix...] [MAY_USE_SYSTEM])
# Fails the build where a file of FOLDER includes a header that is not its own, the standard library's, in a
# folder of src/ that USES names, or a library's that starts with one of HEADERS. The standard headers for files,
# streams and threads need MAY_USE_SYSTEM.
function(glslinspect_limit_includes target folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg MAY_USE_SYSTEM "" "USES;HEADERS")
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
  set(script ${PROJECT_SOURCE_DIR}/tools/cmake/check_includes.cmake)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${target}.includes)
  add_custom_command(OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} "-DUSES=${arg_USES}" "-DHEADERS=${arg_HEADERS}"
      -DMAY_USE_SYSTEM=${arg_MAY_USE_SYSTEM} -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
    DEPENDS ${files} ${script}
    COMMENT "Checking the includes of ${target}"
    VERBATIM)
  add_custom_target(${target}_includes DEPENDS ${stamp})
  add_dependencies(glslinspect_architecture ${target}_includes)
endfunction()
add_custom_target(glslinspect_architecture)

# Little run time is spent outside the folders that read shaders, and -O1 takes a third off their compile time.
set(glslinspect_light_optimization "")
if(NOT GLSLINSPECT_PORTABLE AND NOT MSVC)
  set(glslinspect_light_optimization $<$<CONFIG:Release>:-O1>)
endif()

# glslinspect_library(FOLDER [USES folder...] [LINKS target...] [HEADERS prefix...] [SOURCES file...])
# Makes glslinspect_host_match of the .cpp files in src/host/match. Every folder may use util, model and fmt.
function(glslinspect_library folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LINKS;HEADERS;SOURCES")
  if(NOT folder MATCHES "^(util|model)$")
    list(APPEND arg_USES util model)
  endif()
  string(REPLACE / _ target glslinspect_${folder})
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.cpp)
  add_library(${target} STATIC ${sources} ${arg_SOURCES})
  if(folder MATCHES "^native")
    set(system MAY_USE_SYSTEM)
  else()
    set(system "")
  endif()
  glslinspect_limit_includes(${target} ${PROJECT_SOURCE_DIR}/src/${folder} USES ${folder} ${arg_USES}
    HEADERS fmt/ ${arg_HEADERS} ${system})
  if(NOT folder MATCHES "^(util|model|vfs|native/platform|syntax|source|frontend/glsl)")
    target_compile_options(${target} PRIVATE ${glslinspect_light_optimization})
  endif()
  list(TRANSFORM arg_USES REPLACE / _)
  list(TRANSFORM arg_USES PREPEND glslinspect_)
  target_link_libraries(${target} PUBLIC glslinspect_options ${arg_USES} PRIVATE glslinspect_fmt ${arg_LINKS})
  target_link_libraries(glslinspect_all INTERFACE ${target})
endfunction()
