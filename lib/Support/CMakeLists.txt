add_fgg_library(FGGSupport
  Generics.cpp
  Initializers.cpp
  Locations.cpp
  Ops.cpp
  References.cpp
  Unsafe.cpp
  LINK FGGTyping)
