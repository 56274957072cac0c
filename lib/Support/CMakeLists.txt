add_fgg_library(FGGSupport
  Core.cpp Generics.cpp Initializers.cpp Locations.cpp Ops.cpp Overwriting.cpp
  References.cpp Tool.cpp
  LINK FGGTyping)
set_property(SOURCE Tool.cpp PROPERTY COMPILE_DEFINITIONS FGG_VERSION="${PROJECT_VERSION}")
