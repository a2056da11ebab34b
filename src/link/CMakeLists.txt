glslinspect_library(link USES vfs config layout source)
