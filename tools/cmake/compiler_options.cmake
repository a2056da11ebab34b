# Defines glslinspect_options, which all of this project's targets are built with.

add_library(glslinspect_options INTERFACE)
target_include_directories(glslinspect_options INTERFACE ${PROJECT_SOURCE_DIR}/src)

if(MSVC)
  target_compile_options(glslinspect_options INTERFACE /W3 /utf-8 /permissive- /bigobj
    $<$<CXX_COMPILER_ID:MSVC>:/Zc:preprocessor> $<$<BOOL:${GLSLINSPECT_WERROR}>:/WX>)
else()
  # Designated initialisers leave members at their defaults on purpose.
  set(glslinspect_warnings
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
    $<$<BOOL:${GLSLINSPECT_WERROR}>:-Werror>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # g++ 12 sees overlapping copies in plain std::string assignments.
  list(APPEND glslinspect_warnings -Wno-restrict)
endif()
target_compile_options(glslinspect_options INTERFACE ${glslinspect_warnings})

if(WIN32)
  target_compile_definitions(glslinspect_options INTERFACE _WIN32_WINNT=0x0A00 WIN32_LEAN_AND_MEAN NOMINMAX=1)
  # The limits on nesting assume the 8 MiB of stack that Linux gives.
  target_link_options(glslinspect_options INTERFACE $<IF:$<BOOL:${MSVC}>,/STACK:8388608,LINKER:--stack=8388608>)
endif()
if(MINGW)
  target_compile_options(glslinspect_options INTERFACE -Wa,-mbig-obj) # a whole folder has too many sections
endif()

if(GLSLINSPECT_SANITIZE)
  # The vptr check needs RTTI, which glslang lacks.
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all)
  target_compile_options(glslinspect_options INTERFACE ${sanitizers} -g1 -D_GLIBCXX_ASSERTIONS)
  # GCC has a macro for this, but clang 14 does not.
  target_compile_definitions(glslinspect_options INTERFACE GLSLINSPECT_SANITIZED)
  # UBSan's data has two million relocations, which a position-independent program would apply at every start.
  target_link_options(glslinspect_options INTERFACE ${sanitizers} -no-pie
    "$<$<CXX_COMPILER_ID:GNU>:-static-libasan;-static-libubsan>")
endif()
