glslinspect_library(init USES vfs config source source/discover source/include frontend rules report  analysis)
