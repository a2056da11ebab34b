# The headers are portable. What each system does differently is implemented in a folder of its own.
file(GLOB posix_sources CONFIGURE_DEPENDS posix/*.cpp)
glslinspect_library(platform LINKS ${CMAKE_DL_LIBS} HEADERS platform/posix/ SOURCES ${posix_sources})
