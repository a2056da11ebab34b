glslinspect_library(host/model USES platform cpp)
if(GLSLINSPECT_DWARF)
  glslinspect_library(host/debuginfo/dwarf USES platform host/model LINKS glslinspect_libdw
    HEADERS dwarf.h elfutils/ elf.h zlib.h zstd.h)
  set(elf_reader glslinspect_host_debuginfo_dwarf)
else()
  glslinspect_library(host/debuginfo/no_dwarf USES host/model HEADERS host/debuginfo/dwarf/read_elf.hpp)
  set(elf_reader glslinspect_host_debuginfo_no_dwarf)
endif()
glslinspect_library(host/debuginfo/pdb USES platform source host/model)
glslinspect_library(host/debuginfo USES platform host/model host/debuginfo/pdb
  LINKS ${elf_reader} HEADERS host/debuginfo/dwarf/read_elf.hpp)
glslinspect_library(host/compare USES cpp host/model)
glslinspect_library(host/match USES platform config host/model host/compare)
glslinspect_library(host/fix USES platform layout cpp host/model host/compare)
# host/debuginfo is not in USES, so only its entry point can be included, and the file formats stay behind it.
glslinspect_library(host USES platform layout host/compare host/match host/fix
  LINKS glslinspect_host_debuginfo HEADERS host/debuginfo/compiled_file.hpp)
