add_fgg_library(FGGCompare
  CodeSize.cpp
  Contest.cpp
  GoRow.cpp
  HTML.cpp
  JSON.cpp
  Launcher.cpp
  Results.cpp
  Table.cpp
  LINK FGGExecutable FGGSupport FGGTarget)

fgg_embed(FGGCompare Page.css Page.css.inc)
