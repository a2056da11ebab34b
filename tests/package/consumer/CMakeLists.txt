# A project that uses glslinspect as others would: installed, or from the git URL in FROM_GIT.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)
enable_testing()

if(FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(glslinspect GIT_REPOSITORY ${FROM_GIT} GIT_TAG ${REVISION})
  FetchContent_MakeAvailable(glslinspect)
else()
  find_package(glslinspect 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_compile_features(consumer PRIVATE cxx_std_17)
target_compile_options(consumer PRIVATE -g)
glslinspect_generate_header(consumer OUTPUT blocks.hpp SHADERS shaders)
add_test(NAME runs COMMAND consumer)

glslinspect_add_check(shaders_pass ALL STRICT SHADERS shaders HOST consumer)
glslinspect_add_check(shaders_fail STRICT SHADERS shaders DEFINES PACKING=shared)
set_tests_properties(shaders_fail PROPERTIES PASS_REGULAR_EXPRESSION "failed: 1 warning")
