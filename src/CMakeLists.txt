# One library per folder. docs/architecture.md explains the order.
add_library(glslinspect_all INTERFACE) # for the program and the tests

foreach(folder util model vfs syntax config layout source frontend link lock capture cpp host rules codegen report analysis init native)
  add_subdirectory(${folder})
endforeach()
