glslinspect_library(capture USES vfs layout)
