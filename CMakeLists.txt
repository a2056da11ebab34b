cmake_minimum_required(VERSION 3.21)
project(glslinspect VERSION 0.1.0 LANGUAGES C CXX)

option(GLSLINSPECT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GLSLINSPECT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O2 builds sooner than CMake's -O3, and the time goes to glslang and the driver either way.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Threads REQUIRED)
find_package(SPIRV-Tools-opt REQUIRED) # glslang's package uses these targets without finding them.
find_package(SPIRV-Tools-link REQUIRED)
find_package(glslang REQUIRED)
find_package(spirv_cross_core REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(glfw3 3.3 REQUIRED)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)

add_library(glslinspect_options INTERFACE)
target_include_directories(glslinspect_options INTERFACE ${PROJECT_SOURCE_DIR}/src)
# Designated initialisers leave members at their defaults on purpose.
target_compile_options(glslinspect_options INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
  $<$<BOOL:${GLSLINSPECT_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # g++ 12 sees overlapping copies in plain std::string assignments.
  target_compile_options(glslinspect_options INTERFACE -Wno-restrict)
endif()

add_subdirectory(src)
add_subdirectory(tools/glslinspect)
include(tools/cmake/GlslinspectHeader.cmake)
if(GLSLINSPECT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(samples/matrices_app)
  add_dependencies(glslinspect_tests matrices_app)
endif()
