add_fgg_library(FGGTargetGo
  Calls.cpp
  Channels.cpp
  Constants.cpp
  ControlFlow.cpp
  Declarations.cpp
  Effects.cpp
  Expressions.cpp
  Featherweight.cpp
  Functions.cpp
  Globals.cpp
  Helpers.cpp
  Idioms.cpp
  Inventory.cpp
  Layout.cpp
  Names.cpp
  Packages/Accessors.cpp
  Packages/ExportPackages.cpp
  Packages/Gateways.cpp
  Packages/PackageNames.cpp
  Packages/Plan.cpp
  Packages/RenamedNames.cpp
  Packages/Witnesses.cpp
  Places.cpp
  Prelude.cpp
  Recover.cpp
  Schedule.cpp
  Statements.cpp
  Syntax.cpp
  Types.cpp
  Variables.cpp
  LINK FGGAnalysis FGGSupport FGGTarget FGGTyping)

foreach(part clock counts errorf format fprintf names recover report semaphores trace)
  fgg_embed(FGGTargetGo Prelude/${part}.go ${part}.go.inc)
endforeach()

add_subdirectory(Build)
