# The libraries of one static glslinspect.exe, cross-built on Debian, which has none of them for Windows. The
# header-only ones are the build machine's own, and the others are built from source.

set(GLSLINSPECT_SPIRV_CROSS_SOURCE "" CACHE PATH "A source tree of SPIRV-Cross, for the cross build")
set(GLSLINSPECT_SPIRV_TOOLS_SOURCE "" CACHE PATH "A source tree of SPIRV-Tools, for the cross build")
set(GLSLINSPECT_NATIVE_HEADERS /usr/include CACHE PATH "Holds the header-only libraries, for the cross build")
include(${CMAKE_CURRENT_LIST_DIR}/glfw.cmake)

# The folder also has glibc's headers, which the cross compiler must not see.
set(linked ${PROJECT_BINARY_DIR}/linked)
file(MAKE_DIRECTORY ${linked}/include)
foreach(name CLI fmt nlohmann spirv toml++ utf8 utf8.h)
  if(NOT EXISTS ${GLSLINSPECT_NATIVE_HEADERS}/${name})
    message(FATAL_ERROR "The cross build needs ${GLSLINSPECT_NATIVE_HEADERS}/${name}")
  endif()
  file(CREATE_LINK ${GLSLINSPECT_NATIVE_HEADERS}/${name} ${linked}/include/${name} SYMBOLIC)
endforeach()
foreach(target CLI11::CLI11 nlohmann_json::nlohmann_json)
  add_library(${target} INTERFACE IMPORTED)
endforeach()
foreach(target CLI11::CLI11 nlohmann_json::nlohmann_json glslinspect_fmt glslinspect_toml glslinspect_utf8)
  target_include_directories(${target} SYSTEM INTERFACE ${linked}/include)
endforeach()
target_compile_definitions(glslinspect_fmt INTERFACE FMT_HEADER_ONLY)

# In a function, so that their options stay local.
function(glslinspect_add_spirv_libraries)
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
  set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
  string(APPEND CMAKE_CXX_FLAGS " -w") # their warnings are not ours to fix

  foreach(option CLI ENABLE_TESTS ENABLE_GLSL ENABLE_HLSL ENABLE_MSL ENABLE_CPP ENABLE_REFLECT ENABLE_C_API ENABLE_UTIL)
    set(SPIRV_CROSS_${option} OFF)
  endforeach()
  set(SPIRV_CROSS_SKIP_INSTALL ON)
  add_subdirectory("${GLSLINSPECT_SPIRV_CROSS_SOURCE}" spirv-cross EXCLUDE_FROM_ALL)

  set(SPIRV-Headers_SOURCE_DIR ${linked})
  set(SPIRV_WERROR OFF)
  foreach(option SKIP_SPIRV_TOOLS_INSTALL SPIRV_SKIP_EXECUTABLES SPIRV_SKIP_TESTS)
    set(${option} ON)
  endforeach()
  add_subdirectory("${GLSLINSPECT_SPIRV_TOOLS_SOURCE}" spirv-tools EXCLUDE_FROM_ALL)
endfunction()
glslinspect_add_spirv_libraries()
foreach(target spirv-cross-core SPIRV-Tools-static)
  target_include_directories(${target} SYSTEM INTERFACE $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
endforeach()

# glslinspect_build_less(TARGET UNUSED [GROUP...]): leaves out the sources that match UNUSED, and compiles those that
# match each GROUP as one translation unit. CI has no time to read the same headers for every file.
function(glslinspect_build_less target unused)
  get_target_property(folder ${target} SOURCE_DIR)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "${unused}")
  list(TRANSFORM sources PREPEND ${folder}/ REGEX "^[^/]")
  set_target_properties(${target} PROPERTIES SOURCES "${sources}" UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(group IN LISTS ARGN)
    set(members ${sources})
    list(FILTER members INCLUDE REGEX "${group}")
    list(FIND ARGN "${group}" number)
    set_source_files_properties(${members} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP group${number})
  endforeach()
  target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
endfunction()
glslinspect_build_less(glslang "/CInterface/|^CInterface/" "/(MachineIndependent|GenericCodeGen)/" "/SPIRV/[^/]*$")
target_compile_definitions(glslang PRIVATE SPV_ENABLE_UTILITY_CODE=) # only some of its files ask spirv.hpp for this
# Only the parser is used. The table of opcodes has the same names as that of operands.
glslinspect_build_less(SPIRV-Tools-static "/val/[^/]*$|/libspirv[.]cpp$|_options[.]cpp$" "[.]cpp$" "/opcode[.]cpp$")

# GNU ld takes minutes to link unoptimized code for Windows, and Debian's g++ cannot be told to use lld.
find_program(GLSLINSPECT_CLANG clang++ REQUIRED DOC "Runs lld for the cross build")
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-libgcc-file-name OUTPUT_VARIABLE libgcc)
get_filename_component(gcc_libraries "${libgcc}" DIRECTORY)
string(JOIN " " CMAKE_CXX_LINK_EXECUTABLE ${GLSLINSPECT_CLANG} --target=x86_64-w64-mingw32 -fuse-ld=lld -static
  -L${gcc_libraries} "<LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES> -lpthread")
