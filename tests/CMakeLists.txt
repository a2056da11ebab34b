find_package(doctest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)

add_executable(glslinspect_tests main.cpp ${support_sources} ${test_sources})
add_dependencies(glslinspect_tests glslinspect)
target_include_directories(glslinspect_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(glslinspect_tests PRIVATE glslinspect_cli glslinspect_glad
  doctest::doctest nlohmann_json::nlohmann_json glslinspect_fmt)
set_source_files_properties(support/scratch.cpp support/fuzz_targets.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_DEFINITIONS "GLSLINSPECT_PROGRAM=\"$<TARGET_FILE:glslinspect>\";GLSLINSPECT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
# The tests spend their time in the program, so optimising them would only slow the build.
target_compile_options(glslinspect_tests PRIVATE -O0)
target_precompile_headers(glslinspect_tests PRIVATE <doctest/doctest.h> <nlohmann/json.hpp> <fmt/core.h> <filesystem>)
set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

set_target_properties(glslinspect_tests PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS test_sources)
  get_filename_component(folder ${source} DIRECTORY)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

# It is found as the system's library through LD_LIBRARY_PATH, or is named with --driver.
find_library(GLSLINSPECT_SYSTEM_EGL NAMES libEGL.so.1 REQUIRED)
add_library(glslinspect_other_vendor MODULE driver/other_vendor/egl.cpp)
target_include_directories(glslinspect_other_vendor SYSTEM PRIVATE
  $<TARGET_PROPERTY:glslinspect_glad,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(glslinspect_other_vendor PRIVATE EGL_NO_X11 SYSTEM_EGL="${GLSLINSPECT_SYSTEM_EGL}")
target_link_libraries(glslinspect_other_vendor PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(glslinspect_other_vendor PROPERTIES OUTPUT_NAME EGL SUFFIX .so.1 UNITY_BUILD OFF
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/other_vendor)
add_dependencies(glslinspect_other_vendor glslinspect_glad)
add_dependencies(glslinspect_tests glslinspect_other_vendor)

# One ctest entry per file, so that they run side by side.
foreach(source IN LISTS test_sources)
  string(REPLACE "_test.cpp" "" name ${source})
  add_test(NAME ${name} COMMAND glslinspect_tests --source-file=*tests/${source})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 " TIMEOUT 300)
endforeach()

if(GLSLINSPECT_FUZZ)
  add_executable(glslinspect_fuzz fuzz/main.cpp support/fuzz_targets.cpp)
  target_include_directories(glslinspect_fuzz PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(glslinspect_fuzz PRIVATE glslinspect_all -fsanitize=fuzzer)
endif()
