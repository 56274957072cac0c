add_fgg_library(FGGSupport
  Counts.cpp
  Generics.cpp
  Initializers.cpp
  Locations.cpp
  Ops.cpp
  References.cpp
  Table.cpp
  Unsafe.cpp
  LINK FGGTyping)
