glslinspect_library(vfs)
