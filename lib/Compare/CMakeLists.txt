add_fgg_library(FGGCompare
  CodeSize.cpp
  Contest.cpp
  GoRow.cpp
  HTML.cpp
  Inspection.cpp
  JSON.cpp
  Launcher.cpp
  Listings.cpp
  PackageBenchmarks.cpp
  Results.cpp
  Table.cpp
  LINK FGGAnalysis FGGExecutable FGGSupport FGGTarget)

fgg_embed(FGGCompare Page.css Page.css.inc)
fgg_embed(FGGCompare Page.js Page.js.inc)
