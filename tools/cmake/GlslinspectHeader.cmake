# glslinspect_generate_header(<target> OUTPUT <file> SHADERS <file or folder>...
#                             [NAMESPACE <name>] [TYPES plain|glm]
#                             [INCLUDE_DIRS <folder>...] [DEFINES <name[=value]>...] [OPTIONS <argument>...])
#
# Generates a header before <target> is built, and puts its folder on the target's include path. OUTPUT starts
# from the current binary folder, and all other paths from the current source folder.

include_guard(GLOBAL)
cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

# The files whose mere existence changes the header, which no depfile can tell: what a folder holds, and any
# configuration above the shaders.
function(_glslinspect_watched_files result)
  set(watched)
  foreach(path IN LISTS ARGN)
    if(IS_DIRECTORY "${path}")
      file(GLOB_RECURSE found CONFIGURE_DEPENDS "${path}/*")
      foreach(file IN LISTS found)
        cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${file}" is_built)
        if(NOT is_built)
          list(APPEND watched "${file}")
        endif()
      endforeach()
    endif()
    cmake_path(GET path PARENT_PATH parent)
    while(NOT parent STREQUAL path)
      list(APPEND places "${parent}/glslinspect.toml")
      set(path "${parent}")
      cmake_path(GET path PARENT_PATH parent)
    endwhile()
  endforeach()
  list(REMOVE_DUPLICATES places)
  file(GLOB configurations CONFIGURE_DEPENDS ${places})
  set(${result} ${watched} ${configurations} PARENT_SCOPE)
endfunction()

function(glslinspect_generate_header target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "OUTPUT;NAMESPACE;TYPES" "SHADERS;INCLUDE_DIRS;DEFINES;OPTIONS")
  if(NOT TARGET ${target})
    message(FATAL_ERROR "glslinspect_generate_header: ${target} is not a target")
  elseif(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "glslinspect_generate_header: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT DEFINED arg_OUTPUT OR NOT DEFINED arg_SHADERS)
    message(FATAL_ERROR "glslinspect_generate_header: OUTPUT and SHADERS are required")
  endif()

  cmake_path(ABSOLUTE_PATH arg_OUTPUT BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE OUTPUT_VARIABLE header)
  string(MAKE_C_IDENTIFIER "${target}_${arg_OUTPUT}" step)
  set(draft "${CMAKE_CURRENT_BINARY_DIR}/glslinspect_headers/${step}")

  set(paths)
  set(files)
  foreach(path IN LISTS arg_SHADERS)
    get_filename_component(path "${path}" ABSOLUTE)
    list(APPEND paths "${path}")
    if(NOT IS_DIRECTORY "${path}")
      list(APPEND files "${path}") # another rule may have to make it first
    endif()
  endforeach()
  list(TRANSFORM arg_INCLUDE_DIRS PREPEND -I)
  list(TRANSFORM arg_DEFINES PREPEND -D)
  set(arguments ${paths} ${arg_INCLUDE_DIRS} ${arg_DEFINES} ${arg_OPTIONS})
  if(DEFINED arg_NAMESPACE)
    list(APPEND arguments --namespace ${arg_NAMESPACE})
  endif()
  if(DEFINED arg_TYPES)
    list(APPEND arguments --types ${arg_TYPES})
  endif()

  # This file is rewritten only when its text changes.
  _glslinspect_watched_files(watched ${paths})
  file(CONFIGURE OUTPUT "${draft}.inputs" CONTENT "@arguments@\n@watched@\n" @ONLY)

  # The draft's time says that glslinspect ran, and the header's that its text changed. With one file for both,
  # either glslinspect would run in every build, or every edit of a shader would compile the C++ again.
  add_custom_command(
    OUTPUT "${draft}.draft"
    COMMAND glslinspect::glslinspect header ${arguments} -o "${draft}.draft" --depfile "${draft}.d"
    COMMAND "${CMAKE_COMMAND}" -E touch "${draft}.draft"
    DEPENDS glslinspect::glslinspect "${draft}.inputs" ${files}
    DEPFILE "${draft}.d"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Generating ${arg_OUTPUT} from shaders"
    VERBATIM)
  add_custom_command(
    OUTPUT "${header}"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${draft}.draft" "${header}"
    DEPENDS "${draft}.draft"
    COMMENT "Comparing ${arg_OUTPUT} with its draft"
    VERBATIM)
  add_custom_target(${step} DEPENDS "${header}")
  add_dependencies(${target} ${step})

  cmake_path(GET header PARENT_PATH folder)
  file(MAKE_DIRECTORY "${folder}")
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${folder}>")
  else()
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  endif()
endfunction()

cmake_policy(POP)
