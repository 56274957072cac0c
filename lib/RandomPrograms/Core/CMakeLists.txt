add_fgg_library(FGGRandomCore
  Census.cpp
  Generator.cpp
  Join.cpp
  RandomBodies.cpp
  RandomTypes.cpp
  Shrink.cpp
  LINK FGGCalculus)
