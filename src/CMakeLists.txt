# One library per folder. docs/architecture.md explains the order.
add_library(glslinspect_all INTERFACE) # for the program and the tests

foreach(folder util model platform config layout source frontend driver link lock cpp host rules codegen report app init)
  add_subdirectory(${folder})
endforeach()
