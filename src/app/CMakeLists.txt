glslinspect_library(app USES platform config layout source source/discover source/include source/detect
  source/embedded frontend frontend/spirv driver link lock host rules codegen report)
