glslinspect_library(lock USES vfs layout)
