add_fgg_library(FGGGoBackend
  GoBuild.cpp
  GoObject.cpp
  LinkHook.cpp
  WriteModule.cpp
  LINK FGGFrontend FGGTargetGo FGGToolchain)
