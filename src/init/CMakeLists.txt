glslinspect_library(init USES platform config source source/discover source/include frontend rules report app)
