glslinspect_library(analysis USES syntax vfs config layout source source/discover source/include source/detect
  source/embedded frontend frontend/spirv link lock capture host host/model rules codegen report)
