glslinspect_library(rules USES vfs config layout link lock capture)
