add_fgg_library(FGGGoBackend
  GoBackend.cpp
  GoBuild.cpp
  GoObject.cpp
  LinkHook.cpp
  WriteModule.cpp
  LINK FGGExecutable FGGTargetGo FGGToolchain)
