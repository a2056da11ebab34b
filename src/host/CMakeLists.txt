glslinspect_library(host/model USES platform cpp)
glslinspect_library(host/debuginfo/dwarf USES platform host/model LINKS glslinspect_libdw
  HEADERS dwarf.h elfutils/ elf.h zlib.h zstd.h)
glslinspect_library(host/debuginfo/pdb USES platform source host/model)
glslinspect_library(host/debuginfo USES platform host/model host/debuginfo/dwarf host/debuginfo/pdb)
glslinspect_library(host/compare USES cpp host/model)
glslinspect_library(host/match USES platform config host/model host/compare)
glslinspect_library(host/fix USES platform layout cpp host/model host/compare)
# host/debuginfo is not in USES, so only its entry point can be included, and the file formats stay behind it.
glslinspect_library(host USES platform layout host/compare host/match host/fix
  LINKS glslinspect_host_debuginfo HEADERS host/debuginfo/compiled_file.hpp)
