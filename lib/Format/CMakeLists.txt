add_fgg_library(FGGFormat
  Gofmt.cpp
  Masks.cpp
  Paths.cpp
  Source.cpp
  LINK FGGFrontend FGGToolchain)
