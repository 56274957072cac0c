add_fgg_library(FGGToolchain
  Errors.cpp
  GoBuild.cpp
  GoCommand.cpp
  GoObject.cpp
  LinkHook.cpp
  Output.cpp
  Process.cpp
  LINK FGGSupport FGGTargetGo)
