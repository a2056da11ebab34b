glslinspect_library(init USES syntax vfs config source source/discover source/include frontend rules report  analysis)
