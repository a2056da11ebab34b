# Only these folders use the system.
add_subdirectory(platform)
add_subdirectory(driver)

if(GLSLINSPECT_DWARF)
  glslinspect_library(native/debuginfo/dwarf USES native/platform capture host/model LINKS glslinspect_libdw
    HEADERS dwarf.h elfutils/ elf.h zlib.h zstd.h)
  set(elf_reader glslinspect_native_debuginfo_dwarf)
else()
  glslinspect_library(native/debuginfo/no_dwarf USES capture host/model
    HEADERS native/debuginfo/dwarf/read_elf.hpp native/debuginfo/dwarf/code_places.hpp native/debuginfo/dwarf/uploads.hpp)
  set(elf_reader glslinspect_native_debuginfo_no_dwarf)
endif()
glslinspect_library(native/debuginfo/pdb USES native/platform syntax host/model)
glslinspect_library(native/debuginfo USES vfs syntax capture native/platform host/model native/debuginfo/pdb
  LINKS ${elf_reader} HEADERS native/debuginfo/dwarf/read_elf.hpp native/debuginfo/dwarf/uploads.hpp)
glslinspect_library(native USES vfs layout link capture report host/model analysis native/platform native/driver
  # Only their entry points can be included, so that the file formats stay behind them.
  LINKS glslinspect_native_debuginfo ${elf_reader}
  HEADERS native/debuginfo/compiled_file.hpp native/debuginfo/dwarf/code_places.hpp)
