glslinspect_library(config USES vfs LINKS glslinspect_toml HEADERS toml)
