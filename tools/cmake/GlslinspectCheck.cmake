# glslinspect_add_check(<name> SHADERS <file or folder>... [ALL] [STRICT] [LOCK <file>] [HOST <target>...]
#                       [INCLUDE_DIRS <folder>...] [DEFINES <name[=value]>...] [OPTIONS <argument>...])
#
# Adds a build target and a test, both called <name>, that run `glslinspect check`. With ALL the target is part
# of every build. Paths start from the current source folder.

include_guard(GLOBAL)

function(glslinspect_add_check name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "ALL;STRICT" "LOCK" "SHADERS;HOST;INCLUDE_DIRS;DEFINES;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "glslinspect_add_check: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT DEFINED arg_SHADERS)
    message(FATAL_ERROR "glslinspect_add_check: SHADERS is required")
  endif()

  list(TRANSFORM arg_INCLUDE_DIRS PREPEND -I)
  list(TRANSFORM arg_DEFINES PREPEND -D)
  set(command glslinspect::glslinspect check ${arg_SHADERS} ${arg_INCLUDE_DIRS} ${arg_DEFINES} ${arg_OPTIONS})
  if(arg_STRICT)
    list(APPEND command --strict)
  endif()
  if(DEFINED arg_LOCK)
    list(APPEND command --lock "${arg_LOCK}")
  endif()
  foreach(host IN LISTS arg_HOST)
    list(APPEND command --host "$<TARGET_FILE:${host}>")
  endforeach()
  set(when)
  if(arg_ALL)
    set(when ALL)
  endif()

  add_custom_target(${name} ${when} COMMAND ${command} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Checking shaders" VERBATIM)
  add_test(NAME ${name} COMMAND ${command} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
endfunction()
