glslinspect_library(syntax)
