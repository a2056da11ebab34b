include("${CMAKE_CURRENT_LIST_DIR}/glslinspectTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/GlslinspectCheck.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/GlslinspectHeader.cmake")
