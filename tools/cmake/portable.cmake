# The libraries of a program that needs only glibc at run time: each is static or header-only.

include(${CMAKE_CURRENT_LIST_DIR}/glfw.cmake)

target_link_libraries(glslinspect_fmt INTERFACE fmt::fmt-header-only)
# toml++ is header-only unless its CMake target says otherwise.
target_include_directories(glslinspect_toml SYSTEM INTERFACE
  $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)

set(archives "")
foreach(library IN LISTS libdw_STATIC_LIBRARIES)
  if(NOT library MATCHES "^(pthread|dl|m)$") # parts of glibc
    find_library(GLSLINSPECT_STATIC_${library} lib${library}.a REQUIRED)
    list(APPEND archives ${GLSLINSPECT_STATIC_${library}})
  endif()
endforeach()
target_link_libraries(glslinspect_libdw INTERFACE -Wl,--start-group ${archives} -Wl,--end-group)

# No symbol is exported, so a driver that loads its own libstdc++ or libelf does not bind to ours.
add_link_options(-static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL -Wl,--as-needed)
