# The headers are portable. What each system does differently is implemented in a folder of its own.
if(WIN32)
  set(system windows)
  set(system_libraries shell32)
else()
  set(system posix)
  set(system_libraries Threads::Threads ${CMAKE_DL_LIBS})
endif()
file(GLOB system_sources CONFIGURE_DEPENDS ${system}/*.cpp)
glslinspect_library(native/platform USES vfs LINKS ${system_libraries}
  HEADERS native/platform/${system}/ SOURCES ${system_sources})
